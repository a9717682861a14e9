//! A linear model of a table. x holds the coefficients, and then any intercept.

use super::loss::{BLOCK, Loss};
use super::patterns::Patterns;
use super::units::Units;
use crate::base::random::{Random, Stream};
use crate::core::kernels::{SparseRows, dot};
use crate::core::problem::{BoxedError, TrySmooth};
use crate::data::table::Table;
use std::any::Any;
use std::rc::Rc;

/// Takes predictions and targets, returns the sum of their losses, and leaves the derivatives in the predictions.
type Total<'a> = &'a dyn Fn(&mut [f64], &[f64]) -> f64;

/// How a table is fitted.
#[derive(Clone, Copy)]
pub(crate) struct Design {
    pub loss: Loss,
    /// Of a robust loss.
    pub threshold: f64,
    pub has_intercept: bool,
    pub standardizes: bool,
    /// The number of rows that are not fitted.
    pub held_out: usize,
}

pub(crate) struct Model {
    pub(super) table: Rc<Table>,
    pub(super) design: Design,
    pub(super) training: Rc<Table>,
    /// The training rows in a shorter form, if they have one.
    patterns: Option<Patterns>,
    pub(super) test: Table,
    pub(super) units: Units,
    /// The coefficients that the table was generated from, if it was.
    pub(super) truth: Option<Vec<f64>>,
}

/// The rows to fit, and `held_out` others drawn by `seed`.
fn split(table: &Rc<Table>, held_out: usize, seed: u64) -> (Rc<Table>, Table) {
    let mut test = Table::default();
    if held_out == 0 {
        return (table.clone(), test);
    }
    let mut random = Random::new(seed, Stream::Split);
    let mut training = Table::default();
    for row in 0..table.rows() {
        let is_held_out = random.index(table.rows() - row) < held_out - test.rows();
        if is_held_out { &mut test } else { &mut training }.copy_row(table, row);
    }
    (training.into(), test)
}

impl Model {
    pub fn new(table: Rc<Table>, truth: Option<Vec<f64>>, design: Design, seed: u64) -> Self {
        let (training, test) = split(&table, design.held_out, seed);
        let units = if design.standardizes {
            Units::standard(&training, table.features(), design.has_intercept)
        } else {
            Units::of_file(table.features())
        };
        Self { table, design, patterns: Patterns::find(&training.matrix), training, test, units, truth }
    }

    pub fn is_robust(&self) -> bool {
        self.design.loss.is_robust()
    }

    pub fn features(&self) -> usize {
        self.table.features()
    }

    pub(super) fn dimension(&self) -> usize {
        self.features() + usize::from(self.design.has_intercept)
    }

    /// The mean of `total` over the training rows.
    pub(super) fn mean(
        &self,
        x: &[f64],
        coefficients: &mut [f64],
        mut gradient: Option<&mut [f64]>,
        total: Total,
    ) -> f64 {
        let Table { matrix, targets, .. } = self.training.as_ref();
        let intercept = self.units.convert(x, coefficients);
        gradient.iter_mut().for_each(|gradient| gradient.fill(0.0));
        let (sum, total_slope) = match &self.patterns {
            Some(patterns) => {
                patterns.through(coefficients, gradient.as_deref_mut(), &|matrix, coefficients, gradient| {
                    sweep(matrix, targets, coefficients, intercept, gradient, total)
                })
            }
            None => sweep(matrix, targets, coefficients, intercept, gradient.as_deref_mut(), total),
        };
        if let Some(gradient) = gradient {
            self.units.convert_gradient(gradient, total_slope, targets.len() as f64);
        }
        sum / targets.len() as f64
    }
}

/// The sums of the losses and of their derivatives, a block at a time so that each row is read from memory once.
fn sweep(
    matrix: &SparseRows,
    targets: &[f64],
    coefficients: &[f64],
    intercept: f64,
    mut gradient: Option<&mut [f64]>,
    total: Total,
) -> (f64, f64) {
    let mut block = [0.0; BLOCK];
    let mut sum = 0.0;
    let mut total_slope = 0.0;
    for (first, targets) in (0..).step_by(BLOCK).zip(targets.chunks(BLOCK)) {
        let rows = first..first + targets.len();
        let block = &mut block[..targets.len()];
        matrix.multiply(rows.clone(), coefficients, intercept, block);
        sum += total(block, targets);
        if let Some(gradient) = &mut gradient {
            matrix.add_weighted(rows, block, gradient);
            total_slope += dot(block, &[1.0; BLOCK][..block.len()]);
        }
    }
    (sum, total_slope)
}

/// The f of a regression.
pub(crate) struct MeanLoss {
    model: Rc<Model>,
    /// Room for the coefficients in the file's units.
    coefficients: Vec<f64>,
}

impl MeanLoss {
    pub fn new(model: Rc<Model>) -> Self {
        Self { coefficients: vec![0.0; model.features()], model }
    }

    fn evaluate(&mut self, x: &[f64], gradient: Option<&mut [f64]>) -> f64 {
        let Design { loss, threshold, .. } = self.model.design;
        self.model.mean(x, &mut self.coefficients, gradient, &|block, targets| {
            loss.total(threshold, block, targets)
        })
    }
}

impl TrySmooth for MeanLoss {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        Ok(self.evaluate(x, Some(gradient)))
    }

    fn try_value(&mut self, x: &[f64]) -> Result<Option<f64>, BoxedError> {
        Ok(Some(self.evaluate(x, None)))
    }

    fn remark(&self, x: &[f64]) -> Option<String> {
        let sentence = "The classes separate, so no minimiser exists: the coefficients only grow. A penalty would bound them.";
        self.model.separates(x).then(|| sentence.into())
    }

    fn meaning(&self) -> Option<&dyn Any> {
        Some(self.model.as_ref())
    }
}
