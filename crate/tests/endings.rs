//! Every run ends with a true status, and bad input is refused by name.

mod common;

use adabbnc::methods::METHODS;
use adabbnc::{Solver, Status, Value};
use common::{run, solver};
use serde_json::json;

fn formula(f: &str) -> serde_json::Value {
    json!({"kind": "formula", "f": f})
}

#[test]
fn a_plane_on_a_box_ends_in_the_corner() {
    for spec in METHODS {
        let problem = json!({"kind": "formula", "f": "x+y", "g": {"kind": "box", "lower": -1, "upper": 1}});
        let mut solver = solver(json!({"problem": problem, "method": spec.kind, "x0": [0.5, 0.2]}));
        while let Some(record) = solver.step() {
            assert!(record.stepsize.is_finite() && record.stepsize > 0.0, "{}", spec.kind);
        }
        let outcome = solver.run();
        assert_eq!(outcome.status, Status::Converged, "{}", spec.kind);
        assert!(outcome.x.iter().all(|x| (x + 1.0).abs() < 1e-12), "{}", spec.kind);
    }
}

#[test]
fn a_plane_without_a_box_never_converges() {
    for spec in METHODS {
        for g in
            [json!("none"), json!({"kind": "group-l2", "weight": 0.1}), json!({"kind": "l1", "weight": 0.1})]
        {
            let outcome =
                run(json!({"problem": {"kind": "formula", "f": "x+y", "g": g}, "method": spec.kind}));
            assert_ne!(outcome.status, Status::Converged, "{} with {g}", spec.kind);
            assert!(outcome.objective.is_finite() && outcome.gradient_mapping_norm.is_finite());
            assert!(
                !outcome.message.contains("NaN") && !outcome.message.contains("undefined"),
                "{}",
                outcome.message
            );
        }
    }
    assert!(run(json!({"problem": formula("x+y")})).message.contains("unbounded below"));
}

#[test]
fn a_huge_stepsize_on_a_box_is_not_convergence() {
    let problem = json!({"kind": "formula", "f": "x^2", "g": {"kind": "box"}});
    let outcome = run(json!({"problem": problem, "method": {"kind": "fixed", "alpha0": 1e12}, "x0": [0.5]}));
    assert_eq!(outcome.status, Status::IterationLimit);
}

#[test]
fn huber_needs_the_growth_safeguard() {
    for kind in ["adabbnc", "adapgnc"] {
        assert_eq!(run(json!({"problem": "huber", "method": kind})).status, Status::Converged);
        let literal = run(json!({"problem": "huber", "method": {"kind": kind, "safeguards": false}}));
        assert_eq!(literal.status, Status::Diverged);
        assert!(literal.message.contains("safeguard"), "{}", literal.message);
    }
}

#[test]
fn a_start_at_the_minimiser_converges_at_once() {
    for spec in METHODS {
        let mut solver = solver(json!({"problem": "rosenbrock", "method": spec.kind, "x0": [1, 1]}));
        assert!(solver.step().is_none());
        let outcome = solver.run();
        assert_eq!(outcome.status, Status::Converged, "{}", spec.kind);
        assert_eq!(outcome.iterations, 0, "{}", spec.kind);
    }
}

#[test]
fn a_step_lost_to_rounding_is_stalled() {
    let outcome = run(json!({"problem": "rosenbrock", "method": {"kind": "fixed", "alpha0": 1e-30}}));
    assert_eq!(outcome.status, Status::Stalled);
    assert!(outcome.gradient_mapping_norm > 200.0);
}

#[test]
fn the_rounding_safeguard_sees_through_cancellation() {
    let is_solved_quickly = |start: i32, safeguards: bool| {
        let outcome = run(json!({
            "problem": formula("(x^2 + 30y^2 + 1000) - 1000"),
            "method": {"kind": "adabbnc", "safeguards": safeguards},
            "x0": [start, 1],
            "stop": {"tolerance": 1e-12},
        }));
        let is_at_minimiser = outcome.x[0].hypot(outcome.x[1]) < 1e-11;
        outcome.status == Status::Converged && is_at_minimiser && outcome.iterations < 200
    };
    let guarded = (1..=20).filter(|&start| is_solved_quickly(start, true)).count();
    let literal = (1..=20).filter(|&start| is_solved_quickly(start, false)).count();
    assert!(guarded == 20 && literal < 20, "{guarded} and {literal}");
}

