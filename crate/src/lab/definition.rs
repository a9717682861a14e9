//! From a problem's configuration to its instances.

use super::catalog;
use crate::core::defaults::Defaults;
use crate::core::problem::{Convexity, Hints, Problem};
use crate::core::prox::{Leading, Prox};
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::solver::Stop;
use crate::core::text::count;
use crate::lang::{Formula, Notation};
use crate::options::{self, Options, Value};
use crate::problems::concave_part::{ConcavePart, WithConcavePart};
use crate::problems::presets::PROBLEMS;
use crate::problems::recipe::{
    Facts, Instance, MAX_VARIABLES, Maker, MetricChart, ProblemSpec, Recipe, TERM,
};
use std::rc::Rc;

/// The arithmetic operations that take about 15 ms.
const MOMENT: usize = 6_000_000;

/// A checked problem configuration.
pub struct Definition {
    /// Its entry in the catalogue.
    pub spec: &'static ProblemSpec,
    /// What is known of it, whatever the seed.
    pub facts: Rc<Facts>,
    /// Its proximal term.
    pub g: Rc<dyn Prox>,
    /// The stop rules where the configuration names none.
    pub stop: Stop,
    pub(crate) hints: Hints,
    /// Whether each seed has a start of its own, so that a study draws none.
    pub(crate) seeds_start: bool,
    /// The chart of its metrics, if it has one.
    pub(crate) chart: Option<MetricChart>,
    /// The degree of F within its domain, if it is a polynomial.
    #[cfg_attr(not(feature = "playground"), allow(dead_code))]
    pub(crate) degree: Option<usize>,
    /// L/μ, where f is known to be strongly convex.
    #[cfg_attr(not(feature = "plot"), allow(dead_code))]
    pub(crate) condition: Option<f64>,
    /// Of evaluating a typed f, in arithmetic operations. Any other counts as 0.
    pub(crate) cost: usize,
    /// Whether a typed f leaves the number of variables open.
    #[cfg_attr(not(feature = "playground"), allow(dead_code))]
    pub(crate) has_any_size: bool,
    /// The part of a nonconvex penalty that f takes.
    concave: Option<ConcavePart>,
    /// Its f, where that has arrays.
    pub(crate) arrays: Option<Formula>,
    /// The one in which a typed f was read.
    #[cfg_attr(not(feature = "playground"), allow(dead_code))]
    pub(crate) notation: Option<Notation>,
    /// The configuration of g, where that names arrays which each seed draws anew. `g` is then that of seed 0.
    drawn_term: Option<Value>,
    make: Maker,
}

impl Definition {
    /// From `{kind, ...options}`, or from the kind alone. Some problems take their dimension from the start.
    pub fn try_new(config: &Value, start_length: Option<usize>) -> Result<Self, Refusal> {
        Self::with_defaults(config, start_length, Defaults::CURRENT)
    }

