//! The landscape of a problem in many variables: contours on a plane through its paths.

use super::contour_map;
use super::field::Field;
use super::view::clean_view;
use crate::core::text::{count, number};
use crate::lab::plane::{Plane, Stop};
use crate::lab::race::{Lane, Race};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::backend::theme::Ink;
use crate::plot::display::VIEW;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;
use crate::plot::marks::{legend, paths};

/// Paths that stray from a line by less than this share of its length make no picture yet.
const LEAST_BREADTH: f64 = 0.02;
/// The pointer is on an iterate within this share of the view.
const REACH: f64 = 0.025;

/// Once the runs have spread out, or else ended.
fn worth_showing(race: &Race) -> Option<&Plane> {
    let plane = race.plane()?;
    let [length, breadth] = [0, 1].map(|axis| {
        let [low, high] = bounds(plane.paths.iter().flatten().map(|stop| stop.place[axis]));
        high - low
    });
    let has_ended = |lane: &Lane| lane.trace.rows().last().is_some_and(|row| !row.has_step());
    (breadth > LEAST_BREADTH * length || race.lanes.iter().all(has_ended)).then_some(plane)
}

fn floor(plane: &Plane) -> f64 {
    bounds(plane.paths.iter().flatten().map(|stop| stop.objective))[0]
}

pub(crate) fn draw(sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
    let Some(plane) = worth_showing(race) else {
        let middle = (0.5 * sheet.width, 0.5 * sheet.height);
        if figure.layer.has_ground() {
            let words = "The contours appear once the paths spread out.";
            sheet.pen.text(words, middle, FONT_SIZE, sheet.theme.muted, Align::Centre);
        }
        return None;
    };
    let is_constrained = race.setup.definition.is_constrained();
    let floor = floor(plane);
    let has_strays = plane.paths.iter().flatten().any(|stop| plane.is_off(stop, floor));
    let captions = Captions {
        title: format!(
            "{}F on a plane through the paths",
            if is_constrained { "Unconstrained " } else { "" }
        ),
        // Rounded down, so that 100% means all.
        x_label: Some(format!(
            "It holds {}% of their movement{}",
            (100.0 * plane.share + 1e-3).floor(),
            if has_strays { "; hollow dots lie off it" } else { "" }
        )),
        legend: legend::of_race(race, figure),
        ..Captions::default()
    };
    // The second direction often holds far less than the first, so each axis has its own scale.
    let [left, right, bottom, top] = sheet.display.numbers(&VIEW).map_or(plane.usual_view, clean_view);
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));
    if figure.layer.has_ground() {
        contour_map::draw_ground(sheet, &frame, &mut Field::of_plane(plane));
        sheet.axes(&frame, &captions, false);
    }
    if figure.layer.has_paths() {
        draw_paths(sheet, &frame, race, plane, figure);
    }
    Some(frame)
}

/// The kept iterates that the cursor has reached.
fn reached<'a>(lane: &Lane, path: &'a [Stop], figure: &Figure) -> &'a [Stop] {
    let k = lane.trace.until(figure.measure, figure.position()).last().map_or(0.0, |row| row.k);
    &path[..path.partition_point(|stop| stop.k <= k)]
}

fn draw_paths(sheet: &Sheet, frame: &Frame, race: &Race, plane: &Plane, figure: &Figure) {
    let floor = floor(plane);
    let mut heads = Vec::new();
    let mut stray_heads = Vec::new();
    let mut start = (f64::NAN, f64::NAN);
    for (place, (lane, path)) in race.lanes.iter().zip(&plane.paths).enumerate().rev() {
        let Some(head) = reached(lane, path, figure).len().checked_sub(1) else { continue };
        let ink = Ink::solid(lane.color);
        let pixels: Vec<_> = path.iter().map(|stop| frame.pixel(stop.place.into())).collect();
        paths::draw_path(
            sheet,
            frame,
            &pixels[..=head],
            &pixels[head..],
            ink,
            paths::has_twin_above(race, place),
        );
        let mut strays: Vec<_> =
            (0..head).filter(|&i| plane.is_off(&path[i], floor)).map(|i| pixels[i]).collect();
        strays.dedup_by(|a, b| libm::hypot(a.0 - b.0, a.1 - b.1) < 9.0);
        for stray in strays {
            sheet.hollow_marker(frame, stray, 3.0, ink);
        }
        heads.push((pixels[head], ink));
        stray_heads.extend(plane.is_off(&path[head], floor).then_some(pixels[head]));
        start = pixels[0];
    }
    paths::mark_ends(sheet, frame, start, &heads);
    for head in stray_heads.into_iter().filter(|&head| frame.holds(head)) {
        sheet.pen.disc(head, 2.4, sheet.theme.paper);
    }
}

/// On a path, the F of its nearest iterate. Elsewhere, that of the ground.
pub(crate) fn readout(race: &Race, figure: &Figure, [u, v]: [f64; 2]) -> Option<Vec<String>> {
    let plane = worth_showing(race)?;
    let [left, right, bottom, top] = plane.heights.view;
    let distance =
        |stop: &Stop| libm::hypot((stop.place[0] - u) / (right - left), (stop.place[1] - v) / (top - bottom));
    let line = |(lane, path): (&Lane, &Vec<Stop>)| {
        let path = reached(lane, path, figure);
        // Iterates crowd at the head, and there the reader means the head.
        let head = path.last().filter(|head| distance(head) < 0.5 * REACH);
        let stop = head.or_else(|| path.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))))?;
        let off = if plane.is_off(stop, floor(plane)) { ", off the plane" } else { "" };
        let (k, objective) = (count(stop.k as usize), number(stop.objective, 4));
        (distance(stop) < REACH).then(|| format!("{}, k = {k}: F = {objective}{off}", lane.method.label()))
    };
    let mut lines: Vec<_> = race.lanes.iter().zip(&plane.paths).filter_map(line).collect();
    if lines.is_empty() {
        lines.push(format!("F ≈ {} on the plane", number(Field::of_plane(plane).at((u, v)), 4)));
    }
    Some(lines)
}
