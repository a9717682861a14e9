//! The first stepsize that is found, the step that is shortened, and the run that goes back.

mod common;

use adabbnc::methods::METHODS;
use adabbnc::{Record, Status};
use common::{run, solver};
use serde_json::json;

fn config(f: &str, x0: &[f64], method: serde_json::Value) -> serde_json::Value {
    json!({"problem": {"kind": "formula", "f": f}, "x0": x0, "method": method})
}

fn records(config: serde_json::Value) -> Vec<Record> {
    let mut solver = solver(config);
    std::iter::from_fn(|| solver.step()).collect()
}

/// On 3x²/2 a step fits up to 1/3. The search begins at 0.07(1 + x)/3x.
#[test]
fn the_first_stepsize_is_the_longest_that_fits() {
    let lengthened = &records(config("1.5x^2", &[1.0], json!("adabbnc")))[..2];
    assert!((lengthened[0].stepsize - 4.0 * 0.07 * 2.0 / 3.0).abs() < 1e-15);
    assert_eq!(lengthened[0].search_evaluations, Some(4));
    assert_eq!(lengthened[1].function_evaluations, 1 + 4 + 1);

    let shortened = &records(config("1.5x^2", &[0.01], json!("adabbnc")))[0];
    assert!((shortened.stepsize - 0.07 * 1.01 / 0.03 / 8.0).abs() < 1e-15);
}

#[test]
fn the_search_does_not_jump_a_pole() {
    let mut solver = solver(config("x + 1/x", &[5.0], json!("adabbnc")));
    solver.step().unwrap();
    assert!((0.0..5.0).contains(&solver.x()[0]));
}

#[test]
fn the_scale_of_f_does_not_change_the_first_step() {
    // Adam's 10⁻⁸ is not scaled.
    for spec in METHODS.iter().filter(|spec| spec.kind != "adam") {
        let first_point = |scale: &str| {
            let mut config = config(&format!("{scale} (x^4 + exp(y) - y)"), &[1.5, 1.0], json!(spec.kind));
            config["stop"] = json!({"tolerance": 0});
            let mut solver = solver(config);
            solver.step().unwrap();
            solver.x()[0]
        };
        // Powers of two, because GD-LS rounds its α₀ to one.
        for scale in ["(2^20)", "(2^(-20))"] {
            assert!((first_point(scale) - first_point("1")).abs() < 1e-6, "{}", spec.kind);
        }
    }
}

#[test]
fn the_paper_and_the_literal_algorithm_keep_their_first_stepsize() {
    let first = |config| records(config)[0].stepsize;
    assert_eq!(first(json!({"problem": "rosenbrock"})), 0.002);
    assert_eq!(first(json!({"problem": "beale", "method": {"kind": "adabbnc", "safeguards": false}})), 0.01);
    assert_eq!(first(json!({"problem": "beale", "defaults": 1})), 0.01);
    assert_ne!(first(json!({"problem": "beale"})), 0.01);
}

/// From 2, where the slope is ½, stepsizes 16, 8 and 4 leave the domain, and 2 lands on the minimiser.
#[test]
fn a_step_out_of_the_domain_is_halved() {
    let steps = records(config("x - log(x)", &[2.0], json!({"kind": "adabbnc", "alpha0": 16})));
    assert_eq!((steps.len(), steps[0].stepsize, steps[0].halvings), (1, 2.0, 3));
}

