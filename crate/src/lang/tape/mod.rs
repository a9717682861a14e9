//! Evaluation and reverse-mode differentiation, for a formula in many variables and for a rule that sees vectors.
//!
//! Each step holds a column: the entries of an array row by row, or a value for every term of the sums around it. So
//! a formula is a few long loops, and the cost of deciding what a step is does not grow with n.

mod backward;
mod column;
mod forward;
mod matrices;
mod operation;
mod recording;

pub(super) use forward::Surroundings;
pub(super) use operation::{NO_ENTRY, Operation, Step};
pub(super) use recording::{Tape, constant};
