//! The part of the plane that a landscape shows: its left, right, bottom and top.

use crate::lab::race::Race;
use crate::plot::axes::axis::{Axis, bounds};

/// The same view with finite, rising ends.
pub(crate) fn clean_view([left, right, bottom, top]: [f64; 4]) -> [f64; 4] {
    let x = Axis::linear(bounds([left, right].into_iter()));
    let y = Axis::linear(bounds([bottom, top].into_iter()));
    [x.low, x.high, y.low, y.high]
}

/// The problem's own view. If the start lies outside it, it is widened to hold that.
pub(crate) fn usual_view(race: &Race) -> Option<[f64; 4]> {
    let mut view = race.setup.facts().view?;
    for (ends, &start) in view.chunks_mut(2).zip(race.start()) {
        let margin = 0.15 * (ends[1].max(start) - ends[0].min(start));
        if start < ends[0] {
            ends[0] = start - margin;
        } else if start > ends[1] {
            ends[1] = start + margin;
        }
    }
    Some(clean_view(view))
}

/// A view that holds the start and every path.
pub fn fitted_view(race: &Race) -> [f64; 4] {
    let rows = || race.lanes.iter().flat_map(|lane| lane.trace.rows());
    let [left, right] = bounds(rows().map(|row| row.x));
    let [bottom, top] = bounds(rows().map(|row| row.y));
    let size = (right - left).max(top - bottom);
    let margin = if size == 0.0 { 1.0 } else { 0.12 * size };
    clean_view([left - margin, right + margin, bottom - margin, top + margin])
}
