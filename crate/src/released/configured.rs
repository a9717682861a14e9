//! Those that read a configuration.

use super::twins::twins;
use crate::base::error::Result;
use crate::core::method::Method;
use crate::core::problem::Problem;
use crate::core::prox::Prox;
use crate::core::solver::Solver;
use crate::data::ratings::Model;
use crate::lab::catalog;
use crate::lab::config::Setup;
use crate::lab::definition::Definition;
use crate::lab::race::{Race, Recorder};
use crate::lab::study::{Comparison, Plan, Runner, Study, try_compare};
use crate::options::{Options, Param, Value};
use crate::problems::recipe::Facts;
use std::ops::Range;

twins! {
    Method {
        fn from_config(config: &Value) -> Self = try_from_config;
        fn with(self: &Self, name: &str, value: impl Into<Value>) -> Self = try_with;
    }
    Solver { fn from_config(config: &Value) -> Self = try_from_config; }
    Options {
        fn check(path: &str, value: &Value, params: &[&[Param]], others: &[&str]) -> Self = try_check;
        fn vector(self: &Self, param: &Param, dimension: usize) -> Vec<f64> = try_vector;
    }
    Definition { fn new(config: &Value, start_length: Option<usize>) -> Self = try_new; }
    Setup {
        fn new(config: &Value, others: &[&str]) -> Self = try_new;
        fn problem(self: &Self, seed: u64, start: Option<&[f64]>) -> Problem = try_problem;
        fn solver(self: &Self, method: &Method) -> Solver = try_solver;
    }
    Race { fn new(config: &Value) -> Self = try_new; }
    Recorder { fn new(setup: &Setup, method: &Method) -> Self = try_new; }
    Plan { fn new(config: &Value) -> Self = try_new; }
    Runner {
        fn new(config: &Value) -> Self = try_new;
        fn advance(self: &mut Self, jobs: Range<usize>, seconds: f64) -> Vec<f64> = try_advance;
    }
    Study {
        fn new(config: &Value) -> Self = try_new;
        fn run(config: &Value) -> Self = try_run;
    }
}

impl Method {
    /// The method of this kind, with its defaults.
    ///
    /// ```
    /// let method = adabbnc::Method::new("adabbnc")?.with("tau", 0.5)?;
    /// let error = method.with("theta", 1.0).unwrap_err();
    /// assert_eq!(error.to_string(), "method.theta must be a number in [0, 1), not 1.");
    /// # Ok::<(), adabbnc::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn new(kind: &str) -> Result<Self> {
        Self::from_config(&Value::of_kind(kind))
    }

    /// α₀ on a problem with these facts.
    pub fn initial_stepsize(&self, facts: &Facts) -> f64 {
        self.first_stepsize(&facts.hints())
    }
}

impl Solver {
    /// [`Solver::meaning`], for a model of ratings.
    #[doc(hidden)]
    pub fn model(&self) -> Option<&Model> {
        self.meaning()
    }
}

/// [`try_from_config`](crate::prox::try_from_config), returning an [`Error`](crate::Error).
#[doc(hidden)]
pub fn from_config(config: &Value, dimension: usize) -> Result<Box<dyn Prox>> {
    Ok(catalog::try_from_config(config, dimension)?)
}

/// [`try_compare`], returning an [`Error`](crate::Error).
#[doc(hidden)]
pub fn compare(config: &Value) -> Result<Comparison> {
    Ok(try_compare(config)?)
}
