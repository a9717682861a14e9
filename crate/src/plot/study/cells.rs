//! A grid of starts, each cell in the colour of its outcome.

use crate::lab::study::Plan;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::theme::Ink;
use crate::plot::marks::sheet::Sheet;

/// The colour of a run, once it has finished.
type InkOf<'a> = &'a dyn Fn(usize) -> Option<Ink>;

pub(crate) fn draw(sheet: &Sheet, frame: &Frame, plan: &Plan, ink_of: InkOf) {
    for shape in Cells::new(plan, ink_of).shapes(frame) {
        sheet.rings(shape.rectangles.iter().map(|corners| corners.as_slice()), shape.ink);
    }
}

/// The square grid of starts.
struct Cells {
    /// Cells along each side.
    size: usize,
    /// Row by row from the bottom; `None` until the methods have run from that start.
    inks: Vec<Option<Ink>>,
}

/// All the cells of one colour. Filled together, they show no seams.
struct Shape {
    ink: Ink,
    rectangles: Vec<[Point; 4]>,
}

impl Cells {
    fn new(plan: &Plan, ink_of: InkOf) -> Self {
        let size = plan.map_size();
        let mut inks = vec![None; size * size];
        for (run, &(column, row)) in plan.cells.iter().enumerate() {
            inks[row * size + column] = ink_of(run);
        }
        Self { size, inks }
    }

    /// The map fills in from coarse to fine, so a cell still to come borrows the colour at the corner of the
    /// smallest block, of 2, 4, 8… cells a side, that has one.
    fn shown_ink(&self, column: usize, row: usize) -> Option<Ink> {
        (0..=self.size.next_power_of_two().ilog2()).find_map(|doublings| {
            let block = 1 << doublings;
            let corner_column = column - column % block;
            let corner_row = row - row % block;
            self.inks[corner_row * self.size + corner_column]
        })
    }

    /// Neighbours of one colour in a row become one rectangle.
    fn shapes(&self, frame: &Frame) -> Vec<Shape> {
        let corner = |column: usize, row: usize| {
            let x = frame.left + frame.width * column as f64 / self.size as f64;
            let y = frame.bottom() - frame.height * row as f64 / self.size as f64;
            (x, y)
        };
        let mut shapes: Vec<Shape> = Vec::new();
        for row in 0..self.size {
            let inks: Vec<_> = (0..self.size).map(|column| self.shown_ink(column, row)).collect();
            let mut from = 0;
            for stretch in inks.chunk_by(|a, b| a == b) {
                let to = from + stretch.len();
                let rectangle =
                    [corner(from, row), corner(to, row), corner(to, row + 1), corner(from, row + 1)];
                from = to;
                let Some(ink) = stretch[0] else { continue };
                match shapes.iter_mut().find(|shape| shape.ink == ink) {
                    Some(shape) => shape.rectangles.push(rectangle),
                    None => shapes.push(Shape { ink, rectangles: vec![rectangle] }),
                }
            }
        }
        shapes
    }
}
