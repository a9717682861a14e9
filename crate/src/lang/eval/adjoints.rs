//! The order of the backward pass, and where each adjoint lies.

use crate::lang::ir::{Entrywise, Id, Op, Step};

/// Passes the adjoint of a step on to one of its operands.
pub struct Pass {
    pub step: Id,
    pub operand: usize,
    /// Whether it is the first to write that operand's adjoint.
    pub is_first: bool,
}

#[derive(Default)]
pub struct Adjoints {
    pub passes: Vec<Pass>,
    /// One a step that has an adjoint. That of an operand lies after its step's, or is the same.
    pub starts: Vec<Option<usize>>,
    pub length: usize,
}

impl Adjoints {
    /// Of the steps that vary, in `order`, the last of which is f.
    pub fn of(steps: &[Step], order: &[Id]) -> Self {
        let mut uses = vec![0; steps.len()];
        order.iter().flat_map(|&id| &steps[id].operands).for_each(|&operand| uses[operand] += 1);
        let mut adjoints = Self { starts: vec![None; steps.len()], ..Self::default() };
        let mut is_reached = vec![false; steps.len()];
        order.last().into_iter().for_each(|&objective| is_reached[objective] = true);
        for &id in order.iter().rev() {
            if !is_reached[id] {
                continue;
            }
            let step = &steps[id];
            let start = *adjoints.starts[id].get_or_insert_with(|| {
                adjoints.length += step.length.next_multiple_of(2);
                adjoints.length - step.length.next_multiple_of(2)
            });
            for (index, &operand) in step.operands.iter().enumerate().rev() {
                let is_condition = matches!(step.op, Op::Choose) && index == 0;
                if !steps[operand].varies || is_condition {
                    continue;
                }
                let keeps_adjoint = matches!(
                    (&step.op, index),
                    (Op::Slice(0) | Op::Entrywise(Entrywise::Add), _)
                        | (Op::Entrywise(Entrywise::Subtract), 0)
                );
                if keeps_adjoint && uses[operand] == 1 && steps[operand].length == step.length {
                    adjoints.starts[operand] = Some(start);
                } else {
                    adjoints.passes.push(Pass { step: id, operand: index, is_first: !is_reached[operand] });
                }
                is_reached[operand] = true;
            }
        }
        adjoints
    }
}
