//! One line of a chart, with its dots and its band.

use super::sheet::Sheet;
use super::trend::Trend;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::theme::Ink;

/// A dot closer than this many pixels to the one before is left out.
const LEAST_MARK_SPACING: f64 = 3.0;

/// Points in axis units, so exponents on a log axis, with x rising.
pub(crate) struct Series {
    pub ink: Ink,
    pub width: f64,
    pub points: Vec<Point>,
    pub marks: Vec<Mark>,
    pub crosses: Vec<Point>,
    pub band: Vec<Span>,
    /// The least y of the points that were left off, before the first.
    pub earlier_least: f64,
}

/// A dot on a series.
pub(crate) struct Mark {
    pub at: Point,
    pub is_hollow: bool,
}

/// The extent of a band at one x.
pub(crate) struct Span {
    pub x: f64,
    pub low: f64,
    pub high: f64,
}

/// Like `Frame::pixel`, but zero on a log axis sits on the floor, and a failure on the ceiling.
pub(crate) fn pinned_pixel(frame: &Frame, (x, y): Point) -> Point {
    let y = if y.is_infinite() { frame.y.clamp(y) } else { y };
    frame.pixel((x, y))
}

impl Series {
    pub fn new(color: u32, points: Vec<Point>) -> Self {
        Self {
            ink: Ink::solid(color),
            width: 1.5,
            points,
            marks: Vec::new(),
            crosses: Vec::new(),
            band: Vec::new(),
            earlier_least: f64::INFINITY,
        }
    }

    pub fn xs(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|&(x, _)| x)
    }

    pub fn ys(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|&(_, y)| y)
    }

    /// Fades this series, and returns its trend to be drawn over it.
    pub fn yield_to(&mut self, trend: Trend) -> Self {
        let points = trend.of(&self.points, self.earlier_least);
        let bold = Self {
            ink: self.ink,
            width: 2.25,
            marks: std::mem::take(&mut self.marks),
            ..Self::new(0, points)
        };
        self.ink = self.ink.faded(0.22);
        self.width = 0.75;
        bold
    }

    /// plotters' `AreaSeries` fills down to a constant baseline, so it cannot draw a band between two curves.
    pub fn draw_band(&self, sheet: &Sheet, frame: &Frame) {
        let is_known = |span: &&Span| span.x.is_finite() && !span.low.is_nan() && !span.high.is_nan();
        let spans = self.band.iter().filter(is_known);
        let pixel = |x: f64, y: f64| frame.pixel((x, frame.y.clamp(y)));
        let lower_edge = spans.clone().map(|span| pixel(span.x, span.low));
        let upper_edge = spans.map(|span| pixel(span.x, span.high));
        let outline: Vec<_> = lower_edge.chain(upper_edge.rev()).collect();
        sheet.rings([outline.as_slice()].into_iter(), self.ink.faded(0.16));
    }

    /// The line and its dots up to `cursor`, and the rest of the line faintly. A line that `is_hidden` under its twin is
    /// drawn just below it, so that a tie does not look like a single run.
    pub fn draw(&self, sheet: &Sheet, frame: &Frame, cursor: f64, is_hidden: bool) {
        let is_shifted = is_hidden && !sheet.pen.writes_tex();
        let shift = if is_shifted { self.width + 0.75 } else { 0.0 };
        let pixels: Vec<_> = self
            .points
            .iter()
            .map(|&point| pinned_pixel(frame, point))
            .map(|(x, y)| (x + 0.5 * shift, y + shift))
            .collect();
        if pixels.is_empty() {
            return;
        }
        // The head is the last point that the cursor has reached, or else the first.
        let head = self.points.partition_point(|&(x, _)| x <= cursor).saturating_sub(1);
        let past = &pixels[..=head];
        let future = &pixels[head..];

        // A dense, spiky series needs a finer line to stay legible, and is far cheaper to stroke.
        let climb = || pixels.windows(2).map(|pair| (pair[1].1 - pair[0].1).abs()).sum::<f64>();
        let is_dense = pixels.len() as f64 > frame.width && climb() > 4.0 * frame.height;
        let width = if is_dense { self.width.min(1.0) } else { self.width };
        // Where it must stay in place, it shows on both sides of its twin.
        let width = if is_hidden && !is_shifted { 2.5 * width } else { width };
        let is_faint = self.width < 1.0;
        if is_hidden && is_faint {
            return;
        }
        sheet.polyline(frame, &thinned(future), self.ink.faded(0.2), width);
        sheet.polyline(frame, &thinned(past), self.ink.faded(0.92), width);
        self.draw_marks(sheet, frame, cursor);
        self.draw_crosses(sheet, frame, cursor);

        let is_cut_short = past.len() < pixels.len();
        if !is_faint && (is_cut_short || pixels.len() == 1) {
            sheet.marker(frame, pixels[head], 3.0, self.ink);
        }
    }

    fn draw_crosses(&self, sheet: &Sheet, frame: &Frame, cursor: f64) {
        const ARM: f64 = 3.0;
        let mut last_x = f64::NEG_INFINITY;
        for (x, y) in self.crosses.iter().filter(|at| at.0 <= cursor).map(|&at| pinned_pixel(frame, at)) {
            if x >= last_x + 2.0 * ARM {
                last_x = x;
                for rise in [-ARM, ARM] {
                    sheet.polyline(frame, &[(x - ARM, y - rise), (x + ARM, y + rise)], self.ink, 1.2);
                }
            }
        }
    }

    fn draw_marks(&self, sheet: &Sheet, frame: &Frame, cursor: f64) {
        const RADIUS: f64 = 2.8;
        let mut last_x = f64::NEG_INFINITY;
        for mark in self.marks.iter().filter(|mark| mark.at.0 <= cursor) {
            let (x, y) = pinned_pixel(frame, mark.at);
            if x < last_x + LEAST_MARK_SPACING {
                continue;
            }
            last_x = x;
            if mark.is_hollow {
                sheet.hollow_marker(frame, (x, y), RADIUS, self.ink);
            } else {
                sheet.marker(frame, (x, y), RADIUS, self.ink);
            }
        }
    }
}

/// Keeps the first, lowest, highest and last point of each pixel column, so that spikes survive.
fn thinned(pixels: &[Point]) -> Vec<Point> {
    // A gap in the line starts a new column, so that it survives too.
    let share_a_column = |a: &Point, b: &Point| a.0.floor() == b.0.floor() && a.1.is_nan() == b.1.is_nan();
    let mut kept = Vec::new();
    for column in pixels.chunk_by(share_a_column) {
        let mut top = 0;
        let mut bottom = 0;
        for (index, &(_, y)) in column.iter().enumerate() {
            if y < column[top].1 {
                top = index;
            }
            if y > column[bottom].1 {
                bottom = index;
            }
        }
        let in_order = [0, top.min(bottom), top.max(bottom), column.len() - 1];
        kept.extend(in_order.map(|index| column[index]));
    }
    kept.dedup();
    kept
}

#[test]
fn thinning_keeps_every_spike() {
    let mut pixels: Vec<_> = (0..100_000).map(|i| (f64::from(i) / 1000.0, f64::from(i % 3))).collect();
    let spikes = [(54_321, -7.0), (54_322, 9.0)];
    for (index, y) in spikes {
        pixels[index].1 = y;
    }
    let kept = thinned(&pixels);
    assert!(kept.len() <= 400);
    assert!(spikes.iter().all(|&(index, _)| kept.contains(&pixels[index])));
}
