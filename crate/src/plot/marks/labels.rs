//! Labels that stand beside what they name, clear of each other and, where they can be, of the lines.

use super::sheet::Sheet;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;

const HEIGHT: f64 = 13.0;
/// Between a label and its anchor.
const GAP: f64 = 6.0;
/// Covering a label counts as covering this many points of the lines.
const LABEL_WEIGHT: usize = 10_000;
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
    /// The middle and the size of each label so far.
    placed: Vec<(Point, Point)>,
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

    fn crowding(&self, (x, y): Point, (width, height): Point) -> usize {
        let meets = |(u, v): Point, half_width: f64, half_height: f64| {
            (u - x).abs() < half_width && (v - y).abs() < half_height
        };
        let is_met = |&&(middle, other): &&(Point, Point)| {
            meets(middle, 0.5 * (width + other.0) + 2.0, 0.5 * (height + other.1))
        };
        LABEL_WEIGHT * self.placed.iter().filter(is_met).count()
            + self.obstacles.iter().filter(|&&point| meets(point, 0.5 * width, 0.5 * height)).count()
    }

    /// Beside the first of the anchors that has clear room, or else where it is least in the way. It may have
    /// several lines.
    pub fn add(&mut self, text: &str, anchors: &[Point], ink: Ink) {
        let frame = &self.frame;
        let width = text.lines().map(|line| text_width(line, FONT_SIZE)).fold(0.0, f64::max);
        let height = HEIGHT * text.lines().count() as f64;
        let mut best: Option<(usize, Point)> = None;
        for &(x, y) in anchors.iter().filter(|&&anchor| frame.holds(anchor)) {
            for (across, lines) in SIDES {
                let wanted = (x + across * (GAP + 0.5 * width), y + lines * HEIGHT);
                let middle = (
                    wanted.0.min(frame.right() - 0.5 * width).max(frame.left + 0.5 * width),
                    wanted.1.min(frame.bottom() - 0.5 * height).max(frame.top + 0.5 * height),
                );
                // A label that is far from its anchor could be taken for another's.
                let cost = 2 * self.crowding(middle, (width, height))
                    + 3 * usize::from(lines.abs() > 1.0)
                    + usize::from(middle != wanted);
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, middle));
                }
            }
        }
        // Two labels over one another could not be read.
        let Some((_, (x, y))) = best.filter(|&(cost, _)| cost < LABEL_WEIGHT) else { return };
        self.placed.push(((x, y), (width, height)));
        let Sheet { pen, theme, .. } = self.sheet;
        let corner = |side: f64| (x + 0.5 * side * width, y + 0.5 * side * (height - 1.0));
        self.sheet.rectangle(corner(-1.0), corner(1.0), theme.paper.faded(0.6));
        // A run's colour alone is too pale for type. In LaTeX it stays, so that the label follows the run's style.
        let ink = if pen.writes_tex() { ink } else { ink.towards(theme.text, 0.2) };
        for (row, line) in (0..).zip(text.lines()) {
            let middle = y - 0.5 * height + HEIGHT * (f64::from(row) + 0.5);
            pen.text(line, (x, middle), FONT_SIZE, ink, Align::Centre);
        }
    }
}
