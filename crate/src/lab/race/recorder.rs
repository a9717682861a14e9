//! From a solver to rows.

use super::entry::Entry;
use super::row::Row;
use crate::core::method::Method;
use crate::core::refusal::Refusal;
use crate::core::rule::BACK;
use crate::core::solver::Solver;
use crate::lab::config::Setup;
use crate::lab::plane::IterateSampler;
use crate::lab::timing::{Slice, replayed_seconds};
use crate::problems::recipe::MetricChart;

/// The pace of a small problem is measured over at most this many iterations.
const PACED_ITERATIONS: usize = 3000;

/// Runs a solver in slices of time, and writes down every iteration.
pub struct Recorder {
    solver: Solver,
    chart: Option<MetricChart>,
    /// Seconds an evaluation, for problems whose iterations are far shorter than a tick of a browser's clock.
    pace: Option<f64>,
    best_objective: f64,
    /// Σ ln(1 + ρ_{i−1}) up to the last iteration.
    log_rho_sum: f64,
    /// Set where iterates are wanted.
    pub(crate) sampler: Option<IterateSampler>,
}

impl Recorder {
    /// At the start of a run of `method`.
    pub fn try_new(setup: &Setup, method: &Method) -> Result<Self, Refusal> {
        let mut pace = None;
        if setup.facts().view.is_some() && setup.definition.affords(PACED_ITERATIONS) {
            let (seconds, sample) = replayed_seconds(&|| setup.try_solver(method), PACED_ITERATIONS)?;
            pace = Some(seconds / sample.state().function_evaluations as f64);
        }
        Ok(Self {
            solver: setup.try_solver(method)?,
            chart: setup.definition.chart,
            pace,
            best_objective: f64::INFINITY,
            log_rho_sum: 0.0,
            sampler: None,
        })
    }

    /// The solver, at the point that the next row will describe.
    pub fn solver(&mut self) -> &mut Solver {
        &mut self.solver
    }

    /// The level in the problem's chart of metrics, if it has one.
    pub fn level(&self) -> Option<f64> {
        let (name, _) = self.chart?.level?;
        self.solver.metric(name)
    }

    /// At least one row and at most `most_rows`, stopping once `seconds` have passed.
    /// Call it until the solver has a status.
    pub fn advance(&mut self, seconds: f64, most_rows: usize) -> Vec<f64> {
        self.record(seconds, most_rows).iter().flat_map(|entry| entry.row.to_array()).collect()
    }

    /// The same rows, each with what its rule saw.
    pub(crate) fn record(&mut self, seconds: f64, most_rows: usize) -> Vec<Entry> {
        let slice = Slice::begin(seconds);
        let mut entries = Vec::new();
        loop {
            let inputs = self.solver.inputs();
            let unit_norm = self.solver.unit_mapping_norm();
            let row = self.next_row();
            entries.push(Entry {
                inputs,
                row,
                tested_norm: if unit_norm > row.norm { unit_norm } else { row.norm },
                named_values: self.solver.rule_values(),
            });
            if self.solver.status().is_some() || entries.len() >= most_rows || slice.is_over() {
                return entries;
            }
        }
    }

    fn next_row(&mut self) -> Row {
        let position = self.position();
        self.keep_iterate();
        let step = self.solver.step();
        let has_stepped = step.is_some();
        let record = step.unwrap_or_else(|| self.solver.state());
        self.best_objective = self.best_objective.min(record.objective);
        let function_evaluations = record.function_evaluations as f64;
        let row = Row {
            k: record.k as f64,
            objective: record.objective,
            best_objective: self.best_objective,
            norm: record.gradient_mapping_norm,
            gradient_evaluations: record.gradient_evaluations as f64,
            function_evaluations,
            seconds: self.pace.map_or(record.seconds, |pace| pace * function_evaluations),
            ..position
        };
        if !has_stepped {
            self.keep_iterate();
            return row;
        }

        let earlier_sum = self.log_rho_sum;
        self.log_rho_sum += record.rho.map_or(0.0, libm::log1p);
        let choice = self.solver.choice();
        let [term0, term1, term2] = choice.terms;
        Row {
            stepsize: choice.stepsize,
            bb_curvature: choice.bb_curvature,
            rho: choice.rho,
            branch: self.solver.method().about().branch_number(record.branch) as f64,
            term0,
            term1,
            term2,
            auxiliary: choice.auxiliary,
            rounding_safeguard: record.rounding_safeguard.into(),
            growth_safeguard: record.growth_safeguard.into(),
            log_growth: self.log_rho_sum + 0.5 * earlier_sum,
            halvings: record.halvings as f64,
            search_evaluations: record.search_evaluations.map_or(f64::NAN, |count| count as f64),
            goes_back: (record.branch == BACK.id).into(),
            // An α₀ that is found is known only now.
            previous_stepsize: if record.k == 0 { self.solver.alpha0() } else { row.previous_stepsize },
            ..row
        }
    }

    fn keep_iterate(&mut self) {
        if let Some(sampler) = &mut self.sampler {
            sampler.note(&self.solver);
        }
    }

    /// What must be read before the step moves the point.
    fn position(&self) -> Row {
        let point = self.solver.point();
        let secant = self.solver.secant();
        let [x, y] = in_plane(&point.x);
        let [gradient_x, gradient_y] = in_plane(&point.gradient);
        let row = Row {
            previous_stepsize: self.solver.choice().stepsize,
            upper: secant.upper,
            lower: secant.lower,
            along: secant.along,
            x,
            y,
            gradient_x,
            gradient_y,
            ..Row::EMPTY
        };
        let Some(chart) = self.chart else { return row };
        let Some(main) = self.solver.metric(chart.main) else { return row };
        let pale = chart.pale.and_then(|(name, _)| self.solver.metric(name));
        row.with_metrics(main, pale.unwrap_or(f64::NAN))
    }
}

/// NaN beyond two variables.
fn in_plane(vector: &[f64]) -> [f64; 2] {
    match *vector {
        [x] => [x, 0.0],
        [x, y] => [x, y],
        _ => [f64::NAN; 2],
    }
}
