//! f(X) = ¼‖XXᵀ − M‖², in the eigenbasis of M, where no n × n matrix is needed.
//!
//! There M is zero but for its leading block Λ. With A the first r rows of X and B the rest,
//! 4f = ‖AAᵀ − Λ‖² + 2⟨AᵀA, BᵀB⟩ + ‖BᵀB‖². That costs O(nr²) and, unlike the expanded square, does not cancel
//! near a solution.

use crate::base::random::{Random, Stream};
use crate::core::kernels::{add_gram, add_product, add_scaled, dot, mirror_upper, set_product};
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::options::{Options, Param, Range};
use crate::problems::recipe::{Convexity, Facts, Group, Instance, ProblemSpec, Recipe, audiences};
use crate::problems::rotation::Rotation;
use crate::smooth::Smooth;

const SIZE: Param = Param::number("n", "Size n", 2000.0, Range::whole(1, 20_000));
const RANK: Param = Param::number("rank", "Rank r", 20.0, Range::whole(1, 100));

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "symmetric-factorization",
    label: "Symmetric factorization",
    group: Group::Paper,
    watch: "X starts beside the saddle at zero, and must find eigenvalues of M from 10 down to 0.01. The small \
            ones need long steps, so AC-PGM, whose stepsize cannot grow, is left far behind.",
    features: &["ac-pgm"],
    params: &[SIZE, RANK],
    example: |config| config.with("n", 50).with("rank", 5),
    alpha0_is_for: audiences::WITH_BASELINES,
    define,
    ..ProblemSpec::PLAIN
};

fn define(options: &Options, _: Option<usize>) -> Result<Recipe, Refusal> {
    let n = options.count(&SIZE);
    let rank = options.count(&RANK);
    if rank > n {
        return Err(refusal!(
            Fault::Conflict,
            "problem.rank",
            "problem.rank must be at most n, which is {n}, not {rank}."
        ));
    }
    let dimension = n * rank;
    let facts = Facts { dimension, convexity: Convexity::Nonconvex, minimum: Some(0.0), ..Facts::default() };
    let recipe = Recipe::seeded(facts, move |seed| {
        let start = Random::new(seed, Stream::Start).normals(dimension, 1e-6);
        let eigenspace = Random::new(seed, Stream::Instance).normals(dimension, 1.0);
        let basis = Box::new(Rotation::of_columns(eigenspace, rank));
        Instance { basis: Some(basis), ..Instance::new(Factorization::new(rank), start) }
    });
    Ok(Recipe { degree: Some(4), ..recipe })
}

/// `count` numbers from `first` to `last`, in equal ratios.
pub(super) fn log_spaced(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| first * libm::pow(last / first, i as f64 / (count.max(2) - 1) as f64))
}

/// Its matrices are r × r, and hold what the last evaluation found.
struct Factorization {
    /// The diagonal of Λ.
    eigenvalues: Vec<f64>,
    a_transposed: Vec<f64>,
    /// AᵀA.
    a_gram: Vec<f64>,
    /// BᵀB.
    b_gram: Vec<f64>,
    /// AAᵀ − Λ.
    error: Vec<f64>,
}

/// gram ← tallᵀ·tall.
fn set_gram(gram: &mut [f64], tall: &[f64], rank: usize) {
    gram.fill(0.0);
    add_gram(gram, tall, rank);
    mirror_upper(gram, rank);
}

impl Factorization {
    fn new(rank: usize) -> Self {
        let square = || vec![0.0; rank * rank];
        Self {
            eigenvalues: log_spaced(10.0, 0.01, rank).collect(),
            a_transposed: square(),
            a_gram: square(),
            b_gram: square(),
            error: square(),
        }
    }