#[test]
fn every_method_solves_a_students_first_functions() {
    let inverse_e = (-1f64).exp();
    let cases = [
        (json!({"kind": "formula", "f": "x log(x)"}), json!(null), inverse_e),
        (json!({"kind": "formula", "f": "x log(x)", "g": "nonnegative"}), json!([2]), inverse_e),
        (json!({"kind": "formula", "f": "x - log(x)"}), json!([5]), 1.0),
        (json!({"kind": "formula", "f": "-log(x) - log(1 - x)"}), json!(null), 0.5),
        (json!({"kind": "formula", "f": "log(1 + exp(x)) + log(1 + exp(-x))"}), json!([10]), 0.0),
        (json!({"kind": "formula", "f": "-exp(-x^2 - y^2)"}), json!([-1.84, -1.36]), 0.0),
        (
            json!({"kind": "formula", "f": "max(x, 0) + log(1 + exp(-abs(x))) + x^2/2"}),
            json!([0]),
            -0.401_058,
        ),
    ];
    for (problem, x0, expected) in cases {
        for spec in METHODS {
            let outcome = run(json!({"problem": problem, "x0": x0, "method": spec.kind}));
            let is_solved = outcome.status == Status::Converged && (outcome.x[0] - expected).abs() < 1e-5;
            assert!(is_solved, "{} on {problem}: {}", spec.kind, outcome.message);
        }
    }
}

#[test]
fn a_kink_keeps_a_slope_of_zero_where_that_is_a_minimum() {
    for f in ["abs(x)", "max(x, -x)", "abs(x - y) + abs(x + y)"] {
        assert_eq!(run(config(f, &[0.0, 0.0], json!("adabbnc"))).iterations, 0, "{f}");
    }
    // The mean of the slopes 0 and 1 leads one step onto the flat side.
    for f in ["relu(x)", "max(x, 0)"] {
        let outcome = run(config(f, &[0.0, 0.0], json!("adabbnc")));
        assert_eq!((outcome.status, outcome.objective), (Status::Converged, 0.0), "{f}");
    }
}

/// A first step of 100 lands on the plateau, where the slope is 0.
#[test]
fn a_run_that_would_end_above_its_start_goes_back() {
    let method = json!({"kind": "adabbnc", "alpha0": 100});
    let steps = records(config("-exp(-x^2)", &[1.0], method.clone()));
    assert_eq!(steps[1].branch, "back");
    assert_eq!(steps[2].objective, steps[0].objective);
    assert!(steps[2].search_evaluations.is_some() && steps[2].upper_curvature.is_none());
    let outcome = run(config("-exp(-x^2)", &[1.0], method));
    assert!(
        outcome.x[0].abs() < 1e-6 && outcome.message.ends_with("best point once."),
        "{}",
        outcome.message
    );

    let literal =
        run(config("-exp(-x^2)", &[1.0], json!({"kind": "adabbnc", "alpha0": 100, "safeguards": false})));
    assert!(literal.message.contains("above its start"), "{}", literal.message);
    assert_eq!((literal.best.iteration, literal.best.x), (0, vec![1.0]));
}

#[test]
fn no_start_on_a_bell_ends_on_the_plateau() {
    for cell in 0..100 {
        let x0 = [0.5 * f64::from(cell % 10) - 2.3, 0.5 * f64::from(cell / 10) - 2.2];
        let outcome = run(config("-exp(-x^2 - y^2)", &x0, json!("adabbnc")));
        assert!(outcome.objective < -0.999, "{x0:?}: {}", outcome.message);
    }
}

#[test]
fn the_best_point_is_the_lowest_iterate_in_the_users_coordinates() {
    let problems = [json!("rosenbrock"), json!({"kind": "symmetric-factorization", "n": 12, "rank": 2})];
    let mut earlier_than_last = 0;
    for problem in problems {
        let mut solver = solver(json!({"problem": problem}));
        let mut lowest = (solver.objective(), 0, solver.x().to_vec());
        while let Some(record) = solver.step() {
            let k = record.k + 1;
            if solver.objective() <= lowest.0 {
                lowest = (solver.objective(), k, solver.x().to_vec());
            }
            let best = solver.best();
            earlier_than_last += usize::from(best.iteration < k);
            assert_eq!((best.objective, best.iteration, best.x), lowest);
        }
    }
    assert!(earlier_than_last > 10);
}

