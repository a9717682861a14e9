//! A pen that gives each method's lines a pattern of their own, for a page that is printed in grey.

use super::pen::{Align, Mesh, Pen};
use super::theme::Ink;
use crate::plot::axes::frame::{Frame, Point};

/// The lengths of dashes and gaps, in pixels, from the second method on.
const PATTERNS: [&[f64]; 7] = [
    &[6.0, 3.0],
    &[1.5, 2.5],
    &[9.0, 2.5, 1.5, 2.5],
    &[14.0, 4.0],
    &[3.0, 6.0],
    &[6.0, 2.0, 1.5, 2.0, 1.5, 2.0],
    &[1.5, 2.0, 1.5, 7.0],
];

/// For lines that stand for something other than a method. Each has its pattern too.
pub(crate) const OTHER_COLORS: [u32; 3] = [0x8868D8, 0x9A7448, 0x8A9098];

/// The first method's lines are solid, and so are the axes and the contours.
pub(crate) fn pattern(colors: &[u32], ink: Ink) -> Option<&'static [f64]> {
    let place_in = |colors: &[u32]| colors.iter().position(|&color| color == ink.rgb);
    let index =
        place_in(OTHER_COLORS.as_slice()).or(place_in(colors).and_then(|place| place.checked_sub(1)))?;
    Some(PATTERNS[index % PATTERNS.len()])
}

fn dashes(points: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut pieces = vec![points[..1].to_vec()];
    let mut left = pattern[0];
    for pair in points.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        let mut length = libm::hypot(to.0 - from.0, to.1 - from.1);
        while length > left {
            from = (from.0 + (to.0 - from.0) * left / length, from.1 + (to.1 - from.1) * left / length);
            length -= left;
            left = pattern[pieces.len() % pattern.len()];
            pieces.last_mut().into_iter().for_each(|piece| piece.push(from));
            pieces.push(vec![from]);
        }
        left -= length;
        pieces.last_mut().into_iter().for_each(|piece| piece.push(to));
    }
    // Every other piece is a gap.
    pieces.into_iter().step_by(2).collect()
}

pub(crate) struct Dashing<'a> {
    pub pen: &'a dyn Pen,
    /// Of the methods.
    pub colors: Vec<u32>,
}

impl Pen for Dashing<'_> {
    fn line(&self, points: &[Point], ink: Ink, width: f64) {
        match pattern(&self.colors, ink).filter(|_| !points.is_empty()) {
            Some(pattern) => dashes(points, pattern).iter().for_each(|dash| self.pen.line(dash, ink, width)),
            None => self.pen.line(points, ink, width),
        }
    }

    fn mesh(&self, frame: &Frame, mesh: &Mesh) {
        self.pen.mesh(frame, mesh);
    }

    fn dashed_line(&self, ends: [Point; 2], ink: Ink, width: f64) {
        if self.colors.contains(&ink.rgb) {
            self.line(&ends, ink, width);
        } else {
            self.pen.dashed_line(ends, ink, width);
        }
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        self.pen.fill(points, ink);
    }

    fn disc(&self, centre: Point, radius: f64, ink: Ink) {
        self.pen.disc(centre, radius, ink);
    }

    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align) {
        self.pen.text(text, at, size, ink, align);
    }
}

#[test]
fn a_dash_goes_round_a_corner() {
    let found = dashes(&[(0.0, 0.0), (2.0, 0.0), (2.0, 8.0)], &[4.0, 4.0]);
    assert_eq!(found, [vec![(0.0, 0.0), (2.0, 0.0), (2.0, 2.0)], vec![(2.0, 6.0), (2.0, 8.0)]]);
}
