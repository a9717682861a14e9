//! The chart of a problem's own metric.

use serde::Serialize;

/// Which of a problem's metrics a race records at every iteration, and how they are charted.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct MetricChart {
    /// The chart's title.
    pub title: &'static str,
    /// The name of the metric that matters most. An instance that does not report it has no chart.
    pub main: &'static str,
    /// What the main metric is called in a sentence.
    pub label: &'static str,
    /// The name of a second metric, drawn pale, and the key that tells the two apart.
    pub pale: Option<(&'static str, &'static str)>,
    /// The name of a constant metric, drawn as a level, and its label.
    pub level: Option<(&'static str, &'static str)>,
}
