//! The function that a landscape shows.

use crate::core::problem::Problem;
use crate::core::prox::{Domain, Prox};
use crate::lab::plane::{Heights, Plane};
use crate::lab::race::Race;
use crate::plot::axes::axis::{Axis, LARGEST};
use crate::plot::axes::frame::{Frame, Point};
use std::f64::consts::TAU;

/// A landscape takes about this many evaluations of f.
#[cfg(feature = "playground")]
const EVALUATIONS: usize = 45_000;
/// Samples hold for this share of their view beyond its edges, so that contours can close outside a frame.
const OVERHANG: f64 = 0.05;

/// Whether f is too costly for a page's own thread, so that its landscape waits for a worker's samples.
#[cfg(feature = "playground")]
pub(crate) fn is_sampled(race: &Race) -> bool {
    race.setup.facts().view.is_some() && !race.setup.definition.affords(EVALUATIONS)
}

enum Source<'a> {
    Exact(Box<Problem>),
    Sampled(&'a Heights),
    /// The samples are yet to come.
    Unknown,
}

/// The objective F = f + g over two coordinates. In one variable, y is ignored.
pub(crate) struct Field<'a> {
    source: Source<'a>,
    /// g, where it is a constraint that can be drawn.
    constraint: Option<&'a dyn Prox>,
    dimension: usize,
}

impl<'a> Field<'a> {
    /// `None` for a problem in more than two variables.
    pub fn new(race: &'a Race) -> Option<Self> {
        let setup = &race.setup;
        setup.facts().view?;
        let source = match &race.lanes[0].trace.heights {
            Some(heights) => Source::Sampled(heights),
            None if race.lanes[0].trace.awaits_heights => Source::Unknown,
            None => Source::Exact(setup.try_problem(setup.seed, None).ok()?.into()),
        };
        let constraint = Some(setup.definition.g.as_ref()).filter(|g| g.domain() != Domain::Everywhere);
        Some(Self { source, constraint, dimension: setup.facts().dimension })
    }

    pub fn of_plane(plane: &'a Plane) -> Self {
        Self { source: Source::Sampled(&plane.heights), constraint: None, dimension: 2 }
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.source, Source::Exact(_))
    }

    /// The nodes along each side, if F is known only on a grid.
    pub fn resolution(&self) -> Option<usize> {
        if let Source::Sampled(heights) = self.source { Some(heights.side()) } else { None }
    }

    pub fn is_constrained(&self) -> bool {
        self.constraint.is_some()
    }

    /// The part of a frame in which F is known.
    pub fn known_part(&self, frame: &Frame) -> Option<Frame> {
        let [left, right, bottom, top] = match self.source {
            Source::Exact(_) => return Some(*frame),
            Source::Sampled(heights) => heights.view,
            Source::Unknown => return None,
        };
        let y = if self.dimension == 1 { frame.y } else { Axis::linear([bottom, top]) };
        frame.within(Axis::linear([left, right]), y)
    }

    /// F without its constraint; NaN where f is undefined, overflows or is not known.
    pub fn at(&mut self, (x, y): Point) -> f64 {
        let value = match &mut self.source {
            Source::Exact(problem) => problem.height([x, y]),
            Source::Sampled(heights) => {
                let [left, right, bottom, top] = heights.view;
                let y = if self.dimension == 1 { bottom } else { y };
                let holds =
                    |at: f64, low: f64, high: f64| ((at - low) / (high - low) - 0.5).abs() <= 0.5 + OVERHANG;
                if holds(x, left, right) && holds(y, bottom, top) { heights.at([x, y]) } else { f64::NAN }
            }
            Source::Unknown => f64::NAN,
        };
        if value.abs() < LARGEST { value } else { f64::NAN }
    }

    /// The nearest feasible point, if there is a constraint.
    pub fn projected(&self, (x, y): Point) -> Option<Point> {
        let mut point = [x, y];
        self.constraint?.project(&mut point[..self.dimension]);
        Some(point.into())
    }

    pub fn is_feasible(&self, point: Point) -> bool {
        self.projected(point).is_none_or(|nearest| nearest == point)
    }

    /// The rim of the feasible set, anticlockwise: the projection of a far circle around it.
    pub fn feasible_outline(&self, frame: &Frame) -> Option<Vec<Point>> {
        const STEPS: u32 = 720;
        let centre = (frame.x.at(0.5), frame.y.at(0.5));
        let inside = self.projected(centre)?;
        let view_to_set = libm::hypot(inside.0 - centre.0, inside.1 - centre.1);
        let view_to_origin = libm::hypot(centre.0, centre.1);
        let radius = 1e3 * (frame.x.span() + frame.y.span() + view_to_set + view_to_origin);
        let on_circle = |step: u32| {
            let (sin, cos) = libm::sincos(TAU * f64::from(step) / f64::from(STEPS));
            (inside.0 + radius * cos, inside.1 + radius * sin)
        };
        (0..=STEPS).map(|step| self.projected(on_circle(step))).collect()
    }
}
