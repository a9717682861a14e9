//! Random texts in Python, MATLAB, Julia and R, each with the value that its own language gave.
//! `scripts/judges/renew.py` writes the fixtures.

use adabbnc::{Solver, Value};
use serde_json::json;

const FIXTURES: [(&str, &str); 4] = [
    ("python", include_str!("fixtures/judged/python.json")),
    ("matlab", include_str!("fixtures/judged/matlab.json")),
    ("julia", include_str!("fixtures/judged/julia.json")),
    ("r", include_str!("fixtures/judged/r.json")),
];

/// The share of the texts that are read with their value. Any other must be refused, or with `notation` left to
/// the text, must carry a note.
fn share_read(fixture: &str, notation: &str) -> f64 {
    let fixture: serde_json::Value = serde_json::from_str(fixture).unwrap();
    let x: Vec<f64> = serde_json::from_value(fixture["x"].clone()).unwrap();
    let cases = fixture["cases"].as_array().unwrap();
    let mut read = 0;
    for case in cases {
        let problem =
            json!({"kind": "formula", "f": case["f"], "parameters": fixture["values"], "notation": notation});
        let config: Value = serde_json::from_value(json!({"problem": problem, "x0": x})).unwrap();
        let Ok(mut solver) = Solver::try_from_config(&config) else { continue };
        let (value, expected) = (solver.evaluate(&x).unwrap().0, case["value"].as_f64().unwrap());
        if (value - expected).abs() <= 1e-9 * (expected.abs() + 1e-3) {
            read += 1;
        } else {
            let has_note = solver.notes().iter().any(|note| note.contains("notation"));
            assert!(notation == "auto" && has_note, "{} gave {value}, not {expected}", case["f"]);
        }
    }
    f64::from(read) / cases.len() as f64
}

#[test]
fn in_its_own_notation_a_text_has_its_value_or_is_refused() {
    let shares = FIXTURES.map(|(notation, fixture)| share_read(fixture, notation));
    let least = [0.85, 0.75, 0.65, 0.45];
    assert!(shares.iter().zip(least).all(|(&share, least)| share >= least), "{shares:?}");
}

#[test]
fn left_to_its_marks_a_text_never_differs_silently() {
    let shares = FIXTURES.map(|(_, fixture)| share_read(fixture, "auto"));
    assert!(shares[0] >= 0.85, "{shares:?}");
}
