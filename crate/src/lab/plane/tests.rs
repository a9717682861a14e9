use super::{Iterate, IterateSampler, Plane, Projector, Stop};
use crate::lab::race::{Race, Recorder};
use crate::testing::{assert_close, value};
use serde_json::json;

/// The projector of a finished race, with its first run.
fn projected(problem: serde_json::Value) -> (Projector, Recorder) {
    projected_in_order(problem, ["adabbnc", "backtracking"])
}

fn projected_in_order(problem: serde_json::Value, methods: [&str; 2]) -> (Projector, Recorder) {
    let config = json!({"problem": problem, "methods": methods, "stop": {"maxIterations": 80}});
    let race = Race::try_new(&value(config)).unwrap();
    let mut projector = Projector::new(2, race.setup.definition.degree);
    let [first, _] = [0, 1].map(|run| {
        let mut recorder = Recorder::try_new(&race.setup, &race.lanes[run].method).unwrap();
        recorder.sampler = IterateSampler::new(race.setup.facts().dimension, 2, 80, run == 0);
        recorder.advance(f64::INFINITY, 1000);
        let encoded = recorder.sampler.as_mut().unwrap().take();
        projector.add(run, Iterate::decode(&encoded, race.setup.facts().dimension));
        recorder
    });
    (projector, first)
}

#[test]
fn the_contours_agree_with_direct_evaluation() {
    let ratings = json!({"kind": "recommender", "rank": 2});
    let problems = [
        (ratings, 1e-5),
        (json!({"kind": "symmetric-factorization", "n": 30, "rank": 3}), 1e-5),
        (json!({"kind": "box-qp", "n": 30}), 1e-10),
        (json!({"kind": "sparse-logistic", "rows": 40, "features": 8}), 0.02),
        (json!({"kind": "formula", "f": r"\sum_i \log(1 + i (x_i - 1)^2)", "n": 6}), 0.02),
    ];
    for (problem, tolerance) in problems {
        let (projector, mut first) = projected(problem);
        let plane = Plane::decode(&projector.plane(first.solver(), None).unwrap().encode(), 2).unwrap();
        let (directions, centre) = projector.directions().unwrap();
        let [left, right, bottom, top] = plane.heights.view;
        for [across, up] in [[0.013, 0.99], [0.37, 0.52], [0.81, 0.07], [0.97, 0.94]] {
            let [u, v] = [left + across * (right - left), bottom + up * (top - bottom)];
            let direct = first.solver().objective_at(|point| directions.place([u, v], centre, point));
            assert_close(plane.heights.at([u, v]), direct, tolerance);
        }
        // The origin is the end of the lower run.
        let origin = first.solver().objective_at(|point| directions.place([0.0; 2], centre, point));
        assert!(origin <= first.solver().objective() + 1e-5);
        assert!((0.5..=1.0).contains(&plane.share));
    }
}

#[test]
fn runs_that_move_in_a_plane_or_on_a_line_are_wholly_in_it() {
    for f in ["x_1^2 + 9x_2^2 + 0x_3", r"(\sum_i x_i - 2)^4"] {
        let (projector, mut first) = projected(json!({"kind": "formula", "f": f}));
        let plane = projector.plane(first.solver(), None).unwrap();
        assert_close(plane.share, 1.0, 1e-6);
        let Stop { k, place: [u, v], .. } = plane.paths[0][0];
        assert!(k == 0.0 && u < 0.0 && plane.heights.at([u, v]).is_finite());
    }
}

#[test]
fn sampling_the_plane_leaves_the_run_as_it_was() {
    let race = Race::try_new(&value(json!({"problem": {"kind": "box-qp", "n": 20}}))).unwrap();
    let [disturbed, calm] = [true, false].map(|is_sampled| {
        let mut solver = race.setup.try_solver(&race.lanes[0].method).unwrap();
        while solver.step().is_some() {
            if is_sampled {
                solver.objective_at(|point| point.fill(0.3));
            }
        }
        let outcome = solver.run();
        (outcome.x, outcome.best.x, outcome.function_evaluations)
    });
    assert_eq!(disturbed, calm);
}

#[test]
fn what_is_kept_stays_within_its_budget() {
    let race =
        Race::try_new(&value(json!({"problem": {"kind": "box-qp", "n": 20}, "stop": {"tolerance": 0}})))
            .unwrap();
    // As if each iterate took 8 MB: two runs may keep 32 MB each.
    let mut recorder = Recorder::try_new(&race.setup, &crate::Method::new("fixed").unwrap()).unwrap();
    recorder.sampler = IterateSampler::new(2_000_000, 2, 3000, true);
    recorder.advance(f64::INFINITY, 10_000);
    let kept: Vec<_> =
        Iterate::decode(&recorder.sampler.unwrap().take(), 20).map(|iterate| iterate.k).collect();
    assert_eq!(kept, [0, 7, 54, 405, 3000]);
    assert!(IterateSampler::new(20_000_000, 2, 3000, true).is_none());
}

#[test]
fn both_ends_lie_at_their_true_height_whichever_method_is_first() {
    let problem = json!({"kind": "symmetric-factorization", "n": 30, "rank": 5});
    let [plane, swapped] = [["adabbnc", "spg"], ["spg", "adabbnc"]].map(|methods| {
        let (projector, mut first) = projected_in_order(problem.clone(), methods);
        let plane = projector.plane(first.solver(), None).unwrap();
        let (directions, centre) = projector.directions().unwrap();
        for stop in plane.paths.iter().flat_map(|path| [path[0], path[path.len() - 1]]) {
            let ground = first.solver().objective_at(|point| directions.place(stop.place, centre, point));
            assert_close(ground, stop.objective, 1e-3);
        }
        plane
    });
    for (ours, theirs) in plane.paths[0].iter().zip(&swapped.paths[1]) {
        assert!((0..2).all(|axis| (ours.place[axis] - theirs.place[axis]).abs() < 1e-4));
    }
}
