//! The nonconvex penalties MCP and SCAD. Each is w|t| minus a convex function with a Lipschitz gradient.
//!
//! That second part is moved into f, so g stays an ℓ1 term and the methods' assumptions on g still hold.

use crate::core::problem::{BoxedError, TrySmooth};
use std::any::Any;
use std::rc::Rc;

/// What a penalty subtracts from its ℓ1 term. The slope of that part rises evenly from 0 at |t| = `onset`·w to w
/// at |t| = γw, beyond which the penalty is flat.
#[derive(Clone)]
pub(crate) struct ConcavePart {
    /// w, for each variable that g is on.
    pub weights: Rc<[f64]>,
    /// 0 for MCP, and 1 for SCAD.
    pub onset: f64,
    pub gamma: f64,
}

impl ConcavePart {
    /// The Lipschitz constant of its gradient.
    pub fn curvature(&self) -> f64 {
        1.0 / (self.gamma - self.onset)
    }

    /// Its value and its slope at one coordinate.
    fn at(&self, t: f64, weight: f64) -> (f64, f64) {
        let flat_from = self.gamma * weight;
        let bend = (t.abs().min(flat_from) - self.onset * weight).max(0.0);
        let slope = bend * self.curvature();
        (0.5 * bend * slope + weight * (t.abs() - flat_from).max(0.0), slope.copysign(t))
    }
}

/// f, with the concave part of a penalty.
pub(crate) struct WithConcavePart {
    pub f: Box<dyn TrySmooth>,
    pub concave: ConcavePart,
}

impl TrySmooth for WithConcavePart {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        let value = self.f.try_value_and_gradient(x, gradient)?;
        let mut total = 0.0;
        for ((&t, &weight), entry) in x.iter().zip(self.concave.weights.iter()).zip(gradient) {
            let (part, slope) = self.concave.at(t, weight);
            total += part;
            *entry -= slope;
        }
        Ok(value - total)
    }

    fn try_value(&mut self, x: &[f64]) -> Result<Option<f64>, BoxedError> {
        let parts =
            x.iter().zip(self.concave.weights.iter()).map(|(&t, &weight)| self.concave.at(t, weight).0);
        Ok(self.f.try_value(x)?.map(|value| value - parts.sum::<f64>()))
    }

    fn meaning(&self) -> Option<&dyn Any> {
        self.f.meaning()
    }
}
