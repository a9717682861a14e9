//! The numbers from which a closed-form stepsize rule computes its step. The solver's loop, a batch of runs and a
//! recorded race all build them here, so that a rule gets the same inputs from each.

use super::growth::Growth;
use super::secant::Secant;

/// The state of a run at iteration k ≥ 1.
#[derive(Clone, Copy)]
pub(crate) struct Inputs {
    pub k: usize,
    /// α_{k−1}.
    pub previous: f64,
    pub alpha0: f64,
    pub secant: Secant,
    /// F(x_k).
    pub objective: f64,
    /// ‖G‖ at x_k, for the stepsize α_{k−1}.
    pub norm: f64,
    /// The value that the rule last returned, divided by the stepsize before it. It is 0 after a first step.
    pub ratio: f64,
    /// F(x_k) > F(x_0).
    pub is_above_start: bool,
    pub safeguards: bool,
}

impl Inputs {
    /// ρ_{k−1} of this sequence, after the growth safeguard.
    #[inline(always)]
    pub fn rho(&self, growth: Growth) -> f64 {
        self.guarded_rho(growth.rho(self.k - 1))
    }

    #[inline(always)]
    pub(crate) fn guarded_rho(&self, literal: f64) -> f64 {
        if self.safeguards & self.is_above_start { Growth::guarded(literal) } else { literal }
    }
}

/// What a run remembers for its rule.
#[derive(Clone, Copy, Default)]
pub(crate) struct History {
    /// As given or found.
    pub alpha0: f64,
    /// F(x_0).
    pub first_objective: f64,
    pub safeguards: bool,
    /// The two sides of the ratio, which few rules need divided.
    last_choice: [f64; 2],
}

impl History {
    pub fn new(alpha0: f64, first_objective: f64, safeguards: bool) -> Self {
        Self { alpha0, first_objective, safeguards, last_choice: [0.0, 1.0] }
    }

    /// The rule gave `stepsize`, where the last was `previous`.
    #[inline(always)]
    pub fn note_choice(&mut self, stepsize: f64, previous: f64) {
        self.last_choice = [stepsize, previous];
    }

    /// The rule took a first step: from the start, or after losing its bearings.
    pub fn note_first_step(&mut self) {
        self.note_choice(0.0, 1.0);
    }

    #[inline(always)]
    pub fn inputs(&self, k: usize, previous: f64, secant: Secant, objective: f64, norm: f64) -> Inputs {
        Inputs {
            k,
            previous,
            alpha0: self.alpha0,
            secant,
            objective,
            norm,
            ratio: self.last_choice[0] / self.last_choice[1],
            is_above_start: objective > self.first_objective,
            safeguards: self.safeguards,
        }
    }
}
