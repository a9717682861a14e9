//! What a prediction z costs when the target is y.

use crate::core::kernels::exp_of_negative;
use wide::f64x2;

/// The most rows that [`Loss::total`] takes at once. So few stay in the fastest cache.
pub(super) const BLOCK: usize = 256;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Loss {
    Squared,
    Logistic,
    Huber,
    Cauchy,
    Sigmoid,
}

impl Loss {
    pub fn named(name: &str) -> Self {
        match name {
            "logistic" => Self::Logistic,
            "huber" => Self::Huber,
            "cauchy" => Self::Cauchy,
            "sigmoid" => Self::Sigmoid,
            _ => Self::Squared,
        }
    }

    /// Whether it needs targets of ±1.
    pub fn classifies(self) -> bool {
        matches!(self, Self::Logistic | Self::Sigmoid)
    }

    /// Whether it has a threshold.
    pub fn is_robust(self) -> bool {
        matches!(self, Self::Huber | Self::Cauchy)
    }

    /// The largest size of its second derivative.
    pub fn curvature(self) -> f64 {
        match self {
            Self::Logistic => 0.25,
            Self::Sigmoid => 1.0 / 108_f64.sqrt(),
            Self::Squared | Self::Huber | Self::Cauchy => 1.0,
        }
    }

    /// The sum of the losses of a block of predictions, each of which is replaced by its loss's derivative.
    /// The robust losses are quadratic for residuals well under the `threshold`.
    pub(super) fn total(self, threshold: f64, predictions: &mut [f64], targets: &[f64]) -> f64 {
        if self.classifies() {
            return self.total_of_margins(predictions, targets);
        }
        let knee = threshold * threshold;
        let mut total = 0.0;
        for (z, y) in predictions.iter_mut().zip(targets) {
            let residual = *z - y;
            let square = residual * residual;
            let (loss, slope) = match self {
                Self::Huber if square > knee => {
                    (threshold * residual.abs() - 0.5 * knee, threshold.copysign(residual))
                }
                Self::Cauchy => (0.5 * knee * libm::log1p(square / knee), residual / (1.0 + square / knee)),
                _ => (0.5 * square, residual),
            };
            total += loss;
            *z = slope;
        }
        total
    }

    /// Both losses are written in e^−|yz|, which cannot overflow.
    #[inline(never)]
    fn total_of_margins(self, predictions: &mut [f64], targets: &[f64]) -> f64 {
        let mut sum = f64x2::ZERO;
        // Σ ln(1 + eᵢ) is ln Π(1 + eᵢ), so a block needs one logarithm a lane. The product is kept less its 1, which
        // would swallow small terms. Its factors are at most 2, so it stays far from overflow.
        let mut product_less_one = f64x2::ZERO;
        for (pair, targets) in predictions.chunks_mut(2).zip(targets.chunks(2)) {
            // An odd last row is paired with a perfect prediction, which costs nothing.
            let (z, y) = match (&*pair, targets) {
                (&[z0, z1], &[y0, y1]) => ([z0, z1], [y0, y1]),
                _ => ([pair[0], f64::MAX], [targets[0], 1.0]),
            };
            let y = f64x2::from_array(y);
            let margin = y * f64x2::from_array(z);
            let small = exp_of_negative(-margin.abs());
            let inverse = 1.0 / (small + 1.0);
            let chance_of_error = margin.simd_ge(f64x2::ZERO).bitselect(small, f64x2::ONE) * inverse;
            let slope = if self == Self::Logistic {
                sum += 0.5 * (margin.abs() - margin);
                product_less_one += small + small * product_less_one;
                chance_of_error
            } else {
                sum += chance_of_error;
                small * inverse * inverse
            };
            let [first, second] = (-y * slope).to_array();
            pair[0] = first;
            if let Some(place) = pair.get_mut(1) {
                *place = second;
            }
        }
        let [low, high] = sum.to_array();
        let [low_log, high_log] = product_less_one.to_array().map(libm::log1p);
        (low + high) + (low_log + high_log)
    }
}
