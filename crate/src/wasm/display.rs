//! The panels and the display options, as the page lays them out and offers them.

use super::config;
use super::convert::{JsResult, to_js};
use crate::lab::race::{Lane, Measure, Race};
use crate::options::{Param, Value};
use crate::plot::Figure;
use crate::plot::catalog::DISPLAY_OPTIONS;
use crate::plot::display::{Display, DisplayOption, Member, Offer, Shape, Switch};
use crate::plot::race::panel::{Panel, Place};
use crate::plot::race::panels::PANELS;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

pub fn read(display: &JsValue) -> JsResult<Display> {
    let value = config::plain_field(display, "display")?;
    Ok(Display::try_new(&if value.is_null() { Value::Object(Vec::new()) } else { value })?)
}

/// Checks the display options, and says what the runs must record for them.
#[wasm_bindgen(js_name = displayNeeds, unchecked_return_type = "Needs")]
pub fn display_needs(display: &JsValue) -> JsResult {
    to_js(&read(display)?.needs())
}

/// A display option, for the element's attributes, the types and the docs.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct DisplaySpec {
    param: Param,
    attribute: Option<&'static str>,
    /// How that attribute is written.
    #[tsify(type = "\"plain\" | \"numbers\" | \"list\"")]
    notation: &'static str,
    /// What a list may hold, each with its label.
    #[tsify(type = "[string, string][]")]
    members: Vec<Member>,
    belongs_to_problem: bool,
}

impl From<&DisplayOption> for DisplaySpec {
    fn from(&DisplayOption { param, shape, attribute, belongs_to_problem, .. }: &DisplayOption) -> Self {
        let (notation, members) = match shape {
            Shape::Plain | Shape::Named => ("plain", Vec::new()),
            Shape::Numbers(_) => ("numbers", Vec::new()),
            Shape::Members { all, .. } => ("list", all()),
            Shape::Texts => ("list", Vec::new()),
        };
        Self { param, attribute, notation, members, belongs_to_problem }
    }
}

/// A plot of a race or of a study.
#[derive(Serialize, Tsify)]
pub struct Plot {
    pub name: &'static str,
    pub label: String,
    pub place: Place,
}

/// The panels that are shown, and those of the inspector for the `selected` method.
pub fn plots(race: &Race, selected: &Lane, display: &Display) -> Vec<Plot> {
    let of_inspector = PANELS.iter().filter(|panel| panel.place == Place::Inspector);
    let panels = display.panels(race).into_iter().chain(of_inspector);
    let plot = |panel: &Panel| Plot { name: panel.name, label: panel.label_in(race), place: panel.place };
    panels.filter(|panel| (panel.applies)(race, selected)).map(plot).collect()
}

/// A display option among the parameters: a field, or a switch for each member of its list.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct DisplayControl {
    param: Param,
    switches: Option<Vec<Switch>>,
}

pub fn controls(race: &Race, display: &Display) -> Vec<DisplayControl> {
    let control = |option: &DisplayOption| {
        let switches = match option.offer {
            Offer::Nothing => return None,
            Offer::Field => None,
            Offer::Switches(switches) => Some(switches(race, display)),
        };
        Some(DisplayControl { param: option.param, switches })
    };
    DISPLAY_OPTIONS.iter().filter_map(control).collect()
}

/// What a screen reader says of a panel at the cursor.
pub fn text_equivalent(race: &Race, figure: &Figure) -> String {
    let panel = Panel::named(&figure.plot);
    let sentence = |lane: &Lane| {
        let label = lane.method.label();
        match lane.trace.until(figure.measure, figure.position.unwrap_or(f64::INFINITY)).last() {
            Some(row) => format!(" {label}, iteration {}: {}.", row.k, (panel.read)(race, lane, row)),
            None => format!(" {label} has not begun."),
        }
    };
    format!("{}.{}", panel.label_in(race), race.lanes.iter().map(sentence).collect::<String>())
}

/// The values under a pointer. On a chart, `x` is a position of the cursor.
pub fn readout(race: &Race, figure: &Figure, [x, y]: [f64; 2]) -> Option<Vec<String>> {
    let panel = Panel::named(&figure.plot);
    if let Some(readout) = panel.readout {
        return readout(race, figure, [x, y]);
    }
    let nearest = if figure.measure == Measure::Seconds { x } else { x.round() };
    let line = |(place, lane): (usize, &Lane)| {
        let is_drawn = panel.place != Place::Inspector || place == figure.selected;
        let row = lane.trace.until(figure.measure, nearest).last().filter(|_| is_drawn)?;
        Some(format!("{}, k = {}: {}", lane.method.label(), row.k, (panel.read)(race, lane, row)))
    };
    Some(race.lanes.iter().enumerate().filter_map(line).collect())
}
