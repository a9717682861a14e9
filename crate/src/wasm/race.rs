//! A race on the page's main thread: its rows, and the figures and sentences made from them.

use super::convert::{JsResult, to_js};
use super::inspection::explain;
use super::{canvas, config, display};
use crate::core::solver::Stop;
use crate::lab::catalog::{INPUTS, TypedRule};
use crate::lab::plane::{Heights, Iterate, Plane};
use crate::lab::race::reference::Reference;
use crate::lab::race::{Entry, Lane, Measure, Race, Row, Theory};
use crate::lang::Notation;
use crate::plot::{self, Subject};
use crate::problems::recipe::Facts;
use crate::problems::regression::Features;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// A race's configuration, with its defaults resolved.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
struct Description {
    facts: Facts,
    #[tsify(type = "StopRules")]
    stop: Stop,
    lanes: Vec<LaneDescription>,
    /// Of a first step, in arithmetic operations. Only a typed f and the set-up and prox of g are counted.
    cost: usize,
    /// Whether the landscape waits for a worker's samples of F.
    is_sampled: bool,
    /// Whether its formula leaves the number of variables open.
    has_any_size: bool,
    /// Whether x holds the coefficients of a table's features.
    has_coefficients: bool,
    /// The one in which a typed f was read.
    notation: Option<Notation>,
    /// Whether a panel can picture its iterates.
    has_picture: bool,
    /// Whether its formula has a nonsmooth term with a known prox, moved into g or not.
    can_split: bool,
    /// The usual one, which holds the start.
    view: Option<[f64; 4]>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct LaneDescription {
    label: String,
    /// For CSS.
    color: String,
    /// A typed rule, typeset.
    mathml: Option<String>,
    /// The one in which that was read.
    notation: Option<Notation>,
    /// The inputs that it uses.
    inputs: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
struct Partings {
    sentence: String,
    /// On the horizontal axis.
    positions: Vec<f64>,
}

/// Where one method stands at some place on the axis. What does not apply is NaN.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Standing {
    k: f64,
    objective: f64,
    norm: f64,
    gradients: f64,
    seconds: f64,
    /// The main one of the problem's chart.
    metric: f64,
    /// Of a regression's coefficients.
    nonzeros: f64,
    is_last: bool,
    is_thinned: bool,
}

fn measure(axis: JsValue) -> Measure {
    serde_wasm_bindgen::from_value(axis).unwrap_or_default()
}

#[wasm_bindgen]
pub struct RaceRecord(Race);

impl RaceRecord {
    fn row(&self, lane: usize, axis: JsValue, position: f64) -> Option<(&Lane, &Row)> {
        let lane = self.0.lanes.get(lane)?;
        Some((lane, lane.trace.until(measure(axis), position).last()?))
    }
}

#[wasm_bindgen]
impl RaceRecord {
    #[wasm_bindgen(constructor)]
    pub fn new(config: &JsValue) -> JsResult<RaceRecord> {
        let mut race = Race::try_new(&config::plain(config)?)?;
        race.lanes[0].trace.awaits_heights = plot::is_sampled(&race);
        Ok(Self(race))
    }

    #[wasm_bindgen(unchecked_return_type = "Description")]
    pub fn describe(&self) -> JsResult {
        let Race { setup, lanes, .. } = &self.0;
        let describe = |lane: &Lane| LaneDescription {
            label: lane.method.label().into(),
            color: format!("#{:06x}", lane.color),
            mathml: lane.typeset_rule(),
            notation: lane.method.options().and_then(TypedRule::typed).map(|rule| rule.notation()),
            inputs: lane.rule_inputs().into_iter().map(|input| INPUTS[input]).collect(),
        };
        let lanes = lanes.iter().map(describe).collect();
        to_js(&Description {
            facts: setup.facts().clone(),
            stop: setup.stop,
            lanes,
            view: plot::usual_view(&self.0),
            cost: setup.definition.cost,
            has_any_size: setup.definition.has_any_size,
            has_coefficients: self.0.has_coefficients(),
            notation: setup.definition.notation,
            can_split: setup.definition.can_split,
            has_picture: self.0.has_picture(),
            is_sampled: plot::is_sampled(&self.0),
        })
    }

