//! The grid of a surface, and how it is seen.

use crate::base::statistics::{quantile, sorted};
use crate::plot::axes::axis::bounds_without_poles;
use crate::plot::axes::frame::{Frame, Point};
use nalgebra::{Rotation3, Vector3};

/// Facets along each side.
pub(super) const CELLS: usize = 44;
/// Their corners along each side.
pub(super) const NODES: usize = CELLS + 1;
/// The height of the surface, as a share of its width.
pub(super) const RELIEF: f64 = 0.55;
/// Poles are cut off at this multiple of that height.
pub(super) const CEILING: f64 = 1.15;
/// This height is at the middle of the frame.
const MIDDLE: f64 = 0.5;

/// Where a node lies in the plane. Nodes and cells are numbered row by row, from the bottom left.
pub(super) fn node_point(frame: &Frame, node: usize) -> Point {
    let column = (node % NODES) as f64;
    let row = (node / NODES) as f64;
    (frame.x.at(column / CELLS as f64), frame.y.at(row / CELLS as f64))
}

/// From a point and its value to a position in space, and from there to a pixel.
pub(super) struct Projection {
    pub frame: Frame,
    /// After it, x points right, y away from the viewer and z up.
    pub rotation: Rotation3<f64>,
    lowest: f64,
    highest: f64,
    /// Heights grow like the logarithm above this much over the floor, so valleys show between steep walls.
    knee: f64,
}

impl Projection {
    pub fn new(frame: Frame, values: &[f64], [turn, tilt]: [f64; 2]) -> Self {
        let [lowest, highest] = bounds_without_poles(values.iter().copied());
        let lowest_fifth = quantile(&sorted(values.iter().copied()), 0.2) - lowest;
        // The knee is a divisor, so it stays positive even where the ground is flat.
        let knee = lowest_fifth.max(1e-6 * (highest - lowest)).max(1e-300);
        let turned = Rotation3::from_axis_angle(&Vector3::z_axis(), turn);
        let tilted = Rotation3::from_axis_angle(&Vector3::x_axis(), tilt);
        Self { frame, rotation: tilted * turned, lowest, highest, knee }
    }

    /// 0 at the lowest value and 1 at the highest; NaN for NaN.
    pub fn height(&self, value: f64) -> f64 {
        if value.is_nan() {
            return f64::NAN;
        }
        let lift = |value: f64| libm::log1p((value - self.lowest).max(0.0) / self.knee);
        let full_lift = lift(self.highest).max(1e-300);
        (lift(value) / full_lift).min(CEILING)
    }

    /// The inverse of [`Projection::height`].
    pub fn value_at_height(&self, height: f64) -> f64 {
        let full_lift = libm::log1p((self.highest - self.lowest) / self.knee);
        self.lowest + self.knee * libm::expm1(height * full_lift)
    }

    /// Of a place given by its shares of the two axes, and its height.
    pub fn pixel_of_shares(&self, (across, up): Point, height: f64) -> Point {
        self.pixel(Vector3::new(across - 0.5, up - 0.5, RELIEF * (height - MIDDLE)))
    }

    pub fn towards_viewer(&self) -> Vector3<f64> {
        self.rotation.inverse() * -Vector3::y()
    }

    /// In a box one unit wide around the origin.
    pub fn position(&self, (x, y): Point, value: f64) -> Vector3<f64> {
        let z = RELIEF * (self.height(value) - MIDDLE);
        Vector3::new(self.frame.x.share(x) - 0.5, self.frame.y.share(y) - 0.5, z)
    }

    /// Grows with a facet's distance from the viewer.
    pub fn depth(&self, corners: &[Vector3<f64>; 4]) -> f64 {
        (self.rotation * corners.iter().sum::<Vector3<f64>>()).y
    }

    pub fn pixel(&self, position: Vector3<f64>) -> Point {
        let frame = &self.frame;
        let seen = self.rotation * position;
        // This leaves room for the box's diagonal and its labels, however it is turned.
        let scale = (frame.width / 1.5).min(frame.height / 1.4);
        let centre_x = frame.left + 0.5 * frame.width;
        let centre_y = frame.top + 0.5 * frame.height;
        (centre_x + scale * seen.x, centre_y - scale * seen.z)
    }
}
