//! A typed rule, compiled in the quickest form that can hold it.

use super::advice::{ON_RULES, advised};
use super::array_words::has_arrays;
use super::arrays::ArrayRule;
use super::program::Program;
use crate::base::error::{Error, Result};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum AnyRule {
    /// A function of numbers alone, which a win map can run for many starts at once.
    Scalar(Arc<Program>),
    Arrays(Arc<ArrayRule>),
}

fn start_of(error: &Error) -> usize {
    if let Error::Formula { start, .. } = error { *start } else { 0 }
}

impl AnyRule {
    /// `inputs` are the names whose values change from one step to the next.
    pub fn parse(source: &str, inputs: &[&str], constants: &[(String, f64)]) -> Result<Self> {
        let scalar = match Program::parse(source, inputs, constants) {
            Ok(program) => return Ok(Self::Scalar(program.into())),
            Err(error) => error,
        };
        ArrayRule::parse(source, inputs, constants).map(|rule| Self::Arrays(rule.into())).map_err(|error| {
            // The reading that gets further is the one that was meant.
            let is_meant = has_arrays(source) || start_of(&error) > start_of(&scalar);
            advised(if is_meant { error } else { scalar }, source, ON_RULES)
        })
    }

    /// Whether it has the input or the constant at this place.
    pub fn uses(&self, name: usize) -> bool {
        match self {
            Self::Scalar(program) => program.uses(name),
            Self::Arrays(rule) => rule.uses(name),
        }
    }

    /// `printed` holds the names under which the inputs are typeset.
    pub fn mathml(&self, printed: &[&str]) -> String {
        match self {
            Self::Scalar(program) => program.mathml(printed),
            Self::Arrays(rule) => rule.mathml(printed),
        }
    }

    /// Its stepsize for these inputs, unless that depends on more.
    pub fn stepsize(&self, inputs: &[f64]) -> Option<f64> {
        match self {
            Self::Scalar(program) => {
                let mut values = program.values.clone();
                values[..inputs.len()].copy_from_slice(inputs);
                Some(program.run(&mut values))
            }
            Self::Arrays(rule) if rule.is_of_numbers() && !rule.gives_point => {
                rule.run(1).ok()?.step(inputs, &crate::core::prox::Zero, false).first().copied()
            }
            Self::Arrays(_) => None,
        }
    }
}
