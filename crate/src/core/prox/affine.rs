use super::term::{Domain, Prox};
use crate::core::kernels::{add_scaled, dot};
use crate::core::refusal::{Fault, Refusal, refusal};
use nalgebra::DMatrix;

/// A singular value under this share of the largest is rounding, and so is such a share of the target.
const RANK_TOLERANCE: f64 = 1e-11;
const MOST_SWEEPS: usize = 100_000;

/// The solutions of Ax = b. Its prox corrects the point along an orthonormal basis of the rows of A.
pub struct Affine {
    /// Each direction of that basis, with the component along it that all solutions have.
    components: Vec<(Vec<f64>, f64)>,
    dimension: usize,
}

impl Affine {
    /// `matrix` has one row for each entry of `target`, row by row. Rows may depend on each other, if a solution exists.
    pub fn try_new(matrix: &[f64], target: &[f64]) -> Result<Self, Refusal> {
        let refused = |why: &str| refusal!(Fault::BadValue, "problem.g", "{why}");
        let dimension = matrix.len() / target.len().max(1);
        let is_sound = dimension > 0
            && dimension * target.len() == matrix.len()
            && matrix.iter().chain(target).all(|x| x.is_finite());
        if !is_sound {
            return Err(refused("Ax = b needs finite numbers, and one row of A for each entry of b."));
        }
        let svd = DMatrix::from_row_slice(target.len(), dimension, matrix).try_svd_unordered(
            true,
            true,
            f64::EPSILON,
            MOST_SWEEPS,
        );
        let Some((Some(left), sizes, Some(right))) = svd.map(|svd| (svd.u, svd.singular_values, svd.v_t))
        else {
            return Err(refused("The matrix of Ax = b could not be decomposed."));
        };
        let mut unmet = target.to_vec();
        let mut components = Vec::new();
        for index in (0..sizes.len()).filter(|&index| sizes[index] > RANK_TOLERANCE * sizes.max()) {
            let along = dot(left.column(index).as_slice(), target);
            add_scaled(&mut unmet, -along, left.column(index).as_slice());
            components.push((right.row(index).iter().copied().collect(), along / sizes[index]));
        }
        if dot(&unmet, &unmet) > 1e-16 * dot(target, target) {
            return Err(refused("No x has Ax = b: its equations contradict each other."));
        }
        Ok(Self { components, dimension })
    }
}

impl Prox for Affine {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }

    fn apply(&self, x: &mut [f64], _: f64) {
        for (direction, component) in &self.components {
            add_scaled(x, component - dot(direction, x), direction);
        }
    }

    fn domain(&self) -> Domain {
        Domain::UnboundedSet
    }

    fn dimension(&self) -> Option<usize> {
        Some(self.dimension)
    }
}
