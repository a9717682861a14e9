//! The sentences that say how a run ended.

use super::ending::{Reason, Status, has_plunged, is_clearly_above};
use super::gradient_check::Mismatch;
use super::rescue::is_carried;
use super::state::Solver;
use super::stop::Target;
use crate::core::method::Stepsizes;
use crate::core::text::{count, number, plural};

/// F has blown up once it is this many times further from 0 than it began.
const BLOW_UP: f64 = 1e6;
/// What shortened a step explains the end of a run for this many iterations.
const RECENT: usize = 20;

const KINK: &str = "It is at a kink of f, where the gradient jumps, and these methods need a smooth f. Move that term \
                    into g if it has a prox, or else smooth it, as huber does for abs.";

fn short(value: f64) -> String {
    number(value, 3)
}

impl Solver {
    /// The cause, then whatever else the reader needs so as not to be misled.
    pub(super) fn message(&self, reason: Reason) -> String {
        let sentences = [
            self.rescue(),
            Some(self.cause(reason)),
            self.mismatch.map(describe_mismatch),
            if self.ended_at_kink { Some(KINK.into()) } else { self.recent_obstacle(reason) },
            self.returns(),
            self.height(),
            if self.has_term { None } else { self.oracle.f.remark(&self.current.x) },
            self.advice(reason).map(String::from),
        ];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn rescue(&self) -> Option<String> {
        let (steps, all) = (count(self.rescues.steps), count(self.k));
        self.is_rescued().then(|| format!("Rescued: the safeguards took {steps} of its {all} steps."))
    }

    fn cause(&self, reason: Reason) -> String {
        let after = format!("after {}", plural(self.k, "iteration"));
        // At a huge stepsize ‖G‖ is tiny everywhere in a bounded set.
        let is_understated = self.unit_norm > 2.0 * self.mapping_norm;
        let norm = short(if is_understated { self.unit_norm } else { self.mapping_norm });
        let stepsize = short(self.choice.stepsize);
        let stop = &self.stop;
        let limit = |value: Option<f64>| short(value.unwrap_or(0.0));
        match reason {
            Reason::Stationary if self.k > 0 => format!("Converged {after}, with ‖G‖ = {norm}."),
            Reason::Stationary if self.mapping_norm == 0.0 => {
                "The start is already stationary: ‖G‖ = 0.".into()
            }
            Reason::Stationary => format!(
                "At the start, ‖G‖ = {norm} is already under the tolerance of {}. The tolerance is \
                 absolute, so lower it if f is small everywhere.",
                short(stop.tolerance)
            ),
            Reason::WrongGradient => format!("Stalled {after}: ‖G‖ = {norm}, but f is not stationary here."),
            Reason::Target(Target::Objective) => {
                format!("Reached the target F ≤ {} {after}.", limit(stop.objective))
            }
            Reason::Target(Target::Distance) => {
                format!("Came within {} of a minimiser {after}.", limit(stop.distance))
            }
            Reason::Iterations => format!("Stopped at the iteration limit {after}, with ‖G‖ = {norm}."),
            Reason::Time => {
                format!("Stopped at the limit of {} s {after}, with ‖G‖ = {norm}.", limit(stop.max_seconds))
            }
            Reason::LostStep => format!(
                "Stalled {after} with ‖G‖ = {norm}: at stepsize {stepsize} the step is lost to rounding."
            ),
            Reason::Rising => format!(
                "Stalled {after} with ‖G‖ = {norm}: no step along the gradient, however short, lowers F."
            ),
            Reason::BadStepsize(_) if self.oracle.search_failed => {
                format!(
                    "Stalled {after} with ‖G‖ = {norm}: the line search found no value for which its condition holds."
                )
            }
            Reason::BadStepsize(alpha) if alpha < 0.0 && self.secant.along < 0.0 => format!(
                "Stalled {after}: the curvature along the last step is negative, and the rule gave the stepsize {}.",
                short(alpha)
            ),
            Reason::BadStepsize(alpha) => {
                let given = if alpha.is_nan() { "no number".into() } else { short(alpha) };
                format!(
                    "Stalled {after} with ‖G‖ = {norm}: the rule found no positive stepsize; it gave {given}."
                )
            }
            Reason::Cornered(obstacle) => format!(
                "Stalled {after} with ‖G‖ = {norm}: the step leads to a point where {}, and no shorter one lowers F.",
                obstacle.describe()
            ),
            Reason::BadStart(obstacle) => {
                format!("Failed at the start, where {}. Choose another start.", obstacle.describe())
            }
            Reason::Hit(obstacle) => {
                let verb = if obstacle.is_overflow() { "Overflowed" } else { "Failed" };
                format!("{verb} {after}: stepsize {stepsize} leads to a point where {}.", obstacle.describe())
            }
            Reason::Failed => {
                let error = self.oracle.failure.as_ref().map(ToString::to_string).unwrap_or_default();
                format!("f failed {after}: {}.", error.trim_end_matches('.'))
            }
        }
    }

    fn recent_obstacle(&self, reason: Reason) -> Option<String> {
        let (k, obstacle) = self.rescues.last_obstacle?;
        let is_unexplained =
            matches!(reason, Reason::LostStep | Reason::BadStepsize(_) | Reason::Iterations | Reason::Time);
        (is_unexplained && self.k <= k + RECENT)
            .then(|| format!("A little further on is a point where {}.", obstacle.describe()))
    }

    fn returns(&self) -> Option<String> {
        let times = match self.rescues.returns {
            0 => return None,
            1 => "once".into(),
            2 => "twice".into(),
            count => format!("{count} times"),
        };
        // A long first stretch that led nowhere can hide that the safeguards did all the rest.
        let (k, earlier) = self.rescues.at_last_return;
        let (taken, all) = (self.rescues.steps - earlier, self.k - k);
        let since = if is_carried(taken, all) && !self.is_rescued() {
            format!(", and from there the safeguards took {} of its {} steps", count(taken), count(all))
        } else {
            String::new()
        };
        Some(format!("It went back to its best point {times}{since}."))
    }

    /// Where F ended, if the cause alone would hide that.
    fn height(&self) -> Option<String> {
        let first = short(self.history.first_objective);
        let last = short(self.objective);
        let best =
            format!("Its best was {}, at iteration {}.", short(self.best.objective), self.best.iteration);
        let has_best = self.best.iteration > 0;
        let has_converged = self.status() == Some(Status::Converged);
        // Near a minimum, F is noise at some size that cannot be known, so only the whole descent gives a scale.
        let lost = self.objective - self.best.objective;
        let gained = self.history.first_objective - self.best.objective;
        if is_clearly_above(self.objective, self.history.first_objective) {
            let has_blown_up = self.objective > BLOW_UP * (1.0 + self.history.first_objective.abs());
            let lead = if has_blown_up { "It blew up, and ended" } else { "It ended" };
            let sentence = format!("{lead} above its start: F rose from {first} to {last}.");
            Some(if has_best { format!("{sentence} {best}") } else { sentence })
        } else if !has_converged && has_plunged(self.history.first_objective, self.objective) {
            Some(format!("F fell from {first} to {last}, and seems unbounded below."))
        } else if is_clearly_above(self.objective, self.best.objective) && lost > 0.01 * gained {
            Some(format!("It ended at F = {last}. {best}"))
        } else {
            None
        }
    }

    fn advice(&self, reason: Reason) -> Option<&'static str> {
        if let (Reason::BadStepsize(_), Some(why)) =
            (reason, self.method.algorithm.why_no_stepsize(&self.hints))
        {
            return Some(why);
        }
        let is_too_long = matches!(reason, Reason::Hit(_))
            || is_clearly_above(self.objective, self.history.first_objective);
        if !is_too_long
            || has_plunged(self.history.first_objective, self.objective)
            || self.mismatch.is_some()
        {
            None
        } else if self.method.algorithm.stepsizes() == Stepsizes::Constant {
            Some("Try a shorter stepsize.")
        } else if !self.oracle.safeguards {
            Some("The safeguards are off.")
        } else {
            (!self.rescues.are_on)
                .then_some("The current defaults guard against this; those of version 1 do not.")
        }
    }
}

fn describe_mismatch(Mismatch { coordinate, measured, claimed }: Mismatch) -> String {
    let direction = coordinate.map_or("a mixture of the coordinates".into(), |i| format!("x[{i}]"));
    format!(
        "The gradient disagrees with f: along {direction}, f changes at the rate {}, but the gradient says {}.",
        short(measured),
        short(claimed)
    )
}
