use crate::base::random::{Random, Stream};
use crate::core::kernels::{add_scaled, dot, squared_distance};
use crate::data::ratings;
use crate::lab::definition::Definition;
use crate::options::Value;
use crate::problems::presets::PROBLEMS;
use crate::testing::assert_close;

fn every_problem() -> impl Iterator<Item = Definition> {
    PROBLEMS.iter().map(|spec| Definition::try_new(&spec.quick_example(), Some(2)).unwrap())
}

#[test]
fn every_gradient_matches_finite_differences() {
    let mut random = Random::new(0, Stream::Start);
    for definition in every_problem() {
        let crate::Problem { mut f, start, .. } = definition.instantiate(0, None).unwrap();
        let n = definition.facts.dimension;
        for _ in 0..30 {
            // A formula with arrays may be defined only around its start.
            let mut x = random.normals(n, if definition.arrays.is_some() { 0.02 } else { 2.0 });
            add_scaled(&mut x, f64::from(definition.arrays.is_some()), &start);
            let direction = random.normals(n, 1.0);
            // Not zeroed, since an f must write every entry.
            let mut gradient = vec![7.0; n];
            let value = f.try_value_and_gradient(&x, &mut gradient).unwrap();
            assert_eq!(f.try_value(&x).unwrap().unwrap_or(value), value);
            let [ahead, behind] = [1e-6, -1e-6].map(|h| {
                let mut moved = x.clone();
                add_scaled(&mut moved, h, &direction);
                f.try_value_and_gradient(&moved, &mut vec![0.0; n]).unwrap()
            });
            assert_close((ahead - behind) / 2e-6, dot(&gradient, &direction), 1e-5);
        }
    }
}

#[test]
fn stated_minimisers_are_stationary_and_have_the_stated_value() {
    for definition in every_problem() {
        for x in &definition.facts.minimisers {
            let mut problem = definition.instantiate(0, None).unwrap();
            let mut gradient = x.clone();
            let objective = problem.evaluate(x, &mut gradient) + definition.g.value(x);
            assert_close(objective, definition.facts.minimum.unwrap(), 1e-12);
            assert!(definition.g.step(x, &gradient, 1.0, &mut x.clone()) < 1e-11, "{}", definition.spec.kind);
        }
    }
}

#[test]
fn stated_lipschitz_constants_hold() {
    let mut random = Random::new(0, Stream::Start);
    for definition in every_problem() {
        let Some(lipschitz) = definition.facts.lipschitz else { continue };
        let n = definition.facts.dimension;
        let mut problem = definition.instantiate(0, None).unwrap();
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| random.normals(n, 2.0));
            let mut at_a = vec![0.0; n];
            let mut at_b = vec![0.0; n];
            problem.evaluate(&a, &mut at_a);
            problem.evaluate(&b, &mut at_b);
            let ratio = (squared_distance(&at_a, &at_b) / squared_distance(&a, &b)).sqrt();
            assert!(ratio <= lipschitz * (1.0 + 1e-9), "{}", definition.spec.kind);
        }
    }
}

/// With U = (1, 2)ᵀ, V = (3) and ratings 5 and 1: residuals 1 and 8, and UᵀU − VᵀV = −4.
#[test]
fn matrix_completion_by_hand() {
    let ratings = ratings::read(b"1,1,5\n2,1,1\n", None).unwrap();
    let config =
        Value::of_kind("matrix-completion").with("ratings", ratings).with("rank", 1).with("ridge", 4);
    let definition = Definition::try_new(&config, None).unwrap();
    let z = [1.0, 2.0, 3.0];
    assert_eq!(
        definition.instantiate(0, None).unwrap().evaluate(&z, &mut [0.0; 3]),
        (1.0 + 64.0 + 16.0) / 4.0
    );
    assert_eq!(definition.g.value(&z), 14.0);
}

/// M is read off the built-in gradient, (XXᵀ − M)X, where X has a single 1.
#[test]
fn the_typed_factorization_is_the_built_in_one() {
    use serde_json::json;
    let (n, rank) = (12, 3);
    let mut built_in =
        crate::testing::solver(json!({"problem": {"kind": "symmetric-factorization", "n": n, "rank": rank}}));
    let mut row = |i: usize| {
        let x: Vec<_> = (0..n * rank).map(|place| f64::from(place == i * rank)).collect();
        let (_, gradient) = built_in.try_evaluate(&x).unwrap();
        (0..n).map(|j| x[j * rank] - gradient[j * rank]).collect::<Vec<_>>()
    };
    let matrix: Vec<_> = (0..n).map(&mut row).collect();
    let f = "start X = zeros(12, 3)\n‖X X^T - M‖_F^2/4";
    let mut typed =
        crate::testing::solver(json!({"problem": {"kind": "formula", "f": f, "parameters": {"M": matrix}}}));
    let x = Random::new(0, Stream::Start).normals(n * rank, 1.0);
    let [ours, theirs] = [&mut typed, &mut built_in].map(|solver| solver.try_evaluate(&x).unwrap());
    assert_close(ours.0, theirs.0, 1e-12);
    crate::testing::assert_all_close(&ours.1, &theirs.1, 1e-11);
}

#[test]
fn the_worst_function_has_its_known_minimum() {
    let outcome = crate::testing::outcome(serde_json::json!({"problem": "worst-case", "method": "lbfgs"}));
    assert_close(outcome.objective, -12.376237623762, 1e-11);
}
