//! The rectangle that a pair of axes spans, and clipping to it.

use super::axis::{Axis, LARGEST};
use serde::Serialize;

/// An x and a y: in axis units, or in CSS pixels from the top left of the figure.
pub(crate) type Point = (f64, f64);

/// Between two ends that are both this many pixels out, rounding would put a line anywhere.
const TOO_FAR_TO_CLIP: f64 = 1e14;

/// A pair of axes and the rectangle, in CSS pixels, that they span.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Frame {
    /// The distance from the figure's left edge.
    pub left: f64,
    /// The distance from the figure's top edge.
    pub top: f64,
    /// The length of the horizontal axis.
    pub width: f64,
    /// The length of the vertical axis.
    pub height: f64,
    /// The horizontal axis, rising to the right.
    pub x: Axis,
    /// The vertical axis, rising upwards.
    pub y: Axis,
}

impl Frame {
    pub(crate) fn right(&self) -> f64 {
        self.left + self.width
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.top + self.height
    }

    /// Where a point in axis units falls, which may be far outside the rectangle.
    pub(crate) fn pixel(&self, (x, y): Point) -> Point {
        let across = self.x.share(x).clamp(-LARGEST, LARGEST);
        let up = self.y.share(y).clamp(-LARGEST, LARGEST);
        (self.left + across * self.width, self.bottom() - up * self.height)
    }

    /// The point in axis units that lies this many pixels from the rectangle's top left.
    pub(crate) fn point_at(&self, across: f64, down: f64) -> Point {
        (self.x.at(across / self.width), self.y.at(1.0 - down / self.height))
    }

    /// The part of the rectangle that these axes span too, if it has any size.
    pub(crate) fn within(&self, x: Axis, y: Axis) -> Option<Self> {
        let common = |own: Axis, other: Axis| Axis::linear([own.clamp(other.low), own.clamp(other.high)]);
        let overlaps = |own: Axis, other: Axis| own.low < other.high && other.low < own.high;
        if !overlaps(self.x, x) || !overlaps(self.y, y) {
            return None;
        }
        let [x, y] = [common(self.x, x), common(self.y, y)];
        let (left, top) = self.pixel((x.low, y.high));
        let width = self.width * (x.span() / self.x.span());
        Some(Self { left, top, width, height: self.height * (y.span() / self.y.span()), x, y })
    }

    /// Whether a pixel position is in the rectangle, give or take half a pixel.
    pub(crate) fn holds(&self, (x, y): Point) -> bool {
        (self.left - 0.5..=self.right() + 0.5).contains(&x)
            && (self.top - 0.5..=self.bottom() + 0.5).contains(&y)
    }

    /// The part of a segment inside the rectangle.
    pub(crate) fn clip(&self, mut from: Point, mut to: Point) -> Option<[Point; 2]> {
        let is_undefined = (from.0 + from.1 + to.0 + to.1).is_nan();
        if is_undefined || remoteness(from).min(remoteness(to)) > TOO_FAR_TO_CLIP {
            return None;
        }
        let edges = [
            Edge::Left(self.left),
            Edge::Right(self.right()),
            Edge::Top(self.top),
            Edge::Bottom(self.bottom()),
        ];
        for edge in edges {
            match (edge.overshoot(from) > 0.0, edge.overshoot(to) > 0.0) {
                (true, true) => return None,
                (true, false) => from = edge.crossing(from, to),
                (false, true) => to = edge.crossing(from, to),
                (false, false) => {}
            }
        }
        Some([from, to])
    }
}

/// Roughly how far a pixel position is from the figure.
fn remoteness((x, y): Point) -> f64 {
    x.abs() + y.abs()
}

/// One side of a frame, with its x or y in pixels.
#[derive(Clone, Copy)]
enum Edge {
    Left(f64),
    Right(f64),
    Top(f64),
    Bottom(f64),
}

impl Edge {
    /// How far a point lies beyond this edge; negative on the frame's side of it.
    fn overshoot(self, (x, y): Point) -> f64 {
        match self {
            Self::Left(left) => left - x,
            Self::Right(right) => x - right,
            Self::Top(top) => top - y,
            Self::Bottom(bottom) => y - bottom,
        }
    }

    /// Where a segment with an end on each side meets this edge.
    fn crossing(self, from: Point, to: Point) -> Point {
        // Measured from the nearer end, the crossing is accurate however far out the other lies.
        let (near, far) = if remoteness(from) <= remoteness(to) { (from, to) } else { (to, from) };
        let share = self.overshoot(near) / (self.overshoot(near) - self.overshoot(far));
        match self {
            Self::Left(x) | Self::Right(x) => (x, near.1 + share * (far.1 - near.1)),
            Self::Top(y) | Self::Bottom(y) => (near.0 + share * (far.0 - near.0), y),
        }
    }
}
