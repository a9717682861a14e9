//! From residuals to f.

use super::dual::{Dual, MOST_VARIABLES};
use crate::smooth::Smooth;

/// Residual i at x, where i counts from 1 as in the paper.
pub(super) type Residual = fn(x: &[Dual], i: usize) -> Dual;

/// f(x) = scale·Σ residualᵢ(x)².
#[derive(Clone, Copy)]
pub(crate) struct SumOfSquares {
    pub(super) residual: Residual,
    pub(super) count: usize,
    pub(super) scale: f64,
}

impl Smooth for SumOfSquares {
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        let mut variables = [Dual::ZERO; MOST_VARIABLES];
        for (index, &value) in x.iter().enumerate() {
            variables[index] = Dual::variable(index, value);
        }
        let squares = (1..=self.count).map(|i| (self.residual)(&variables[..x.len()], i).squared());
        let f = self.scale * squares.sum::<Dual>();
        gradient.copy_from_slice(&f.slopes[..x.len()]);
        f.value
    }
}
