//! The stop rules in their string form.

use crate::core::refusal::Refusal;
use crate::core::solver::Stop;
use crate::options::{Options, Param, Range, Value};

const TOLERANCE: Param = Param::optional("tolerance", "Tolerance on ‖G‖", Range::at_least(0.0))
    .help("10⁻⁶ by default, or 0 when a target objective or distance is given.");
const MAX_ITERATIONS: Param =
    Param::optional("maxIterations", "Iteration limit", Range::whole(0, 1_000_000_000))
        .help("3000 by default.");
const MAX_SECONDS: Param = Param::optional("maxSeconds", "Time limit (s)", Range::POSITIVE)
    .help("Seconds of the method's own computing.");
const OBJECTIVE: Param =
    Param::optional("objective", "Target objective", Range::ANY).help("Stop once F is at or below this.");
const DISTANCE: Param = Param::optional("distance", "Target distance", Range::at_least(0.0))
    .help("Stop this close to a known minimiser.");

impl Stop {
    /// The options of `stop` in a configuration.
    pub const PARAMS: &[Param] = &[TOLERANCE, MAX_ITERATIONS, MAX_SECONDS, OBJECTIVE, DISTANCE];

    /// These rules, overridden by those in `config`.
    pub(crate) fn with_config(self, config: &Value) -> Result<Self, Refusal> {
        let options = Options::try_check("stop", config, &[Self::PARAMS], &[])?;
        let objective = options.optional(&OBJECTIVE);
        let distance = options.optional(&DISTANCE);
        // Whoever names a target wants it reached, not cut short by a tolerance they never set.
        let usual_tolerance = if objective.or(distance).is_some() { 0.0 } else { self.tolerance };
        Ok(Self {
            tolerance: options.optional(&TOLERANCE).unwrap_or(usual_tolerance),
            max_iterations: options.optional(&MAX_ITERATIONS).map_or(self.max_iterations, |n| n as usize),
            max_seconds: options.optional(&MAX_SECONDS).or(self.max_seconds),
            objective,
            distance,
        })
    }
}
