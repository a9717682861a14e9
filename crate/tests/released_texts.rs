//! Formulas and rules keep their meaning. The fixture holds what release 0.2.0 computed, and is never renewed.

use adabbnc::formula::Formula;
use adabbnc::{Solver, Value};
use serde::Deserialize;
use serde_json::Value as Json;

#[derive(Deserialize)]
struct Case {
    config: Json,
    #[serde(flatten)]
    recorded: Recorded,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Recorded {
    /// The first steps of a rule, and the point that they reach.
    Rule { stepsizes: Vec<f64>, end: Vec<f64> },
    Function {
        n: usize,
        /// The number of variables by [`Formula::parse`], where that reads the text alone.
        parsed: Option<usize>,
        start: Vec<f64>,
        /// By default, [`near`] the start.
        point: Option<Vec<f64>>,
        /// There is none where f is undefined.
        value: Option<f64>,
        gradient: Option<Vec<f64>>,
    },
}

const STEPS: usize = 6;

fn near(start: &[f64]) -> Vec<f64> {
    start.iter().zip(1u64..).map(|(x, i)| x + (1 + 37 * i * i % 101) as f64 / 997.0).collect()
}

/// A short vector itself. Of a long one, three entries and a weighted sum.
fn digest(vector: &[f64]) -> Vec<f64> {
    let n = vector.len();
    if n <= 6 {
        return vector.to_vec();
    }
    let sum = vector.iter().enumerate().map(|(i, x)| x * (1.0 + (i % 7) as f64 / 8.0)).sum();
    vec![vector[0], vector[n / 2], vector[n - 1], sum]
}

/// Whether all the bits agree, or an error if the numbers do not. The tolerance is relative to the largest entry.
fn compare(what: &str, found: &[f64], recorded: &[f64], tolerance: f64) -> Result<bool, String> {
    let bound = tolerance * recorded.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= bound || (a.is_nan() && b.is_nan());
    if found.len() != recorded.len() || !found.iter().zip(recorded).all(is_close) {
        return Err(format!("{what}: {found:?}, not {recorded:?}"));
    }
    Ok(found.iter().zip(recorded).all(|(a, b)| a == b || a.is_nan()))
}

/// Whether the case is bit-identical, or how it differs.
fn check(Case { config, recorded }: &Case) -> Result<bool, String> {
    let mut solver =
        Solver::try_from_config(&Value::deserialize(config).unwrap()).map_err(|error| error.to_string())?;
    match recorded {
        Recorded::Rule { stepsizes, end } => {
            let found: Vec<_> = (0..STEPS).map_while(|_| solver.step()).map(|step| step.stepsize).collect();
            Ok(compare("stepsizes", &found, stepsizes, 1e-9)? & compare("end", solver.x(), end, 1e-9)?)
        }
        Recorded::Function { n, parsed, start, point, value, gradient } => {
            compare("variables", &[solver.dimension() as f64], &[*n as f64], 0.0)?;
            // A seeded start is exact. Its projection onto Ax = b has the rounding of the method that finds it.
            let rounding = if config["problem"]["kind"] == "shortest-curve" { 1e-14 } else { 0.0 };
            compare("start", &digest(solver.x()), start, rounding)?;
            if let Some((variables, f)) = parsed.zip(config["problem"]["f"].as_str()) {
                let formula = Formula::parse(f).map_err(|error| format!("Formula::parse: {error}"))?;
                compare("parsed variables", &[formula.variables() as f64], &[variables as f64], 0.0)?;
            }
            let point = point.clone().unwrap_or_else(|| near(solver.x()));
            let (found, slopes) = solver.try_evaluate(&point).map_err(|error| error.to_string())?;
            let is_same = compare("value", &[found], &[value.unwrap_or(f64::NAN)], 1e-12)?;
            let Some(gradient) = gradient else { return Ok(is_same) };
            Ok(compare("gradient", &digest(&slopes), gradient, 1e-12)? && is_same)
        }
    }
}

#[test]
fn every_released_text_gives_the_numbers_that_it_gave() {
    let cases: Vec<Case> = serde_json::from_str(include_str!("fixtures/released-texts.json")).unwrap();
    let (mut mismatches, mut rounded) = (Vec::new(), Vec::new());
    for case in &cases {
        match check(case) {
            Ok(true) => {}
            Ok(false) => rounded.push(&case.config),
            Err(how) => mismatches.push(format!("{}\n    {how}", case.config)),
        }
    }
    println!("{} of {} cases agree, but are not bit-identical.", rounded.len(), cases.len());
    if std::env::var_os("VERBOSE").is_some() {
        rounded.iter().for_each(|config| println!("{config}"));
    }
    assert!(mismatches.is_empty(), "{} cases differ:\n{}", mismatches.len(), mismatches.join("\n"));
}
