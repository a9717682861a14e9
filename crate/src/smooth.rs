//! The usual way to write an f: as a function that cannot fail.

use crate::core::problem::{BoxedError, PlanePoints, TrySmooth};
#[cfg(feature = "lab")]
use crate::data::ratings::Model;

/// A differentiable function. Closures `|x, gradient| value` implement it. For one that can fail, implement
/// [`TrySmooth`] instead.
pub trait Smooth {
    /// Returns f(x) and writes every entry of ∇f(x).
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64;

    /// f(x) alone, where that is cheaper. Line searches use it.
    fn value(&mut self, _x: &[f64]) -> Option<f64> {
        None
    }

    /// f and both partial derivatives at many points of the plane. Being compiled anew for each f, this default
    /// is inlined and vectorised, so there is no need to override it.
    fn evaluate_in_plane(
        &mut self,
        x: &[f64],
        y: &[f64],
        gx: &mut [f64],
        gy: &mut [f64],
        values: &mut [f64],
    ) {
        for ((((&x, &y), gx), gy), value) in x.iter().zip(y).zip(gx).zip(gy).zip(values) {
            let mut gradient = [0.0; 2];
            *value = self.value_and_gradient(&[x, y], &mut gradient);
            [*gx, *gy] = gradient;
        }
    }

    /// What the variables mean, for a model of ratings. It becomes [`TrySmooth::meaning`].
    #[cfg(feature = "lab")]
    fn model(&self) -> Option<&Model> {
        None
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Smooth for F {
    #[inline(always)]
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self(x, gradient)
    }
}

impl<F: Smooth> TrySmooth for F {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        Ok(self.value_and_gradient(x, gradient))
    }

    fn try_value(&mut self, x: &[f64]) -> Result<Option<f64>, BoxedError> {
        Ok(self.value(x))
    }

    fn try_evaluate_in_plane(&mut self, points: PlanePoints) -> Result<(), BoxedError> {
        self.evaluate_in_plane(points.x, points.y, points.gradient_x, points.gradient_y, points.value);
        Ok(())
    }

    #[cfg(feature = "lab")]
    fn meaning(&self) -> Option<&dyn std::any::Any> {
        self.model().map(|model| model as _)
    }
}
