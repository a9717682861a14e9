//! The contours of a function of two variables, with the paths on them.

use super::contours::{Grid, Ring, levels};
use super::field::Field;
use super::thinning::thinned;
use crate::lab::race::Race;
use crate::plot::axes::axis::{Axis, LARGEST};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;
use crate::plot::marks::{legend, paths};

/// Six such grounds, held back as floats, take about half of the memory of a stock pdflatex.
const MOST_POINTS_IN_TEX: usize = 3500;

pub(crate) fn draw(
    sheet: &Sheet,
    race: &Race,
    field: &mut Field,
    [left, right, bottom, top]: [f64; 4],
    figure: &Figure,
) -> Frame {
    let captions = Captions {
        x_label: Some(String::new()),
        legend: legend::of_race(race, figure),
        ..Captions::default()
    };
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));
    let frame = with_equal_scales(frame);

    if figure.layer.has_ground() {
        draw_ground(sheet, &frame, field);
        shade_feasible_set(sheet, &frame, field);
        sheet.axes(&frame, &captions, false);
        for minimiser in &race.setup.facts().minimisers {
            paths::mark_minimiser(sheet, &frame, minimiser);
        }
    }
    if figure.layer.has_paths() {
        paths::draw(sheet, &frame, race, figure, &mut |point| frame.pixel(point));
    }
    frame
}

pub(crate) fn draw_ground(sheet: &Sheet, frame: &Frame, field: &mut Field) {
    let Some(known) = field.known_part(frame) else { return };
    let grid = Grid::new(field, &known);
    draw_contours(sheet, &known, field, &grid);
    blank_undefined_parts(sheet, &known, field, &grid);
}

/// Widens one axis so that a unit is as long on both, and gradients cross contours at right angles.
fn with_equal_scales(frame: Frame) -> Frame {
    let x_per_pixel = frame.x.span() / frame.width;
    let y_per_pixel = frame.y.span() / frame.height;
    let coarser = x_per_pixel.max(y_per_pixel);
    let widened = |axis: Axis, per_pixel: f64| axis.padded(0.5 * (coarser / per_pixel - 1.0));
    Frame { x: widened(frame.x, x_per_pixel), y: widened(frame.y, y_per_pixel), ..frame }
}

/// Fills the part of the rings that lies in the frame.
fn fill(sheet: &Sheet, frame: &Frame, rings: &[Ring], ink: Ink) {
    let inside = |&(x, y): &Point| (x.clamp(frame.left, frame.right()), y.clamp(frame.top, frame.bottom()));
    let rings: Vec<Ring> = rings.iter().map(|ring| ring.iter().map(inside).collect()).collect();
    sheet.rings(rings.iter().map(Vec::as_slice), ink);
}

/// Paints each level over the one below it, and then their outlines.
fn draw_contours(sheet: &Sheet, frame: &Frame, field: &Field, grid: &Grid) {
    let theme = &sheet.theme;
    let ground_ink = |height: f64| theme.valley.towards(theme.peak, height);
    let levels = levels(&grid.feasible_values(field));
    // A flat function gets a tint, so that it does not look like blank paper.
    let floor_height = if levels.is_empty() { 0.3 } else { 0.0 };
    sheet.rectangle((frame.left, frame.top), (frame.right(), frame.bottom()), ground_ink(floor_height));

    // Contours cannot be interpolated towards NaN, so undefined parts count as the highest ground.
    let values: Vec<_> =
        grid.values.iter().map(|&value| if value.is_nan() { LARGEST } else { value }).collect();
    let mut contours = grid.rings(&values, &levels);
    if sheet.pen.writes_tex() {
        contours = thinned(&contours, MOST_POINTS_IN_TEX);
    }
    for (level, rings) in contours.iter().enumerate() {
        let height = (level + 1) as f64 / contours.len() as f64;
        fill(sheet, frame, rings, ground_ink(height));
    }
    for ring in contours.iter().flatten() {
        sheet.polyline(frame, ring, theme.text.faded(0.16), 0.75);
    }
}

fn blank_undefined_parts(sheet: &Sheet, frame: &Frame, field: &mut Field, grid: &Grid) {
    if !grid.values.iter().any(|value| value.is_nan()) {
        return;
    }
    // This is 1 where F is undefined and 0 elsewhere, so its contour at ½ is the border.
    let indicator: Vec<_> = grid.values.iter().map(|value| f64::from(value.is_nan())).collect();
    for rings in grid.rings(&indicator, &[0.5]) {
        fill(sheet, frame, &rings, sheet.theme.paper);
    }
    sheet.hatch(frame, &mut |point| field.at(point).is_nan());
}

/// Tints the feasible set, and veils everything outside it.
fn shade_feasible_set(sheet: &Sheet, frame: &Frame, field: &Field) {
    let Some(outline) = field.feasible_outline(frame) else { return };
    let theme = &sheet.theme;
    let rim: Ring = outline.into_iter().map(|point| frame.pixel(point)).collect();
    // This runs clockwise and the rim anticlockwise, so the rim cuts a hole in it.
    let whole_frame = vec![
        (frame.left, frame.top),
        (frame.right(), frame.top),
        (frame.right(), frame.bottom()),
        (frame.left, frame.bottom()),
    ];
    fill(sheet, frame, &[whole_frame, rim.clone()], theme.paper.faded(0.72));
    fill(sheet, frame, std::slice::from_ref(&rim), theme.feasible);
    sheet.polyline(frame, &rim, theme.muted, 1.5);
}
