//! ½xᵀQx + cᵀx on [−2, 2]ⁿ. Q has the eigenvalue 10, a tenth at −0.1, and the rest from 1 down to 10/κ.

use super::symmetric_factorization::log_spaced;
use crate::base::random::{Random, Stream};
use crate::core::kernels::{BoxedProduct, add_scaled, add_transposed_product, dot};
use crate::core::prox::Bounds;
use crate::core::refusal::Refusal;
use crate::options::{Options, Param, Range};
use crate::problems::recipe::{Convexity, Facts, Group, Instance, ProblemSpec, Recipe, audiences};
use crate::smooth::Smooth;
use std::iter::{once, repeat_n};
use std::rc::Rc;

const SIZE: Param = Param::number("n", "Size n", 200.0, Range::whole(1, 2000));
const KAPPA: Param =
    Param::number("kappa", "Condition number κ", 1e4, Range::at_least(10.0).slider(1e2, 1e5));
const BOUND: f64 = 2.0;
const LARGEST_EIGENVALUE: f64 = 10.0;

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "box-qp",
    label: "Box-QP",
    group: Group::Paper,
    watch: "An indefinite quadratic on a box, whose solution presses against many faces. Set the tolerance to 0 and \
            turn the safeguards off to see rounding stall both adaptive methods near 10⁻⁷.",
    params: &[SIZE, KAPPA],
    features: &["ac-pg"],
    example: |config| config.with("n", 50).with("kappa", 1000),
    alpha0_is_for: audiences::FAMILY,
    define,
    ..ProblemSpec::PLAIN
};

fn define(options: &Options, _: Option<usize>) -> Result<Recipe, Refusal> {
    let n = options.count(&SIZE);
    let kappa = options.number(&KAPPA);
    // A tenth of fewer than ten eigenvalues is none.
    let convexity = if n < 10 { Convexity::ConvexQuadratic } else { Convexity::Nonconvex };
    let facts = Facts { dimension: n, initial_curvature: Some(0.1 * LARGEST_EIGENVALUE), ..Facts::default() };
    let recipe = Recipe::seeded(facts.with_curvature(LARGEST_EIGENVALUE, convexity), move |seed| {
        let mut random = Random::new(seed, Stream::Start);
        let start = (0..n).map(|_| random.uniform(-1.0, 1.0)).collect();
        Instance::new(Quadratic::new(n, kappa, seed), start)
    });
    let bounds = Bounds::try_new(&vec![-BOUND; n], &vec![BOUND; n])?;
    Ok(Recipe { g: Some(Rc::new(bounds)), degree: Some(2), ..recipe })
}

struct Quadratic {
    hessian: BoxedProduct,
    linear: Vec<f64>,
}

impl Quadratic {
    fn new(n: usize, kappa: f64, seed: u64) -> Self {
        let mut random = Random::new(seed, Stream::Instance);
        let positive = log_spaced(1.0, LARGEST_EIGENVALUE / kappa, n - 1 - n / 10);
        let eigenvalues = once(LARGEST_EIGENVALUE).chain(positive).chain(repeat_n(-0.1, n / 10));
        let basis = random.orthonormal(n, n);
        // Q = UᵀΛU, where the rows of U are the eigenvectors.
        let scaled_rows =
            basis.chunks(n).zip(eigenvalues).flat_map(|(row, value)| row.iter().map(move |x| value * x));
        let mut full = vec![0.0; n * n];
        add_transposed_product(&mut full, &scaled_rows.collect::<Vec<_>>(), &basis, n);
        let mut hessian = BoxedProduct::new(&full, n, BOUND);
        let mut linear = vec![0.0; n];
        // c = −Q·x_unc, and −x_unc is as Gaussian as x_unc.
        hessian.multiply(&random.normals(n, 2.0), &mut linear);
        Self { hessian, linear }
    }
}

impl Smooth for Quadratic {
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self.hessian.multiply(x, gradient);
        let value = 0.5 * dot(x, gradient) + dot(&self.linear, x);
        add_scaled(gradient, 1.0, &self.linear);
        value
    }
}
