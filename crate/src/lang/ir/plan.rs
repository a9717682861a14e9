//! From a graph and its n to steps. Sizes and indices are computed here, and the limits are checked.

use super::graph::{Check, Graph, MOST_NUMBERS, too_large};
use super::op::{Id, Op, Step, needed};
use crate::base::error::Result;
use crate::core::text::{count, number};
use crate::lang::fault::fault;

/// The most variables that a formula can have by its indices, or by the option `n`.
pub const MAX_SIZE: usize = 10_000;
/// Of one evaluation.
const MOST_OPERATIONS: u64 = 2_000_000_000;

const UNUSED: Step = Step { op: Op::Input, operands: Vec::new(), sizes: [0; 3], length: 0, varies: false };

impl Graph {
    /// One step a node, once n is settled. Those that the `wanted` nodes do not need are empty.
    pub fn plan(&mut self, wanted: &[Id]) -> Result<Vec<Step>> {
        let ids = self.needed(wanted, |_| true);
        self.check_indices(&ids)?;
        let sizes =
            ids.iter().flat_map(|&id| self.nodes[id].sizes.into_iter().chain([self.nodes[id].length]));
        self.compute(&sizes.collect::<Vec<_>>())?;

        let mut steps = vec![UNUSED; self.nodes.len()];
        for id in ids {
            let mut step = self.step(id)?;
            if let Some(start) = self.start_of_slice(&step, &steps) {
                step.op = Op::Slice(start);
                step.operands.truncate(1);
            }
            steps[id] = step;
        }
        self.check_limits(&steps, wanted)?;
        Ok(steps)
    }

    /// Refuses an index among these nodes that lies outside its array, as far as that can be known now.
    pub fn check_indices(&mut self, ids: &[Id]) -> Result<()> {
        self.run_checks()?;
        let is_position = |&id: &Id| matches!(self.nodes[id].op, Op::Position(_)) && self.is_known(id);
        self.compute(&ids.iter().copied().filter(is_position).collect::<Vec<_>>())
    }

    fn run_checks(&mut self) -> Result<()> {
        for (check, span) in std::mem::take(&mut self.checks) {
            self.span = span;
            match check {
                Check::Positive(size, complaint) => _ = self.size(size, complaint)?,
                Check::Equal(a, b) => {
                    let [a, b] = [self.constant(a)?[0], self.constant(b)?[0]];
                    if a != b {
                        let [a, b] = [a, b].map(|size| number(size, 9));
                        return Err(self.fault(format!(
                            "the lengths {a} and {b} do not match. If that of x is not as you meant, give n."
                        )));
                    }
                }
            }
        }
        Ok(())
    }

    /// Where a step's entries begin in its operand, if they all lie side by side there.
    fn start_of_slice(&self, step: &Step, steps: &[Step]) -> Option<usize> {
        let [length, block, _] = step.sizes;
        match step.op {
            Op::Repeat if length == 1 => Some(0),
            Op::Transpose if length == 1 || block == 1 => Some(0),
            Op::Take if step.taken(steps) == length * block => {
                let positions = self.values[step.operands[1]].as_ref()?;
                let is_run = positions.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
                positions.first().filter(|_| is_run).map(|&first| first as usize * block)
            }
            _ => None,
        }
    }

    /// Refuses a plan that would take too much memory or time, before anything of its size is made.
    fn check_limits(&self, steps: &[Step], wanted: &[Id]) -> Result<()> {
        let (mut numbers, mut operations) = (0, 0);
        for id in needed(steps, wanted) {
            let (step, span) = (&steps[id], &self.nodes[id].span);
            let taken = step.taken(steps);
            let shares_memory = matches!(step.op, Op::Slice(_)) && (step.varies || step.length == taken);
            numbers +=
                step.length * (usize::from(!shares_memory) + usize::from(step.varies)) + step.scratch(taken);
            operations += step.cost(taken);
            if numbers > MOST_NUMBERS {
                return Err(too_large(step.length as f64, span));
            }
            if operations > MOST_OPERATIONS {
                let limit = count(MOST_OPERATIONS as usize);
                let message =
                    format!("an evaluation would take more than {limit} operations, which is the limit.");
                return Err(fault(span, message));
            }
        }
        Ok(())
    }
}