    fn loss(&mut self, x: &[f64]) -> f64 {
        let Self { eigenvalues, a_transposed, a_gram, b_gram, error } = self;
        let r = eigenvalues.len();
        let (a, b) = x.split_at(r * r);
        for (i, row) in a_transposed.chunks_mut(r).enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = a[j * r + i];
            }
        }
        set_gram(a_gram, a, r);
        set_gram(b_gram, b, r);
        set_gram(error, a_transposed, r);
        for (i, eigenvalue) in eigenvalues.iter().enumerate() {
            error[i * r + i] -= eigenvalue;
        }
        0.25 * (dot(error, error) + 2.0 * dot(a_gram, b_gram) + dot(b_gram, b_gram))
    }
}

impl Smooth for Factorization {
    /// ∇f is (AAᵀ − Λ)A + A·BᵀB above B(AᵀA + BᵀB).
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        let loss = self.loss(x);
        let r = self.eigenvalues.len();
        let (a, b) = x.split_at(r * r);
        let (a_gradient, b_gradient) = gradient.split_at_mut(r * r);
        set_product(a_gradient, &self.error, a, r);
        add_product(a_gradient, a, &self.b_gram, r);
        let both_grams = &mut self.a_gram;
        add_scaled(both_grams, 1.0, &self.b_gram);
        set_product(b_gradient, b, both_grams, r);
        loss
    }

    fn value(&mut self, x: &[f64]) -> Option<f64> {
        Some(self.loss(x))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::prox::Bounds;
    use crate::testing::{assert_all_close, assert_close, seeded, value};
    use crate::{Method, Setup, Solver, Stop};
    use nalgebra::{DMatrix, DVector};
    use proptest::prelude::*;

    /// f and ∇f from the n × n matrix itself, with nalgebra's QR.
    fn dense(rank: usize, seed: u64, entries: &[f64]) -> (f64, Vec<f64>) {
        let n = entries.len() / rank;
        let u = DMatrix::from_row_slice(n, rank, &Random::new(seed, Stream::Instance).orthonormal(n, rank));
        let eigenvalues = DMatrix::from_diagonal(&DVector::from_iterator(rank, log_spaced(10.0, 0.01, rank)));
        let x = DMatrix::from_row_slice(n, rank, entries);
        let error = &x * x.transpose() - &u * eigenvalues * u.transpose();
        (0.25 * error.norm_squared(), (error * x).transpose().as_slice().to_vec())
    }

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn users_see_the_steps_of_the_dense_formula(seed in 0..1000u64, rank in 1..7usize, spare in 0..7usize) {
            let problem = serde_json::json!({"kind": SPEC.kind, "n": rank + spare, "rank": rank});
            let setup = Setup::new(&value(serde_json::json!({"problem": problem})), &[]).unwrap();
            let start = Random::new(seed, Stream::Start).normals((rank + spare) * rank, 0.5);
            let method = Method::new("adabbnc").unwrap();
            let problem = || setup.problem(seed, Some(&start)).unwrap();
            let ceiling = Bounds::new(&vec![-9.0; start.len()], &start).unwrap();
            for (problem, is_bounded) in [(problem(), false), (problem().with_term(ceiling), true)] {
                let mut solver = Solver::new(problem, &method, Stop::default()).unwrap();
                assert_eq!(solver.x(), start);
                for _ in 0..3 {
                    let mut x = solver.x().to_vec();
                    let ((objective, gradient), evaluated) = (dense(rank, seed, &x), solver.evaluate(&x).unwrap());
                    assert_close(evaluated.0, objective, 1e-11);
                    assert_all_close(&evaluated.1, &gradient, 1e-11);
                    let Some(record) = solver.step() else { break };
                    assert_close(record.objective, objective, 1e-11);
                    add_scaled(&mut x, -record.stepsize, &gradient);
                    if is_bounded {
                        x.iter_mut().zip(&start).for_each(|(x, &high)| *x = x.clamp(-9.0, high));
                    }
                    assert_all_close(solver.x(), &x, 1e-10);
                }
            }
        }
    }
}
