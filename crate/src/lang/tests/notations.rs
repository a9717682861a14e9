//! Texts whose meaning depends on their language. `tests/judged.rs` has many more, with values from the languages.

use super::support::{assert_gradient, compile, compile_in, matrix, value_and_gradient, vector};
use crate::base::random::{Random, Stream};
use crate::lang::Notation::{self, Julia, Matlab, Print, Python, R};
use crate::lang::{Array, Formula, FormulaText, Sides};
use crate::testing::{assert_close, first_steps};
use serde_json::json;

fn given() -> [(String, Array); 3] {
    [matrix("A", 2, &[2.0, 1.0, 1.0, 3.0]), vector("b", &[1.0, 2.0]), vector("c", &[1.0, -1.0])]
}

#[test]
fn a_text_has_the_value_that_its_own_marks_give_it() {
    let square = |f: &str| format!("start X = [[1, 2], [3, 4]]\n{f}");
    let cases: [(&str, &[f64], f64, Notation); 20] = [
        ("M = [2 1; 1 3]\nv = [-1; 1]\nnorm(M*x - v)^2", &[1.0, 2.0], 61.0, Print),
        (&square("np.sum(np.max(X, axis=1))"), &[1.0, 2.0, 3.0, 4.0], 6.0, Python),
        (&square("@(X) sum(sqrt(sum(X.^2)))"), &[1.0, 2.0, 3.0, 4.0], 10f64.sqrt() + 20f64.sqrt(), Matlab),
        (&square("X.size*X[[0, 1], [0, 1]].sum()"), &[1.0, 2.0, 3.0, 4.0], 20.0, Python),
        (&square("np.vdot(X, A) + np.inner(X, A)[0, 1]"), &[1.0, 2.0, 3.0, 4.0], 26.0, Python),
        (r"@(x) norm(x - A \ b)^2", &[0.2, 0.6], 0.0, Matlab),
        ("@(x) length([A; A])*x(1)", &[1.0], 4.0, Matlab),
        ("x -> 1//2*norm(x - c)^2", &[2.0, 1.0], 2.5, Julia),
        ("x -> dot(c, x) + 10x[1]", &[1.0, 2.0], 9.0, Julia),
        ("function(x) sum(x[-1]*b)", &[1.0, 2.0, 4.0], 10.0, R),
        (&square("(X %*% X)[2, 1]"), &[1.0, 2.0, 3.0, 4.0], 15.0, R),
        ("t(x) %*% A %*% x", &[1.0, 2.0], 18.0, R),
        ("np.sum((x.reshape(3, 1) - x)**2)", &[1.0, 2.0, 4.0], 28.0, Python),
        ("np.sum(x[0]**2 + x[1]**2)", &[1.0, 2.0], 5.0, Python),
        ("(x - np.array([1, 1])).pow(2).sum()", &[1.0, 3.0], 4.0, Python),
        ("sum(abs2, x - c)", &[2.0, 1.0], 5.0, Print),
        (r"\sum_{i,j} A_{ij} x_i x_j", &[1.0, 2.0], 18.0, Print),
        ("‖x‖_A^2", &[1.0, 2.0], 18.0, Print),
        ("1e18 np.logaddexp(x, 0)", &[-40.0], 1e18 * libm::exp(-40.0), Python),
        (
            "def f(x):\n    \"\"\"A bowl, as in x^2.\"\"\"\n    r = x - b\n    r *= 2\n    return r @ r",
            &[2.0, 2.0],
            4.0,
            Python,
        ),
    ];
    for (text, x, value, notation) in cases {
        let mut formula = compile(text, &given(), None).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!((formula.variables(), formula.facts().notation), (x.len(), notation), "{text}");
        assert_close(value_and_gradient(&mut formula, x).0, value, 1e-14);
    }
}

#[test]
fn the_option_settles_what_the_marks_leave_open_and_a_note_says_where_they_do() {
    let text = "sum(max(A.*x'))";
    let mut open = compile(text, &given(), None).unwrap();
    let mut settled = compile_in(Matlab, text, &given()).unwrap();
    assert_eq!([&mut open, &mut settled].map(|formula| formula.evaluate(&[1.0, 2.0]).0), [6.0, 8.0]);
    assert!(open.facts().notes[0].contains("could also be MATLAB") && settled.facts().notes.is_empty());

    let notes = |text: &str| Formula::parse(text).unwrap().facts().notes.join(" ");
    assert!(notes("start X = eye(2)\n\\operatorname{tr}(X \\log X)").contains("not the matrix function"));
    assert!(notes("M = ones(9, 3)\n\\sum_{i=1}^n (M x)_i").contains("n is the number of variables, 3"));
    for plain in ["(1 - x)**2 + 100*(y - x**2)**2", "x[1]^2 + x[2]^2", "sum(x.^2)", "e^-x^2", "np.sum(x**2)"]
    {
        assert_eq!(notes(plain), "", "{plain}");
    }
}

