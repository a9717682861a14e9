//! What the page's workers run.

use super::convert::{JsResult, to_js};
use super::{config, solver};
use crate::core::method::Method;
use crate::core::problem::Problem;
use crate::lab::config::Setup;
use crate::lab::plane::{GridSampler, Heights, Iterate, IterateSampler, Projector};
use crate::lab::race::reference::ReferenceSolver;
use crate::lab::race::replay::Replay;
use crate::lab::race::section::Section;
use crate::lab::race::{Entry, Recorder};
use crate::lab::study::Runner;
use crate::lab::timing::Slice;
use crate::problems::regression::{Features, Model};
use wasm_bindgen::prelude::*;

/// Bounds the work that one batch gives the main thread.
const MOST_ROWS: usize = 4096;

/// One method of a race.
#[wasm_bindgen]
pub struct Run {
    setup: Setup,
    recorder: Recorder,
    reference: Option<ReferenceSolver>,
    /// Used in the first run alone.
    projector: Projector,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(config: &JsValue, lane: usize, keeps_iterates: bool) -> JsResult<Run> {
        let config = config::plain(config)?;
        let methods = Method::list(&config)?;
        let setup = Setup::try_new(&config, &["methods"])?;
        drop(config);
        let mut recorder = Recorder::try_new(&setup, methods.get(lane).ok_or("There is no such method.")?)?;
        if keeps_iterates {
            // The plane needs the start once, but a picture of the point shows each run's own.
            let keeps_start = lane == 0
                || setup.facts().formula.is_some()
                || recorder.solver().meaning::<Model>().is_some();
            recorder.sampler = IterateSampler::new(
                setup.facts().dimension,
                methods.len(),
                setup.stop.max_iterations,
                keeps_start,
            );
        }
        Ok(Self {
            recorder,
            reference: None,
            projector: Projector::new(methods.len(), setup.definition.degree),
            setup,
        })
    }

    pub fn advance(&mut self, seconds: f64) -> Vec<f64> {
        self.recorder.record(seconds, MOST_ROWS).iter().flat_map(Entry::encode).collect()
    }

    /// Once the run has ended, works on what its rates are measured against, and returns that when it is whole.
    pub fn refine(&mut self, seconds: f64, wants_distances: bool) -> JsResult<Option<Vec<f64>>> {
        let reference = match &mut self.reference {
            Some(reference) => reference,
            none => none.insert(ReferenceSolver::new(&self.setup, self.recorder.solver(), wants_distances)?),
        };
        Ok(reference.advance(&self.setup, seconds)?.map(|reference| reference.encode()))
    }

    /// Those kept since the last call.
    pub fn iterates(&mut self) -> Vec<f32> {
        self.recorder.sampler.as_mut().map(IterateSampler::take).unwrap_or_default()
    }

    /// Takes some iterates of any run, for the plane.
    pub fn gather(&mut self, lane: usize, iterates: &[f32]) {
        self.projector.add(lane, Iterate::decode(iterates, self.recorder.solver().dimension()));
    }

    /// The plane of all that have been gathered; empty if there is none. Its F is sampled over `view`, if one is given.
    pub fn plane(&mut self, view: Option<Vec<f64>>) -> Vec<f64> {
        let view = view.and_then(|view| view.try_into().ok());
        self.projector.plane(self.recorder.solver(), view).map(|plane| plane.encode()).unwrap_or_default()
    }

    #[wasm_bindgen(unchecked_return_type = "Features | null")]
    pub fn features(&mut self) -> JsResult {
        let solver = self.recorder.solver();
        to_js(&solver.meaning().map(Model::describe).or_else(|| solver.meaning::<Features>().cloned()))
    }

    /// The result, once the run has ended.
    #[wasm_bindgen(unchecked_return_type = "RunResult | undefined")]
    pub fn result(&mut self) -> JsResult {
        self.recorder
            .solver()
            .status()
            .map_or(Ok(JsValue::UNDEFINED), |_| solver::run(self.recorder.solver()))
    }

    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn notes(&mut self) -> JsResult {
        to_js(&self.recorder.solver().notes())
    }

