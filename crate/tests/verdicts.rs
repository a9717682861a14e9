//! A verdict is fair to both methods, in either order.

use adabbnc::study::{Comparison, Study, compare};
use serde_json::json;

/// The comparison in the order given, after checking that the other order mirrors it.
fn judged(mut config: serde_json::Value, methods: [serde_json::Value; 2]) -> Comparison {
    let [forward, backward] = [[0, 1], [1, 0]].map(|[first, second]| {
        config["methods"] = json!([methods[first], methods[second]]);
        compare(&serde_json::from_value(config.clone()).unwrap()).unwrap()
    });
    assert_eq!((forward.wins, forward.losses), (backward.losses, backward.wins));
    forward
}

fn formula(f: &str) -> serde_json::Value {
    json!({"kind": "formula", "f": f})
}

#[test]
fn stopping_early_on_a_plateau_is_no_win() {
    let problem = json!({"kind": "mgh", "name": "jennrich-sampson"});
    let config = json!({"problem": problem, "region": [0.2, 0.4, 0.3, 0.5], "runs": 20});
    let hasty = json!({"kind": "adabbnc", "safeguards": false});
    let result = judged(config, [hasty, json!("backtracking")]);
    assert!(result.medians[0] < result.medians[1]);
    assert_eq!((result.losses, result.worse_ends), (20, [20, 0]));
    assert!(result.verdict.starts_with("AdaBBNC stopped at a worse point"), "{}", result.verdict);
}

#[test]
fn a_loose_tolerance_on_a_convex_f_makes_no_end_worse() {
    for tolerance in [1e-1, 1e-3, 1e-9] {
        let config =
            json!({"problem": formula("x^4 + 100 + y^2/50"), "stop": {"tolerance": tolerance}, "runs": 50});
        assert_eq!(judged(config, [json!("adabbnc"), json!("panoc")]).worse_ends, [0, 0]);
    }
}

#[test]
fn the_line_search_is_capped_only_by_a_fixed_first_stepsize() {
    let against =
        |method| judged(json!({"problem": formula("x^2 + 2y^2"), "runs": 30}), [json!("adabbnc"), method]);
    let capped = against(json!({"kind": "gd-ls", "alpha0": 0.01}));
    assert!(capped.verdict.contains("GD-LS is capped"), "{}", capped.verdict);
    let free = against(json!("gd-ls"));
    assert!(free.medians[1] < 20.0 && !free.verdict.contains("capped"), "{}", free.verdict);
}

#[test]
fn the_words_agree_with_the_interval() {
    let mut seen = [0, 0];
    for f in ["log(1 + x^2 + 10y^2)", "x^2 + y^4", "-exp(-x^2 - y^2)", "(x^2 - 1)^2 + y^2"] {
        for defaults in [1, 2] {
            let config = json!({"problem": formula(f), "starts": 400, "defaults": defaults});
            let Comparison { ratio, verdict, .. } = judged(config, [json!("adabbnc"), json!("adapgnc")]);
            let ratio = ratio.unwrap();
            let is_clear = ratio.low > 1.0 || ratio.high < 1.0;
            seen[usize::from(is_clear)] += 1;
            let is_said_even =
                ["No clear difference", "tie in every one"].iter().any(|words| verdict.contains(words));
            assert_eq!(is_said_even, !is_clear, "{verdict}");
            assert_eq!(verdict.contains("fewer iterations than AdaBBNC"), ratio.low > 1.0, "{verdict}");
        }
    }
    assert!(seen[0] > 0 && seen[1] > 0);
}

#[test]
fn failures_and_different_minima_are_named() {
    let beale = judged(json!({"problem": "beale", "runs": 40}), [json!("adabbnc"), json!("adapgnc")]);
    assert!(
        beale.verdict.contains(&format!("AdaBBNC failed in {} of 40", beale.failures[0])),
        "{}",
        beale.verdict
    );
    // From 3, a first step of 0.2 crosses the hump and one of 0.05 does not.
    let methods = [0.2, 0.05].map(|alpha0| json!({"kind": "ac-pg", "alpha0": alpha0}));
    let wells = judged(json!({"problem": "double-well", "starts": [[3], [1.1], [1.2]]}), methods);
    assert!(wells.different_minima > 0 && wells.verdict.contains("different minima"), "{}", wells.verdict);
}

#[test]
fn a_win_map_gives_no_time_that_it_did_not_measure() {
    let config = json!({"problem": "quadratic", "study": {"kind": "win-map", "size": 4}});
    let csv = Study::run(&serde_json::from_value(config).unwrap()).unwrap().csv();
    let seconds: Vec<_> = csv.lines().map(|line| line.split(',').nth(9).unwrap()).collect();
    assert_eq!(seconds[..3], ["seconds", "", ""]);
}

#[test]
fn a_rescued_run_is_a_failure_and_the_verdict_counts_it() {
    let config = json!({"problem": formula("x^2 + 10y^2"), "runs": 10});
    let result = judged(config, [json!({"kind": "rule", "stepsize": "x (0/0)"}), json!("adabbnc")]);
    assert_eq!(result.failures, [10, 0]);
    assert!(result.verdict.contains("counted as failed: 10 runs of Your rule."), "{}", result.verdict);
}
