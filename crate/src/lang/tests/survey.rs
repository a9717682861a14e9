//! What a text's tree shows of its names.

use crate::lang::survey::Names;

fn of_formula(text: &str, numbers: &[&str]) -> Names {
    Names::of_formula(text, None, numbers.iter().map(|&name| name.into()).collect(), Vec::new())
}

#[test]
fn lacking_names_are_given_only_where_they_would_mend_the_text() {
    let cases = [
        (r"\sum_i (bx_i - \lambda)^2", "b lambda"),
        ("a x^2 + μ y + c_1 + ax", "μ c_1"),
        ("x^2 + eps y^2", "eps"),
        ("foo(x)", ""),
        ("some prose", ""),
        ("sum(x_i) + i", ""),
        ("b x +", ""),
    ];
    for (source, unknown) in cases {
        assert_eq!(of_formula(source, &["a"]).unknown.join(" "), unknown, "{source}");
    }
    assert_eq!(Names::of_rule("q = 2 alpha\nb q", None, &["alpha"], Vec::new()).unknown, ["b"]);
}

#[test]
fn a_name_is_used_however_it_is_spelt() {
    for source in ["alpha0/k", r"\alpha_{0}/k", "α_0/k", "α₀/k"] {
        assert_eq!(
            Names::of_rule(source, None, &["k", "alpha", "alpha0"], vec!["a".into()]).used,
            ["k", "alpha0"]
        );
    }
}

#[test]
fn n_is_open_only_where_it_is_used() {
    let sources = ["sum(x_i^2)", "sum(x_i, i, 1, n) + x_20", "x^2 + y^2", "sum(x_i, i, 1, 3)"];
    assert_eq!(sources.map(|f| of_formula(f, &[]).has_any_size), [true, true, false, false]);
}

#[test]
fn a_table_is_taken_only_by_a_formula_with_arrays() {
    let sources = ["‖Ax - b‖^2", r"\sum_i (a_i^T x - b_i)^2", "A x^2 + y^2", "A = eye(2)\nnorm(A x)"];
    assert_eq!(sources.map(|f| of_formula(f, &[]).takes_table), [true, true, false, false]);
}
