//! A pen that keeps its marks. An SVG cannot show a NaN, which is cast to 0 on its way to plotters.

use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{Align, Mesh, Pen};
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::figure::{Figure, Subject};
use crate::plot::marks::sheet::Sheet;
use crate::plot::render::render;
use std::cell::RefCell;

#[derive(Debug, PartialEq)]
pub enum Shape {
    Mesh,
    Line,
    DashedLine,
    Fill,
    Disc,
    Text(String),
}

pub struct Mark {
    pub shape: Shape,
    pub points: Vec<Point>,
    pub ink: Ink,
}

/// What a figure drew, in order.
pub struct Recording {
    pub marks: Vec<Mark>,
    pub frame: Option<Frame>,
}

impl Recording {
    pub fn of(subject: Subject, figure: &Figure) -> Self {
        let pen = RecordingPen::default();
        let theme = Theme::new(figure.dark);
        let sheet =
            Sheet { pen: &pen, theme, display: &figure.into(), width: figure.width, height: figure.height };
        let frame = render(&sheet, subject, figure);
        Self { marks: pen.marks.into_inner(), frame }
    }

    /// The marks of one shape that lie in the frame, which leaves out the legend.
    pub fn in_frame(&self, shape: Shape) -> impl Iterator<Item = &Mark> {
        let frame = self.frame.expect("the figure has a frame");
        let is_inside = move |mark: &Mark| mark.points.iter().all(|&point| frame.holds(point));
        self.marks.iter().filter(move |mark| mark.shape == shape && is_inside(mark))
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.marks.iter().filter_map(|mark| match &mark.shape {
            Shape::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// Checks that no NaN or overflow reached a position, a colour or a label.
    #[track_caller]
    pub fn assert_sound(&self, figure: &Figure) {
        let plot = &figure.plot;
        for Mark { shape, points, ink } in &self.marks {
            for &(x, y) in points {
                let is_on_sheet = (0.0..=figure.width).contains(&x) && (0.0..=figure.height).contains(&y);
                assert!(is_on_sheet, "{plot}: {shape:?} at ({x}, {y})");
            }
            // Nothing is drawn in pure black, which is what a blend by NaN gives.
            assert_ne!(ink.rgb, 0, "{plot}: {shape:?} is black");
        }
        assert!(self.texts().all(|text| !text.contains("undefined")), "{plot}: a label shows a NaN");
    }
}

#[derive(Default)]
struct RecordingPen {
    marks: RefCell<Vec<Mark>>,
}

impl RecordingPen {
    fn record(&self, shape: Shape, points: &[Point], ink: Ink) {
        self.marks.borrow_mut().push(Mark { shape, points: points.to_vec(), ink });
    }
}

impl Pen for RecordingPen {
    fn mesh(&self, frame: &Frame, mesh: &Mesh) {
        let corners = [frame.pixel((frame.x.low, frame.y.low)), frame.pixel((frame.x.high, frame.y.high))];
        self.record(Shape::Mesh, &corners, mesh.grid_ink);
    }

    fn line(&self, points: &[Point], ink: Ink, _width: f64) {
        self.record(Shape::Line, points, ink);
    }

    fn dashed_line(&self, ends: [Point; 2], ink: Ink, _width: f64) {
        self.record(Shape::DashedLine, &ends, ink);
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        self.record(Shape::Fill, points, ink);
    }

    fn disc(&self, centre: Point, _radius: f64, ink: Ink) {
        self.record(Shape::Disc, &[centre], ink);
    }

    fn text(&self, text: &str, at: Point, _size: f64, ink: Ink, _align: Align) {
        if !text.is_empty() {
            self.record(Shape::Text(text.into()), &[at], ink);
        }
    }
}
