//! The experiments of the field, each a few lines of the language that anyone can type.

pub(super) mod convex;
pub(super) mod nonconvex;
mod preset;
pub(super) mod recovery;
