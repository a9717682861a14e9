//! The pen, in terms of plotters' mesh and elements.

use super::pen::{Align, FONT_SIZE, Mesh, Pen};
use super::theme::Ink;
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::{Frame, Point};
use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_backend::BackendCoord;

/// plotters rounds to whole units, so a figure is drawn this much larger and scaled down to look smooth.
pub const UNITS_PER_PIXEL: f64 = 4.0;
const FONT: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/// A length in CSS pixels as the backend counts it.
pub(crate) fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

fn coordinate((x, y): Point) -> BackendCoord {
    (units(x), units(y))
}

fn coordinates(points: &[Point]) -> Vec<BackendCoord> {
    points.iter().copied().map(coordinate).collect()
}

fn color(ink: Ink) -> RGBAColor {
    let [_, red, green, blue] = ink.rgb.to_be_bytes();
    RGBAColor(red, green, blue, ink.opacity)
}

fn stroke(ink: Ink, width: f64) -> ShapeStyle {
    ShapeStyle::from(color(ink)).stroke_width(units(width) as u32)
}

/// An axis as a plotters coordinate.
struct TickedAxis {
    axis: Axis,
    most_ticks: usize,
}

impl Ranged for TickedAxis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.axis.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        // plotters asks once for the labelled ticks, and once for a finer grid that these figures go without.
        let is_for_fine_grid = hint.weight().allow_light_points();
        if is_for_fine_grid { Vec::new() } else { self.axis.ticks(self.most_ticks) }
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.axis.low..self.axis.high
    }
}

impl ValueFormatter<f64> for TickedAxis {
    fn format_ext(&self, tick: &f64) -> String {
        self.axis.label(*tick)
    }
}

/// Draws on a plotters area that covers the whole figure.
pub(crate) struct Plotter<DB: DrawingBackend> {
    pub area: DrawingArea<DB, Shift>,
    /// Makes up for a backend that shrinks text.
    pub font_scale: f64,
}

impl<DB: DrawingBackend> Plotter<DB> {
    fn font(&self, size: f64, ink: Ink) -> TextStyle<'static> {
        (FONT, size * UNITS_PER_PIXEL * self.font_scale).into_font().color(&color(ink))
    }
}

// A mark that a backend fails to draw is not worth losing the figure for, so errors are dropped.
impl<DB: DrawingBackend> Pen for Plotter<DB> {
    fn mesh(&self, frame: &Frame, mesh: &Mesh) {
        let (width, height) = self.area.dim_in_pixel();
        let below_frame = height as i32 - units(frame.bottom());
        // plotters labels an axis exactly when it is given an area for the labels.
        let x_label_area = if mesh.x_label.is_some() { below_frame } else { 0 };
        let x = TickedAxis { axis: frame.x, most_ticks: mesh.most_x_ticks };
        let y = TickedAxis { axis: frame.y, most_ticks: mesh.most_y_ticks };
        let chart = ChartBuilder::on(&self.area)
            .margin_top(units(frame.top))
            .margin_right(width as i32 - units(frame.right()))
            .margin_bottom(below_frame - x_label_area)
            .x_label_area_size(x_label_area)
            .y_label_area_size(units(frame.left))
            .build_cartesian_2d(x, y);
        let Ok(mut chart) = chart else { return };
        let _ = chart
            .configure_mesh()
            .bold_line_style(stroke(mesh.grid_ink, 1.0))
            .axis_style(TRANSPARENT)
            .set_all_tick_mark_size(units(3.0))
            .label_style(self.font(FONT_SIZE, mesh.label_ink))
            .draw();
    }

    fn line(&self, points: &[Point], ink: Ink, width: f64) {
        let _ = self.area.draw(&PathElement::new(coordinates(points), stroke(ink, width)));
    }

    fn dashed_line(&self, ends: [Point; 2], ink: Ink, width: f64) {
        let dash = units(4.0);
        let gap = units(4.0);
        let _ = self.area.draw(&DashedPathElement::new(ends.map(coordinate), dash, gap, stroke(ink, width)));
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        let _ = self.area.draw(&Polygon::new(coordinates(points), color(ink)));
    }

    fn disc(&self, centre: Point, radius: f64, ink: Ink) {
        let _ = self.area.draw(&Circle::new(coordinate(centre), units(radius), color(ink).filled()));
    }

    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align) {
        let side = match align {
            Align::Left => HPos::Left,
            Align::Centre => HPos::Center,
            Align::Right => HPos::Right,
        };
        let style = self.font(size, ink).pos(Pos::new(side, VPos::Center));
        // XML has no way to write control characters.
        let text = text.replace(char::is_control, " ");
        let _ = self.area.draw_text(&text, &style, coordinate(at));
    }
}
