//! Reading rating files, holding ratings out, and turning fitted factors into recommendations.

mod collect;
mod columns;
mod entry;
mod export;
mod file;
mod generate;
mod head;
mod header;
mod ids;
#[cfg(any(test, feature = "playground"))]
pub(crate) mod likeness;
mod matrix_market;
mod model;
mod profile;
mod recommend;
mod scale;
mod sentinels;
mod set;
mod split;
mod table;
#[cfg(test)]
mod tests;
mod titles;
mod wide;

pub use super::reader::text::MAX_BYTES;
pub use crate::base::error::Preview;
pub use columns::Columns;
pub use entry::Entry;
pub use file::read;
#[cfg(feature = "wasm")]
pub(crate) use file::read_from;
pub use model::Model;
pub use recommend::Recommendation;
pub use set::{MAX_RATINGS, Ratings, Shape};