#[test]
fn each_closing_message_names_its_real_cause() {
    let literal = |alpha0: f64| json!({"kind": "adabbnc", "alpha0": alpha0, "safeguards": false});
    let cases = [
        (config("x - log(x)", &[2.0], literal(16.0)), "where f is undefined. The safeguards are off."),
        (config("x - log(x)", &[2.0], literal(4.0)), "where f is infinite"),
        (config("log(x)", &[1.0], literal(1.0)), "where f is −∞"),
        (config("sqrt(x)", &[1.0], literal(2.0)), "where the gradient is not finite"),
        (config("cosh(x)", &[1.0], literal(400.0)), "the gradient is finite, but too large to square"),
        (config("1e-7 (x - 3)^2", &[0.0], json!("adabbnc")), "The tolerance is absolute"),
        (config("x^2", &[1.0], json!({"kind": "fixed", "alpha0": 1.01})), "It blew up"),
    ];
    for (config, words) in cases {
        let message = run(config).message;
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_run_that_the_safeguards_carried_says_so() {
    let of = |method| run(config("x^2 + 10y^2", &[3.0, 1.0], method));
    let carried = of(json!({"kind": "rule", "stepsize": "x (0/0)"}));
    assert_eq!(carried.status, Status::Converged);
    assert!(
        carried.message.starts_with("Rescued") && 3 * carried.rescued_steps > carried.iterations,
        "{}",
        carried.message
    );
    let own = of(json!("adabbnc"));
    assert!(own.rescued_steps == 0 && !own.message.contains("Rescued"));
}

#[test]
fn momentum_that_leaves_the_box_is_judged_inside_it() {
    let problem = json!({"kind": "formula", "f": "(x-3)^2 + 10(y-2)^2", "g": "box"});
    let method = json!({"kind": "rule", "stepsize": "z = prox(x - 0.04 grad, 0.04)\nz + 0.5 s"});
    let config = |stop| json!({"problem": problem, "x0": [-1, -1], "method": method, "stop": stop});
    let is_inside = |x: &[f64]| x.iter().all(|x| x.abs() <= 1.0 + 1e-13);
    let mut stepped = solver(config(json!({})));
    while stepped.step().is_some() {
        assert!(
            stepped.objective() >= 14.0 - 1e-12 && is_inside(stepped.x()) && is_inside(&stepped.best().x)
        );
    }
    let outcome = run(config(json!({"objective": 10})));
    assert!(
        outcome.status == Status::Converged && outcome.message.starts_with("Converged"),
        "{}",
        outcome.message
    );
    assert!((outcome.objective - 14.0).abs() < 1e-4);
}

#[test]
fn the_worst_function_knows_its_minimum() {
    let polyak = json!({"kind": "rule", "stepsize": "(f - fstar)/norm(grad)^2"});
    let outcome = run(json!({"problem": {"kind": "worst-case", "n": 5}, "method": polyak}));
    assert!((outcome.best.objective + 12.5 * 5.0 / 6.0).abs() < 1e-9, "{}", outcome.message);
}

#[test]
fn an_infinite_stepsize_is_a_rescue_only_where_f_curves_upwards() {
    let rule = json!({"kind": "rule", "stepsize": "1/0"});
    let curved = run(config("log(cosh(x))", &[3.0], rule.clone()));
    assert!(curved.message.starts_with("Rescued"), "{}", curved.message);
    let mut straight = config("x", &[0.0], rule);
    straight["stop"] = json!({"maxIterations": 20});
    assert_eq!(run(straight).rescued_steps, 0);
}

#[test]
fn a_message_does_not_hide_what_a_huge_stepsize_hides() {
    let huge = |problem: &str| {
        run(json!({"problem": problem, "method": {"kind": "rule", "stepsize": "1e20"}})).message
    };
    assert!(huge("markowitz").contains("from there the safeguards took"), "{}", huge("markowitz"));
    assert!(!huge("constrained").contains("10⁻²"), "{}", huge("constrained"));
}
