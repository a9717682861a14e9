//! A performance profile in one call.

use super::paired::as_study;
use super::results::Study;
use super::table::Table;
use crate::core::refusal::Refusal;
use crate::lab::config::Setup;
use crate::options::Value;
use serde::Serialize;

/// How several methods fared over many problems.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Profile {
    /// How many each solved, and what the reader should know of that.
    pub verdict: String,
    /// The methods' labels.
    pub methods: Vec<String>,
    /// For each method, its costs over the least of any method, sorted. A failure or a worse end is infinite.
    pub ratios: Vec<Vec<f64>>,
    /// One row a problem and method.
    pub table: Table,
}

/// From `{problems, methods, runs, cost, seed, stop}`. Without `problems`, it runs the standard test set.
pub fn profile(config: &Value) -> Result<Profile, Refusal> {
    const STUDY_OPTIONS: &[&str] = &["problems", "set", "runs", "cost"];
    // A study's configuration needs a problem of its own, which a profile does not run.
    let config = config.clone().with("problem", "rosenbrock");
    Setup::try_new(&config, &[STUDY_OPTIONS, &["methods"]].concat())?;
    let study = Study::try_run(&as_study(config, "profile", STUDY_OPTIONS))?;
    Ok(Profile {
        verdict: study.headline(),
        methods: study.plan.variants.iter().map(|variant| variant.label()).collect(),
        ratios: study.performance_ratios(),
        table: study.table(),
    })
}
