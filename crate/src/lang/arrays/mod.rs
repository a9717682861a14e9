//! Texts of several lines in which values are arrays: a formula, or a rule. Both are read into a [`script::Script`],
//! and lowered to the steps of a tape while their shapes are checked.

mod calls;
mod function;
mod lowering;
mod memory;
mod picks;
mod products;
mod respelling;
mod rows;
mod rule;
mod script;
mod shape;
mod sums;
#[cfg(test)]
mod tests;

pub(crate) use function::{ArrayFormula, TABLE_NAMES, Variable};
pub(crate) use rule::{ArrayRule, RuleRun};
pub(crate) use shape::{Array, Shape};
