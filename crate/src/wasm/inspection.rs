//! One step of a race, explained with all that the race knows of it.

use crate::core::text::{number, plural, point};
use crate::lab::race::{Inspection, Race};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Explanation {
    step: Inspection,
    /// Of the method whose choice is the step's `rival`.
    rival_label: String,
}

/// One of an inspection's formulas, as HTML.
#[wasm_bindgen]
pub fn typeset(text: &str) -> String {
    crate::lab::race::typeset::typeset(text)
}

/// Of the row at `place` in the trace of method `index`.
pub(super) fn explain(race: &Race, index: usize, place: usize) -> Explanation {
    let lane = &race.lanes[index];
    let row = &lane.trace.rows()[place];
    let rival = race.rival_of(index).filter(|rival| row.k > 0.0 && lane.is_formula() && rival.is_formula());
    let theirs = rival.and_then(|rival| Some((&rival.method, race.would_choose(lane, row, rival)?)));
    // A typed rule has no branches to show.
    let capped = theirs.filter(|(method, _)| method.algorithm.as_capped().is_some());
    let mut step = match rival {
        Some(_) => Inspection::against(&lane.method, row, capped.map(|(_, choice)| choice)),
        None => Inspection::new(&lane.method, row),
    };
    if !row.x.is_nan() {
        step.quantities.insert(0, ("x_{k}", point(&[row.x, row.y][..race.setup.facts().dimension])));
    }
    if let Some(values) = race.rule_values(lane, row).filter(|values| !values.is_empty()) {
        let values: Vec<_> =
            values.iter().map(|(name, value)| format!("{name} = {}", number(*value, 4))).collect();
        step.notes.push(format!("Here {}.", values.join(", ")));
    }
    if let Some((method, choice)) = theirs.filter(|_| capped.is_none()) {
        let stepsize = number(choice.stepsize, 4);
        step.notes.push(format!("From the same state, {} would take {stepsize}.", method.label()));
    }
    let tested = lane.trace.tested_norm(row);
    if number(tested, 3) != number(row.norm, 3) {
        step.notes.push(format!(
            "At α = 1, ‖G‖ is {}. The chart and the stop test take the greater.",
            number(tested, 4)
        ));
    }
    let trials = race.trials(lane, row.k as usize).unwrap_or_default();
    if !trials.is_empty() {
        let values: Vec<_> = trials.iter().map(|&(_, value)| number(value, 4)).collect();
        let points = plural(trials.len(), "other point");
        let rings = if trials.len() == 1 { "a ring" } else { "rings" };
        step.notes
            .push(format!("It first tried {points}, drawn as {rings}, where f is {}.", values.join(", ")));
    }
    Explanation { step, rival_label: capped.map_or("AdaPGNC", |(method, _)| method.label()).into() }
}
