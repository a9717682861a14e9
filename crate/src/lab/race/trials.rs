//! The points that a method tried on its way to a step. They are found by running it again, with f watched.

use super::replay::Replay;
use super::row::Measure;
use super::runs::{Lane, Race};

/// Later in a run, replaying it would hold the page up.
const LATEST: usize = 20_000;

/// A point of the plane, and f there.
type Trial = ([f64; 2], f64);

impl Race {
    /// The run at iteration k, with `further` evaluations to spare. Nothing beyond two variables, or where the replay would
    /// hold a page up.
    pub(super) fn replayed_here(&self, lane: &Lane, k: usize, further: usize) -> Option<Replay> {
        let next = lane.trace.until(Measure::Iterations, k as f64 + 1.0).last()?;
        let is_quick =
            k <= LATEST && self.setup.definition.affords(next.function_evaluations as usize + further);
        self.setup.facts().view.filter(|_| is_quick)?;
        let mut replay = Replay::new(&self.setup, &lane.method)?;
        replay.solver.iterate(k, |_| {});
        Some(replay)
    }

    /// In order, every point but x_{k+1} at which iteration k evaluated f.
    pub(crate) fn trials(&self, lane: &Lane, k: usize) -> Option<Vec<Trial>> {
        let tried = self.replayed_here(lane, k, 0)?.watched_step()?;
        Some(tried.into_iter().map(|(x, value)| ([x[0], x.get(1).copied().unwrap_or(0.0)], value)).collect())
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
