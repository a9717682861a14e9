use super::singular::singular_pairs;
use super::term::Prox;
use crate::core::kernels::{add_scaled, dot};
use crate::core::range::Range;
use crate::core::refusal::{Fault, Refusal, refusal};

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

    /// The longer side.
    fn width(&self) -> usize {
        self.rows.max(self.columns)
    }

    /// Where an entry of the matrix lies in x, once the matrix is turned so that its rows are the longer side.
    fn place(&self, index: usize) -> usize {
        if self.rows <= self.columns { index } else { index % self.rows * self.columns + index / self.rows }
    }

    fn lying_flat(&self, x: &[f64]) -> Vec<f64> {
        (0..x.len()).map(|index| x[self.place(index)]).collect()
    }
}

impl Prox for Nuclear {
    fn value(&self, x: &[f64]) -> f64 {
        let pairs = singular_pairs(&self.lying_flat(x), self.width());
        pairs.map_or(f64::NAN, |pairs| self.weight * pairs.iter().fold(0.0, |sum, (size, _)| sum + size))
    }

    fn apply(&self, x: &mut [f64], alpha: f64) {
        let matrix = self.lying_flat(x);
        let Some(mut pairs) = singular_pairs(&matrix, self.width()) else { return x.fill(f64::NAN) };
        let threshold = alpha * self.weight;
        pairs.retain(|&(size, _)| size > threshold);
        let mut shrunk = vec![0.0; x.len()];
        for (shrunk, row) in shrunk.chunks_exact_mut(self.width()).zip(matrix.chunks_exact(self.width())) {
            for (size, vector) in &pairs {
                add_scaled(shrunk, (1.0 - threshold / size) * dot(row, vector), vector);
            }
        }
        shrunk.into_iter().enumerate().for_each(|(index, entry)| x[self.place(index)] = entry);
    }

    fn dimension(&self) -> Option<usize> {
        Some(self.rows * self.columns)
    }
}
