//! The parts that several figures are made of: lines, paths, legends, captions and the line chart.

pub(crate) mod captions;
pub(crate) mod chart;
pub(crate) mod guides;
pub(crate) mod labels;
pub(crate) mod legend;
mod path_names;
pub(crate) mod paths;
pub(crate) mod series;
pub(crate) mod sheet;
pub(crate) mod trend;
