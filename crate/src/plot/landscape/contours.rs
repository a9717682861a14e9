//! Samples F over a view, and finds levels and contours that suit it.

use super::field::Field;
use crate::base::statistics::{quantile, sorted};
use crate::plot::axes::frame::{Frame, Point};
use contour::ContourBuilder;

pub(crate) const LEVELS: usize = 15;
/// About this many values are sorted to choose the levels.
const LEVEL_SAMPLES: usize = 5000;
/// A large square frame is sampled this many times along each side.
const CELLS_A_SIDE: f64 = 210.0;
/// Enough for an F that is interpolated from a coarser grid.
const FEWEST_CELLS_A_SIDE: f64 = 100.0;

/// A closed line, in pixels.
pub(crate) type Ring = Vec<Point>;

/// Quantiles of the sampled values, closer together at the bottom. They suit any scale, and ignore poles.
pub(crate) fn levels(values: &[f64]) -> Vec<f64> {
    // An odd stride is never 0, and does not keep to alternate columns.
    let stride = (values.len() / LEVEL_SAMPLES) | 1;
    let sample = sorted(values.iter().copied().step_by(stride));
    let Some(&lowest) = sample.first() else { return Vec::new() };
    let shares = (1..=LEVELS).map(|level| libm::pow(level as f64 / (LEVELS as f64 + 0.6), 1.7));
    let quantiles = shares.map(|share| quantile(&sample, share));
    let mut levels: Vec<_> = quantiles.filter(|&level| level > lowest).collect();
    levels.dedup();
    levels
}

/// F on a grid that overlaps the frame by a cell, so that contours close outside it.
pub(crate) struct Grid {
    frame: Frame,
    columns: usize,
    rows: usize,
    /// The side of a cell, in pixels.
    cell: f64,
    /// Row by row, from the top.
    pub values: Vec<f64>,
}

impl Grid {
    pub fn new(field: &mut Field, frame: &Frame) -> Self {
        let cells = field
            .resolution()
            .map_or(CELLS_A_SIDE, |side| (side as f64).clamp(FEWEST_CELLS_A_SIDE, CELLS_A_SIDE));
        let cell = ((frame.width * frame.height).sqrt() / cells).max(2.0);
        // One sample more than there are cells, and one beyond each end.
        let samples_along = |length: f64| (length / cell).ceil() as usize + 3;
        let columns = samples_along(frame.width);
        let rows = samples_along(frame.height);
        let mut grid = Self { frame: *frame, columns, rows, cell, values: Vec::new() };
        grid.values = (0..columns * rows).map(|index| field.at(grid.point(index))).collect();
        grid
    }

    /// Where a sample is taken, in axis units.
    fn point(&self, index: usize) -> Point {
        let column = (index % self.columns) as f64;
        let row = (index / self.columns) as f64;
        self.frame.point_at((column - 1.0) * self.cell, (row - 1.0) * self.cell)
    }

    /// The values inside the feasible set, or all of them if it is a small part of the view.
    pub fn feasible_values(&self, field: &Field) -> Vec<f64> {
        if !field.is_constrained() {
            return self.values.clone();
        }
        let feasible = (0..self.values.len()).filter(|&index| field.is_feasible(self.point(index)));
        let inside: Vec<_> = feasible.map(|index| self.values[index]).collect();
        if 10 * inside.len() > self.values.len() { inside } else { self.values.clone() }
    }

    /// For each level, the rings around where `values` is at least that.
    pub fn rings(&self, values: &[f64], levels: &[f64]) -> Vec<Vec<Ring>> {
        let is_smoothed = true;
        let builder = ContourBuilder::new(self.columns, self.rows, is_smoothed);
        let contours = builder.lines(values, levels).unwrap_or_default();
        contours.iter().map(|contour| self.in_pixels(contour)).collect()
    }

    fn in_pixels(&self, contour: &contour::Line) -> Vec<Ring> {
        // The library puts sample i at i + ½, and sample 1 is on the frame's edge.
        let offset = |position: f64| (position - 1.5) * self.cell;
        let pixel = |x: f64, y: f64| (self.frame.left + offset(x), self.frame.top + offset(y));
        let rings = contour.geometry().iter();
        rings.map(|ring| ring.coords().map(|at| pixel(at.x, at.y)).collect()).collect()
    }
}
