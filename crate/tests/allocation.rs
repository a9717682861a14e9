//! No method allocates while it iterates.

use adabbnc::methods::METHODS;
use adabbnc::{Solver, Value};
use serde_json::json;

#[test]
fn iterations_do_not_allocate() {
    let problems = [
        json!({"kind": "rosenbrock", "g": {"kind": "simplex"}}),
        json!({"kind": "beale"}),
        json!({"kind": "box-qp", "n": 20}),
        json!({"kind": "symmetric-factorization", "n": 20, "rank": 3}),
        json!({"kind": "recommender", "rank": 2}),
    ];
    for problem in problems {
        for spec in METHODS {
            let config: Value =
                serde_json::from_value(json!({"problem": problem, "method": spec.kind})).unwrap();
            let mut solver = Solver::from_config(&config).unwrap();
            // The table of ρ is built once a process, at its first use.
            (0..2).for_each(|_| _ = solver.step());
            let allocations = allocation_counter::measure(|| (0..8).for_each(|_| _ = solver.step()));
            assert_eq!(allocations.count_total, 0, "{} on {problem}", spec.kind);
        }
    }
}
