use super::term::{Domain, Prox};
use crate::core::kernels::{add_scaled, dot};
use crate::core::refusal::{Fault, Refusal, refusal};

/// A row of length 1 that comes this near to the span of others depends on them.
const RANK_TOLERANCE: f64 = 1e-11;
/// An equation is met if its two sides differ by this share of its terms.
const EQUATION_TOLERANCE: f64 = 1e-8;
/// Any entry of a solution may be off by this share of its length. More would hide a contradiction in small entries.
const SOLUTION_ROUNDING: f64 = 64.0 * f64::EPSILON;

/// ⟨normal, x⟩ = offset.
#[derive(Clone)]
struct Equation {
    normal: Vec<f64>,
    offset: f64,
}

impl Equation {
    /// With a normal of length 1, or else 0, so that the units of a row do not matter.
    fn scaled(row: &[f64], offset: f64) -> Self {
        let mut equation = Self { normal: row.to_vec(), offset };
        // In two steps, so that no square overflows.
        equation.divide(row.iter().fold(0.0, |largest, entry| entry.abs().max(largest)));
        equation.divide(equation.length());
        equation
    }

    fn length(&self) -> f64 {
        dot(&self.normal, &self.normal).sqrt()
    }

    fn divide(&mut self, divisor: f64) {
        if divisor > 0.0 {
            self.normal.iter_mut().chain([&mut self.offset]).for_each(|entry| *entry /= divisor);
        }
    }

    /// Subtracts its part along another equation, whose normal has length 1.
    fn eliminate(&mut self, other: &Self) {
        let along = dot(&self.normal, &other.normal);
        add_scaled(&mut self.normal, -along, &other.normal);
        self.offset -= along * other.offset;
    }

    fn holds_at(&self, x: &[f64]) -> bool {
        let terms: f64 = self.normal.iter().zip(x).map(|(entry, x)| (entry * x).abs()).sum();
        let slack = EQUATION_TOLERANCE * terms + SOLUTION_ROUNDING * dot(x, x).sqrt() * self.length();
        (dot(&self.normal, x) - self.offset).abs() <= slack
    }
}

/// Gram–Schmidt. It takes the longest remainder first, so that the dependent rows are the ones left over.
fn orthonormal(mut remainders: Vec<Equation>) -> Vec<Equation> {
    let mut basis: Vec<Equation> = Vec::new();
    loop {
        let longest = remainders.iter().map(Equation::length).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((index, _)) = longest.filter(|&(_, length)| length > RANK_TOLERANCE) else { return basis };
        let mut pivot = remainders.swap_remove(index);
        // A second pass removes what rounding left of the first.
        basis.iter().for_each(|earlier| pivot.eliminate(earlier));
        pivot.divide(pivot.length());
        remainders.iter_mut().for_each(|remainder| remainder.eliminate(&pivot));
        basis.push(pivot);
    }
}

/// The solutions of Ax = b. Its prox corrects the point along an orthonormal basis of the rows of A.
pub struct Affine {
    basis: Vec<Equation>,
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
        let rows = matrix.chunks_exact(dimension).zip(target);
        let equations: Vec<_> = rows.map(|(row, &offset)| Equation::scaled(row, offset)).collect();
        let affine = Self { basis: orthonormal(equations.clone()), dimension };
        let mut solution = vec![0.0; dimension];
        affine.apply(&mut solution, 1.0);
        if !equations.iter().all(|equation| equation.holds_at(&solution)) {
            return Err(refused("No x has Ax = b: its equations contradict each other."));
        }
        Ok(affine)
    }
}

impl Prox for Affine {
    fn value(&self, _: &[f64]) -> f64 {
        0.0
    }

    fn apply(&self, x: &mut [f64], _: f64) {
        for Equation { normal, offset } in &self.basis {
            add_scaled(x, offset - dot(normal, x), normal);
        }
    }

    fn domain(&self) -> Domain {
        Domain::UnboundedSet
    }

    fn dimension(&self) -> Option<usize> {
        Some(self.dimension)
    }
}
