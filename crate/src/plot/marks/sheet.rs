//! A figure's paper, and the shapes that several figures draw on it.

use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{Align, FONT_SIZE, Pen};
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::display::Display;

/// A pen, its colours, the display options, and the size of the figure in CSS pixels.
pub(crate) struct Sheet<'a> {
    pub pen: &'a dyn Pen,
    pub theme: Theme,
    pub display: &'a Display,
    pub width: f64,
    pub height: f64,
}

impl Sheet<'_> {
    pub fn rectangle(&self, (left, top): Point, (right, bottom): Point, ink: Ink) {
        self.pen.fill(&[(left, top), (right, top), (right, bottom), (left, bottom)], ink);
    }

    /// Closed rings as one shape without seams. A ring that runs the other way round is a hole.
    ///
    /// plotters' `Polygon` has a single outline, so each ring is joined to the first by a bridge.
    pub fn rings<'r>(&self, rings: impl Iterator<Item = &'r [Point]>, ink: Ink) {
        let mut outline: Vec<Point> = Vec::new();
        for ring in rings {
            let Some(&start) = ring.first() else { continue };
            // The bridge is walked there and back along the axes, so it covers nothing.
            let anchor = outline.first().copied().unwrap_or(start);
            let corner = (anchor.0, start.1);
            outline.extend([anchor, corner]);
            outline.extend(ring);
            outline.extend([start, corner, anchor]);
        }
        if !outline.is_empty() {
            self.pen.fill(&outline, ink);
        }
    }

    /// A line through pixel positions, clipped to the frame and broken at NaN.
    ///
    /// plotters' `LineSeries` does neither. It moves each point outside the frame to the nearest edge, which
    /// bends the line, and draws a NaN at the low end of the axis.
    pub fn polyline(&self, frame: &Frame, points: &[Point], ink: Ink, width: f64) {
        let mut stroke: Vec<Point> = Vec::new();
        let finish = |stroke: &mut Vec<Point>| {
            if stroke.len() > 1 {
                self.pen.line(stroke, ink, width);
            }
            stroke.clear();
        };
        for segment in points.windows(2) {
            let Some([from, to]) = frame.clip(segment[0], segment[1]) else { continue };
            let continues_stroke = stroke.last() == Some(&from);
            if !continues_stroke {
                finish(&mut stroke);
                stroke.push(from);
            }
            stroke.push(to);
        }
        finish(&mut stroke);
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

    /// Marks a step at which two methods part.
    pub fn diamond(&self, frame: &Frame, (x, y): Point, radius: f64) {
        if frame.holds((x, y)) {
            let corners =
                [(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius), (x - radius, y)];
            self.pen.line(&corners, self.theme.text, 1.25);
        }
    }

    /// Short diagonal strokes at the points, in axis units, where `applies`.
    pub fn hatch(&self, frame: &Frame, applies: &mut dyn FnMut(Point) -> bool) {
        const SPACING: usize = 14;
        let offsets = |length: f64| (SPACING / 2..length as usize).step_by(SPACING).map(|at| at as f64);
        let ink = self.theme.muted.faded(0.4);
        for across in offsets(frame.width) {
            for down in offsets(frame.height) {
                if applies(frame.point_at(across, down)) {
                    let x = frame.left + across;
                    let y = frame.top + down;
                    self.polyline(frame, &[(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)], ink, 1.0);
                }
            }
        }
    }

    /// The label is on the arrow's right if `side` is 1, and on its left if −1.
    pub fn arrow(&self, frame: &Frame, [from, to]: [Point; 2], ink: Ink, label: &str, side: f64) {
        let Some([tail, tip]) = frame.clip(from, to) else { return };
        let length = libm::hypot(tip.0 - tail.0, tip.1 - tail.1);
        if length < 3.0 {
            return;
        }
        let along_x = (tip.0 - tail.0) / length;
        let along_y = (tip.1 - tail.1) / length;
        let from_tip = |back: f64, right: f64| {
            (tip.0 - back * along_x - right * along_y, tip.1 - back * along_y + right * along_x)
        };

        let head = length.min(9.0);
        self.pen.line(&[tail, from_tip(head, 0.0)], ink, 1.75);
        self.pen.fill(&[tip, from_tip(head, 0.45 * head), from_tip(head, -0.45 * head)], ink);

        let beside = from_tip(0.5 * length, 9.0 * side);
        // The text runs away from the shaft.
        let align = if side * along_y > 0.0 { Align::Right } else { Align::Left };
        if length > 24.0 && frame.holds(beside) {
            self.pen.text(label, beside, FONT_SIZE, ink, align);
        }
    }
}
