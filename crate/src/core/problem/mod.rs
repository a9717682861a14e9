//! What a solver is given: f, g, a start, and whatever else is known.

mod basis;
mod function;
mod hints;
mod metrics;
mod statement;

pub(crate) use basis::{Basis, evaluate_outside};
pub use function::{BoxedError, Failure, PlanePoints, TrySmooth};
pub use hints::{Audience, Convexity, Hints};
pub(crate) use metrics::Metric;
pub use metrics::Metrics;
pub use statement::Problem;