#[test]
fn undefined_points_are_explained() {
    let outside = run(json!({"problem": formula("log(x)"), "x0": [-1]}));
    assert!(outside.status == Status::Diverged && outside.message.contains("at the start"));
    let literal = json!({"kind": "adabbnc", "safeguards": false});
    let leaving = run(json!({"problem": formula("x - log(x)"), "x0": [30], "method": literal}));
    assert_eq!(leaving.status, Status::Diverged);
    assert!(leaving.message.contains("undefined") && leaving.x[0] > 0.0, "{}", leaving.message);
}

#[test]
fn an_infeasible_start_is_projected_and_explained() {
    let mut solver = solver(json!({"problem": "constrained", "x0": [3, 4]}));
    assert!((solver.x()[0] - 0.6).abs() < 1e-15);
    assert!(solver.run().notes[0].contains("nearest feasible point, (0.6, 0.8)"));
}

#[test]
fn a_method_outside_its_assumptions_says_so() {
    let outcome = run(
        json!({"problem": formula("cos(x)"), "x0": [0.1], "method": {"kind": "bb-long", "safeguards": false}}),
    );
    assert!(outcome.status == Status::Stalled && outcome.message.contains("negative"));
    assert!(outcome.notes[0].contains("convex quadratic"));
    assert!(run(json!({"problem": "lasso", "method": "adabb"})).notes[0].contains("g = 0"));
    assert!(run(json!({"problem": "lasso", "method": "fista"})).notes.is_empty());
    assert!(run(json!({"problem": "lasso", "method": "spg"})).notes[0].contains("a constraint"));
    let in_a_ball = json!({"problem": {"kind": "rosenbrock", "g": {"kind": "ball"}}, "method": "spg"});
    assert!(run(in_a_ball).notes.iter().all(|note| !note.contains("assumptions")));
}

#[test]
fn the_first_stop_rule_met_ends_the_run() {
    let stopped = |stop| run(json!({"problem": "rosenbrock", "stop": stop}));
    let limited = stopped(json!({"maxIterations": 7}));
    assert_eq!(limited.status, Status::IterationLimit);
    assert_eq!(limited.iterations, 7);
    assert_eq!(limited.gradient_evaluations, 8);
    assert_eq!(limited.function_evaluations, 8);
    assert!((1e-6..=1e-2).contains(&stopped(json!({"objective": 1e-2})).objective));
    assert!(stopped(json!({"distance": 1e-9})).x.iter().all(|x| (x - 1.0).abs() <= 1e-9));
    assert_eq!(stopped(json!({"maxSeconds": 1e-12})).status, Status::TimeLimit);
}

#[test]
fn bad_options_are_named_with_what_is_allowed() {
    let cases = [
        (json!({}), "problem must be an object with a kind, one of: dome, bowl, narrow-well, rosenbrock"),
        (
            json!({"problem": {"kind": "rosenbrok"}}),
            "Unknown problem.kind \"rosenbrok\". Allowed: dome, bowl, narrow-well, rosenbrock",
        ),
        (
            json!({"problem": "beale", "sed": 1}),
            "Unknown option sed. Allowed here: problem, stop, method, x0, seed",
        ),
        (json!({"problem": "beale", "method": {"kind": "adapgnc", "tau": 1}}), "Unknown option method.tau"),
        (
            json!({"problem": "beale", "method": {"kind": "adabbnc", "alpha0": 0}}),
            "method.alpha0 must be a finite number > 0",
        ),
        (
            json!({"problem": "beale", "stop": {"maxIterations": 1.5}}),
            "stop.maxIterations must be a whole number",
        ),
        (json!({"problem": "beale", "x0": [1]}), "x0 has 1 number, but the problem needs 2"),
        (json!({"problem": "box-qp", "stop": {"distance": 1}}), "known minimiser"),
        (json!({"problem": {"kind": "beale", "g": {"kind": "box", "lower": 2}}}), "The box is empty"),
        (json!({"problem": {"kind": "symmetric-factorization", "n": 3}}), "rank must be at most n"),
        (
            json!({
                "problem": {"kind": "matrix-completion", "generated": "1m", "rank": 1000},
                "method": {"kind": "panoc", "memory": 20},
            }),
            "the limit is 1,500 MB",
        ),
    ];
    for (config, words) in cases {
        let error =
            Solver::from_config(&serde_json::from_value::<Value>(config).unwrap()).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}
