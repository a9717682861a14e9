//! A run made again up to one of its steps, with f watched, to learn what its rows do not hold.

use crate::core::method::Method;
use crate::core::problem::{BoxedError, TrySmooth};
use crate::core::prox::Prox;
use crate::core::solver::Solver;
use crate::lab::config::Setup;
use std::cell::RefCell;
use std::rc::Rc;

/// The points of one step are kept up to this many numbers in all, the latest first.
const MOST_NUMBERS: usize = 4_000_000;

/// A point, and f there.
pub(super) type Evaluation = (Vec<f64>, f64);

/// Nothing while no step is being watched.
type Log = Rc<RefCell<Option<Vec<Evaluation>>>>;

struct Watched {
    f: Box<dyn TrySmooth>,
    log: Log,
}

impl Watched {
    fn note(&self, x: &[f64], value: f64) {
        let Some(log) = &mut *self.log.borrow_mut() else { return };
        if log.last().is_some_and(|(last, _)| last == x) {
            return;
        }
        if log.len() * x.len() > MOST_NUMBERS {
            log.remove(0);
        }
        log.push((x.to_vec(), value));
    }
}

impl TrySmooth for Watched {
    fn try_value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<f64, BoxedError> {
        self.f.try_value_and_gradient(x, gradient).inspect(|&value| self.note(x, value))
    }

    fn try_value(&mut self, x: &[f64]) -> Result<Option<f64>, BoxedError> {
        Ok(self.f.try_value(x)?.inspect(|&value| self.note(x, value)))
    }
}

pub(crate) struct Replay {
    pub solver: Solver,
    pub(super) g: Rc<dyn Prox>,
    log: Log,
}

impl Replay {
    pub fn new(setup: &Setup, method: &Method) -> Option<Self> {
        let mut problem = setup.try_problem(setup.seed, setup.x0.as_deref()).ok()?;
        let (g, log) = (problem.g.clone(), Log::default());
        problem.f = Box::new(Watched { f: problem.f, log: log.clone() });
        Some(Self { solver: Solver::try_new(problem, method, setup.stop).ok()?, g, log })
    }

    /// Takes the next step. Returns, in order, every point but the new one at which that evaluated f.
    pub(super) fn watched_step(&mut self) -> Option<Vec<Evaluation>> {
        self.log.replace(Some(Vec::new()));
        let step = self.solver.step();
        let mut tried = self.log.take()?;
        tried.retain(|(point, _)| point != self.solver.x());
        step.map(|_| tried)
    }
}
