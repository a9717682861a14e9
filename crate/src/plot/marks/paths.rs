//! The iterates on a landscape, whether it is drawn as a graph, as contours or as a surface.

use super::path_names;
use super::sheet::Sheet;
use crate::lab::race::{Race, Row};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;

/// Beyond this many, iterates are not marked one by one.
const MOST_DOTS: usize = 400;

/// Places a point of the domain on the sheet.
type ToPixel<'a> = &'a mut dyn FnMut(Point) -> Point;

/// A point with one or two coordinates, in the plane.
fn in_plane(coordinates: &[f64]) -> Point {
    (coordinates[0], coordinates.get(1).copied().unwrap_or(0.0))
}

pub(crate) fn mark_minimiser(sheet: &Sheet, frame: &Frame, minimiser: &[f64]) {
    const ARM: f64 = 6.5;
    let (x, y) = frame.pixel(in_plane(minimiser));
    sheet.polyline(frame, &[(x - ARM, y), (x + ARM, y)], sheet.theme.text, 1.25);
    sheet.polyline(frame, &[(x, y - ARM), (x, y + ARM)], sheet.theme.text, 1.25);
}

pub(crate) fn draw(sheet: &Sheet, frame: &Frame, race: &Race, figure: &Figure, pixel: ToPixel) {
    let start = pixel(in_plane(race.start()));
    let mut heads = Vec::new();
    // The first method is drawn last, on top.
    for (index, lane) in race.lanes.iter().enumerate().rev() {
        let ink = Ink::solid(lane.color);
        let rows = lane.trace.rows();
        let past = lane.trace.until(figure.measure, figure.position());
        // The future begins at the last point of the past, so that the two join.
        let future = &rows[past.len().saturating_sub(1)..];
        let pixels = distinct_pixels(past, pixel);
        draw_path(sheet, frame, &pixels, &distinct_pixels(future, pixel), ink, has_twin_above(race, index));
        if let Some(head) = past.last() {
            heads.push((pixel((head.x, head.y)), ink));
        }
        // An infeasible start is projected before the first step.
        if let Some(first) = rows.first() {
            sheet.polyline(frame, &[start, pixel((first.x, first.y))], sheet.theme.muted.faded(0.5), 1.0);
        }
    }
    if figure.partings
        && let Some(first) = race.parting(figure.selected).and_then(|parting| parting.rows.first().copied())
        && first.k > 0.0
    {
        sheet.diamond(frame, pixel((first.x, first.y)), 6.5);
    }
    mark_ends(sheet, frame, start, &heads);
    if figure.arrows {
        draw_arrows(sheet, frame, race, figure, pixel);
    } else {
        path_names::draw(sheet, frame, race, figure, pixel);
    }
}

/// The start, and where each run stands. The last of the `heads` is on top.
pub(crate) fn mark_ends(sheet: &Sheet, frame: &Frame, start: Point, heads: &[(Point, Ink)]) {
    sheet.hollow_marker(frame, start, 7.5, sheet.theme.text);
    for (index, &(head, ink)) in heads.iter().enumerate() {
        // A head under another is larger, so that it still shows.
        let is_covered =
            heads[index + 1..].iter().any(|&((x, y), _)| libm::hypot(x - head.0, y - head.1) < 5.0);
        sheet.marker(frame, head, if is_covered { 6.5 } else { 4.0 }, ink);
    }
}

/// The iterates, without those too close to the one before to be told apart.
fn distinct_pixels(rows: &[Row], pixel: ToPixel) -> Vec<Point> {
    let mut pixels: Vec<_> = rows.iter().map(|row| pixel((row.x, row.y))).collect();
    pixels.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 0.75);
    pixels
}

/// Whether an earlier method, which is drawn on top, ends at the very same step and value.
pub(crate) fn has_twin_above(race: &Race, lane: usize) -> bool {
    let end = |lane: usize| race.lanes[lane].trace.rows().last().map(|row| (row.k, row.objective));
    (0..lane).any(|above| end(above) == end(lane))
}

/// A path that `is_hidden` under its twin is drawn just beside it.
pub(crate) fn draw_path(
    sheet: &Sheet,
    frame: &Frame,
    past: &[Point],
    future: &[Point],
    ink: Ink,
    is_hidden: bool,
) {
    if is_hidden && sheet.pen.writes_tex() {
        return sheet.polyline(frame, past, ink, 4.5);
    }
    if is_hidden {
        let beside: Vec<_> = past.iter().map(|&(x, y)| (x + 3.0, y + 3.0)).collect();
        return sheet.polyline(frame, &beside, ink, 2.0);
    }
    let has_dots = past.len() + future.len() <= MOST_DOTS;
    sheet.polyline(frame, future, ink.faded(0.25), 1.0);
    // A rim of paper sets the path off from any ground.
    if !sheet.pen.writes_tex() {
        sheet.polyline(frame, past, sheet.theme.paper.faded(0.55), if has_dots { 3.5 } else { 2.5 });
    }
    sheet.polyline(frame, past, ink.faded(0.9), if has_dots { 1.5 } else { 1.0 });
    if has_dots {
        for &dot in past.iter().filter(|&&dot| frame.holds(dot)) {
            sheet.pen.disc(dot, 1.9, ink);
        }
    }
}

/// The points that the selected method tried, its gradient step, and the prox step that follows it.
pub(crate) fn draw_arrows(sheet: &Sheet, frame: &Frame, race: &Race, figure: &Figure, pixel: ToPixel) {
    let Some(lane) = race.lanes.get(figure.selected) else { return };
    let past = lane.trace.until(figure.measure, figure.position());
    let Some(row) = past.last().filter(|row| row.has_step()) else { return };

    let ink = Ink::solid(lane.color);
    let here = pixel((row.x, row.y));
    for (point, _) in race.trials(lane, row.k as usize).unwrap_or_default() {
        let trial = pixel(point.into());
        sheet.polyline(frame, &[here, trial], ink.faded(0.3), 1.0);
        sheet.hollow_marker(frame, trial, 4.5, ink);
    }

    let after_gradient = [row.x - row.stepsize * row.gradient_x, row.y - row.stepsize * row.gradient_y];
    let mut after_prox = after_gradient;
    let dimension = race.setup.facts().dimension;
    race.setup.definition.g.apply(&mut after_prox[..dimension], row.stepsize);

    // With momentum or a memory, the step is not that of the stepsize alone.
    let following = lane.trace.rows().get(past.len()).filter(|following| following.k == row.k + 1.0);
    if let Some(&Row { x, y, .. }) = following {
        let miss = libm::hypot(x - after_prox[0], y - after_prox[1]);
        if miss > 1e-6 * libm::hypot(x - row.x, y - row.y) {
            return sheet.arrow(frame, [here, pixel((x, y))], sheet.theme.text, "step", 1.0);
        }
    }

    let bend = pixel(after_gradient.into());
    let next = pixel(after_prox.into());
    // The cross product says which way the path turns. Outside the bend, the labels cannot meet.
    let turn = (bend.0 - here.0) * (next.1 - bend.1) - (bend.1 - here.1) * (next.0 - bend.0);
    let side = if turn > 0.0 { -1.0 } else { 1.0 };
    sheet.arrow(frame, [here, bend], sheet.theme.text, "gradient step", side);
    sheet.arrow(frame, [bend, next], sheet.theme.muted, "prox", side);
}
