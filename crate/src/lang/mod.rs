//! Functions of any number of variables, read as people write them, with exact gradients.
//!
//! ```
//! let mut f = adabbnc::formula::Formula::parse(r"f(x, y) = \frac{x^2}{2} − 3xy")?;
//! assert_eq!(f.evaluate(&[2.0, 1.0]), (-4.0, [-1.0, -6.0]));
//! # Ok::<(), adabbnc::Error>(())
//! ```

mod advice;
mod ambiguity;
mod any_rule;
mod array_signs;
mod array_words;
mod arrays;
mod cursor;
mod family;
mod fault;
mod functions;
mod goal;
mod heading;
mod lexer;
mod markup;
mod mathml;
#[cfg(any(test, feature = "playground"))]
mod names;
mod node;
mod parsed;
mod parser;
mod program;
mod relation;
mod roots;
mod rule_words;
mod scope;
mod statements;
mod symbols;
mod tape;
#[cfg(test)]
mod tests;
mod token;
mod unroll;
mod variables;
mod vocabulary;
mod wrapping;

pub(crate) use any_rule::AnyRule;
pub(crate) use arrays::{Array, ArrayFormula, RuleRun, Shape, TABLE_NAMES, Variable};
#[cfg(feature = "playground")]
pub(crate) use names::Names;
pub use parsed::{Formula, MAX_LENGTH};
pub use parser::MAX_DEPTH;
pub(crate) use program::Program;
pub use unroll::MAX_SIZE;
pub(crate) use vocabulary::{Vocabulary, fault_of_name, is_same_name};
