//! A typed rule, for all the runs of a batch at once.

use super::columns::{BATCH_SIZE, Column};
use crate::core::method::{Algorithm, Stepsizes};
use crate::core::rule::{Growth, Inputs};
use crate::lab::catalog::{TypedRule, named_values};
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

    #[inline(always)]
    pub fn set_inputs(&mut self, run: usize, inputs: &Inputs) {
        for (column, value) in self.columns.iter_mut().zip(named_values(inputs, self.growth, self.minimum)) {
            column[run] = value;
        }
    }

    pub fn stepsizes(&mut self, runs: usize) -> &Column {
        self.program.machine.run(&mut self.columns, runs);
        &self.columns[self.program.result]
    }
}
