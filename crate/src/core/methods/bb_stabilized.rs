use crate::core::kernels::dot;
use crate::core::method::{About, Algorithm, Need};
use crate::core::range::Range;
use crate::core::refusal::Refusal;
use crate::core::rule::{Branch, Choice, Iteration, Opening, Rule, Secant};

const BB: Branch = Branch { id: "bb", condition: "{long} > 0", terms: &["{long}", "{aux}/‖G‖"] };
const FALLBACK: Branch =
    Branch { id: "fallback", condition: "{long} ≤ 0", terms: &["1/{L}", "{aux}/‖G‖"] };

pub(crate) const ABOUT: About = About {
    label: "Stabilized BB",
    summary: "The long BB step, with the distance moved limited to Δ from k = 4 on.",
    citation: "Oleg Burdakov, Yu-Hong Dai and Na Huang, Stabilized Barzilai-Borwein Method, 2019",
    guarantee: "If f is strongly convex with a continuous, bounded Hessian, Δ is small enough, and g = 0, it \
                converges at a linear rate.",
    branches: &[BB, FALLBACK],
    auxiliary: "Δ",
    needs: &[Need::Convex, Need::NoTerm],
};

/// The long BB step, with a limit on the distance moved.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StabilizedBb {
    /// The longest step Δ, as a fraction of the shortest of the first three BB steps. 0.2 by default.
    pub fraction: f64,
}

impl Default for StabilizedBb {
    fn default() -> Self {
        Self::USUAL
    }
}

impl StabilizedBb {
    pub(crate) const USUAL: Self = Self { fraction: 0.2 };
    pub(crate) const FRACTION: Range = Range::POSITIVE;

    /// Sets the fraction.
    pub fn with_fraction(self, fraction: f64) -> Self {
        Self { fraction }
    }
}

impl Algorithm for StabilizedBb {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn opening(&self) -> Opening {
        Opening::UnitDescent
    }

    fn rule(&self, _: usize) -> Box<dyn Rule> {
        Box::new(Run { fraction: self.fraction, shortest: f64::INFINITY, first_k: 0 })
    }

    fn check(&self) -> Result<(), Refusal> {
        Self::FRACTION.check("method.c", self.fraction)
    }
}

struct Run {
    fraction: f64,
    /// The length of the shortest of the first three BB steps.
    shortest: f64,
    /// The iteration from which those are counted.
    first_k: usize,
}

impl Run {
    fn stepsize(&mut self, k: usize, secant: &Secant, gradient_norm: f64) -> Choice {
        if (2..=4).contains(&k) {
            self.shortest = self.shortest.min(secant.squared_length.sqrt());
        }
        let radius = if k < 4 { f64::INFINITY } else { self.fraction * self.shortest };
        let long = secant.long_bb();
        let (branch, bb) = if long > 0.0 { (&BB, long) } else { (&FALLBACK, 1.0 / secant.upper) };
        Choice::least(branch, [bb, radius / gradient_norm]).with_auxiliary(radius)
    }
}

impl Rule for Run {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        self.shortest = f64::INFINITY;
        self.first_k = iteration.k;
        Choice::initial(iteration.previous_stepsize)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        // With a g, ∇f need not vanish at a minimiser, and a cap by its length would never lift.
        let norm = if iteration.has_term && iteration.defaults.caps_by_gradient_mapping() {
            iteration.mapping_norm(iteration.previous_stepsize)
        } else {
            dot(iteration.gradient(), iteration.gradient()).sqrt()
        };
        self.stepsize(iteration.k - self.first_k, &iteration.secant, norm)
    }
}

#[test]
fn each_branch_by_hand() {
    use crate::testing::{assert_choice, secant};
    let mut rule = Run { fraction: 0.2, shortest: f64::INFINITY, first_k: 0 };
    assert_choice(rule.stepsize(2, &secant(4.0, -1.0, 2.0), 10.0), "bb", 0.5);
    assert_choice(rule.stepsize(3, &secant(4.0, 1.0, -2.0), 10.0), "fallback", 0.25);
    assert_choice(rule.stepsize(4, &secant(4.0, -1.0, 2.0), 10.0), "bb", 0.02);
}

#[test]
fn its_cap_lifts_as_a_run_with_an_l1_term_converges() {
    let config = serde_json::json!({"problem": "sparse-lasso", "methods": ["bb-stabilized"]});
    let race = crate::testing::finished_race(config);
    let caps: Vec<_> =
        race.lanes[0].trace.rows().iter().map(|row| row.term1).filter(|cap| cap.is_finite()).collect();
    assert!(caps[caps.len() - 1] > 1000.0 * caps[0]);
}
