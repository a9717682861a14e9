use super::fixtures::{figure, race_through};
use super::recording::{Recording, Shape};
use crate::plot::figure::{Figure, Subject};
use crate::plot::landscape::view::fitted_view;
use crate::plot::output::svg;
use crate::testing::assert_close;
use serde_json::json;

const RACE_PLOTS: [&str; 8] =
    ["landscape", "norm", "stepsize", "objective", "curvature", "rmse", "lyapunov", "bounds"];

#[test]
fn a_log_axis_reaches_below_machine_precision() {
    let race = race_through(&[1.0, 1e-20, 0.0, f64::INFINITY, f64::NAN]);
    assert!(svg(Subject::Race(&race), &figure("norm")).contains("10⁻¹⁸"));
}

#[test]
fn on_a_log_axis_zero_is_on_the_floor_and_infinity_on_the_ceiling() {
    let race = race_through(&[1.0, 1e-20, 0.0, f64::INFINITY, f64::NAN]);
    let recording = Recording::of(Subject::Race(&race), &figure("norm"));
    let frame = recording.frame.unwrap();
    let line = recording.in_frame(Shape::Line).find(|line| line.ink.rgb == race.lanes[0].color).unwrap();
    let [_, _, (_, zero_y), (_, infinity_y)] = line.points[..] else {
        panic!("the line has {} points, not 4", line.points.len());
    };
    assert_close(zero_y, frame.bottom(), 1e-9);
    assert_close(infinity_y, frame.top, 1e-9);
}

#[test]
fn every_plot_draws_whatever_the_numbers() {
    let extremes: [&[f64]; 6] =
        [&[], &[0.0], &[f64::NAN; 2], &[f64::MAX, f64::MIN, 1.0], &[5e-324, 1e-320], &[1.0, 1.0 + 1e-15]];
    let formulas =
        ["1", "x+y", "log(x) + sqrt(y)", "1/(xy)", "log(-1-x^2)", "exp(x^9)", "tan(9x)", "sin(50xy)"];
    let typed = formulas.map(|f| {
        crate::testing::finished_race(
            json!({"problem": {"kind": "formula", "f": f}, "methods": ["adabbnc", "fixed"]}),
        )
    });
    for race in extremes.map(race_through).iter().chain(&typed) {
        let variations = [
            Figure { surface: Some([0.5, 0.6]), ..figure("landscape") },
            Figure { view: Some(fitted_view(race)), ..figure("landscape") },
        ];
        for figure in RACE_PLOTS.map(figure).iter().chain(&variations) {
            Recording::of(Subject::Race(race), figure).assert_sound(figure);
            assert!(svg(Subject::Race(race), figure).ends_with("</svg>\n"));
        }
    }
}

#[test]
fn a_title_too_long_for_its_sheet_says_that_it_is_cut() {
    let race = race_through(&[1.0, 0.5]);
    let title = |width| {
        let recording = Recording::of(Subject::Race(&race), &Figure { width, ..figure("norm") });
        recording.texts().find(|text| text.starts_with("Gradient-mapping")).map(String::from)
    };
    assert_eq!(title(160.0).unwrap(), "Gradient-mapping norm ‖G‖");
    assert_eq!(title(120.0).unwrap(), "Gradient-mapping…");
}

#[test]
fn labels_stay_text_in_an_svg() {
    let method = json!({"kind": "spg", "label": "<script>&\u{1}"});
    let race = crate::testing::finished_race(json!({"problem": "beale", "methods": [method]}));
    assert!(svg(Subject::Race(&race), &figure("norm")).contains("&lt;script&gt;&amp; "));
}
