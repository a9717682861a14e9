//! The landscape of a function of one variable: its graph.

use super::field::Field;
use crate::lab::race::Race;
use crate::plot::axes::axis::{Axis, bounds_without_poles};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;
use crate::plot::marks::{legend, paths};

const SAMPLES: usize = 600;

pub(crate) fn draw(
    sheet: &Sheet,
    race: &Race,
    field: &mut Field,
    [left, right, ..]: [f64; 4],
    figure: &Figure,
) -> Frame {
    let x_axis = Axis::linear([left, right]);
    let xs = (0..=SAMPLES).map(|i| x_axis.at(i as f64 / SAMPLES as f64));
    let curve: Vec<Point> = xs.map(|x| (x, field.at((x, 0.0)))).collect();
    let y_axis = Axis::linear(bounds_without_poles(curve.iter().map(|&(_, y)| y))).padded(0.08);
    let captions = Captions {
        x_label: Some(String::new()),
        legend: legend::of_race(race, figure),
        ..Captions::default()
    };
    let frame = sheet.frame(&captions, x_axis, y_axis);

    if figure.layer.has_ground() {
        shade_feasible_interval(sheet, &frame, field);
        if let Some(known) = field.known_part(&frame) {
            sheet.hatch(&known, &mut |point| field.at(point).is_nan());
        }
        sheet.axes(&frame, &captions, true);
        let pixels: Vec<_> = curve.iter().map(|&point| frame.pixel(point)).collect();
        sheet.polyline(&frame, &pixels, sheet.theme.muted, 2.0);
    }
    if figure.layer.has_paths() {
        paths::draw(sheet, &frame, race, figure, &mut |(x, _)| {
            // A start where f is undefined stays on the floor, where it can be picked up.
            let y = field.at((x, 0.0)).max(frame.y.low);
            frame.pixel((x, y))
        });
    }
    frame
}

fn shade_feasible_interval(sheet: &Sheet, frame: &Frame, field: &Field) {
    let nearest_feasible_pixel = |x: f64| {
        let (pixel_x, _) = frame.pixel(field.projected((x, 0.0))?);
        Some(pixel_x.clamp(frame.left, frame.right()))
    };
    let Some(from) = nearest_feasible_pixel(frame.x.low) else { return };
    let Some(to) = nearest_feasible_pixel(frame.x.high) else { return };
    // Half a pixel more on each side keeps a single feasible point visible.
    sheet.rectangle((from - 0.5, frame.top), (to + 0.5, frame.bottom()), sheet.theme.feasible);
}
