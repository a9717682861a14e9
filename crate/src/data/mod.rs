//! The data that a user brings: ratings, tables for regression, and the reader of their files.

#[cfg(any(test, feature = "playground"))]
pub mod kind;
pub mod ratings;
pub mod reader;
pub mod table;