    /// [`Definition::try_new`], under the defaults of any version.
    pub(crate) fn with_defaults(
        config: &Value,
        start_length: Option<usize>,
        defaults: Defaults,
    ) -> Result<Self, Refusal> {
        let config = &config.spelt_out();
        let spec = options::select("problem", config, PROBLEMS, |spec| spec.kind)?;
        let mut options = Options::try_check("problem", config, &[spec.params], &["kind"])?;
        options.defaults = defaults;
        if let Some((name, what)) = spec.required.iter().find(|(name, _)| options.get(name).is_none()) {
            return Err(refusal!(
                Fault::Missing,
                options.path_of(name),
                "problem.{name} is required: {what}."
            ));
        }
        let Recipe {
            mut facts,
            g: own_term,
            stop,
            free_variables,
            seeds_start,
            doubts_gradient,
            chart,
            degree,
            condition,
            cost,
            has_any_size,
            arrays,
            notation,
            make,
        } = (spec.define)(&options, start_length)?;
        if facts.dimension > MAX_VARIABLES {
            let [variables, limit] = [facts.dimension, MAX_VARIABLES].map(count);
            return Err(refusal!(
                Fault::TooLarge,
                "problem",
                "The problem has {variables} variables; the limit is {limit}."
            ));
        }

        let given_term = options.get(TERM.name);
        let term = given_term.map_or_else(|| spec.usual_term(), |term| term.spelt_out().into_owned());
        let is_zero = matches!(term.get("kind"), Some(Value::Text(kind)) if kind == "none");
        facts.has_term = own_term.is_some() || !is_zero;
        // The stated minimum belongs to the problem's usual g.
        if given_term.is_some() && (facts.has_term || spec.term != "none") {
            facts.minimum = None;
            facts.minimisers.clear();
        }
        let penalised = facts.dimension - free_variables;
        let filled = arrays.as_ref().map(|formula| formula.fill_in(&term)).transpose()?;
        let (g, concave) = catalog::split_from_config(filled.as_ref().unwrap_or(&term), penalised)?;
        let names_array =
            |(option, value): &(String, Value)| option != "kind" && matches!(value, Value::Text(_));
        let is_drawn = arrays.as_ref().is_some_and(|formula| formula.facts().is_seeded)
            && matches!(&term, Value::Object(fields) if fields.iter().any(names_array));
        let g = match own_term {
            Some(own) => own,
            None if free_variables == 0 => g.into(),
            None => Rc::new(Leading { g, count: penalised }),
        };
        if let Some(concave) = &concave {
            facts.convexity = Convexity::Unknown;
            facts.lipschitz = facts.lipschitz.map(|lipschitz| lipschitz + concave.curvature());
        }
        let hints = Hints {
            alpha0_is_for: spec.alpha0_is_for,
            doubts_gradient,
            ..facts.hints().with_defaults(defaults)
        };
        Ok(Self {
            spec,
            facts: Rc::new(facts),
            g,
            stop,
            hints,
            seeds_start,
            chart: chart.or(spec.chart),
            degree,
            condition: condition.filter(|_| concave.is_none()),
            cost,
            has_any_size,
            concave,
            arrays,
            notation,
            drawn_term: is_drawn.then_some(term),
            make,
        })
    }

    /// Whether this many evaluations of f take only a moment, and so may be made on a page's own thread.
    pub(crate) fn affords(&self, evaluations: usize) -> bool {
        self.cost.saturating_mul(evaluations) <= MOMENT
    }

    /// The instance of `seed`, from `start` or else from its own.
    pub(crate) fn instantiate(&self, seed: u64, start: Option<&[f64]>) -> Result<Problem, Refusal> {
        let Instance { mut f, basis, start: own_start, metrics, notes, mut find_lipschitz } =
            (self.make)(seed);
        let (g, concave) = match self.arrays.as_ref().zip(self.drawn_term.as_ref()) {
            Some((formula, term)) => {
                let (g, concave) = catalog::split_from_config(
                    &formula.with_seed(seed).fill_in(term)?,
                    self.facts.dimension,
                )?;
                (g.into(), concave)
            }
            None => (self.g.clone(), self.concave.clone()),
        };
        if let Some(concave) = concave {
            let curvature = concave.curvature();
            find_lipschitz = find_lipschitz.map(|find| Box::new(move || find() + curvature) as _);
            f = Box::new(WithConcavePart { f, concave });
        }
        let needed = own_start.len();
        if let Some(given) = start.map(<[f64]>::len).filter(|&given| given != needed) {
            let fault = Fault::WrongLength { given, needed };
            return Err(refusal!(
                fault,
                "x0",
                "The start has {given} numbers, but the problem needs {needed}."
            ));
        }
        let problem = Problem {
            f,
            basis,
            g,
            has_term: self.facts.has_term,
            start: start.map_or(own_start, <[f64]>::to_vec),
            hints: self.hints.clone(),
            metrics,
            notes,
            find_lipschitz,
        };
        // With so few variables, the coordinates of every iterate are recorded.
        Ok(if self.facts.dimension <= 2 { problem.without_basis() } else { problem })
    }
}
