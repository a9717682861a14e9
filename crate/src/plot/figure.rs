//! What a caller asks to have drawn.

use super::display::{BEST, Display, GUIDES, LOG_LOG, RANGE, SURFACE, VIEW};
use crate::lab::race::{Measure, Race};
use crate::lab::study::Study;
use crate::options::{Options, Value};
use serde::Deserialize;

/// The results that a figure shows.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// Several methods from one start.
    Race(&'a Race),
    /// Many runs, finished or not.
    Study(&'a Study),
}

impl Subject<'_> {
    /// Of its methods, in order.
    pub(super) fn colors(self) -> Vec<u32> {
        let mut colors: Vec<_> = match self {
            Self::Race(race) => race.lanes.iter().map(|lane| lane.color).collect(),
            Self::Study(study) => study.plan.variants.iter().map(|variant| variant.color).collect(),
        };
        colors.dedup();
        colors
    }
}

/// The landscape's ground is dear to draw and rarely changes, so a page may keep it as a picture.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    /// The ground with the paths on it.
    #[default]
    All,
    /// The function, the axes and the captions.
    Ground,
    /// The iterates alone, on a transparent background.
    Paths,
}

impl Layer {
    pub(super) fn has_ground(self) -> bool {
        self != Self::Paths
    }

    pub(super) fn has_paths(self) -> bool {
        self != Self::Ground
    }
}

/// Which figure to draw, and how. Sizes are in CSS pixels.
#[derive(Clone, Default, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Figure {
    /// For a race: landscape, norm, stepsize, objective, gap, distance, curvature, rmse, coefficients, lyapunov or bounds.
    /// For a study: one of [`study_plots`](crate::plot::study_plots).
    pub plot: String,
    /// The width of the whole figure, captions included.
    pub width: f64,
    /// The height of the whole figure, captions included.
    pub height: f64,
    /// Draws light on dark.
    pub dark: bool,
    /// Names the methods inside the figure.
    pub legend: bool,
    /// Which part of a landscape to draw.
    pub layer: Layer,
    /// What the horizontal axis and `position` count.
    pub measure: Measure,
    /// How far the runs are shown; by default, all of them.
    pub position: Option<f64>,
    /// The method whose branches, arrows and theory are shown.
    pub selected: usize,
    /// Shows the selected method's step as two arrows.
    pub arrows: bool,
    /// Plots the lowest objective so far.
    pub best: bool,
    /// Makes the horizontal axis logarithmic too.
    pub log_log: bool,
    /// On the charts of F − F* and ‖x − x*‖ over the iterations, any of 1/k, 1/k^2, 1/sqrt(k) and linear.
    pub guides: Vec<String>,
    /// Marks the steps at which the selected method and its rival choose differently.
    pub partings: bool,
    /// The part of the horizontal axis to show, in the units of `measure`; by default, all of it.
    pub range: Option<[f64; 2]>,
    /// For a chart stacked above another with the same axis.
    pub hide_x_labels: bool,
    /// Left, right, bottom and top of the landscape; by default the problem's own.
    pub view: Option<[f64; 4]>,
    /// Turn and tilt in radians, to show the landscape as a surface.
    pub surface: Option<[f64; 2]>,
}

impl Figure {
    pub(super) fn position(&self) -> f64 {
        self.position.unwrap_or(f64::INFINITY)
    }
}

/// A [`Figure`] cannot grow, so it has fields for only these display options.
impl From<&Figure> for Display {
    fn from(figure: &Figure) -> Self {
        let numbers = |numbers: Option<Vec<f64>>| numbers.map_or(Value::Null, Value::Numbers);
        let values = [
            (BEST, figure.best.into()),
            (LOG_LOG, figure.log_log.into()),
            (GUIDES, Value::List(figure.guides.iter().cloned().map(Value::Text).collect())),
            (RANGE, numbers(figure.range.map(Vec::from))),
            (VIEW, numbers(figure.view.map(Vec::from))),
            (SURFACE, numbers(figure.surface.map(Vec::from))),
        ];
        Self(Options::unchecked("display", &values.map(|(option, value)| (option.param.name.into(), value))))
    }
}
