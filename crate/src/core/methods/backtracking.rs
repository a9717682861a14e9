//! The fair line-search baseline: unlike GD-LS, its stepsize can grow.

use crate::core::method::{About, Algorithm};
use crate::core::rule::{Branch, Choice, Iteration, Rule};

pub(crate) const GROWTH: f64 = 1.2;
const SEARCH: Branch = Branch {
    id: "line-search",
    condition: "f(x⁺) ≤ f + ⟨∇f, x⁺ − x⟩ + ‖x⁺ − x‖²/2α first holds after {aux} halvings",
    terms: &["1.2·{a}/2^{aux}"],
};

pub(crate) const ABOUT: About = About {
    label: "Backtracking",
    summary: "It tries 1.2 times the last stepsize, and halves until f fits under its quadratic model.",
    citation: super::adproxgd::PAPER,
    guarantee: "If ∇f is locally Lipschitz and F is bounded below, every limit point is stationary.",
    branches: &[SEARCH],
    auxiliary: "m",
    ..About::PLAIN
};

/// A line search that tries a longer step than the last, and halves it until it fits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Backtracking;

impl Algorithm for Backtracking {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn rule(&self, _: usize) -> Box<dyn Rule> {
        Box::new(*self)
    }
}

fn search(iteration: &mut Iteration, start: f64) -> Choice {
    let fit = iteration.oracle.backtrack(iteration.current, start, iteration.next);
    iteration.keep_next(fit.mapping_norm);
    Choice::least(&SEARCH, [fit.alpha]).with_auxiliary(libm::log2(start / fit.alpha))
}

impl Rule for Backtracking {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        Choice::initial(search(iteration, iteration.previous_stepsize).stepsize)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        search(iteration, (GROWTH * iteration.previous_stepsize).min(f64::MAX))
    }
}

/// On x² a step fits exactly when α ≤ 1/2.
#[test]
fn grows_then_halves() {
    let method = serde_json::json!({"kind": "backtracking", "alpha0": 0.8});
    let stepsizes: Vec<_> =
        crate::testing::first_steps(method, "x^2", &[1.0], 3).0.iter().map(|r| r.stepsize).collect();
    crate::testing::assert_all_close(&stepsizes, &[0.4, 0.48, 0.288], 1e-15);
}
