//! An orthonormal basis given by Householder reflections, which is never formed as a matrix.

use crate::core::kernels::{add_gram, add_product, add_scaled, add_transposed_product, dot, mirror_upper};
use crate::core::problem::Basis;

/// Q = H₁⋯Hᵣ with Hᵢ = I − 2vᵢvᵢᵀ, acting on row-major n × r matrices.
pub(crate) struct Rotation {
    rank: usize,
    /// The unit vectors vᵢ, as the columns of V.
    axes: Vec<f64>,
    /// VᵀV.
    overlaps: Vec<f64>,
}

impl Rotation {
    /// The Q of the QR factorization of `rank` columns, given end to end.
    pub fn of_columns(mut columns: Vec<f64>, rank: usize) -> Self {
        let n = columns.len() / rank;
        let mut axes = vec![0.0; columns.len()];
        for i in 0..rank {
            let (axis, later) = columns[i * n..].split_at_mut(n);
            let axis = &mut axis[i..];
            // The sign of the first entry is kept, so that nothing cancels.
            axis[0] += dot(axis, axis).sqrt().copysign(axis[0]);
            let length = dot(axis, axis).sqrt();
            for (row, entry) in (i..).zip(&mut *axis) {
                *entry /= length;
                axes[row * rank + i] = *entry;
            }
            for column in later.chunks_mut(n).map(|column| &mut column[i..]) {
                add_scaled(column, -2.0 * dot(axis, column), axis);
            }
        }
        let mut overlaps = vec![0.0; rank * rank];
        add_gram(&mut overlaps, &axes, rank);
        mirror_upper(&mut overlaps, rank);
        Self { rank, axes, overlaps }
    }

    /// Each reflection adds vᵢwᵢᵀ. VᵀX and the overlaps give every wᵢ, so X is read and written only once.
    fn reflect(&self, x: &mut [f64], order: &dyn Fn(usize) -> usize) {
        let r = self.rank;
        // Row i of each is vᵢᵀX, as X then stands, and wᵢ.
        let mut heights = vec![0.0; r * r];
        let mut weights = vec![0.0; r * r];
        add_transposed_product(&mut heights, &self.axes, x, r);
        for i in (0..r).map(order) {
            let weight = &mut weights[i * r..][..r];
            add_scaled(weight, -2.0, &heights[i * r..][..r]);
            for (height, &overlap) in heights.chunks_mut(r).zip(&self.overlaps[i * r..]) {
                add_scaled(height, overlap, weight);
            }
        }
        add_product(x, &self.axes, &weights, r);
    }
}

impl Basis for Rotation {
    /// X ← QᵀX.
    fn enter(&self, x: &mut [f64]) {
        self.reflect(x, &|step| step);
    }

    /// X ← QX.
    fn leave(&self, x: &mut [f64]) {
        self.reflect(x, &|step| self.rank - 1 - step);
    }
}
