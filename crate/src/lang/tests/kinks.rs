//! At a tie, a kink takes the mean of its slopes, in any number of variables.

use super::support::value_and_gradient;
use crate::lang::Formula;

#[test]
fn a_kink_has_the_same_slope_on_the_machine_and_on_the_tape() {
    let cases = [
        ("relu(§)", 0.5),
        ("abs(§)", 0.0),
        ("max(§, 0)", 0.5),
        ("min(0, 3§)", 1.5),
        ("max([§, 0, -1])", 0.5),
        ("clip(§, 0, 1)", 0.5),
        ("max(§, 0) - abs(§)/2", 0.5),
        ("sqrt(§^2)", 0.0),
        ("hypot(§, 0) + §^0", 0.0),
        // Softplus, as programs write it.
        ("relu(§) + log1p(exp(-abs(§)))", 0.5),
    ];
    for (term, slope) in cases {
        let of = |variable: &str| term.replace('§', variable);
        let texts = [
            (of("x"), 1),
            (format!("{} + {}", of("x"), of("y")), 2),
            (format!("sum({}, i, 1, 5)", of("x_i")), 5),
        ];
        for (text, n) in texts {
            let (_, gradient) = value_and_gradient(&mut Formula::parse(&text).unwrap(), &vec![0.0; n]);
            assert_eq!(gradient, vec![slope; n], "{text}");
        }
    }
}

#[test]
fn entries_that_tie_for_the_greatest_share_its_slope() {
    let (_, gradient) = value_and_gradient(
        &mut Formula::parse("max(x) + 0 norm(x - ones(5))").unwrap(),
        &[2.0, 2.0, 1.0, 2.0, 2.0],
    );
    assert_eq!(gradient, [0.25, 0.25, 0.0, 0.25, 0.25]);
}
