//! The words on a landscape: each run's name beside its path, and the problem's landmarks.

use super::labels::Labels;
use super::legend::short_label;
use super::sheet::Sheet;
use crate::core::text::count;
use crate::lab::race::{Race, Row};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;

const MOST_NAMED: usize = 4;
/// In pixels. Nearer points look like one.
const APART: f64 = 24.0;

/// A name stands where its run does. Runs that have ended at one point are named at the step where they were farthest
/// apart, so that the picture shows who was ahead.
pub(super) fn draw(
    sheet: &Sheet,
    frame: &Frame,
    race: &Race,
    figure: &Figure,
    pixel: &mut dyn FnMut(Point) -> Point,
) {
    let mut labels = Labels::new(sheet, frame);
    // Another g takes the known minimisers away, and with them what the words describe.
    if !race.setup.facts().minimisers.is_empty() {
        for &(word, point) in race.setup.definition.spec.landmarks {
            labels.add(word, &[pixel(point)], sheet.theme.text);
        }
    }
    if !(2..=MOST_NAMED).contains(&race.lanes.len()) {
        return;
    }
    let pasts: Vec<&[Row]> =
        race.lanes.iter().map(|lane| lane.trace.until(figure.measure, figure.position())).collect();
    let paths: Vec<Vec<Point>> =
        pasts.iter().map(|past| past.iter().map(|row| pixel((row.x, row.y))).collect()).collect();
    if paths.iter().any(Vec::is_empty) {
        return;
    }
    let place = |lane: usize, k: usize| paths[lane][k.min(paths[lane].len() - 1)];
    let distance = |k: usize| {
        let (first, second) = (place(0, k), place(1, k));
        if frame.holds(first) && frame.holds(second) {
            libm::hypot(first.0 - second.0, first.1 - second.1)
        } else {
            0.0
        }
    };
    let have_ended = race
        .lanes
        .iter()
        .zip(&pasts)
        .all(|(lane, past)| !past[past.len() - 1].has_step() && !lane.trace.is_thinned());
    let farthest =
        (0..paths[0].len().min(paths[1].len())).max_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    let shown = farthest.filter(|&k| have_ended && distance(usize::MAX) < APART && distance(k) >= APART);

    paths.iter().for_each(|path| labels.avoid(path));
    for (index, lane) in race.lanes.iter().enumerate() {
        let (at, ink) = (place(index, shown.unwrap_or(usize::MAX)), Ink::solid(lane.color));
        let mut name = short_label(lane);
        if let Some(k) = shown {
            sheet.marker(frame, at, 4.0, ink);
            name += &format!(" at k = {}", count(k));
        }
        labels.add(&name, &[at], ink);
    }
}
