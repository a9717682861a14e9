//! The spread of a study's runs, drawn as a median line in a band.

use crate::base::statistics::{quantile, sorted};
use crate::lab::study::Summary;
use crate::plot::axes::scale::Scale;
use crate::plot::marks::series::{Series, Span};

#[derive(Clone, Copy)]
pub(crate) struct Quartiles {
    pub lower: f64,
    pub median: f64,
    pub upper: f64,
}

impl Quartiles {
    /// NaN if there are no values.
    pub fn of(values: impl Iterator<Item = f64>) -> Self {
        let values = sorted(values);
        let [lower, median, upper] = [0.25, 0.5, 0.75].map(|share| quantile(&values, share));
        Self { lower, median, upper }
    }

    pub fn of_costs(summary: &Summary) -> Self {
        let [lower, median, upper] = summary.costs;
        Self { lower, median, upper }
    }

    /// In the units of an axis with this scale.
    pub fn scaled(self, scale: Scale) -> Self {
        Self { lower: scale.of(self.lower), median: scale.of(self.median), upper: scale.of(self.upper) }
    }
}

/// A series through the median at each x, in a band between the other two quartiles.
pub(crate) fn banded(color: u32, samples: &[(f64, Quartiles)]) -> Series {
    let medians = samples.iter().map(|&(x, quartiles)| (x, quartiles.median));
    let band = samples.iter().map(|&(x, quartiles)| Span { x, low: quartiles.lower, high: quartiles.upper });
    Series { band: band.collect(), width: 2.0, ..Series::new(color, medians.collect()) }
}
