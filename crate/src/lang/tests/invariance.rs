//! A comment, an unused line or constant, renaming, or naming a part changes neither f nor its number of variables.

use super::support::{compile, matrix, number, value_and_gradient, vector};
use crate::lang::Array;
use crate::testing::{assert_all_close, assert_close, seeded};
use proptest::prelude::*;
use proptest::sample::select;

/// Texts in which `§` is a part, with the parts that may stand there. W is a matrix, u a vector and w a number.
const FAMILIES: [(&[&str], &[&str]); 8] = [
    (&["log(1 + §)", "-§ + y", "§/2 - x y", "sin § + w"], &["(x^2 + y^2)", "|x - w|", "(x^(1/3))", "‖y‖"]),
    (&["§ + 10 x[2]^2", "x[2] - §"], &["x[1]^2", "(w x[1])", "exp(x[1] x[3])"]),
    (&["§*x[1]", "x[0] + §"], &["x[0]**2", "np.sin(x[0] + x[2])", "(w*x[0])"]),
    (&["sum(§)", "sum(§^2) + x_1", r"\sum_i x_i + sum(§)"], &["(x sin(x))", "(x - w)", "abs(x)"]),
    (&["x^T §", "norm(§)^2 + x[0]", "‖§‖_1"], &["x", "(W^T W x)", "(x - u)"]),
    (
        &["np.sum(§**2)", "np.linalg.norm(§) + x[1]"],
        &["(W @ x)", "(W*x)", "(x[1:] - x[:-1])", "np.outer(x, u)"],
    ),
    (&["sum(§.^2) + x(1)", "§'*§"], &["(W*x)", "(x - u)", "x(2:end)"]),
    (&["x^§ + y", "log(§ + 9) + x y"], &["(1/3)", "(2/3)", "(w/2)"]),
];

const COMMENTS: [&str; 5] = [
    "# bowl",
    "# np.sum(x**2) @ A.T",
    "# x[0], [-1] and .* or '",
    r"# \frac{1}{2}‖x‖",
    "# n = 3; start y = 1",
];
const UNUSED_LINES: [&str; 7] =
    ["c = 1", "T = 3", "q = norm(u)", "q = sum(ones(4))", "q = w + 2", "q = x + 1", "q = mean(x)"];
const UNUSED_CONSTANTS: [&str; 9] = ["T", "F", "c", "q", "m", "s", "t", "ex", "lambda"];
const NAMES: [[&str; 3]; 4] =
    [["M", "v", "a"], ["Design", "target", "weight"], ["A", "b", "mu"], ["B_1", "c2", "λ"]];

fn given([m, u, w]: [&str; 3]) -> Vec<(String, Array)> {
    vec![matrix(m, 2, &[1.0, 2.0, 0.5, -3.0, 4.0, 1.0]), vector(u, &[1.0, -1.0, 2.0]), number(w, 0.75)]
}

/// Its number of variables, and its value and gradient at a point that has entries of both signs.
fn meaning(text: &str, given: &[(String, Array)]) -> (usize, f64, Vec<f64>) {
    let mut formula = compile(text, given, None).unwrap_or_else(|error| panic!("{text}: {error}"));
    let x: Vec<f64> = (0..formula.variables()).map(|i| libm::cos(2.0 + 1.7 * i as f64)).collect();
    let (value, gradient) = value_and_gradient(&mut formula, &x);
    (x.len(), value, gradient)
}

/// The text with other words for W, u and w.
fn renamed(text: &str, names: [&str; 3]) -> String {
    let is_letter_at = |index: Option<usize>| {
        index.and_then(|index| text.chars().nth(index)).is_some_and(char::is_alphabetic)
    };
    let word = |(index, c): (usize, char)| match "Wuw".find(c) {
        Some(which) if !is_letter_at(index.checked_sub(1)) && !is_letter_at(Some(index + 1)) => {
            names[which].to_string()
        }
        _ => c.into(),
    };
    text.chars().enumerate().map(word).collect()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn what_does_not_matter_changes_nothing(
        (whole, part) in select(&FAMILIES[..]).prop_flat_map(|(wholes, parts)| (select(wholes), select(parts))),
        names_part: bool,
        comment in prop::option::of(select(&COMMENTS[..])),
        line in prop::option::of(select(&UNUSED_LINES[..])),
        constant in prop::option::of(select(&UNUSED_CONSTANTS[..])),
        names in prop::option::of(select(&NAMES[..])),
    ) {
        let plain = whole.replace('§', part);
        let (variables, value, gradient) = meaning(&plain, &given(["W", "u", "w"]));
        prop_assume!(value.is_finite());

        let mut text = if names_part { format!("part = {part}\n{}", whole.replace('§', "part")) } else { plain };
        text = line.map_or(text.clone(), |line| format!("{line}\n{text}"));
        let names = names.unwrap_or(["W", "u", "w"]);
        text = renamed(&text, names);
        text = comment.map_or(text.clone(), |comment| format!("{comment}\n{text}  {comment}"));
        let given = [given(names), Vec::from_iter(constant.map(|name| number(name, 3.0)))].concat();

        let changed = meaning(&text, &given);
        prop_assert_eq!(changed.0, variables, "{}", text);
        assert_close(changed.1, value, 1e-13);
        assert_all_close(&changed.2, &gradient, 1e-13);
    }
}
