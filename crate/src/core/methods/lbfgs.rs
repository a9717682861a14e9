//! Limited-memory BFGS, which is what most people would use where g = 0.

use super::inverse_jacobian::InverseJacobian;
use super::panoc::Panoc;
use super::wolfe::{Found, Line};
use crate::core::method::{About, Algorithm, Need};
use crate::core::range::Range;
use crate::core::refusal::Refusal;
use crate::core::rule::{Branch, Choice, Iteration, Opening, Rule, Source};

/// The slope at the end of a step is at most this share of that at its beginning.
const FLATNESS: f64 = 0.9;

const QUASI_NEWTON: Branch = Branch {
    id: "quasi-newton",
    condition: "the strong Wolfe conditions hold at {aux} times the L-BFGS step",
    terms: &["{aux}·{short}"],
};
const GRADIENT: Branch = Branch {
    id: "gradient",
    condition: "its memory is empty or misleads, and a search against the gradient takes {aux} trials",
    terms: &["α_{k}"],
};
const PROXIMAL: Branch =
    Branch { id: "proximal", condition: "g ≠ 0, so the step is a proximal one", terms: &["α_{k}"] };

pub(crate) const ABOUT: About = About {
    label: "L-BFGS",
    summary: "A quasi-Newton step from the last secant pairs, with a search for the strong Wolfe conditions. Its \
              stepsize is the multiple of the identity that the pairs correct. Where g ≠ 0 it hands over to PANOC.",
    citation: "Dong C. Liu and Jorge Nocedal, On the Limited Memory BFGS Method for Large Scale Optimization, 1989",
    guarantee: "If f is strongly convex with a continuous, bounded Hessian and g = 0, it converges at a linear rate.",
    branches: &[QUASI_NEWTON, GRADIENT, PROXIMAL],
    auxiliary: "t",
    needs: &[Need::Convex, Need::NoTerm],
};

/// Limited-memory BFGS with a Wolfe line search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lbfgs {
    /// How many secant pairs it keeps, from 1 to 50. 10 by default.
    pub memory: usize,
}

impl Default for Lbfgs {
    fn default() -> Self {
        Self::USUAL
    }
}

impl Lbfgs {
    pub(crate) const USUAL: Self = Self { memory: 10 };
    pub(crate) const MEMORY: Range = Range::whole(1, 50);

    /// Sets the number of secant pairs.
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory }
    }
}

impl Algorithm for Lbfgs {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn opening(&self) -> Opening {
        Opening::UnitMove
    }

    fn rule(&self, dimension: usize) -> Box<dyn Rule> {
        Box::new(Run {
            inverse: InverseJacobian::new(self.memory, dimension),
            direction: vec![0.0; dimension],
        })
    }

    fn check(&self) -> Result<(), Refusal> {
        Self::MEMORY.check("method.memory", self.memory as f64)
    }

    fn extra_vectors(&self) -> usize {
        2 * self.memory + 1
    }

    fn stand_in(&self) -> Option<Box<dyn Algorithm>> {
        Some(Box::new(StandIn(Panoc::USUAL.with_memory(self.memory))))
    }
}

/// PANOC with the same memory: L-BFGS on the residual of the proximal step.
struct StandIn(Panoc);

impl Algorithm for StandIn {
    fn about(&self) -> &'static About {
        self.0.about()
    }

    fn rule(&self, dimension: usize) -> Box<dyn Rule> {
        Box::new(StandInRun(self.0.rule(dimension)))
    }

    fn has_momentum(&self) -> bool {
        self.0.has_momentum()
    }
}

struct StandInRun(Box<dyn Rule>);

impl Rule for StandInRun {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        // PANOC's stepsize never grows, so it improves on one that was found for a Wolfe search.
        if iteration.source == Source::Found {
            iteration.source = Source::Usual;
        }
        self.0.first(iteration)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        Choice::least(&PROXIMAL, [self.0.choose(iteration).stepsize])
    }
}

struct Run {
    inverse: InverseJacobian,
    /// The step goes against it.
    direction: Vec<f64>,
}

impl Run {
    /// With an empty memory, the direction is the gradient.
    fn search(&mut self, iteration: &mut Iteration, first: f64) -> Option<Found> {
        self.direction.copy_from_slice(iteration.gradient());
        self.inverse.apply(&mut self.direction);
        let mut line = Line {
            oracle: iteration.oracle,
            from: iteration.current,
            direction: &self.direction,
            to: iteration.next,
        };
        let found = line.search(first, FLATNESS)?;
        self.inverse.push_step(iteration.current, iteration.next);
        iteration.keep_next_of_gradient();
        Some(found)
    }
}

impl Rule for Run {
    fn first(&mut self, iteration: &mut Iteration) -> Choice {
        self.inverse.clear();
        self.choose(iteration)
    }

    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        let previous = iteration.previous_stepsize;
        // With a g, PANOC normally takes the run. This is reached only when `Defaults::uses_stand_ins` is off.
        if iteration.has_term {
            let fit =
                iteration.oracle.backtrack(iteration.current, (2.0 * previous).min(f64::MAX), iteration.next);
            iteration.keep_next(fit.mapping_norm);
            return Choice::least(&PROXIMAL, [fit.alpha]);
        }
        let scale = self.inverse.scale();
        if !self.inverse.is_empty()
            && let Some(Found { length, .. }) = self.search(iteration, 1.0)
        {
            return Choice::least(&QUASI_NEWTON, [length * scale]).with_auxiliary(length);
        }
        self.inverse.clear();
        let Found { length, trials } =
            self.search(iteration, previous).unwrap_or(Found { length: 0.0, trials: 0 });
        Choice::least(&GRADIENT, [length]).with_auxiliary(trials as f64)
    }
}

/// On x², the step of α₀ = 1/4 meets both conditions and gives one secant pair, with which L-BFGS is exact.
#[test]
fn two_steps_by_hand() {
    let (records, x) =
        crate::testing::first_steps(serde_json::json!({"kind": "lbfgs", "alpha0": 0.25}), "x^2", &[1.0], 2);
    let seen: Vec<_> = records.iter().map(|record| (record.branch, record.stepsize)).collect();
    assert_eq!((seen, x), (vec![("gradient", 0.25), ("quasi-newton", 0.5)], vec![0.0]));
}

#[test]
fn a_box_that_it_never_touches_leaves_it_quasi_newton() {
    use serde_json::json;
    let run = |g, defaults| {
        crate::testing::outcome(
            json!({"problem": {"kind": "rosenbrock", "g": g}, "method": "lbfgs", "defaults": defaults}),
        )
    };
    let wide = json!({"kind": "box", "lower": -100, "upper": 100});
    let boxed = run(wide.clone(), 3);
    assert!(boxed.iterations <= 3 * run(json!("none"), 3).iterations, "{}", boxed.iterations);
    assert_eq!(boxed.notes, ["L-BFGS has no proximal step, so PANOC takes its steps here."]);
    assert!(run(wide, 2).iterations > 1000);
}
