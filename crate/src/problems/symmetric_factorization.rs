//! f(X) = ¼‖XXᵀ − M‖² with M = UΛUᵀ, without ever forming an n × n matrix.
//!
//! With A = UᵀX and B = X − UA, 4f = ‖AAᵀ − Λ‖² + 2⟨AᵀA, BᵀB⟩ + ‖BᵀB‖². That costs O(nr²) and, unlike the
//! expanded square, does not cancel near a solution.

use super::{Convexity, Facts, Group, Instance, ProblemSpec, Recipe, Smooth};
use crate::error::invalid;
use crate::kernels::{add_gram, add_product, add_scaled, add_transposed_product, dot, mirror_upper, set_product};
use crate::options::{Param, Range};
use crate::random::{Random, Stream};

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
    define: |options, _| {
        let (n, rank) = (options.count(&SIZE), options.count(&RANK));
        if rank > n {
            return Err(invalid!("problem.rank must be at most n, which is {n}, not {rank}."));
        }
        let (dimension, convexity) = (n * rank, Convexity::Nonconvex);
        let facts = Facts { dimension, convexity, minimum: Some(0.0), ..Facts::default() };
        Ok(Recipe::seeded(facts, move |seed| {
            let start = Random::new(seed, Stream::Start).normals(n * rank, 1e-6);
            Ok(Instance::new(Factorization::new(n, rank, seed), start))
        }))
    },
    ..ProblemSpec::PLAIN
};

/// `count` numbers from `first` to `last`, in equal ratios.
pub(super) fn log_spaced(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| first * libm::pow(last / first, i as f64 / (count.max(2) - 1) as f64))
}

struct Factorization {
    rank: usize,
    basis: Vec<f64>,
    eigenvalues: Vec<f64>,
    /// B.
    outside: Vec<f64>,
    /// A, BᵀB, AᵀA, AAᵀ − Λ and a spare, each r × r.
    small: [Vec<f64>; 5],
}

impl Factorization {
    fn new(n: usize, rank: usize, seed: u64) -> Self {
        Self {
            rank,
            basis: Random::new(seed, Stream::Instance).orthonormal(n, rank),
            eigenvalues: log_spaced(10.0, 0.01, rank).collect(),
            outside: vec![0.0; n * rank],
            small: std::array::from_fn(|_| vec![0.0; rank * rank]),
        }
    }

    fn loss(&mut self, x: &[f64]) -> f64 {
        let r = self.rank;
        self.small.iter_mut().for_each(|matrix| matrix.fill(0.0));
        let [a, outside_gram, inside_gram, error, spare] = &mut self.small;
        add_transposed_product(a, &self.basis, x, r);
        add_scaled(spare, -1.0, a);
        self.outside.copy_from_slice(x);
        add_product(&mut self.outside, &self.basis, spare, r);
        add_gram(outside_gram, &self.outside, r);
        add_gram(inside_gram, a, r);
        spare.iter_mut().enumerate().for_each(|(place, entry)| *entry = a[place % r * r + place / r]);
        add_gram(error, spare, r);
        self.eigenvalues.iter().enumerate().for_each(|(i, eigenvalue)| error[i * r + i] -= eigenvalue);
        for symmetric in [&mut *outside_gram, &mut *inside_gram, &mut *error] {
            mirror_upper(symmetric, r);
        }
        0.25 * (dot(error, error) + 2.0 * dot(inside_gram, outside_gram) + dot(outside_gram, outside_gram))
    }
}

impl Smooth for Factorization {
    /// ∇f = B(AᵀA + BᵀB) + U((AAᵀ − Λ)A + A·BᵀB).
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        let (loss, r) = (self.loss(x), self.rank);
        let [a, outside_gram, gram, error, inside] = &mut self.small;
        add_scaled(gram, 1.0, outside_gram);
        set_product(inside, error, a, r);
        add_product(inside, a, outside_gram, r);
        set_product(gradient, &self.outside, gram, r);
        add_product(gradient, &self.basis, inside, r);
        loss
    }

    fn value(&mut self, x: &[f64]) -> Option<f64> {
        Some(self.loss(x))
    }
}

#[test]
fn agrees_with_the_dense_formula() {
    use nalgebra::{DMatrix, DVector};
    let mut f = Factorization::new(9, 3, 1);
    let entries = Random::new(1, Stream::Start).normals(27, 1.0);
    let (x, u) = (DMatrix::from_row_slice(9, 3, &entries), DMatrix::from_row_slice(9, 3, &f.basis));
    let target = &u * DMatrix::from_diagonal(&DVector::from_vec(vec![10.0, 0.1f64.sqrt(), 0.01])) * u.transpose();
    crate::testing::assert_close(f.loss(&entries), 0.25 * (&x * x.transpose() - target).norm_squared(), 1e-13);
}
