//! The part of a configuration that all methods in a race share.

use super::definition::Definition;
use crate::core::defaults::Defaults;
use crate::core::method::Method;
use crate::core::problem::Problem;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::solver::{Solver, Stop};
use crate::core::text::plural;
use crate::options::{Options, Param, Range, Type, Value};
use crate::problems::recipe::Facts;

const X0: Param = Param::new("x0", "Start", Type::List).help("By default the problem's own.");
const SEED: Param = Param::number("seed", "Seed", 0.0, Range::whole(0, u32::MAX as u64))
    .help("Chooses the random instance, start and held-out set.");

const DEFAULTS: Param = Param::number(
    "defaults",
    "Defaults of version",
    Defaults::LATEST_VERSION as f64,
    Range::whole(1, Defaults::LATEST_VERSION as u64),
)
.help("An earlier version gives the numbers that it gave when it was current.");

/// A checked problem with its start, seed and stop rules. Large instances are built only by [`Setup::try_problem`].
pub struct Setup {
    /// The problem.
    pub definition: Definition,
    /// The start, if one was given.
    pub x0: Option<Vec<f64>>,
    /// Chooses the random instance, start and held-out set.
    pub seed: u64,
    /// The problem's stop rules, overridden by those given.
    pub stop: Stop,
}

impl Setup {
    /// The options at the top of a configuration.
    pub const PARAMS: &[Param] = &[X0, SEED, DEFAULTS];

    /// Reads `problem`, `x0`, `seed` and `stop`. The fields named in `others` are the caller's.
    pub fn try_new(config: &Value, others: &[&str]) -> Result<Self, Refusal> {
        let nested = [&["problem", "stop"], others].concat();
        let options = Options::try_check("", config, &[Self::PARAMS], &nested)?;
        let x0 = options.list(&X0);
        let start_length = x0.as_ref().map(Vec::len);
        let problem = config.get("problem").unwrap_or(&Value::Null);
        let defaults = Defaults::of_version(options.number(&DEFAULTS) as u8);
        let definition = Definition::with_defaults(problem, start_length, defaults)?;
        let stop = match config.get("stop") {
            Some(given) => definition.stop.with_config(given)?,
            None => definition.stop,
        };
        stop.check(&definition.facts.minimisers)?;
        let needed = definition.facts.dimension;
        if let Some(given) = start_length.filter(|&given| given != needed) {
            let fault = Fault::WrongLength { given, needed };
            return Err(refusal!(
                fault,
                "x0",
                "x0 has {}, but the problem needs {needed}.",
                plural(given, "number")
            ));
        }
        Ok(Self { definition, x0, seed: options.number(&SEED) as u64, stop })
    }

    /// What is known of the problem, whatever the seed.
    pub fn facts(&self) -> &Facts {
        &self.definition.facts
    }

    /// Builds the instance for `seed`, from `start` or else from the problem's own.
    pub fn try_problem(&self, seed: u64, start: Option<&[f64]>) -> Result<Problem, Refusal> {
        self.definition.instantiate(seed, start)
    }

    /// A run of `method` with this start and seed.
    pub fn try_solver(&self, method: &Method) -> Result<Solver, Refusal> {
        self.solver_from(method, self.seed, self.x0.as_deref())
    }

    /// A run of `method` with another start and seed.
    pub(crate) fn solver_from(
        &self,
        method: &Method,
        seed: u64,
        start: Option<&[f64]>,
    ) -> Result<Solver, Refusal> {
        // Before the instance, which may itself be large.
        method.check_memory(self.facts().dimension)?;
        Solver::try_new(self.try_problem(seed, start)?, method, self.stop)
    }
}

impl Solver {
    /// From `{problem, method, x0, seed, stop}`, of which only `problem` is required.
    ///
    /// ```
    /// use adabbnc::{Solver, Status, Value};
    /// let config: Value = serde_json::from_str(r#"{"problem": {"kind": "formula", "f": "(x - 2)^2"}}"#).unwrap();
    /// assert_eq!(Solver::try_from_config(&config)?.run().status, Status::Converged);
    /// # Ok::<(), adabbnc::Refusal>(())
    /// ```
    pub fn try_from_config(config: &Value) -> Result<Self, Refusal> {
        let (problem, method, stop) = parts(config)?;
        Self::try_new(problem, &method, stop)
    }
}

/// What a solver is built from.
pub(crate) fn parts(config: &Value) -> Result<(Problem, Method, Stop), Refusal> {
    let setup = Setup::try_new(config, &["method"])?;
    let method = config.get("method").map(Method::try_from_config).transpose()?.unwrap_or_default();
    method.check_memory(setup.facts().dimension)?;
    Ok((setup.try_problem(setup.seed, setup.x0.as_deref())?, method, setup.stop))
}
