#![no_main]

use adabbnc::formula::Formula;
use adabbnc::{Error, Smooth, Solver, Value};

/// Larger arrays only make the search slow.
const LONGEST_NUMBER: usize = 2;

libfuzzer_sys::fuzz_target!(|source: &str| match Formula::parse(source) {
    Ok(mut formula) => {
        let size = formula.variables();
        if is_small(source) {
            formula.evaluate(&[0.7, -1.3]);
            formula.value_and_gradient(&vec![0.7; size], &mut vec![0.0; size]);
        }
        assert!(formula.mathml(size).ends_with("</math>"));
    }
    Err(Error::Formula { start, end, .. }) => {
        assert!(start <= end && end <= source.chars().count());
        step_as_problem(source);
    }
    Err(other) => panic!("{other}"),
});

fn is_small(source: &str) -> bool {
    source.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= LONGEST_NUMBER)
}

/// Only a problem has a table, and takes a notation.
fn step_as_problem(source: &str) {
    let notation = ["auto", "print", "python", "matlab", "julia", "r"][source.len() % 6];
    let problem = Value::of_kind("formula").with("f", source).with("notation", notation);
    let config = Value::Object(Vec::new()).with("problem", problem);
    if is_small(source)
        && let Ok(mut solver) = Solver::try_from_config(&config)
    {
        solver.step();
    }
}
