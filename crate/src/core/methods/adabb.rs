use crate::core::method::{About, Algorithm, Need};
use crate::core::rule::{Branch, Choice, Iteration, Opening, Rule, Source};
use std::f64::consts::SQRT_2;

const GROW: Branch = Branch { id: "grow", condition: "{short} ≥ {a}", terms: &["√(1 + {aux})·{a}"] };
const BB: Branch = Branch { id: "bb", condition: "{a}/2 < {short} < {a}", terms: &["{short}"] };
const SHRINK: Branch = Branch { id: "shrink", condition: "{short} ≤ {a}/2", terms: &["{short}/√2"] };

pub(crate) const ABOUT: About = About {
    label: "AdaBB",
    summary: "The short BB step, made safe for convex functions by comparing it with the last stepsize.",
    citation: "Danqing Zhou, Shiqian Ma and Junfeng Yang, AdaBB: Adaptive Barzilai-Borwein Method for Convex \
               Optimization, 2024",
    guarantee: "If f is convex with a locally Lipschitz gradient and a minimiser, and g = 0, the iterates \
                converge to a minimiser.",
    branches: &[GROW, BB, SHRINK],
    auxiliary: "θ_{k−1}",
    needs: &[Need::Convex, Need::NoTerm],
};

/// The adaptive Barzilai-Borwein method for convex problems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AdaBb;

impl Algorithm for AdaBb {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn opening(&self) -> Opening {
        Opening::Probe
    }

    fn rule(&self, _: usize) -> Box<dyn Rule> {
        Box::new(Run { theta: None, follows_probe: false })
    }
}

struct Run {
    /// θ_{k−1}, from the second step on.
    theta: Option<f64>,
    /// Whether the last step was the tiny one that only measures the curvature.
    follows_probe: bool,
}

impl Run {
    fn stepsize(&mut self, short: f64, previous: f64) -> Choice {
        let quotient = short / previous;
        // θ₀ makes the first growth reach λ₁/√2. At zero curvature λ₁ is infinite, and any θ₀ will do.
        let first_theta =
            || if quotient.is_finite() { (0.5 * quotient * quotient - 1.0).max(0.0) } else { 1.0 };
        let theta = self.theta.unwrap_or_else(first_theta);
        let (branch, alpha) = if short >= previous {
            (&GROW, (1.0 + theta).sqrt() * previous)
        } else if short > 0.5 * previous {
            (&BB, short)
        } else {
            (&SHRINK, short / SQRT_2)
        };
        self.theta = Some(if branch.id == BB.id { 2.0 * quotient - 1.0 } else { alpha / previous });
        Choice::least(branch, [alpha]).with_auxiliary(theta)
    }
}

impl Rule for Run {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        self.theta = None;
        self.follows_probe = iteration.k == 0
            && iteration.source == Source::Found
            && iteration.defaults.resets_theta_after_probe();
        Choice::initial(iteration.previous_stepsize)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        let choice = self.stepsize(iteration.secant.short_bb(), iteration.previous_stepsize);
        // α₁/α₀ says only how tiny the probe was, and as θ₁ it would let α₂ leap.
        if std::mem::take(&mut self.follows_probe) {
            self.theta = Some(1.0);
        }
        choice
    }
}

#[test]
fn each_branch_by_hand() {
    let cases = [
        (Some(3.0), 5.0, "grow", 2.0, 2.0),
        (None, 4.0 * SQRT_2, "grow", 4.0, 4.0),
        (None, 1.2, "grow", 1.0, 1.0),
        (Some(3.0), 0.75, "bb", 0.75, 0.5),
        (Some(3.0), 0.25 * SQRT_2, "shrink", 0.25, 0.25),
    ];
    for (theta, short, branch, alpha, next_theta) in cases {
        let mut rule = Run { theta, follows_probe: false };
        crate::testing::assert_choice(rule.stepsize(short, 1.0), branch, alpha);
        crate::testing::assert_close(rule.theta.unwrap(), next_theta, 1e-14);
    }
}

/// On x²/2 the method ends exactly, after a number of steps that α₀ alone decides.
#[test]
fn terminates_on_a_parabola() {
    for (alpha0, steps) in [(0.05, 7), (0.5, 4), (1.5, 2), (3.0, 5)] {
        let method = serde_json::json!({"kind": "adabb", "alpha0": alpha0});
        let (records, x) = crate::testing::first_steps(method, "x^2/2", &[1.0], steps);
        assert!(records[steps - 1].objective > 1e-9 && x[0].abs() < 1e-14, "α₀ = {alpha0}");
    }
}

#[test]
fn the_step_after_the_probe_grows_by_at_most_root_two() {
    let growth = |defaults: u8| {
        let config = serde_json::json!({"problem": "quadratic", "methods": ["adabb"], "defaults": defaults});
        let race = crate::testing::finished_race(config);
        let rows = race.lanes[0].trace.rows();
        rows[2].stepsize / rows[1].stepsize
    };
    assert!(growth(3) <= SQRT_2 + 1e-12 && growth(2) > 100.0);
}
