//! Every panel of a race. Layout, switches, readouts, exports, types and docs follow from this list.

use super::panel::{Drawing, Needs, Panel, Place};
use super::theorem::{self, INEQUALITIES};
use super::{coefficients, line, variables};
use crate::core::text::{number, point};
use crate::lab::race::{Lane, Race, Row, Theory};
use crate::plot::axes::scale::Scale;
use crate::plot::landscape::terrain;

/// In the order that the page shows them.
pub(crate) static PANELS: &[Panel] = &[
    Panel {
        name: "landscape",
        label: "Landscape",
        place: Place::Landscape,
        needs: Needs { iterates: true, ..Needs::NOTHING },
        is_usual: |_| true,
        read: |_, _, row| {
            let place =
                if row.x.is_nan() { String::new() } else { format!("at {} with ", point(&[row.x, row.y])) };
            format!("{place}F = {}", short(row.objective))
        },
        readout: Some(terrain::readout),
        drawing: Drawing::Own(terrain::draw),
        ..Panel::CHART
    },
    Panel {
        name: "coefficients",
        label: "Coefficients or variables",
        place: Place::Picture,
        needs: Needs { iterates: true, ..Needs::NOTHING },
        applies: |race, _| race.has_picture(),
        is_usual: |race| race.has_coefficients() || race.setup.definition.arrays.is_some(),
        read: |race, lane, row| match race.nonzeros(lane, row) {
            Some(count) => format!("{count} are not zero"),
            None => "not known yet".into(),
        },
        readout: Some(coefficients::readout),
        drawing: Drawing::Own(|sheet, race, figure| {
            if race.has_coefficients() {
                coefficients::draw(sheet, race, figure)
            } else {
                variables::draw(sheet, race, figure)
            }
        }),
    },
    Panel {
        name: "line",
        label: "F along the step",
        place: Place::Picture,
        is_usual: |race| race.setup.definition.spec.shows_line,
        read: stepsize,
        readout: Some(line::readout),
        drawing: Drawing::Own(line::draw),
        ..Panel::CHART
    },
    NORM,
    Panel {
        name: "stepsize",
        label: "Stepsize",
        is_usual: |_| true,
        read: stepsize,
        drawing: Drawing::Chart(|charts| charts.stepsize()),
        ..Panel::CHART
    },
    Panel {
        name: "objective",
        label: "Objective",
        // A fourth chart could not be read.
        is_usual: |race| race.chart().is_none() && !race.setup.definition.spec.shows_line,
        read: |_, _, row| short(row.objective),
        drawing: Drawing::Chart(|charts| charts.objective()),
        ..Panel::CHART
    },
    Panel {
        name: "gap",
        label: "F − F*",
        needs: Needs { minimum: true, ..Needs::NOTHING },
        read: |race, _, row| short((row.objective - race.floor().0).max(0.0)),
        drawing: Drawing::Chart(|charts| charts.gap()),
        ..Panel::CHART
    },
    Panel {
        name: "distance",
        label: "‖x − x*‖",
        needs: Needs { minimum: true, distances: true, ..Needs::NOTHING },
        read: |_, lane, row| lane.trace.distance_at(row.k).map_or("not known yet".into(), short),
        drawing: Drawing::Chart(|charts| charts.distance()),
        ..Panel::CHART
    },
    Panel {
        name: "curvature",
        label: "Curvature",
        read: |_, _, row| if row.k > 0.0 { short(row.upper) } else { "not measured yet".into() },
        drawing: Drawing::Chart(|charts| {
            charts.of_every_lane("Curvature L", Scale::BoundedLog, &|row| row.upper)
        }),
        ..Panel::CHART
    },
    METRIC,
    Panel {
        name: "theorem",
        label: "The theorem's inequalities",
        applies: |race, _| race.lanes.iter().any(|lane| Theory::new(race, lane).is_some()),
        read: theorem::read,
        drawing: Drawing::Chart(|charts| charts.inequalities(&INEQUALITIES)),
        ..Panel::CHART
    },
    Panel {
        name: "lyapunov",
        label: "Descent of the Lyapunov function",
        read: theorem::read,
        drawing: Drawing::Chart(|charts| charts.inequalities(&INEQUALITIES[..2])),
        ..OF_THEORY
    },
    Panel {
        name: "bounds",
        label: "Stepsize and its bounds",
        drawing: Drawing::Chart(|charts| charts.stepsize_bounds()),
        ..OF_THEORY
    },
    Panel { name: "inspector", label: "Inspector", place: Place::Drawer, ..Panel::CHART },
];

const NORM: Panel = Panel {
    name: "norm",
    label: "Gradient-mapping norm",
    is_usual: |_| true,
    read: |_, lane, row| short(lane.trace.tested_norm(row)),
    drawing: Drawing::Chart(|charts| charts.norm()),
    ..Panel::CHART
};

/// The chart of whatever the problem itself measures.
const METRIC: Panel = Panel {
    name: "rmse",
    label: "The problem's own metric",
    applies: |race, _| race.chart().is_some(),
    is_usual: |_| true,
    read: |_, _, row| number(row.main_metric(), 4),
    drawing: Drawing::Chart(|charts| charts.metrics()),
    ..Panel::CHART
};

const OF_THEORY: Panel = Panel {
    place: Place::Inspector,
    applies: |race, lane| Theory::new(race, lane).is_some(),
    read: stepsize,
    ..Panel::CHART
};

fn short(value: f64) -> String {
    number(value, 3)
}

fn stepsize(_: &Race, _: &Lane, row: &Row) -> String {
    if row.has_step() { format!("α = {}", short(row.stepsize)) } else { "stopped".into() }
}

impl Panel {
    /// An unknown name gives ‖G‖.
    pub fn named(name: &str) -> &'static Self {
        PANELS.iter().find(|panel| panel.name == name).unwrap_or(&NORM)
    }

    /// Its label, with a problem's own metric under its own name.
    #[cfg(feature = "playground")]
    pub fn label_in(&self, race: &Race) -> String {
        let Some(chart) = race.chart().filter(|_| self.name == METRIC.name) else { return self.label.into() };
        let mut letters = chart.label.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    }
}
