//! The curvatures seen between two iterates, with the rounding safeguard.

use super::point::Point;
use crate::core::kernels::{SecantSums, secant_sums};

/// Over a step this short, relative to the point, a smooth f is as good as quadratic.
const SHORT_STEP: f64 = 1e-4;

/// The curvatures of f over the last step, with s = x_k − x_{k−1} and y = ∇f(x_k) − ∇f(x_{k−1}).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Secant {
    /// ‖s‖².
    pub squared_length: f64,
    /// L_k = ‖y‖/‖s‖.
    pub upper: f64,
    /// ℓ_k = 2(f_k − f_{k−1} − ⟨∇f_k, s⟩)/‖s‖², positive where f is locally nonconvex.
    pub lower: f64,
    /// ⟨s, y⟩/‖s‖², the curvature along the step.
    pub along: f64,
    /// Whether ℓ_k was taken from the gradients, because the function values were noise.
    pub rounded: bool,
}

/// How far rounding can move the difference of two function values.
pub(crate) fn noise(a: f64, b: f64) -> f64 {
    16.0 * f64::EPSILON * (a.abs() + b.abs())
}

impl Secant {
    /// Before the first step.
    pub(crate) const UNKNOWN: Self =
        Self { squared_length: f64::NAN, upper: f64::NAN, lower: f64::NAN, along: f64::NAN, rounded: false };

    #[inline(always)]
    pub(crate) fn between(old: &Point, new: &Point, safeguard: bool) -> Self {
        let sums = secant_sums(&old.x, &new.x, &old.gradient, &new.gradient);
        if sums.ss == 0.0 {
            return Self { squared_length: 0.0, upper: 0.0, lower: 0.0, along: 0.0, rounded: false };
        }
        Self::of_move(sums, old.value, new.value, safeguard)
    }

    /// From the sums over a step that moved, and f at its two ends.
    #[inline(always)]
    pub(crate) fn of_move(sums: SecantSums, old_value: f64, value: f64, safeguard: bool) -> Self {
        let remainder = value - old_value - sums.gs;
        let upper = (sums.yy / sums.ss).sqrt();
        let lower = 2.0 * remainder / sums.ss;
        let along = sums.sy / sums.ss;
        // A quadratic has ℓ_k = −along. Where f is small through cancellation its size hides the noise,
        // but a short step on which the two differ by more than the whole curvature gives it away.
        let is_short = sums.ss <= SHORT_STEP * SHORT_STEP * (1.0 + sums.xx);
        let contradicts = is_short & ((lower + along).abs() > upper);
        let rounded = safeguard & ((remainder.abs() <= noise(old_value, value)) | contradicts);
        Self { squared_length: sums.ss, upper, lower: if rounded { -along } else { lower }, along, rounded }
    }

    /// ‖s‖²/⟨s, y⟩; infinite at zero curvature.
    pub fn long_bb(&self) -> f64 {
        if self.along == 0.0 { f64::INFINITY } else { 1.0 / self.along }
    }

    /// ⟨s, y⟩/‖y‖²; infinite where the gradient did not change.
    pub fn short_bb(&self) -> f64 {
        if self.upper == 0.0 { f64::INFINITY } else { self.along / (self.upper * self.upper) }
    }

    /// 2(f_k − f_{k−1} − ⟨∇f_{k−1}, s⟩)/‖s‖², the curvature of the quadratic model that meets f_k.
    pub fn model_curvature(&self) -> f64 {
        self.lower + 2.0 * self.along
    }
}