    /// Takes a batch from a worker, with the level in the chart of metrics.
    pub fn append(&mut self, lane: usize, rows: &[f64], level: Option<f64>) {
        self.0.baseline_rmse = level;
        if let Some(lane) = self.0.lanes.get_mut(lane) {
            lane.trace.extend(&rows.chunks(Entry::WIDTH).filter_map(Entry::decode).collect::<Vec<_>>());
        }
    }

    /// Takes the names of a regression's features, and any true coefficients.
    #[wasm_bindgen(js_name = nameFeatures)]
    pub fn name_features(&mut self, names: String, truth: Vec<f64>) {
        self.0.lanes[0].trace.features =
            Some(Features { count: names.split('\n').count(), names, truth, ..Features::named(&[]) });
    }

    /// Takes iterates of a regression.
    #[wasm_bindgen(js_name = keepIterates)]
    pub fn keep_iterates(&mut self, lane: usize, iterates: &[f32]) {
        let dimension = self.0.setup.facts().dimension;
        if let Some(lane) = self.0.lanes.get_mut(lane) {
            lane.trace.iterates.extend(Iterate::decode(iterates, dimension));
        }
    }

    /// Takes the plane, and returns the share of the movement that it holds.
    #[wasm_bindgen(js_name = setPlane)]
    pub fn set_plane(&mut self, encoded: &[f64]) -> Option<f64> {
        self.0.lanes[0].trace.plane = Plane::decode(encoded, self.0.lanes.len());
        Some(self.0.plane()?.share)
    }

    /// Takes a worker's samples of a costly F, and returns how many there are along a side.
    #[wasm_bindgen(js_name = setHeights)]
    pub fn set_heights(&mut self, encoded: &[f64]) -> Option<usize> {
        self.0.lanes[0].trace.heights = Heights::decode(encoded);
        self.0.lanes[0].trace.heights.as_ref().map(Heights::side)
    }

    /// Takes what a run's rates are measured against.
    #[wasm_bindgen(js_name = setReference)]
    pub fn set_reference(&mut self, lane: usize, encoded: &[f64]) {
        if let Some(lane) = self.0.lanes.get_mut(lane) {
            lane.trace.reference = Reference::decode(encoded);
        }
    }

    /// What a `LineSampler` must be asked for this figure's `line` panel, unless that can be drawn already.
    #[wasm_bindgen(js_name = lineQuestion)]
    pub fn line_question(&self, lane: usize, axis: JsValue, position: f64) -> Option<Vec<f64>> {
        let row = self.0.step_in_view(lane, measure(axis), position)?;
        if self.0.section(lane, row).is_some_and(|section| section.k == row.k) {
            return None;
        }
        Some(
            [vec![lane as f64, row.k, row.objective], self.0.stepsizes_at(&self.0.lanes[lane], row)].concat(),
        )
    }

    /// Takes its answer.
    #[wasm_bindgen(js_name = setLine)]
    pub fn set_line(&mut self, lane: usize, encoded: Vec<f64>) {
        if let Some(lane) = self.0.lanes.get_mut(lane) {
            lane.trace.section = encoded;
        }
    }

    /// How many vectors as long as x its methods keep in all.
    pub fn vectors(&self) -> usize {
        self.0.lanes.iter().map(|lane| lane.method.vectors()).sum()
    }

    /// One method's α₀, once that is known.
    pub fn alpha0(&self, lane: usize) -> Option<f64> {
        self.0.alpha0(self.0.lanes.get(lane)?)
    }

    /// The chart of the problem's metrics, once some have been recorded.
    #[wasm_bindgen(unchecked_return_type = "MetricChart | null")]
    pub fn chart(&self) -> JsResult {
        to_js(&self.0.chart())
    }

    pub fn extent(&self, axis: JsValue) -> f64 {
        self.0.extent(measure(axis))
    }

    pub fn after(&self, axis: JsValue, position: f64) -> Option<f64> {
        self.0.after(measure(axis), position)
    }

