//! The problems in the paper's order, with its starts and minima.

use super::scalable::{self, LINEAR_RESIDUALS};
use super::squares::{Residual, SumOfSquares};
use super::{fits, small};

pub(crate) struct Entry {
    pub name: &'static str,
    residual: Residual,
    residuals: usize,
    pub start: &'static [f64],
    /// The published values of f at its minima, lowest first, to the six digits printed.
    pub minima: &'static [f64],
}

impl Entry {
    /// Its f, times `scale`.
    pub fn f(&self, scale: f64) -> SumOfSquares {
        SumOfSquares { residual: self.residual, count: self.residuals, scale }
    }
}

const fn entry(
    name: &'static str,
    residual: Residual,
    residuals: usize,
    start: &'static [f64],
    minima: &'static [f64],
) -> Entry {
    Entry { name, residual, residuals, start, minima }
}

/// t(t − 1) on the grid t = j/11.
const PARABOLA: [f64; 10] = {
    let mut start = [0.0; 10];
    let mut j = 0;
    while j < 10 {
        let t = (j + 1) as f64 / 11.0;
        start[j] = t * (t - 1.0);
        j += 1;
    }
    start
};
const NINTHS: [f64; 8] = [1. / 9., 2. / 9., 3. / 9., 4. / 9., 5. / 9., 6. / 9., 7. / 9., 8. / 9.];
const M: f64 = LINEAR_RESIDUALS as f64;

/// Where the paper leaves a size open, this takes one for which it prints the minimum.
#[rustfmt::skip]
pub(crate) static COLLECTION: [Entry; 35] = [
    entry("rosenbrock", scalable::rosenbrock, 2, &[-1.2, 1.0], &[0.0]),
    entry("freudenstein-roth", small::freudenstein_roth, 2, &[0.5, -2.0], &[0.0, 48.9842]),
    entry("powell-badly-scaled", small::powell_badly_scaled, 2, &[0.0, 1.0], &[0.0]),
    entry("brown-badly-scaled", small::brown_badly_scaled, 3, &[1.0, 1.0], &[0.0]),
    entry("beale", small::beale, 3, &[1.0, 1.0], &[0.0]),
    entry("jennrich-sampson", small::jennrich_sampson, 10, &[0.3, 0.4], &[124.362]),
    entry("helical-valley", small::helical_valley, 3, &[-1.0, 0.0, 0.0], &[0.0]),
    entry("bard", fits::bard, 15, &[1.0; 3], &[8.21487e-3, 17.4286]),
    entry("gaussian", fits::gaussian, 15, &[0.4, 1.0, 0.0], &[1.12793e-8]),
    entry("meyer", fits::meyer, 16, &[0.02, 4000.0, 250.0], &[87.9458]),
    entry("gulf", small::gulf, 99, &[5.0, 2.5, 0.15], &[0.0]),
    entry("box-3d", small::box_3d, 10, &[0.0, 10.0, 20.0], &[0.0]),
    entry("powell-singular", scalable::powell_singular, 4, &[3.0, -1.0, 0.0, 1.0], &[0.0]),
    entry("wood", small::wood, 6, &[-3.0, -1.0, -3.0, -1.0], &[0.0]),
    entry("kowalik-osborne", fits::kowalik_osborne, 11, &[0.25, 0.39, 0.415, 0.39], &[3.07505e-4, 1.02734e-3]),
    entry("brown-dennis", small::brown_dennis, 20, &[25.0, 5.0, -5.0, -1.0], &[85822.2]),
    entry("osborne-1", fits::osborne_1, 33, &[0.5, 1.5, -1.0, 0.01, 0.02], &[5.46489e-5]),
    entry("biggs-exp6", small::biggs_exp6, 13, &[1.0, 2.0, 1.0, 1.0, 1.0, 1.0], &[0.0, 5.65565e-3]),
    entry("osborne-2", fits::osborne_2, 65,
        &[1.3, 0.65, 0.65, 0.7, 0.6, 3.0, 5.0, 7.0, 2.0, 4.5, 5.5], &[4.01377e-2]),
    entry("watson", scalable::watson, 31, &[0.0; 6], &[2.28767e-3]),
    entry("extended-rosenbrock", scalable::rosenbrock, 10,
        &[-1.2, 1.0, -1.2, 1.0, -1.2, 1.0, -1.2, 1.0, -1.2, 1.0], &[0.0]),
    entry("extended-powell", scalable::powell_singular, 12,
        &[3.0, -1.0, 0.0, 1.0, 3.0, -1.0, 0.0, 1.0, 3.0, -1.0, 0.0, 1.0], &[0.0]),
    entry("penalty-1", scalable::penalty_1, 11, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0], &[7.08765e-5]),
    entry("penalty-2", scalable::penalty_2, 20, &[0.5; 10], &[2.93660e-4]),
    entry("variably-dimensioned", scalable::variably_dimensioned, 12,
        &[0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.0], &[0.0]),
    // The second value is a local minimum that the paper does not list.
    entry("trigonometric", scalable::trigonometric, 10, &[0.1; 10], &[0.0, 2.79506e-5]),
    entry("brown-almost-linear", scalable::brown_almost_linear, 10, &[0.5; 10], &[0.0, 1.0]),
    entry("boundary-value", scalable::boundary_value, 10, &PARABOLA, &[0.0]),
    entry("integral-equation", scalable::integral_equation, 10, &PARABOLA, &[0.0]),
    entry("broyden-tridiagonal", scalable::broyden_tridiagonal, 10, &[-1.0; 10], &[0.0]),
    entry("broyden-banded", scalable::broyden_banded, 10, &[-1.0; 10], &[0.0]),
    entry("linear-full-rank", scalable::linear_full_rank, LINEAR_RESIDUALS, &[1.0; 10], &[M - 10.0]),
    entry("linear-rank-1", scalable::linear_rank_1, LINEAR_RESIDUALS,
        &[1.0; 10], &[M * (M - 1.0) / (2.0 * (2.0 * M + 1.0))]),
    entry("linear-rank-1-zero", scalable::linear_rank_1_zero, LINEAR_RESIDUALS,
        &[1.0; 10], &[(M * M + 3.0 * M - 6.0) / (2.0 * (2.0 * M - 3.0))]),
    entry("chebyquad", scalable::chebyquad, 8, &NINTHS, &[3.51687e-3]),
];

pub(crate) static NAMES: [&str; 35] = {
    let mut names = [""; 35];
    let mut i = 0;
    while i < names.len() {
        names[i] = COLLECTION[i].name;
        i += 1;
    }
    names
};
