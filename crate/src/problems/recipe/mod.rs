//! What a problem's file is written with: its entry in the catalogue, its facts, and its instances.

mod arrays;
pub(crate) mod audiences;
mod chart;
mod facts;
mod instance;
mod spec;

pub use crate::core::problem::Convexity;
pub use chart::MetricChart;
pub use facts::{Facts, MAX_VARIABLES};
pub(crate) use instance::{Instance, Maker, Recipe};
pub(crate) use spec::TERM;
pub use spec::{Group, ProblemSpec};
