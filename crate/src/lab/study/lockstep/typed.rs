//! A typed rule, for all the runs of a batch at once.

use super::columns::{BATCH_SIZE, Column};
use crate::core::method::{Algorithm, Stepsizes};
use crate::core::rule::{Growth, Inputs};
use crate::lab::catalog::{INPUTS, TypedRule, named_values_at};
use crate::lang::Program;

pub(super) struct TypedColumns<'a> {
    program: &'a Program,
    growth: Growth,
    minimum: Option<f64>,
    /// One for each of the program's registers.
    columns: Vec<Column>,
}

impl<'a> TypedColumns<'a> {
    /// Nothing for a callback.
    pub fn new(rule: &'a TypedRule, minimum: Option<f64>) -> Option<Self> {
        let program =
            rule.program().filter(|_| !rule.needs_own_run() && rule.stepsizes() == Stepsizes::Free)?;
        let columns = program.machine.initial.iter().map(|&value| [value; BATCH_SIZE]).collect();
        Some(Self { program, growth: rule.growth, minimum, columns })
    }

    /// At iteration k ≥ 1. If `inputs` has no branches, the loop over the runs goes in SIMD lanes.
    #[inline(always)]
    pub fn stepsizes(&mut self, k: usize, runs: usize, mut inputs: impl FnMut(usize) -> Inputs) -> &Column {
        let (rho, minimum) = (self.growth.rho(k - 1), self.minimum);
        let columns = &mut self.columns[..INPUTS.len()];
        for run in 0..runs.min(BATCH_SIZE) {
            let inputs = inputs(run);
            let values = named_values_at(&inputs, inputs.guarded_rho(rho), minimum);
            // Spelt out, because a loop here would keep the outer one from the lanes.
            let [c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10] = columns else { break };
            [
                c0[run], c1[run], c2[run], c3[run], c4[run], c5[run], c6[run], c7[run], c8[run], c9[run],
                c10[run],
            ] = values;
        }
        self.program.machine.run(&mut self.columns, runs);
        &self.columns[self.program.result]
    }
}
