//! Which step of a race the `line` panel shows, and what each method would choose there.

use super::row::{Measure, Row};
use super::runs::{Lane, Race};
use super::section::{MOST_SAMPLES, Section, shrink_of};
use crate::core::method::Stepsizes;
use crate::core::methods::{Adam, Backtracking, HeavyBall, Lbfgs, backtracking};
use crate::lab::catalog::TypedRule;

impl Lane {
    /// Whether its stepsize comes from a line search of a known kind.
    pub(crate) fn searches(&self) -> bool {
        shrink_of(&self.method).is_some()
    }

    /// Whether it moves along another direction than the gradient's, so that its stepsize names no point of the path.
    fn has_own_direction(&self) -> bool {
        let method = &self.method;
        method.algorithm.has_momentum()
            || method.options::<HeavyBall>().is_some()
            || method.options::<Adam>().is_some()
            || method.options::<Lbfgs>().is_some()
            || method.options::<TypedRule>().and_then(TypedRule::typed).is_some_and(|rule| rule.gives_point())
    }
}

impl Race {
    /// The step at the cursor. Past the run's end it is the first at which the methods part, or else the first by its rule.
    pub(crate) fn step_in_view(&self, lane: usize, measure: Measure, position: f64) -> Option<&Row> {
        let trace = &self.lanes.get(lane)?.trace;
        let parting = || self.first_parting(lane);
        let first = || trace.rows().iter().take(2).rfind(|row| row.has_step());
        trace.until(measure, position).last().filter(|row| row.has_step()).or_else(parting).or_else(first)
    }

    /// The first step by its rule at which the rival would have chosen otherwise.
    pub(crate) fn first_parting(&self, lane: usize) -> Option<&Row> {
        self.parting(lane)?.rows.into_iter().find(|row| row.is_by_rule())
    }

    /// What `other` would choose at a row of `lane`, or where its line search would begin. NaN if that depends on a
    /// memory of its own run, or would lead elsewhere.
    fn stepsize_of(&self, other: &Lane, lane: &Lane, row: &Row) -> f64 {
        if std::ptr::eq(other, lane) {
            return row.stepsize;
        }
        let Some(own) = other.trace.until(Measure::Iterations, row.k).iter().rfind(|own| own.has_step())
        else {
            return f64::NAN;
        };
        if other.has_own_direction() {
            return f64::NAN;
        }
        let is_on_same_path = own.k == row.k && own.objective == row.objective;
        if is_on_same_path || other.method.algorithm.stepsizes() == Stepsizes::Constant {
            own.stepsize
        } else if other.method.options::<Backtracking>().is_some() {
            backtracking::GROWTH * row.previous_stepsize
        } else if let Some(shrink) = shrink_of(&other.method) {
            own.stepsize / libm::pow(shrink, own.auxiliary)
        } else {
            let choice = other.is_formula().then(|| self.would_choose(lane, row, other)).flatten();
            choice.map_or(f64::NAN, |choice| choice.stepsize)
        }
    }

    /// One a method, for [`Section::sample`].
    pub(crate) fn stepsizes_at(&self, lane: &Lane, row: &Row) -> Vec<f64> {
        self.lanes.iter().map(|other| self.stepsize_of(other, lane, row)).collect()
    }

