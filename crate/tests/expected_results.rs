//! Whole runs against an independent NumPy implementation of the paper. They are chaotic, so these are bounds.

mod common;

use adabbnc::study::{Study, compare, statistics};
use adabbnc::{Solver, Status, Value, ratings};
use common::{run, solver};
use serde_json::json;

fn literal(kind: &str) -> serde_json::Value {
    json!({"kind": kind, "safeguards": false})
}

fn value(config: serde_json::Value) -> Value {
    serde_json::from_value(config).unwrap()
}

#[test]
fn rosenbrock_from_around_the_papers_start() {
    for (kind, expected) in [("adabbnc", 182.0..=208.0), ("adapgnc", 261.0..=286.0)] {
        for method in [literal(kind), json!(kind)] {
            let iterations = (-50..=50).map(|shift| {
                let x0 = [-1.2 + 1e-14 * f64::from(shift), 1.0];
                run(json!({"problem": "rosenbrock", "method": method, "x0": x0, "stop": {"distance": 1e-6}}))
                    .iterations as f64
            });
            let median = statistics::quantile(&statistics::sorted(iterations), 0.5);
            assert!(expected.contains(&median), "{method}: {median}");
        }
    }
}

#[test]
fn rosenbrock_from_random_starts_mostly_ties() {
    let methods = [literal("adabbnc"), literal("adapgnc")];
    let result = compare(&value(
        json!({"problem": "rosenbrock", "methods": methods, "starts": 500, "stop": {"distance": 1e-6}}),
    ))
    .unwrap();
    assert!((295..=375).contains(&result.ties) && (55..=115).contains(&result.wins), "{result:?}");
    assert!(result.medians.iter().all(|median| (200.0..=230.0).contains(median)), "{result:?}");
}

#[test]
fn the_growth_safeguard_solves_the_flat_losses() {
    let solved = |f: &str, method| {
        let config = json!({
            "problem": {"kind": "formula", "f": f},
            "methods": [method, "adabbnc"],
            "starts": 100,
            "region": [-10, 10, -10, 10],
        });
        compare(&value(config)).unwrap().failures.map(|failures| 100 - failures)
    };
    for f in ["huber(x) + huber(y)", "sqrt(1 + x^2 + y^2)", "softplus(2x) - x + softplus(2y) - y"] {
        let [without, with] = solved(f, literal("adabbnc"));
        assert!(without <= 50 && with == 100, "{f}: {without} and {with}");
    }
}

#[test]
fn factorization_favours_adabbnc_and_leaves_the_baselines_behind() {
    let problem = json!({"kind": "symmetric-factorization", "n": 300, "rank": 20});
    let methods = [literal("adabbnc"), literal("adapgnc")];
    let result = compare(&value(json!({"problem": problem, "methods": methods, "runs": 8}))).unwrap();
    assert!(
        result.wins >= 6 && result.medians.iter().all(|median| (1900.0..=3000.0).contains(median)),
        "{result:?}"
    );
    for kind in ["ac-pgm", "gd-ls"] {
        let loss = run(json!({"problem": problem, "method": literal(kind)})).objective;
        assert!((0.04..0.09).contains(&loss), "{kind}: {loss}");
    }
}

#[test]
fn a_large_tau_all_but_rules_out_the_bb_branch() {
    let config = json!({
        "problem": {"kind": "symmetric-factorization", "n": 300, "rank": 30},
        "methods": [{"kind": "adabbnc", "tau": 20, "safeguards": false}],
        "study": {"kind": "table", "runs": 3},
    });
    let shares = Study::run(&value(config)).unwrap().summary(0, 0).shares;
    assert!(shares.iter().any(|&(id, share)| id == "bb" && share < 1e-3), "{shares:?}");
}

#[test]
fn box_qp_has_a_rounding_floor_that_the_safeguard_removes() {
    let problem = json!({"kind": "box-qp", "kappa": 100});
    for seed in 0..3 {
        let ending = |method| {
            run(json!({"problem": problem, "method": method, "seed": seed, "stop": {"tolerance": 1e-12}}))
        };
        for kind in ["adabbnc", "adapgnc"] {
            let floor = ending(literal(kind));
            assert!(
                floor.status != Status::Converged && (1e-8..2e-6).contains(&floor.gradient_mapping_norm),
                "{}",
                floor.message
            );
            assert_eq!(ending(json!(kind)).status, Status::Converged);
        }
        let slow = run(json!({"problem": "box-qp", "method": literal("ac-pg"), "seed": seed}));
        assert!((1e-4..1e-1).contains(&slow.gradient_mapping_norm), "{}", slow.message);
    }
}

#[test]
fn on_the_double_well_the_naive_method_is_not_the_one_that_leaps() {
    let leaps = |kind: &str| {
        let leaves_the_wells = |&step: &i32| {
            let method =
                json!({"kind": kind, "safeguards": false, "alpha0": 10f64.powf(f64::from(step) / 100.0)});
            let mut solver = solver(json!({"problem": "double-well", "method": method}));
            std::iter::from_fn(|| solver.step().map(|_| solver.x()[0])).any(|x| x.abs() > 2.0)
        };
        (-400..100).filter(leaves_the_wells).count() / 5
    };
    let percentages = ["naive-adabb", "adabbnc", "adapgnc"].map(leaps);
    assert!(
        percentages.iter().zip([9, 16, 39]).all(|(&found, expected)| found.abs_diff(expected) <= 5),
        "{percentages:?}"
    );
}

#[test]
fn the_recommender_beats_svd_plus_plus_on_the_first_official_split() {
    let Some(folder) = std::env::var_os("MOVIELENS_DIR").map(std::path::PathBuf::from) else {
        return eprintln!("skipped: MOVIELENS_DIR is not set");
    };
    let read = |name: &str| {
        [folder.join(name), folder.join("ml-100k").join(name)]
            .iter()
            .find_map(|path| std::fs::read(path).ok())
    };
    let (Some(base), Some(test)) = (read("u1.base"), read("u1.test")) else {
        return eprintln!("skipped: no u1 split");
    };
    let problem = value(json!({"kind": "matrix-completion", "rank": 10, "ridge": 12, "biases": true}));
    let problem = problem
        .with("ratings", ratings::read(&base, None).unwrap())
        .with("test", ratings::read(&test, None).unwrap());
    for seed in 0..3 {
        let config =
            value(json!({"seed": seed, "stop": {"maxIterations": 400}})).with("problem", problem.clone());
        let outcome = Solver::from_config(&config).unwrap().run();
        assert!(
            outcome.test_rmse.unwrap() <= 0.930 && (outcome.baseline_rmse.unwrap() - 1.154).abs() < 1e-3,
            "{:?}",
            outcome.test_rmse
        );
    }
}
