//! From tokens to nodes.

mod arrays;
mod conditions;
mod descent;
mod folds;

pub use descent::MAX_DEPTH;
pub(super) use descent::{Parsed, parse, parse_arrays};
