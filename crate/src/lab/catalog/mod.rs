//! The string form of the core: the names, labels, options and help by which a configuration chooses.

mod callback_term;
mod colors;
mod matrix_terms;
mod method_config;
mod method_list;
mod method_options;
mod methods;
#[cfg(test)]
mod problem_tests;
mod rule_method;
mod rule_options;
mod rule_run;
mod rule_texts;
mod rule_trials;
#[cfg(feature = "playground")]
mod starters;
mod stop;
#[cfg(test)]
mod term_tests;
mod terms;
mod thread_bound;
mod typed_rule;

pub use method_config::COMMON_PARAMS;
pub(crate) use method_options::{RHO_SCALE, TAU, THETA};
pub use methods::{METHODS, MethodSpec};
#[cfg(feature = "playground")]
pub(crate) use starters::{STARTERS, Starter};
pub use terms::{TERMS, TermSpec, try_from_config};
pub(crate) use terms::{add_to_sum, split_from_config};
pub(crate) use typed_rule::{INPUTS, TypedRule, named_values_at};
