//! The panels of a race. `panels` lists them all.

mod coefficients;
mod line;
pub(crate) mod panel;
pub(crate) mod panels;
mod theorem;
pub(crate) mod traces;
mod variables;
