//! What a run reports: one record an iteration, and its outcome.

use super::best::Best;
use super::ending::Status;
use crate::core::problem::Metrics;
use serde::Serialize;

/// Iteration k: the state at x_k and the stepsize chosen there. Values that do not apply are left empty.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(feature = "wasm", tsify(rename = "StepRecord"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Record {
    /// From 0.
    pub k: usize,
    /// F(x_k).
    pub objective: f64,
    /// α_k.
    pub stepsize: f64,
    /// ‖G_k‖ = ‖x_k − prox(x_k − α_k∇f(x_k))‖/α_k, computed so that rounding cannot make it zero.
    pub gradient_mapping_norm: f64,
    /// L_k.
    pub upper_curvature: Option<f64>,
    /// ℓ_k.
    pub lower_curvature: Option<f64>,
    /// ‖s‖²/⟨s, y⟩.
    #[serde(rename = "longBB")]
    pub long_bb: Option<f64>,
    /// ⟨s, y⟩/‖y‖².
    #[serde(rename = "shortBB")]
    pub short_bb: Option<f64>,
    /// H_k(τ, θ), for AdaBBNC.
    pub bb_curvature: Option<f64>,
    /// ρ_{k−1} as used, for the methods that have one.
    pub rho: Option<f64>,
    /// √(1 + ρ_{k−1})·α_{k−1}.
    pub growth_cap: Option<f64>,
    /// The case of the method's rule that ran, or `back` where the run went back to its best point instead.
    pub branch: &'static str,
    /// Whether the gradients gave a curvature, because the change in f was noise.
    pub rounding_safeguard: bool,
    /// Whether ρ was lowered, because F was above its starting value.
    pub growth_safeguard: bool,
    /// How often the rule's stepsize was halved, because something was not finite or F passed its ceiling.
    pub halvings: usize,
    /// The evaluations of f with which this step found its stepsize, at the start or after going back.
    pub search_evaluations: Option<usize>,
    /// Evaluations of ∇f spent to reach x_k.
    pub gradient_evaluations: usize,
    /// Evaluations of f, with or without ∇f, spent to reach x_k.
    pub function_evaluations: usize,
    /// Spent to reach x_k.
    pub seconds: f64,
}

/// The result of a run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// Why the run ended, and whatever else is needed so as not to be misled by that.
    pub message: String,
    /// What else the reader should know: a moved start, generated data, an assumption not met.
    pub notes: Vec<String>,
    /// The steps taken.
    pub iterations: usize,
    /// Those that a safeguard shortened or replaced, and those on which it went back. If they are more than five and
    /// over a tenth of all, the message begins with "Rescued".
    pub rescued_steps: usize,
    /// F at `x`.
    pub objective: f64,
    /// ‖G‖ at `x`.
    pub gradient_mapping_norm: f64,
    /// The last point at which everything was finite.
    #[serde(skip)]
    pub x: Vec<f64>,
    /// The lowest F seen, and where.
    pub best: Best,
    /// Evaluations of ∇f.
    pub gradient_evaluations: usize,
    /// Evaluations of f, with or without ∇f.
    pub function_evaluations: usize,
    /// Of the method's own computing.
    pub seconds: f64,
    /// What the problem measures at `x`, by name.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, number>"))]
    pub metrics: Metrics,
    /// A copy of the metric `trainRmse`.
    #[cfg(feature = "lab")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train_rmse: Option<f64>,
    /// A copy of the metric `testRmse`.
    #[cfg(feature = "lab")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub test_rmse: Option<f64>,
    /// A copy of the metric `baselineRmse`.
    #[cfg(feature = "lab")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline_rmse: Option<f64>,
}
