use super::term::Prox;
use crate::core::range::Range;
use crate::core::refusal::{Fault, Refusal, refusal};
use nalgebra::{DMatrix, Dyn, SVD};

const MOST_SWEEPS: usize = 100_000;

/// w times the sum of the singular values of x, as a matrix row by row. Its prox shrinks each of them.
pub struct Nuclear {
    weight: f64,
    rows: usize,
    columns: usize,
}

impl Nuclear {
    /// The weight must be at least 0.
    pub fn try_new(weight: f64, rows: usize, columns: usize) -> Result<Self, Refusal> {
        Range::at_least(0.0).check("problem.g.weight", weight)?;
        if rows.min(columns) == 0 {
            return Err(refusal!(
                Fault::BadValue,
                "problem.g.rows",
                "A matrix has at least one row and one column."
            ));
        }
        Ok(Self { weight, rows, columns })
    }

    /// Of the transpose, since nalgebra stores by columns. Nothing where x is not finite.
    fn decomposed(&self, x: &[f64], has_vectors: bool) -> Option<SVD<f64, Dyn, Dyn>> {
        let matrix = x
            .iter()
            .all(|x| x.is_finite())
            .then(|| DMatrix::from_column_slice(self.columns, self.rows, x))?;
        matrix.try_svd_unordered(has_vectors, has_vectors, f64::EPSILON, MOST_SWEEPS)
    }
}

impl Prox for Nuclear {
    fn value(&self, x: &[f64]) -> f64 {
        self.decomposed(x, false).map_or(f64::NAN, |svd| self.weight * svd.singular_values.sum())
    }

    fn apply(&self, x: &mut [f64], alpha: f64) {
        let Some(SVD { u: Some(across), v_t: Some(down), singular_values }) = self.decomposed(x, true) else {
            return x.fill(f64::NAN);
        };
        x.fill(0.0);
        for (index, size) in singular_values.iter().map(|size| size - alpha * self.weight).enumerate() {
            for (row, entries) in x.chunks_exact_mut(self.columns).enumerate().filter(|_| size > 0.0) {
                crate::core::kernels::add_scaled(
                    entries,
                    size * down[(index, row)],
                    across.column(index).as_slice(),
                );
            }
        }
    }

    fn dimension(&self) -> Option<usize> {
        Some(self.rows * self.columns)
    }
}
