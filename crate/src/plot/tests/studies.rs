use super::fixtures::figure;
use super::recording::{Recording, Shape};
use crate::Value;
use crate::lab::study::Study;
use crate::plot::figure::Subject;
use crate::plot::output::svg;
use crate::plot::study::plots::study_plots;
use crate::testing::value;
use serde_json::json;

const KINDS: [&str; 6] = ["paired", "win-map", "sweep", "heat-map", "profile", "table"];

fn config(kind: &str) -> Value {
    let study = json!({"kind": kind, "runs": 6, "size": 4});
    value(json!({"problem": "himmelblau", "methods": ["adabbnc", "spg"], "study": study}))
}

#[test]
fn every_study_draws_when_empty_and_when_done() {
    for config in KINDS.map(config) {
        for study in [Study::new(&config).unwrap(), Study::run(&config).unwrap()] {
            for figure in study_plots(&study).iter().map(|plot| figure(plot)) {
                Recording::of(Subject::Study(&study), &figure).assert_sound(&figure);
                assert!(svg(Subject::Study(&study), &figure).ends_with("</svg>\n"));
            }
        }
    }
}

/// Axes and captions are drawn with or without results, so only the marks among them count.
#[test]
fn every_finished_study_shows_its_results() {
    for kind in KINDS {
        let study = Study::run(&config(kind)).unwrap();
        let is_a_method = |rgb: u32| study.plan.variants.iter().any(|variant| variant.color == rgb);
        let plots = study_plots(&study);
        assert!(!plots.is_empty(), "{kind} has no plot");
        for &plot in plots {
            let recording = Recording::of(Subject::Study(&study), &figure(plot));
            let shows_results = match plot {
                "win-map" => recording.in_frame(Shape::Fill).count() > 1,
                "heat-map" => recording.texts().any(|text| text.ends_with('%')),
                _ => {
                    let mut marks = recording.in_frame(Shape::Line).chain(recording.in_frame(Shape::Disc));
                    marks.any(|mark| is_a_method(mark.ink.rgb))
                }
            };
            assert!(shows_results, "{plot} of {kind} is empty");
        }
    }
}