#[test]
fn what_a_language_means_otherwise_is_refused_by_name() {
    let cases = [
        (Python, "x^2", "exclusive or"),
        (Python, "np.sum(2*[x[0], x[1]])", "repeats a list"),
        (Python, "np.sum(x[x > 0])", "condition as an index"),
        (Python, "np.linalg.norm(A*x, 2)", "operator norm"),
        (Python, "def f(x):\n    r = x\n    r += 1\n    return x @ r", "another name's array"),
        (Matlab, "2x", "Write * between"),
        (Matlab, "sum(1/x)", "least-squares"),
        (Matlab, "sum(square(x))", "square wave"),
        (Julia, "tr(exp(A .* x))", "whole matrix"),
        (Julia, "sum(max(x, c))", "picks one of them"),
        (R, "sum(var(A*x))", "covariance"),
        (R, "mean(x, 1)", "trimmed"),
    ];
    for (notation, text, words) in cases {
        let message = compile_in(notation, text, &given())
            .err()
            .unwrap_or_else(|| panic!("{text} was read"))
            .to_string();
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn models_can_be_pasted_as_numpy_users_write_them() {
    let softmax = "import numpy as np
rng = np.random.default_rng(0)
m, d, k = 30, 4, 3
X = rng.standard_normal((m, d))
y = rng.integers(0, k, size=m)
def loss(w):
    logits = X @ w.reshape(d, k)
    logits -= logits.max(axis=1, keepdims=True)
    P = np.exp(logits) / np.exp(logits).sum(axis=1, keepdims=True)
    return -np.mean(np.log(P[np.arange(m), y]))";
    let k_means = "P = np.array([[0, 0], [0, 2], [5, 0]])
start C = np.zeros((2, 2))
np.sum(np.min(((P[:, None, :] - C[None, :, :])**2).sum(axis=2), axis=1))";
    let row_norms = "start W = np.zeros((2, 2))\nnp.linalg.norm(W, axis=1).sum()";
    let cases: [(&str, &[f64], f64); 3] = [
        (softmax, &[0.0; 12], 3f64.ln()),
        (k_means, &[0.0, 1.0, 4.0, 0.0], 3.0),
        (row_norms, &[3.0, 4.0, 5.0, 12.0], 18.0),
    ];
    let mut random = Random::new(0, Stream::Start);
    for (text, x, value) in cases {
        let mut formula = Formula::parse(text).unwrap();
        assert_eq!(formula.variables(), x.len());
        assert_close(assert_gradient(text, &mut formula, x, &mut random), value, 1e-14);
    }
}

#[test]
fn qr_gives_an_orthogonal_factor() {
    let text = "M = np.random.randn(6, 4)\nQ, R = np.linalg.qr(M)\nnp.sum((Q.T @ Q - np.eye(4))**2) + np.sum((Q @ np.triu(R) - M)**2) + x[0]";
    assert!(Formula::parse(text).unwrap().evaluate(&[0.0]).0 < 1e-28);
}

#[test]
fn the_length_of_x_follows_from_a_table_of_any_width() {
    for columns in [1, 2, 1009, 1013] {
        let table =
            [Array::matrix(Sides { rows: 3, columns }, vec![1.0; 3 * columns]), Array::vector(vec![1.0; 3])];
        for text in
            ["norm(A x - b)^2", "np.sum((A @ x - b)**2)", "@(x) norm(A*x - b)^2", r"\sum_i (a_i^T x - b_i)^2"]
        {
            let mut parsed = FormulaText { text, ..FormulaText::default() }.parse().unwrap();
            assert!(parsed.takes_table(), "{text}");
            parsed.give_table(table.clone());
            let mut formula = parsed.compile().unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!((formula.variables(), formula.evaluate(&[0.0]).0), (columns, 3.0), "{text}");
        }
    }
}

#[test]
fn a_rule_reads_a_raised_k_as_the_iterate_and_takes_a_notation() {
    let after_two_steps = |method| first_steps(method, "x^2 + 3y^2", &[1.0, 2.0], 2).1;
    let rule = |stepsize: &str| json!({"kind": "rule", "stepsize": stepsize, "alpha0": 0.05});
    assert_eq!(
        after_two_steps(rule(r"x^{k+1} = x^k - 0.05 \nabla f(x^k)")),
        after_two_steps(rule("x - 0.05 grad"))
    );
    let in_julia = json!({"kind": "rule", "stepsize": "[0.1, 0.2][k]", "alpha0": 0.05, "notation": "julia"});
    assert_eq!(after_two_steps(in_julia), after_two_steps(rule("0.1")));
}

#[test]
fn a_text_that_shows_its_language_has_that_languages_roots_and_sum() {
    let given = [matrix("M", 2, &[1.0, 2.0, 3.0, 4.0])];
    let value = |text: &str, x: &[f64]| compile(text, &given, None).unwrap().evaluate(x).0;
    assert_eq!(value("x^(1/3)", &[-8.0]), -2.0);
    assert!(value("lambda x: x**(1/3)", &[-8.0]).is_nan());
    assert_eq!(value("lambda x: np.sum(sum(M*x)**2)", &[1.0, 1.0]), 52.0);
}

#[test]
fn an_n_that_may_mean_the_rows_of_a_matrix_gets_a_note() {
    let notes = |rows: usize| {
        compile(&format!("A = ones({rows}, 2)\nnorm(A x)^2/(2n)"), &[], None).unwrap().facts().notes.join(" ")
    };
    assert!(notes(3).contains("add the line n = 3"), "{}", notes(3));
    assert_eq!(notes(2), "");
}
