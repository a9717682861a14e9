//! The axes of a surface: x and y along the floor's two nearest edges, and F up its leftmost corner.

use super::projection::{CEILING, Projection};
use crate::core::text::number;
use crate::plot::axes::axis::roundest;
use crate::plot::axes::frame::Point;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::marks::sheet::Sheet;

/// The floor's corners, anticlockwise, as shares of the two axes.
const CORNERS: [Point; 4] = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
/// An axis that is seen nearly end on has no room for labels.
const LEAST_LENGTH: f64 = 60.0;

/// Before the facets, which hide its far side.
pub(super) fn draw_floor(sheet: &Sheet, projection: &Projection) {
    let outline = [0, 1, 2, 3, 0].map(|corner| projection.pixel_of_shares(CORNERS[corner], 0.0));
    sheet.pen.line(&outline, sheet.theme.muted, 1.0);
}

pub(super) fn draw_labels(sheet: &Sheet, projection: &Projection) {
    let frame = &projection.frame;
    let on_floor = |shares: Point| projection.pixel_of_shares(shares, 0.0);
    let write = |text: &str, at: Point, align| sheet.pen.text(text, at, FONT_SIZE, sheet.theme.muted, align);

    for (name, axis) in [("x", frame.x), ("y", frame.y)] {
        let at =
            |along: f64, across: f64| on_floor(if name == "x" { (along, across) } else { (across, along) });
        // Of the two edges along this axis, the nearer is the lower on the sheet.
        let (edge, outwards) = if at(0.5, 0.0).1 >= at(0.5, 1.0).1 { (0.0, -1.0) } else { (1.0, 1.0) };
        let [from, to] = [0.0, 1.0].map(|along| at(along, edge));
        let length = libm::hypot(to.0 - from.0, to.1 - from.1);
        if length < LEAST_LENGTH {
            continue;
        }
        // At right angles to the edge on the sheet, and away from the floor.
        let normal = ((from.1 - to.1) / length, (to.0 - from.0) / length);
        let beyond = at(0.0, edge + outwards);
        let side = (normal.0 * (beyond.0 - from.0) + normal.1 * (beyond.1 - from.1)).signum();
        let beside = |along: f64, pixels: f64| {
            let (x, y) = at(along, edge);
            (x + side * pixels * normal.0, y + side * pixels * normal.1)
        };
        for tick in axis.ticks((length / LEAST_LENGTH) as usize) {
            let along = axis.share(tick);
            sheet.pen.line(&[beside(along, 0.0), beside(along, 4.0)], sheet.theme.muted, 1.0);
            write(&axis.label(tick), beside(along, 14.0), Align::Centre);
        }
        sheet.pen.text(name, beside(0.5, 29.0), FONT_SIZE + 2.0, sheet.theme.text, Align::Centre);
    }

    let leftmost = CORNERS
        .into_iter()
        .fold(CORNERS[0], |best, corner| if on_floor(corner).0 < on_floor(best).0 { corner } else { best });
    let [foot, top] = [0.0, CEILING].map(|height| projection.pixel_of_shares(leftmost, height));
    if foot.1 - top.1 >= LEAST_LENGTH {
        sheet.pen.line(&[foot, top], sheet.theme.muted, 1.0);
        for heights in [[0.2, 0.4], [0.55, 0.75], [0.9, 1.08]] {
            let Some(value) = roundest(heights.map(|height| projection.value_at_height(height))) else {
                continue;
            };
            let (x, y) = projection.pixel_of_shares(leftmost, projection.height(value));
            sheet.pen.line(&[(x - 4.0, y), (x, y)], sheet.theme.muted, 1.0);
            write(&number(value, 11), (x - 7.0, y), Align::Right);
        }
        sheet.pen.text("F", (top.0, top.1 - 9.0), FONT_SIZE + 2.0, sheet.theme.text, Align::Centre);
    }
}
