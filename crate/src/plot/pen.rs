//! The marks that figures are made of, in CSS pixels.

use super::Point;
use super::axis::{Axis, Frame};
use super::theme::{Ink, Theme};

pub(super) const FONT_SIZE: f64 = 11.0;
const TITLE_SIZE: f64 = 12.5;
const LINE_HEIGHT: f64 = 17.0;

#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

/// A plotters drawing area with its backend erased, so that the figures are compiled only once.
pub(super) trait Pen {
    fn axes(&self, frame: &Frame, ticks: [usize; 2], grid: Ink, labels: Ink, has_x_labels: bool);
    fn line(&self, points: &[Point], ink: Ink, width: f64);
    fn fill(&self, points: &[Point], ink: Ink);
    fn disc(&self, centre: Point, radius: f64, ink: Ink);
    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align);
}

/// A generous estimate, the same on every backend.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    size * text.chars().map(|c| if c.is_uppercase() || c > '\u{2E80}' { 0.72 } else { 0.57 }).sum::<f64>()
}

/// What surrounds a pair of axes.
#[derive(Default)]
pub(super) struct Captions {
    pub title: String,
    /// Set at the right of the title, where there is room.
    pub remark: String,
    /// Without it, the ticks are not labelled either.
    pub x_label: Option<String>,
    pub legend: Vec<(String, Ink)>,
}

pub(super) struct Sheet<'a> {
    pub pen: &'a dyn Pen,
    pub theme: Theme,
    pub width: f64,
    pub height: f64,
}

