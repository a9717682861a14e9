//! Options are declared once, as [`Param`]s. Validation, controls, types and docs all follow from them.

mod arrays;
mod checked;
mod constants;
mod data;
mod param;
mod plain_table;
mod slider;
#[cfg(any(test, feature = "wasm"))]
pub(crate) mod table_choices;
mod value;

pub use crate::core::range::Range;
pub(crate) use arrays::read_array;
pub use checked::Options;
pub(crate) use checked::select;
pub(crate) use constants::{CONSTANTS, Constant, NOTATION};
pub use data::Data;
pub use param::{Param, Type};
#[cfg(feature = "wasm")]
pub(crate) use plain_table::TABLE_VERSION;
pub use value::{Callback, Value};