    pub fn before(&self, axis: JsValue, position: f64) -> f64 {
        self.0.before(measure(axis), position)
    }

    #[wasm_bindgen(unchecked_return_type = "Standing | undefined")]
    pub fn standing(&self, lane: usize, axis: JsValue, position: f64) -> JsResult {
        let Some((lane, row)) = self.row(lane, axis, position) else { return Ok(JsValue::UNDEFINED) };
        to_js(&Standing {
            k: row.k,
            objective: row.objective,
            norm: lane.trace.tested_norm(row),
            gradients: row.gradient_evaluations,
            seconds: row.seconds,
            metric: row.main_metric(),
            nonzeros: self
                .0
                .nonzeros(lane, row)
                .filter(|_| self.0.has_coefficients())
                .map_or(f64::NAN, |count| count as f64),
            is_last: !row.has_step(),
            is_thinned: lane.trace.is_thinned(),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Explanation | null")]
    pub fn inspect(&self, lane: usize, axis: JsValue, position: f64) -> JsResult {
        let reached =
            self.0.lanes.get(lane).map_or(0, |lane| lane.trace.until(measure(axis), position).len());
        to_js(&reached.checked_sub(1).map(|place| explain(&self.0, lane, place)))
    }

    /// Where one method and its rival choose differently.
    #[wasm_bindgen(unchecked_return_type = "Partings | null")]
    pub fn partings(&self, lane: usize, axis: JsValue) -> JsResult {
        let measure = measure(axis);
        to_js(&self.0.parting(lane).map(|parting| Partings {
            sentence: parting.sentence(),
            positions: parting.rows.iter().map(|row| measure.of(row)).collect(),
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Plot[]")]
    pub fn plots(&self, display: &JsValue, lane: usize) -> JsResult {
        let selected = self.0.lanes.get(lane).unwrap_or(&self.0.lanes[0]);
        to_js(&display::plots(&self.0, selected, &display::read(display)?))
    }

    #[wasm_bindgen(js_name = displayControls, unchecked_return_type = "DisplayControl[]")]
    pub fn display_controls(&self, display: &JsValue) -> JsResult {
        to_js(&display::controls(&self.0, &display::read(display)?))
    }

    #[wasm_bindgen(js_name = textEquivalent)]
    pub fn text_equivalent(&self, figure: JsValue) -> JsResult<String> {
        Ok(display::text_equivalent(&self.0, &serde_wasm_bindgen::from_value(figure)?))
    }

    pub fn readout(&self, figure: JsValue, x: f64, y: f64) -> JsResult<Option<Vec<String>>> {
        Ok(display::readout(&self.0, &serde_wasm_bindgen::from_value(figure)?, [x, y]))
    }

    #[wasm_bindgen(unchecked_return_type = "string[] | null")]
    pub fn theory(&self, lane: usize) -> JsResult {
        let theory = self.0.lanes.get(lane).and_then(|lane| Theory::new(&self.0, lane));
        to_js(&theory.map(|theory| theory.sentences()))
    }

    #[wasm_bindgen(js_name = coveringAlpha0)]
    pub fn covering_alpha0(&self) -> Option<f64> {
        Theory::covering_alpha0(&self.0)
    }

    #[wasm_bindgen(js_name = priceOfTheorem)]
    pub fn price_of_theorem(&self) -> Option<String> {
        Theory::price(&self.0)
    }

    #[wasm_bindgen(js_name = fittedView)]
    pub fn fitted_view(&self) -> Vec<f64> {
        plot::fitted_view(&self.0).into()
    }

    pub fn csv(&self) -> String {
        self.0.csv()
    }

    pub fn draw(&self, canvas: HtmlCanvasElement, figure: JsValue) -> JsResult {
        canvas::draw(canvas, Subject::Race(&self.0), figure)
    }

    pub fn pgfplots(&self, figure: JsValue) -> JsResult<String> {
        canvas::pgfplots(Subject::Race(&self.0), figure)
    }

    pub fn svg(&self, figure: JsValue) -> JsResult<String> {
        canvas::svg(Subject::Race(&self.0), figure)
    }
}
