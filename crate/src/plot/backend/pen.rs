//! The few marks that figures are made of, in CSS pixels.

use super::theme::Ink;
use crate::plot::axes::frame::{Frame, Point};

pub(crate) const FONT_SIZE: f64 = 11.0;

/// Which part of a line of text stands at its anchor.
#[derive(Clone, Copy)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
}

/// How to draw the grid lines and tick labels of a frame.
#[cfg_attr(not(feature = "playground"), allow(dead_code))]
pub(crate) struct Mesh<'a> {
    pub most_x_ticks: usize,
    pub most_y_ticks: usize,
    pub grid_ink: Ink,
    pub label_ink: Ink,
    /// Without it, the ticks are not labelled either.
    pub x_label: Option<&'a str>,
    /// This and the rest are for a pen that sets them itself.
    pub title: &'a str,
    pub legend: &'a [(String, Ink)],
    pub keys_are_areas: bool,
}

/// A plotters drawing area with its backend erased, so that the figures are compiled only once.
/// Every position must be finite: plotters takes integers, and a NaN would be drawn at 0.
pub(crate) trait Pen {
    fn mesh(&self, frame: &Frame, mesh: &Mesh);
    fn line(&self, points: &[Point], ink: Ink, width: f64);
    /// A straight line of dashes.
    fn dashed_line(&self, ends: [Point; 2], ink: Ink, width: f64);
    fn fill(&self, points: &[Point], ink: Ink);
    fn disc(&self, centre: Point, radius: f64, ink: Ink);
    /// One line of text, centred vertically on `at`.
    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align);

    /// A pen that writes pgfplots sets the captions of a mesh itself. It gets few points, since TeX's memory is small, and
    /// gets runs at their true place, since an author reads those as data.
    fn writes_tex(&self) -> bool {
        false
    }
}

/// An estimate that is the same on every backend, so that an export is laid out like the canvas.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    /// Chinese, Japanese and Korean characters follow this one.
    const CJK_START: char = '\u{2E80}';
    let width_in_ems = |c: char| if c.is_uppercase() || c > CJK_START { 0.72 } else { 0.57 };
    size * text.chars().map(width_in_ems).sum::<f64>()
}
