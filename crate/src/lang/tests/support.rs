use crate::base::error::Result;
use crate::base::random::Random;
use crate::core::kernels::{add_scaled, dot};
use crate::lang::{Array, Formula, FormulaText, Notation, Sides, Wanted};
use crate::smooth::Smooth;

pub fn number(name: &str, value: f64) -> (String, Array) {
    (name.into(), Array::number(value))
}

pub fn vector(name: &str, values: &[f64]) -> (String, Array) {
    (name.into(), Array::vector(values.into()))
}

pub fn matrix(name: &str, rows: usize, values: &[f64]) -> (String, Array) {
    (name.into(), Array::matrix(Sides { rows, columns: values.len() / rows }, values.into()))
}

pub fn compile(text: &str, given: &[(String, Array)], n: Option<usize>) -> Result<Formula> {
    FormulaText {
        text,
        given: given.into(),
        wanted: Wanted { n, start_length: None },
        ..FormulaText::default()
    }
    .parse()?
    .compile()
}

pub fn compile_in(notation: Notation, text: &str, given: &[(String, Array)]) -> Result<Formula> {
    FormulaText { text, given: given.into(), notation: Some(notation), ..FormulaText::default() }
        .parse()?
        .compile()
}

pub fn value_and_gradient(formula: &mut Formula, x: &[f64]) -> (f64, Vec<f64>) {
    let mut gradient = vec![7.0; x.len()];
    // Twice, since adjoints that are added up must begin afresh.
    formula.value_and_gradient(x, &mut gradient);
    (formula.value_and_gradient(x, &mut gradient), gradient)
}

/// Checks the gradient along a random direction against finite differences, and returns the value.
pub fn assert_gradient(source: &str, formula: &mut Formula, x: &[f64], random: &mut Random) -> f64 {
    let (value, gradient) = value_and_gradient(formula, x);
    let direction = random.normals(x.len(), 1.0);
    let [ahead, behind] = [1e-6, -1e-6].map(|h| {
        let mut moved = x.to_vec();
        add_scaled(&mut moved, h, &direction);
        formula.value(&moved).unwrap_or_else(|| formula.evaluate(&moved).0)
    });
    let [measured, claimed] = [(ahead - behind) / 2e-6, dot(&gradient, &direction)];
    assert!(
        (measured - claimed).abs() < 1e-5 * (1.0 + value.abs() + claimed.abs()),
        "{source}: {measured} against {claimed}"
    );
    value
}