impl Sheet<'_> {
    /// Where each entry of a legend goes: its offset and its row.
    fn legend_places(&self, captions: &Captions) -> Vec<(f64, usize)> {
        let (mut x, mut row) = (0.0, 0);
        let place = |(label, _): &(String, Ink)| {
            let width = 30.0 + text_width(label, FONT_SIZE);
            if x > 0.0 && x + width > self.width - 8.0 {
                (x, row) = (0.0, row + 1);
            }
            x += width;
            (x - width, row)
        };
        captions.legend.iter().map(place).collect()
    }

    /// The room that the captions leave for the axes.
    pub fn frame(&self, captions: &Captions, x: Axis, y: Axis) -> Frame {
        let legend_rows = self.legend_places(captions).last().map_or(0, |(_, row)| row + 1);
        let top = if captions.title.is_empty() { 8.0 } else { 24.0 } + LINE_HEIGHT * legend_rows as f64;
        let bottom = match captions.x_label.as_deref() {
            None => 7.0,
            Some("") => 22.0,
            Some(_) => 37.0,
        };
        let widest_tick =
            y.ticks(6).iter().map(|&tick| text_width(&y.label(tick), FONT_SIZE)).fold(0.0, f64::max);
        let left = (widest_tick + 9.0).clamp(48.0, 0.4 * self.width);
        Frame {
            left,
            top,
            width: self.width - left - 14.0,
            height: (self.height - top - bottom).max(10.0),
            x,
            y,
        }
    }

    pub fn captions(&self, frame: &Frame, captions: &Captions) {
        let Theme { text, muted, .. } = self.theme;
        let title_width = text_width(&captions.title, TITLE_SIZE);
        let left = frame.left.min(self.width - title_width).max(2.0);
        self.pen.text(&captions.title, (left, 11.0), TITLE_SIZE, text, Align::Left);
        if title_width + text_width(&captions.remark, FONT_SIZE) < frame.width {
            self.pen.text(&captions.remark, (frame.right(), 11.5), FONT_SIZE, muted, Align::Right);
        }
        if let Some(label) = &captions.x_label {
            self.pen.text(
                label,
                (frame.left + 0.5 * frame.width, frame.bottom() + 28.0),
                FONT_SIZE,
                muted,
                Align::Centre,
            );
        }
        let places = self.legend_places(captions);
        let indent = if places.last().is_some_and(|(x, row)| *row == 0 && x + 160.0 < frame.width) {
            frame.left
        } else {
            8.0
        };
        for ((label, ink), (x, row)) in captions.legend.iter().zip(places) {
            let (x, y) =
                (indent + x, if captions.title.is_empty() { 10.0 } else { 29.0 } + LINE_HEIGHT * row as f64);
            self.pen.line(&[(x, y), (x + 13.0, y)], *ink, 3.0);
            self.pen.text(label, (x + 18.0, y), FONT_SIZE, text, Align::Left);
        }
    }

    /// Tick labels and captions, with grid lines if wanted.
    pub fn axes(&self, frame: &Frame, captions: &Captions, has_grid: bool) {
        let widest = frame
            .x
            .ticks(6)
            .iter()
            .map(|&tick| text_width(&frame.x.label(tick), FONT_SIZE))
            .fold(45.0, f64::max);
        let ticks = [frame.width / (widest + 12.0), (frame.height / 22.0).min(9.0)].map(|most| most as usize);
        let grid = self.theme.grid.faded(f64::from(has_grid));
        self.pen.axes(frame, ticks, grid, self.theme.muted, captions.x_label.is_some());
        self.captions(frame, captions);
    }

    pub fn rectangle(&self, (left, top): Point, (right, bottom): Point, ink: Ink) {
        self.pen.fill(&[(left, top), (right, top), (right, bottom), (left, bottom)], ink);
    }

    /// Closed rings as one shape without seams. A ring that runs the other way round is a hole.
    pub fn rings<'r>(&self, rings: impl Iterator<Item = &'r [Point]>, ink: Ink) {
        let mut outline: Vec<Point> = Vec::new();
        for ring in rings.filter(|ring| !ring.is_empty()) {
            // Each bridge is walked there and back along the axes, so it covers nothing.
            let (anchor, start) = (*outline.first().unwrap_or(&ring[0]), ring[0]);
            let corner = (anchor.0, start.1);
            outline.extend([anchor, corner].iter().chain(ring).chain(&[start, corner, anchor]));
        }
        if !outline.is_empty() {
            self.pen.fill(&outline, ink);
        }
    }

    /// A line through pixel positions, clipped to the frame and broken at NaN.
    pub fn polyline(&self, frame: &Frame, points: &[Point], ink: Ink, width: f64) {
        let mut stroke: Vec<Point> = Vec::new();
        let flush = |stroke: &mut Vec<Point>| {
            if stroke.len() > 1 {
                self.pen.line(stroke, ink, width);
            }
            stroke.clear();
        };
        for [from, to] in points.windows(2).filter_map(|pair| frame.clip(pair[0], pair[1])) {
            if stroke.last() != Some(&from) {
                flush(&mut stroke);
                stroke.push(from);
            }
            stroke.push(to);
        }
        flush(&mut stroke);
    }

    /// A dot with a rim of paper, so that it stands out from its line.
    pub fn marker(&self, frame: &Frame, at: Point, radius: f64, ink: Ink) {
        if frame.holds(at) {
            self.pen.disc(at, radius + 1.2, self.theme.paper);
            self.pen.disc(at, radius, ink);
        }
    }

    pub fn hollow_marker(&self, frame: &Frame, at: Point, radius: f64, ink: Ink) {
        self.marker(frame, at, radius, ink);
        if frame.holds(at) {
            self.pen.disc(at, radius - 1.4, self.theme.paper);
        }
    }

    /// The label is on the arrow's right if `side` is 1, and on its left if −1.
    pub fn arrow(&self, frame: &Frame, [from, to]: [Point; 2], ink: Ink, label: &str, side: f64) {
        let Some([tail, tip]) = frame.clip(from, to) else { return };
        let length = libm::hypot(tip.0 - tail.0, tip.1 - tail.1);
        if length < 3.0 {
            return;
        }
        let (along, size) = (((tip.0 - tail.0) / length, (tip.1 - tail.1) / length), length.min(9.0));
        let back = |distance: f64, side: f64| {
            (tip.0 - distance * along.0 - side * along.1, tip.1 - distance * along.1 + side * along.0)
        };
        self.pen.line(&[tail, back(size, 0.0)], ink, 1.75);
        self.pen.fill(&[tip, back(size, 0.45 * size), back(size, -0.45 * size)], ink);
        let beside = back(0.5 * length, 9.0 * side);
        let align = if side * along.1 > 0.0 { Align::Right } else { Align::Left };
        if length > 24.0 && frame.holds(beside) {
            self.pen.text(label, beside, FONT_SIZE, ink, align);
        }
    }
}
