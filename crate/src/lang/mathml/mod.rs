//! Typesets a text as it was read.

mod piece;
mod typesetter;

pub use typesetter::{Typesetter, function_of};