    /// The level in the chart of metrics, if there is one.
    pub fn level(&self) -> Option<f64> {
        self.recorder.level()
    }

    #[wasm_bindgen(js_name = askModel)]
    pub fn ask_model(&mut self, question: &JsValue) -> JsResult {
        solver::ask_model(self.recorder.solver(), question)
    }
}

#[wasm_bindgen]
pub struct StudyRunner(Runner);

#[wasm_bindgen]
impl StudyRunner {
    #[wasm_bindgen(constructor)]
    pub fn new(config: &JsValue) -> JsResult<StudyRunner> {
        Ok(Self(Runner::try_new(&config::plain(config)?)?))
    }

    pub fn adopt(&mut self, chosen: &[usize]) {
        self.0.adopt(chosen);
    }

    pub fn advance(&mut self, from: usize, to: usize, seconds: f64) -> JsResult<Vec<f64>> {
        Ok(self.0.try_advance(from..to, seconds)?)
    }
}

/// F over a view of a problem in one or two variables.
#[wasm_bindgen]
pub struct ViewSampler {
    problem: Problem,
    grid: GridSampler,
}

#[wasm_bindgen]
impl ViewSampler {
    #[wasm_bindgen(constructor)]
    pub fn new(config: &JsValue, view: &[f64]) -> JsResult<ViewSampler> {
        let setup = Setup::try_new(&config::plain(config)?, &["methods"])?;
        let view = view.try_into().map_err(|_| "A view has four numbers.")?;
        let grid = GridSampler::new(view, setup.facts().dimension == 1);
        Ok(Self { problem: setup.try_problem(setup.seed, None)?, grid })
    }

    /// A finer grid than the last, if one was completed in this time.
    pub fn advance(&mut self, seconds: f64) -> Option<Vec<f64>> {
        self.grid.advance(seconds, &mut |point| self.problem.height(point)).map(Heights::encode)
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.grid.is_done()
    }
}

/// F along the steps of a race that is too large for the page's thread to make again.
#[wasm_bindgen]
pub struct LineSampler {
    setup: Setup,
    methods: Vec<Method>,
    /// Of the run that was last asked about. A later step goes on from it.
    replay: Option<(usize, Replay)>,
}

#[wasm_bindgen]
impl LineSampler {
    #[wasm_bindgen(constructor)]
    pub fn new(config: &JsValue) -> JsResult<LineSampler> {
        let config = config::plain(config)?;
        Ok(Self {
            setup: Setup::try_new(&config, &["methods"])?,
            methods: Method::list(&config)?,
            replay: None,
        })
    }

    /// Works on a record's question for about so long, and returns the answer once it is there.
    pub fn advance(&mut self, question: &[f64], seconds: f64) -> Option<Vec<f64>> {
        let (&[lane, k, objective], stepsizes) = question.split_first_chunk()?;
        let (lane, missing) = (lane as usize, Some(Section::missing(k).encode()));
        if self
            .replay
            .as_ref()
            .is_none_or(|(last, replay)| *last != lane || replay.solver.iterations() as f64 > k)
        {
            // The last one is freed first, since either may fill the memory.
            self.replay = None;
            self.replay = Replay::new(&self.setup, &self.methods[lane]).map(|replay| (lane, replay));
        }
        let Some((_, replay)) = &mut self.replay else { return missing };
        let slice = Slice::begin(seconds);
        while (replay.solver.iterations() as f64) < k && replay.solver.step().is_some() {
            if slice.is_over() {
                return None;
            }
        }
        // A picture of any other point than the recorded one would mislead.
        if replay.solver.objective() != objective {
            self.replay = None;
            return missing;
        }
        let methods: Vec<_> = self.methods.iter().collect();
        Section::sample(replay, &methods, lane, stepsizes).map(|section| section.encode()).or(missing)
    }
}
