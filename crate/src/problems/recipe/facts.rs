use crate::core::problem::{Convexity, Hints};
use crate::lang::Formula;
use serde::Serialize;

/// The most variables that a configured problem may have.
pub const MAX_VARIABLES: usize = 20_000_000;

/// What is known of a problem before it is built.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    /// The number of variables.
    pub dimension: usize,
    /// The usual start, where it is not random.
    pub start: Vec<f64>,
    /// The first stepsize of a method that is given none, and does not find its own.
    pub alpha0: f64,
    /// L₀ for the auto-conditioned methods, where it is not 1/α₀.
    pub initial_curvature: Option<f64>,
    /// The global Lipschitz constant of ∇f.
    pub lipschitz: Option<f64>,
    /// The shape of f.
    pub convexity: Convexity,
    /// False where g = 0.
    pub has_term: bool,
    /// The minimisers of F, where they are known.
    pub minimisers: Vec<Vec<f64>>,
    /// The least value of F, where it is known.
    pub minimum: Option<f64>,
    /// The region of interest of a problem with a landscape: left, right, bottom, top.
    pub view: Option<[f64; 4]>,
    /// Where random starts are drawn, if not from the view.
    pub region: Option<[f64; 4]>,
    /// f as a formula, where it has one.
    pub formula: Option<String>,
    /// That formula, typeset.
    pub mathml: Option<String>,
}

impl Default for Facts {
    fn default() -> Self {
        Self {
            dimension: 0,
            start: Vec::new(),
            alpha0: Hints::default().alpha0,
            initial_curvature: None,
            lipschitz: None,
            convexity: Convexity::Unknown,
            has_term: false,
            minimisers: Vec::new(),
            minimum: None,
            view: None,
            region: None,
            formula: None,
            mathml: None,
        }
    }
}

impl Facts {
    /// A nonconvex problem in one or two variables.
    pub(crate) fn small(start: &[f64], view: [f64; 4]) -> Self {
        let convexity = Convexity::Nonconvex;
        Self { dimension: start.len(), start: start.to_vec(), view: Some(view), convexity, ..Self::default() }
    }

    /// With the least value of F, and the points that have it.
    pub(crate) fn with_minimum<const N: usize>(self, minimum: f64, minimisers: &[[f64; N]]) -> Self {
        Self { minimum: Some(minimum), minimisers: minimisers.iter().map(|x| x.to_vec()).collect(), ..self }
    }

    /// With the formula of f, as text and typeset.
    pub(crate) fn with_formula(self, source: &str, formula: &Formula) -> Self {
        Self { formula: Some(source.into()), mathml: Some(formula.mathml(self.dimension)), ..self }
    }

    /// With the global Lipschitz constant of ∇f, and the shape of f.
    pub(crate) fn with_curvature(self, lipschitz: f64, convexity: Convexity) -> Self {
        Self { lipschitz: Some(lipschitz), convexity, ..self }
    }

    /// The part of these facts that a solver uses.
    pub(crate) fn hints(&self) -> Hints {
        Hints {
            alpha0: self.alpha0,
            initial_curvature: self.initial_curvature,
            lipschitz: self.lipschitz,
            convexity: self.convexity,
            minimum: self.minimum,
            minimisers: self.minimisers.clone(),
            ..Hints::default()
        }
    }
}
