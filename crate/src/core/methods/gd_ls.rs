//! The paper's line-search baseline. It restarts from α₀, so a fixed α₀ caps its steps.

use crate::core::method::{About, Algorithm, Stepsizes};
use crate::core::range::Range;
use crate::core::refusal::Refusal;
use crate::core::rule::{Branch, Choice, Iteration, Rise, Rule, Source, noise};

const SEARCH: Branch = Branch {
    id: "line-search",
    condition: "F(x⁺) ≤ F(x) − decrease·‖x⁺ − x‖²/α first holds at cut number {aux}",
    terms: &["α_{0}·shrink^{aux}"],
};

pub(crate) const ABOUT: About = About {
    label: "GD-LS",
    summary: "An Armijo line search that restarts from α₀ at every iteration. An α₀ that was found, not fixed, \
              doubles whenever the search accepts it whole.",
    citation: "Larry Armijo, Minimization of Functions Having Lipschitz Continuous First Partial Derivatives, 1966",
    guarantee: "If ∇f is locally Lipschitz and F is bounded below, every limit point is stationary.",
    branches: &[SEARCH],
    auxiliary: "m",
    ..About::PLAIN
};

/// An Armijo line search that restarts from α₀.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GdLs {
    /// In (0, 1): the share of the decrease promised by the slope that a step must achieve. 10⁻⁴ by default.
    pub decrease: f64,
    /// In (0, 0.99): what a rejected stepsize is multiplied by. 1/2 by default.
    pub shrink: f64,
}

impl Default for GdLs {
    fn default() -> Self {
        Self::USUAL
    }
}

impl GdLs {
    pub(crate) const USUAL: Self = Self { decrease: 1e-4, shrink: 0.5 };
    pub(crate) const DECREASE: Range = Range::POSITIVE.below(1.0);
    /// Nearer 1, a search that fails would take too long to say so.
    pub(crate) const SHRINK: Range = Range::POSITIVE.below(0.99);

    /// Sets Armijo's two constants.
    pub fn with_constants(self, decrease: f64, shrink: f64) -> Self {
        Self { decrease, shrink }
    }
}

impl Algorithm for GdLs {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn stepsizes(&self) -> Stepsizes {
        Stepsizes::Restarted
    }

    fn rule(&self, _: usize) -> Box<dyn Rule> {
        Box::new(Run { options: *self, restart: Restart::NONE })
    }

    fn check(&self) -> Result<(), Refusal> {
        Self::DECREASE.check("method.decrease", self.decrease)?;
        Self::SHRINK.check("method.shrink", self.shrink)
    }
}

struct Run {
    options: GdLs,
    restart: Restart,
}

/// The stepsize from which each search begins. An edited copy of the method has one too.
pub(crate) struct Restart {
    pub alpha0: f64,
    raises_alpha0: bool,
}

impl Restart {
    pub const NONE: Self = Self { alpha0: f64::NAN, raises_alpha0: false };

    pub fn begin(&mut self, iteration: &Iteration) {
        if iteration.k == 0 {
            self.alpha0 = iteration.previous_stepsize;
            self.raises_alpha0 = iteration.source == Source::Found;
            if self.raises_alpha0 {
                // A power of two, so that it tries the same stepsizes as the customary α₀ = 1.
                self.alpha0 = libm::exp2(libm::log2(self.alpha0).ceil()).min(f64::MAX);
            }
        }
    }

    pub fn note_choice(&mut self, alpha: f64) {
        if self.raises_alpha0 && alpha == self.alpha0 {
            self.alpha0 = (2.0 * self.alpha0).min(f64::MAX);
        }
    }

    /// The change in F over the step just tried.
    pub fn change(&self, iteration: &Iteration, rise: &Rise, alpha: f64) -> f64 {
        let promised = rise.squared_length / alpha;
        // A raised α₀ is too long, and once rounding hides the change in g nothing would refuse it. The prox step itself
        // promises that g and the linear part of f together fall by ‖s‖²/α.
        if self.raises_alpha0 {
            let term = iteration.oracle.g.value(iteration.x());
            if noise(term, term) > 0.01 * promised {
                return rise.remainder - promised;
            }
        }
        rise.total() + iteration.oracle.term_rise(iteration.current, iteration.next)
    }
}

impl Rule for Run {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        self.restart.begin(iteration);
        self.choose(iteration)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        let mut alpha = self.restart.alpha0;
        let mut cuts = 0.0;
        while alpha > 0.0 {
            let rise = iteration.try_step(alpha);
            let change = self.restart.change(iteration, &rise, alpha);
            if change <= -self.options.decrease * rise.squared_length / alpha {
                break;
            }
            // The least numbers cannot be cut by a share, and would be tried for ever.
            alpha = (alpha * self.options.shrink).min(alpha.next_down());
            cuts += 1.0;
        }
        self.restart.note_choice(alpha);
        Choice::least(&SEARCH, [alpha]).with_auxiliary(cuts)
    }
}

/// On x² from 1: α = 3 and 1.5 overshoot to −5 and −2; 0.75 reaches −0.5.
#[test]
fn restarts_and_halves() {
    let (records, x) =
        crate::testing::first_steps(serde_json::json!({"kind": "gd-ls", "alpha0": 3}), "x^2", &[1.0], 2);
    assert_eq!([records[0].stepsize, records[1].stepsize, x[0]], [0.75, 0.75, 0.25]);
    assert_eq!((records[1].function_evaluations, records[1].gradient_evaluations), (4, 2));
}
