//! Whether a chart's axis is linear or logarithmic.

use super::axis::{Axis, bounds};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Scale {
    #[default]
    Linear,
    Log,
    /// A log axis that does not follow a run into overflow.
    BoundedLog,
}

impl Scale {
    /// A value in axis units, which on a log axis are exponents.
    pub fn of(self, value: f64) -> f64 {
        if self == Self::Linear { value } else { libm::log10(value) }
    }

    /// Logarithmic where no value is negative and they span a wide range.
    pub fn suiting(values: impl Iterator<Item = f64>) -> Self {
        let [low, high] = bounds(values);
        if low >= 0.0 && high > 50.0 * low { Self::BoundedLog } else { Self::Linear }
    }

    /// An axis between two ends in axis units.
    pub fn axis(self, ends: [f64; 2]) -> Axis {
        if self == Self::Linear { Axis::linear(ends) } else { Axis::log(ends) }
    }
}
