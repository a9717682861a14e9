//! The points that a method tried on its way to a step. They are found by running it again, with f watched.

use super::row::Measure;
use super::runs::{Lane, Race};
use crate::core::problem::{BoxedError, TrySmooth};
use crate::core::solver::Solver;
use std::cell::RefCell;
use std::rc::Rc;

/// Later in a run, replaying it would hold the page up.
const LATEST: usize = 20_000;

/// A point of the plane, and f there.
type Trial = ([f64; 2], f64);

struct Watched {
    f: Box<dyn TrySmooth>,
    seen: Rc<RefCell<Vec<Trial>>>,
}

impl TrySmooth for Watched {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        let value = self.f.try_value_and_gradient(x, gradient)?;
        self.seen.borrow_mut().push(([x[0], x.get(1).copied().unwrap_or(0.0)], value));
        Ok(value)
    }
}

impl Race {
    /// In order, every point but x_{k+1} at which iteration k evaluated f. Nothing beyond two variables, or where the
    /// replay would hold a page up.
    pub(crate) fn trials(&self, lane: &Lane, k: usize) -> Option<Vec<Trial>> {
        let setup = &self.setup;
        let next = lane.trace.until(Measure::Iterations, k as f64 + 1.0).last()?;
        let is_quick = k <= LATEST && setup.definition.affords(next.function_evaluations as usize);
        setup.facts().view.filter(|_| is_quick)?;
        let mut problem = setup.try_problem(setup.seed, setup.x0.as_deref()).ok()?;
        let seen = Rc::new(RefCell::new(Vec::new()));
        problem.f = Box::new(Watched { f: problem.f, seen: seen.clone() });
        let mut solver = Solver::try_new(problem, &lane.method, setup.stop).ok()?;
        seen.take();
        solver.iterate(k, |_| seen.borrow_mut().clear());
        solver.step()?;
        let mut trials = seen.take();
        trials.retain(|(point, _)| !point.starts_with(solver.x()));
        trials.dedup();
        Some(trials)
    }
}

/// On x² from 1, α = 3 and 1.5 overshoot before 0.75 serves.
#[test]
fn finds_what_armijos_search_rejected() {
    let problem = serde_json::json!({"kind": "formula", "f": "x^2"});
    let methods = serde_json::json!([{"kind": "gd-ls", "alpha0": 3}, {"kind": "adabbnc", "alpha0": 0.1}]);
    let race =
        crate::testing::finished_race(serde_json::json!({"problem": problem, "methods": methods, "x0": [1]}));
    assert_eq!(race.trials(&race.lanes[0], 0).unwrap(), [([-5.0, 0.0], 25.0), ([-2.0, 0.0], 4.0)]);
    assert_eq!(race.trials(&race.lanes[1], 1).unwrap(), []);
}