    /// Of this step where it is cheap to sample here. Otherwise the last that a worker has sent, which may be of another.
    pub(crate) fn section(&self, index: usize, row: &Row) -> Option<Section> {
        let lane = &self.lanes[index];
        let Some(mut replay) = self.replayed_here(lane, row.k as usize, 2 * MOST_SAMPLES) else {
            return Section::decode(&lane.trace.section);
        };
        let methods: Vec<_> = self.lanes.iter().map(|lane| &lane.method).collect();
        Section::sample(&mut replay, &methods, index, &self.stepsizes_at(lane, row))
            .or(Some(Section::missing(row.k)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_all_close, assert_close, finished_race};
    use serde_json::json;

    fn section(config: serde_json::Value, k: usize) -> (Race, Section) {
        let race = finished_race(config);
        let section = race.section(0, &race.lanes[0].trace.rows()[k]).unwrap();
        (race, section)
    }

    /// On x² from 1, F changes by (1 − 2α)² − 1, and α = 3 and 1.5 overshoot before 0.75 serves.
    #[test]
    fn a_search_has_its_trials_and_its_acceptance_line() {
        let typed =
            json!({"kind": "rule", "fromZero": true, "stepsize": "backtrack(a = 3, 0.5, f(x - a grad) < f)"});
        for method in [json!({"kind": "gd-ls", "alpha0": 3}), typed] {
            let (race, found) = section(
                json!({"problem": {"kind": "formula", "f": "x^2"}, "methods": [method], "x0": [1]}),
                1,
            );
            let trials: Vec<_> = found.trials.iter().map(|trial| trial.stepsize).collect();
            assert_all_close(&trials, &[3.0, 1.5], 1e-6);
            for sample in &found.samples[1..] {
                assert_close(sample.change + 0.25, 0.25 * (1.0 - 2.0 * sample.stepsize).powi(2), 1e-9);
                assert_close(sample.parabola(2.0) + 1.0, sample.change + 1.0, 1e-12);
            }
            let accepts = |sample: &crate::lab::race::section::Sample| {
                sample.acceptance(&race.lanes[0].method).map(|most| sample.change <= most)
            };
            assert!(accepts(&found.choices[0]) != Some(false) && accepts(&found.trials[1]) != Some(true));
        }
    }

    #[test]
    fn the_range_stays_while_a_constant_stepsize_moves() {
        let reach = |alpha0: f64| {
            let config = json!({"problem": "bowl", "methods": [{"kind": "gd", "alpha0": alpha0}]});
            section(config, 0).1.samples.last().unwrap().stepsize
        };
        assert_eq!([reach(0.02), reach(0.4)], [reach(0.1); 2]);
    }

    #[test]
    fn a_choice_lands_where_the_run_does_also_through_the_prox() {
        for problem in ["rosenbrock", "lasso", "constrained", "double-well", "dome"] {
            let (race, found) = section(json!({"problem": problem}), 2);
            let rows = race.lanes[0].trace.rows();
            assert!(found.is_followed, "{problem}");
            assert_close(rows[2].objective + found.choices[0].change, rows[3].objective, 1e-12);
            let theirs = race.would_choose(&race.lanes[0], &rows[2], &race.lanes[1]).unwrap();
            assert_eq!(found.choices[1].stepsize, theirs.stepsize);
        }
    }

    #[test]
    fn a_rival_search_is_made_from_the_same_point_and_a_memory_is_not_guessed() {
        let methods = json!(["adabbnc", {"kind": "gd-ls", "alpha0": 1}, "spg"]);
        let (race, found) = section(json!({"problem": "rosenbrock", "methods": methods}), 9);
        let Row { x, y, .. } = race.lanes[0].trace.rows()[9];
        let alone = finished_race(json!({"problem": "rosenbrock", "methods": [methods[1]], "x0": [x, y]}));
        assert_eq!(found.choices[1].stepsize, alone.lanes[0].trace.rows()[0].stepsize);
        assert!(found.choices[2].stepsize.is_nan());
    }

    #[test]
    fn a_method_with_a_direction_of_its_own_gets_no_mark_and_does_not_set_the_range() {
        for kind in ["heavy-ball", "adam", "fista", "lbfgs", "panoc"] {
            let alone = section(json!({"problem": "himmelblau", "methods": [kind]}), 5).1;
            assert!(!alone.is_followed && alone.choices[0].stepsize.is_nan(), "{kind}");
            assert!(alone.samples.iter().filter(|sample| sample.change < 0.0).count() > 20, "{kind}");
            let as_rival = section(json!({"problem": "himmelblau", "methods": ["adabbnc", kind]}), 0).1;
            assert!(as_rival.choices[1].stepsize.is_nan(), "{kind}");
        }
    }
}
