//! Labels that stand beside what they name, clear of each other and, where they can be, of the lines.

use super::sheet::Sheet;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;

const HEIGHT: f64 = 13.0;
/// Between a label and its anchor.
const GAP: f64 = 6.0;
/// Where a label may stand, in order of preference: right or left of its anchor, and up or down by so many lines.
const SIDES: [(f64, f64); 10] = [
    (1.0, -0.7),
    (-1.0, -0.7),
    (1.0, 0.7),
    (-1.0, 0.7),
    (1.0, 0.0),
    (-1.0, 0.0),
    (1.0, -1.8),
    (-1.0, -1.8),
    (1.0, 1.8),
    (-1.0, 1.8),
];

pub(crate) struct Labels<'a> {
    sheet: &'a Sheet<'a>,
    frame: Frame,
    /// Points of the lines.
    obstacles: Vec<Point>,
    /// The middle and the width of each label so far.
    placed: Vec<(Point, f64)>,
}

impl<'a> Labels<'a> {
    pub fn new(sheet: &'a Sheet<'a>, frame: &Frame) -> Self {
        Self { sheet, frame: *frame, obstacles: Vec::new(), placed: Vec::new() }
    }

    /// Keeps labels off this line.
    pub fn avoid(&mut self, line: &[Point]) {
        const MOST_SEGMENTS: usize = 300;
        for segment in line.windows(2).step_by(line.len() / MOST_SEGMENTS + 1) {
            let Some([from, to]) = self.frame.clip(segment[0], segment[1]) else { continue };
            let pieces = (libm::hypot(to.0 - from.0, to.1 - from.1) / GAP).ceil();
            let at = |piece: u32| f64::from(piece) / pieces;
            self.obstacles.extend(
                (0..pieces as u32)
                    .map(at)
                    .map(|share| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))),
            );
        }
    }

    fn crowding(&self, (x, y): Point, width: f64) -> usize {
        const LABEL_WEIGHT: usize = 1000;
        let meets = |(u, v): Point, half_width: f64, half_height: f64| {
            (u - x).abs() < half_width && (v - y).abs() < half_height
        };
        let labels =
            self.placed.iter().filter(|&&(middle, other)| meets(middle, 0.5 * (width + other) + 2.0, HEIGHT));
        LABEL_WEIGHT * labels.count()
            + self.obstacles.iter().filter(|&&point| meets(point, 0.5 * width, 0.5 * HEIGHT)).count()
    }

    /// Beside the first of the anchors that has clear room, or else where it is least in the way.
    pub fn add(&mut self, text: &str, anchors: &[Point], ink: Ink) {
        let (frame, width) = (&self.frame, text_width(text, FONT_SIZE));
        let mut best: Option<(usize, Point)> = None;
        for &(x, y) in anchors.iter().filter(|&&anchor| frame.holds(anchor)) {
            for (across, lines) in SIDES {
                let wanted = (x + across * (GAP + 0.5 * width), y + lines * HEIGHT);
                let middle = (
                    wanted.0.min(frame.right() - 0.5 * width).max(frame.left + 0.5 * width),
                    wanted.1.min(frame.bottom() - 0.5 * HEIGHT).max(frame.top + 0.5 * HEIGHT),
                );
                // A label that is far from its anchor could be taken for another's.
                let cost = 2 * self.crowding(middle, width)
                    + 3 * usize::from(lines.abs() > 1.0)
                    + usize::from(middle != wanted);
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, middle));
                }
            }
        }
        let Some((_, (x, y))) = best else { return };
        self.placed.push(((x, y), width));
        let Sheet { pen, theme, .. } = self.sheet;
        self.sheet.rectangle((x - 0.5 * width, y - 6.0), (x + 0.5 * width, y + 6.0), theme.paper.faded(0.6));
        // A run's colour alone is too pale for type.
        pen.text(text, (x, y), FONT_SIZE, ink.towards(theme.text, 0.2), Align::Centre);
    }
}
