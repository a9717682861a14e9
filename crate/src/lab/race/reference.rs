//! What a rate is measured against: F* and x*, estimated where they are not known.

use crate::core::kernels::squared_distance;
use crate::core::method::Method;
use crate::core::methods::Panoc;
use crate::core::refusal::Refusal;
use crate::core::solver::{Solver, Status, Stop};
use crate::lab::config::Setup;
use crate::lab::timing::Slice;

/// The tight run's tolerance, as a share of the race's or of the usual one, whichever is less.
const TIGHTER: f64 = 1e-6;
const MOST_ITERATIONS: usize = 5000;
const MOST_SECONDS: f64 = 5.0;
/// Beyond this many variables PANOC's memory is too dear, and AdaBBNC makes the tight run.
const MOST_FOR_PANOC: usize = 1_000_000;
const MOST_DISTANCES: usize = 4000;

/// Of one run.
#[derive(Clone)]
pub(crate) struct Reference {
    /// F at the minimum that the run was heading for; NaN if a tight run found none.
    pub minimum: f64,
    /// Pairs of k and ‖x_k − x*‖, if they were asked for.
    pub distances: Vec<[f64; 2]>,
}

impl Reference {
    pub fn encode(&self) -> Vec<f64> {
        [&[self.minimum], self.distances.as_flattened()].concat()
    }

    pub fn decode(encoded: &[f64]) -> Option<Self> {
        let (&minimum, distances) = encoded.split_first()?;
        Some(Self { minimum, distances: distances.as_chunks().0.to_vec() })
    }
}

enum Stage {
    /// A run from the best point on, to a far lower tolerance.
    Tightening(Solver),
    /// Repeats the original run to measure its distances from x*, which is now known. Keeping the iterates of the
    /// first pass would take too much memory.
    Replaying {
        solver: Solver,
        minimiser: Vec<f64>,
    },
    Done,
}

/// Works towards a run's [`Reference`], a slice of time at a go.
pub(crate) struct ReferenceSolver {
    stage: Stage,
    /// Set where distances are wanted.
    replayed: Option<Method>,
    iterations: usize,
    found: Reference,
}

impl ReferenceSolver {
    /// For a run that has ended.
    pub fn new(setup: &Setup, run: &Solver, wants_distances: bool) -> Result<Self, Refusal> {
        let facts = setup.facts();
        let mut reference = Self {
            stage: Stage::Done,
            replayed: wants_distances.then(|| run.method().clone()),
            iterations: run.iterations(),
            found: Reference { minimum: facts.minimum.unwrap_or(f64::NAN), distances: Vec::new() },
        };
        let best = run.best().x;
        let apart = |minimiser: &&Vec<f64>| squared_distance(minimiser, &best);
        let nearest = facts.minimisers.iter().reduce(|a, b| if apart(&b) < apart(&a) { b } else { a });
        if let Some(minimiser) = nearest {
            reference.replay(setup, minimiser.clone())?;
        } else if wants_distances || facts.minimum.is_none() {
            let usual = Stop::default();
            let tolerance = TIGHTER * setup.stop.tolerance.min(usual.tolerance);
            let stop =
                Stop { tolerance, max_iterations: MOST_ITERATIONS, max_seconds: Some(MOST_SECONDS), ..usual };
            let method = if facts.dimension > MOST_FOR_PANOC {
                Method::default()
            } else {
                Method::of(Panoc::default())?
            };
            reference.stage = Stage::Tightening(Solver::try_new(
                setup.try_problem(setup.seed, Some(&best))?,
                &method,
                stop,
            )?);
        }
        Ok(reference)
    }

    fn replay(&mut self, setup: &Setup, minimiser: Vec<f64>) -> Result<(), Refusal> {
        if let Some(method) = &self.replayed {
            self.stage = Stage::Replaying { solver: setup.try_solver(method)?, minimiser };
        }
        Ok(())
    }

    /// The reference, once it is whole.
    pub fn advance(&mut self, setup: &Setup, seconds: f64) -> Result<Option<&Reference>, Refusal> {
        let slice = Slice::begin(seconds);
        let stride = self.iterations / MOST_DISTANCES + 1;
        loop {
            match &mut self.stage {
                Stage::Done => return Ok(Some(&self.found)),
                Stage::Tightening(solver) => {
                    if solver.step().is_none() {
                        let has_minimum = solver.status() != Some(Status::Diverged) && !solver.has_plunged();
                        // After convergence the last iterate is the better estimate of x*, even if rounding error
                        // gave an earlier iterate a lower F.
                        let best = solver.best();
                        let x = if solver.status() == Some(Status::Converged) {
                            solver.x().to_vec()
                        } else {
                            best.x
                        };
                        self.stage = Stage::Done;
                        if has_minimum {
                            self.found.minimum = best.objective;
                            self.replay(setup, x)?;
                        }
                    }
                }
                Stage::Replaying { solver, minimiser } => {
                    let k = solver.iterations();
                    if k < MOST_DISTANCES / 10 || k.is_multiple_of(stride) || k == self.iterations {
                        self.found.distances.push([k as f64, squared_distance(solver.x(), minimiser).sqrt()]);
                    }
                    if k >= self.iterations || solver.step().is_none() {
                        self.stage = Stage::Done;
                    }
                }
            }
            if slice.is_over() {
                return Ok(None);
            }
        }
    }
}

#[test]
fn an_unknown_optimum_is_found_far_beyond_where_the_run_stopped() {
    let problem = serde_json::json!({"kind": "formula", "f": "cosh(x - 1) + 3(y + 2)^2"});
    let config = serde_json::json!({"problem": problem, "x0": [4, 2], "stop": {"maxIterations": 3}});
    let setup = Setup::try_new(&crate::testing::value(config), &[]).unwrap();
    let mut run = setup.try_solver(&Method::default()).unwrap();
    let end = run.run().x;
    let mut reference = ReferenceSolver::new(&setup, &run, true).unwrap();
    let found =
        Reference::decode(&reference.advance(&setup, f64::INFINITY).unwrap().unwrap().encode()).unwrap();
    crate::testing::assert_close(found.minimum, 1.0, 1e-14);
    crate::testing::assert_all_close(&found.distances[0], &[0.0, 5.0], 1e-10);
    crate::testing::assert_all_close(&found.distances[3], &[3.0, (end[0] - 1.0).hypot(end[1] + 2.0)], 1e-10);
}
