//! A list of steps, and its evaluation.

use super::column::Column;
use super::forward::Surroundings;
use super::operation::{Operation, Step};
use std::sync::Arc;

/// Making one computes nothing, so a formula can be checked, and its cost known, without being evaluated.
#[derive(Clone)]
pub struct Tape {
    steps: Arc<[Step]>,
    /// The places of those that are wanted, in order, and of those among them that vary.
    needed: Arc<[usize]>,
    varying: Arc<[usize]>,
    /// Those whose slopes are added up.
    shared: Arc<[usize]>,
    /// The place of f, where it has a gradient.
    objective: Option<usize>,
    seed: u64,
    /// Empty until the first evaluation.
    columns: Vec<Column>,
}

/// In order, the places of these steps and of all that they need.
fn needed(steps: &[Step], wanted: &[usize]) -> Vec<usize> {
    let mut is_needed = vec![false; steps.len()];
    wanted.iter().for_each(|&place| is_needed[place] = true);
    for (place, step) in steps.iter().enumerate().rev() {
        for operand in step.operation.operands() {
            is_needed[operand] |= is_needed[place];
        }
    }
    (0..steps.len()).filter(|&place| is_needed[place]).collect()
}

/// The columns at these places, with those filled in that do not vary.
#[cold]
fn allocate(steps: &[Step], places: &[usize], has_slopes: bool, seed: u64) -> Vec<Column> {
    let mut columns = vec![Column::default(); steps.len()];
    for &place in places {
        let step @ &Step { ref operation, length, varies } = &steps[place];
        let slopes = vec![0.0; if varies && has_slopes { length } else { 0 }];
        columns[place] =
            Column { values: vec![0.0; length], slopes, scratch: vec![0.0; step.scratch(steps)] };
        if !varies {
            operation.forward(&mut columns, place, &Surroundings { seed, ..Surroundings::NONE });
        }
    }
    columns
}

/// The values of a step that does not vary.
pub fn constant(steps: &[Step], place: usize, seed: u64) -> Vec<f64> {
    allocate(steps, &needed(steps, &[place]), false, seed).swap_remove(place).values
}

impl Tape {
    /// Of the function whose value is at this place.
    pub fn of_function(steps: Vec<Step>, objective: usize) -> Self {
        Self { objective: Some(objective), ..Self::of_values(steps, &[objective]) }
    }

    /// For the values at these places, without slopes.
    pub fn of_values(steps: Vec<Step>, wanted: &[usize]) -> Self {
        let needed = needed(&steps, wanted);
        let varying: Arc<[_]> = needed.iter().copied().filter(|&place| steps[place].varies).collect();
        let source = |&place: &usize| match steps[place].operation {
            Operation::Copy(source) | Operation::Select(source, _) => Some(source),
            _ => None,
        };
        let shared = varying.iter().filter_map(source).collect();
        Self {
            steps: steps.into(),
            needed: needed.into(),
            varying,
            shared,
            objective: None,
            seed: 0,
            columns: Vec::new(),
        }
    }

    /// With other random arrays.
    pub fn with_seed(&self, seed: u64) -> Self {
        Self { seed, columns: Vec::new(), ..self.clone() }
    }

    /// The values of any step that does not vary.
    pub fn constant(&self, place: usize) -> Vec<f64> {
        constant(&self.steps, place, self.seed)
    }

    /// Of a first evaluation, in arithmetic operations.
    pub fn cost(&self) -> usize {
        let cost: u64 = self.needed.iter().map(|&place| self.steps[place].cost(&self.steps)).sum();
        cost.min(i32::MAX as u64) as usize
    }

    /// After this, evaluating allocates nothing.
    pub fn prepare(&mut self) {
        if self.columns.is_empty() {
            self.columns = allocate(&self.steps, &self.needed, self.objective.is_some(), self.seed);
        }
    }

    /// Empty for a step that is not needed, and before [`Tape::prepare`].
    pub fn values(&self, place: usize) -> &[f64] {
        self.columns.get(place).map_or(&[], |column| &column.values)
    }

    /// To write an input.
    pub fn values_mut(&mut self, place: usize) -> &mut [f64] {
        &mut self.columns[place].values
    }

    /// Has the [`Operation::Memory`] at one place give, next time, what is now at another.
    pub fn remember(&mut self, memory: usize, source: usize) {
        let mut kept = std::mem::take(&mut self.columns[memory].scratch);
        kept.copy_from_slice(&self.columns[source].values);
        self.columns[memory].scratch = kept;
    }

    pub fn run(&mut self, around: &Surroundings) {
        self.prepare();
        for &place in self.varying.iter() {
            self.steps[place].operation.forward(&mut self.columns, place, around);
        }
    }

    pub fn value(&mut self, x: &[f64]) -> f64 {
        self.run(&Surroundings { x, ..Surroundings::NONE });
        self.objective.map_or(f64::NAN, |objective| self.columns[objective].values[0])
    }

    pub fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        let value = self.value(x);
        gradient.fill(0.0);
        self.shared.iter().for_each(|&place| self.columns[place].slopes.fill(0.0));
        self.objective.into_iter().for_each(|objective| self.columns[objective].slopes.fill(1.0));
        for &place in self.varying.iter().rev() {
            self.steps[place].operation.backward(&mut self.columns, place, gradient);
        }
        value
    }
}
