//! Figures and races that several tests share.

use crate::lab::race::{Race, Row};
use crate::plot::figure::Figure;
use crate::testing::value;
use serde_json::json;

/// At the width of a small phone.
pub fn figure(plot: &str) -> Figure {
    Figure { plot: plot.into(), width: 320.0, height: 400.0, legend: true, arrows: true, ..Figure::default() }
}

/// One run of AdaBBNC whose norm, objective, stepsize, curvature and position all take these values.
pub fn race_through(values: &[f64]) -> Race {
    let mut race = Race::new(&value(json!({"problem": "rosenbrock", "methods": ["adabbnc"]}))).unwrap();
    for (k, &value) in values.iter().enumerate() {
        let row = Row {
            k: k as f64,
            norm: value,
            objective: value,
            stepsize: value,
            upper: value,
            x: value,
            y: -value,
            ..Row::EMPTY
        };
        race.lanes[0].trace.append(&row.to_array());
    }
    race
}
