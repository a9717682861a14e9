//! The iteration of a batch of runs.

use super::columns::{BATCH_SIZE, Column, Points, bits, read_pair, write_pair};
use super::typed::TypedColumns;
use crate::core::kernels::SecantSums;
use crate::core::method::Method;
use crate::core::problem::Problem;
use crate::core::rule::{Capped, Growth, History, Opening, Oracle, Point, Secant};
use crate::core::solver::{PATIENCE, Stop};
use crate::lab::catalog::TypedRule;
use wide::f64x2;

/// Longer runs are left to the loop, which can be interrupted, and may go back.
const MOST_ITERATIONS: usize = PATIENCE;

/// Where a run converged.
pub struct Converged {
    /// Its place among the starts.
    pub run: usize,
    pub iterations: usize,
    /// Of f.
    pub evaluations: usize,
    pub x: [f64; 2],
    pub objective: f64,
    pub norm: f64,
}

/// √(1 + ρ), by which a stepsize may grow.
#[derive(Clone, Copy)]
struct GrowthFactor {
    literal: f64,
    /// Under the safeguard, while f is above its starting value.
    guarded: f64,
}

impl GrowthFactor {
    fn of(rho: f64) -> Self {
        Self { literal: (1.0 + rho).sqrt(), guarded: (1.0 + Growth::guarded(rho)).sqrt() }
    }
}

enum BatchRule<'a> {
    Capped(&'a dyn Capped),
    Typed(TypedColumns<'a>),
}

/// The first `active` entries of each column are the runs still going, all at iteration `k`.
struct Batch<'a> {
    safeguards: bool,
    stop: &'a Stop,
    minimisers: &'a [Vec<f64>],
    k: usize,
    active: usize,
    /// Each run's place among the starts.
    runs: [usize; BATCH_SIZE],
    /// What each start spent on finding its α₀, by its place.
    search_evaluations: [usize; BATCH_SIZE],
    /// x_k and x_{k−1}.
    current: Box<Points>,
    previous: Box<Points>,
    /// f(x_0); infinite with the safeguards off.
    first_values: Column,
    /// α_k and α_{k−1}. At k = 0, both are α₀.
    stepsizes: Column,
    previous_stepsizes: Column,
    alpha0: Column,
}

impl Batch<'_> {
    /// One bit for each run still going.
    fn all_active(&self) -> u128 {
        u128::MAX >> (BATCH_SIZE - self.active)
    }

    /// The bound lets the compiler drop its checks on the columns.
    #[inline(always)]
    fn pairs(&self) -> std::ops::Range<usize> {
        0..self.active.min(BATCH_SIZE).div_ceil(2)
    }

    /// One run at a time, as the loop does.
    fn find_first_stepsizes(&mut self, opening: Opening, oracle: &mut Oracle) {
        let mut start = Point::origin(2);
        let mut trial = Point::origin(2);
        for i in 0..self.active {
            start.moved().copy_from_slice(&self.current.place(i));
            oracle.gradient(&mut start);
            let before = oracle.function_evaluations;
            if (start.value + start.gradient[0] + start.gradient[1]).is_finite() {
                self.stepsizes[i] = opening.stepsize(oracle, &start, &mut trial);
            }
            self.search_evaluations[i] = oracle.function_evaluations - before;
        }
    }

    /// Once f is known at the starts.
    fn note_starts(&mut self) {
        if self.safeguards {
            self.first_values = self.current.value;
        }
        self.alpha0 = self.stepsizes;
    }

    /// Gives every run the stepsize of the convex branch, which nearly all iterations take. Returns a bit for each
    /// run that may need another, or may have ended.
    #[inline(never)]
    fn choose_convex(&mut self, growth: GrowthFactor) -> u128 {
        let literal = f64x2::splat(growth.literal);
        let guarded = f64x2::splat(growth.guarded);
        let infinity = f64x2::splat(f64::INFINITY);
        // A slope above this rules convergence out, without a square root.
        let steep =
            if self.stop.distance.is_some() { infinity } else { f64x2::splat(2.0 * self.stop.tolerance) };
        let target = f64x2::splat(self.stop.objective.unwrap_or(f64::NEG_INFINITY));
        let mut unusual = 0;
        for pair in self.pairs() {
            let read = |column: &Column| read_pair(column, pair);
            let value = read(&self.current.value);
            let gradient_x = read(&self.current.gradient_x);
            let gradient_y = read(&self.current.gradient_y);
            let step_x = read(&self.current.x) - read(&self.previous.x);
            let step_y = read(&self.current.y) - read(&self.previous.y);
            let change_x = gradient_x - read(&self.previous.gradient_x);
            let change_y = gradient_y - read(&self.previous.gradient_y);
            let previous_stepsize = read(&self.stepsizes);

            let squared_length = step_x * step_x + step_y * step_y;
            let upper = ((change_x * change_x + change_y * change_y) / squared_length).sqrt();
            let is_above_start = value.simd_gt(read(&self.first_values));
            let cap = previous_stepsize * is_above_start.bitselect(guarded, literal);

            // With both signs, ℓ_k ≤ 0 whether or not the rounding safeguard replaces it.
            let rise = value - read(&self.previous.value);
            let is_convex = rise.simd_le(gradient_x * step_x + gradient_y * step_y)
                & (step_x * change_x + step_y * change_y).simd_ge(f64x2::ZERO);
            let is_sound = previous_stepsize.simd_gt(f64x2::ZERO)
                & (squared_length + value.abs() + upper).simd_lt(infinity);
            let goes_on = gradient_x.abs().simd_gt(steep) & value.simd_gt(target);
            let is_usual = is_convex & is_sound & goes_on;

            write_pair(&mut self.previous_stepsizes, pair, previous_stepsize);
            write_pair(&mut self.stepsizes, pair, cap.fast_min(1.0 / upper));
            if !is_usual.all() {
                unusual |= u128::from(is_usual.to_bitmask() ^ 0b11) << (2 * pair);
            }
        }
        unusual & self.all_active()
    }

    /// Sets one run's stepsize by the whole rule. False if the loop must take over.
    fn choose(&mut self, rule: &dyn Capped, i: usize, growth: GrowthFactor) -> bool {
        let secant = self.secant(i);
        let previous_stepsize = self.previous_stepsizes[i];
        let factor = if self.is_above_start(i) { growth.guarded } else { growth.literal };
        self.stepsizes[i] = rule.stepsize(&secant, previous_stepsize, previous_stepsize * factor).stepsize;
        self.is_sound(i, &secant)
    }

    #[inline(always)]
    fn secant(&self, i: usize) -> Secant {
        let Self { current, previous, .. } = self;
        let sums = SecantSums::in_plane(
            previous.place(i),
            current.place(i),
            previous.gradient(i),
            current.gradient(i),
        );
        Secant::of_move(sums, previous.value[i], current.value[i], self.safeguards)
    }

    #[inline(always)]
    fn is_above_start(&self, i: usize) -> bool {
        self.current.value[i] > self.first_values[i]
    }

    #[inline(always)]
    fn is_sound(&self, i: usize, secant: &Secant) -> bool {
        (self.previous_stepsizes[i] > 0.0)
            & (secant.squared_length + self.current.value[i].abs() + secant.upper).is_finite()
    }

    /// Sets every stepsize, at k ≥ 1. Returns a bit for each run that may have ended, and for each that the loop must
    /// take over.
    #[inline(never)]
    fn choose_typed(&mut self, rule: &mut TypedColumns) -> [u128; 2] {
        let earlier_stepsizes = std::mem::replace(&mut self.previous_stepsizes, self.stepsizes);
        let target = self.stop.objective.unwrap_or(f64::NEG_INFINITY);
        let tolerance = if self.stop.distance.is_some() { f64::INFINITY } else { self.stop.tolerance };
        let mut is_unusual = [false; BATCH_SIZE];
        let mut is_unsound = [false; BATCH_SIZE];
        let inputs = |i: usize| {
            let previous = self.previous_stepsizes[i];
            let mut history = History::new(self.alpha0[i], self.first_values[i], self.safeguards);
            if self.k > 1 {
                history.note_choice(previous, earlier_stepsizes[i]);
            }
            let inputs =
                history.inputs(self.k, previous, self.secant(i), self.current.value[i], self.current.norm(i));
            is_unsound[i] = !self.is_sound(i, &inputs.secant);
            is_unusual[i] = is_unsound[i] | (inputs.norm <= tolerance) | (inputs.objective <= target);
            inputs
        };
        self.stepsizes = *rule.stepsizes(self.k, self.active, inputs);
        [bits(&is_unusual), bits(&is_unsound)]
    }

    /// Chooses every stepsize, and takes out the runs that have converged and those that the loop must take over.
    fn choose_and_retire(&mut self, rule: &mut BatchRule, converged: &mut Vec<Converged>) {
        let capped = match *rule {
            BatchRule::Capped(rule) if self.k > 0 => {
                Some((rule, GrowthFactor::of(rule.growth().rho(self.k - 1))))
            }
            _ => None,
        };
        let [mut unusual, unsound] = match (rule, capped) {
            (_, Some((rule, growth))) if rule.has_convex_branch() => [self.choose_convex(growth), 0],
            (BatchRule::Typed(rule), _) if self.k > 0 => self.choose_typed(rule),
            _ => {
                self.previous_stepsizes = self.stepsizes;
                [self.all_active(), 0]
            }
        };
        // From the last run down, because retiring a run moves the last one into its place.
        while let Some(bit) = unusual.checked_ilog2() {
            unusual ^= 1 << bit;
            let i = bit as usize;
            let is_sound =
                capped.map_or(unsound & (1 << bit) == 0, |(rule, growth)| self.choose(rule, i, growth));
            let x = self.current.place(i);
            let objective = self.current.value[i];
            let norm = self.current.norm(i);
            let has_converged =
                norm <= self.stop.tolerance || self.stop.target_met(self.minimisers, &x, objective).is_some();
            // Above its start, the loop may go back.
            let is_below_start = objective <= self.first_values[i];
            if has_converged && is_sound && is_below_start && (objective + norm).is_finite() {
                let run = self.runs[i];
                // A run that ends at its start has had no need of an α₀.
                let evaluations = self.k + 1 + if self.k > 0 { self.search_evaluations[run] } else { 0 };
                converged.push(Converged { run, iterations: self.k, evaluations, x, objective, norm });
            }
            if has_converged || !is_sound {
                self.retire(i);
            }
        }
    }

    fn retire(&mut self, i: usize) {
        self.active -= 1;
        let last = self.active;
        self.runs[i] = self.runs[last];
        self.current.copy_within(last, i);
        self.first_values[i] = self.first_values[last];
        self.alpha0[i] = self.alpha0[last];
        self.stepsizes[i] = self.stepsizes[last];
        self.previous_stepsizes[i] = self.previous_stepsizes[last];
    }

    /// x_{k+1} = x_k − α_k∇f(x_k).
    #[inline(never)]
    fn step(&mut self) {
        std::mem::swap(&mut self.current, &mut self.previous);
        for pair in self.pairs() {
            let read = |column: &Column| read_pair(column, pair);
            let stepsizes = read(&self.stepsizes);
            let x = read(&self.previous.x) - read(&self.previous.gradient_x) * stepsizes;
            let y = read(&self.previous.y) - read(&self.previous.gradient_y) * stepsizes;
            write_pair(&mut self.current.x, pair, x);
            write_pair(&mut self.current.y, pair, y);
        }
        self.k += 1;
    }
}

/// Of at most [`BATCH_SIZE`] starts, those that converge in the usual way. None does unless g = 0 and the method
/// is [`Capped`] or a typed rule.
pub fn converged_runs(problem: Problem, method: &Method, stop: &Stop, starts: &[[f64; 2]]) -> Vec<Converged> {
    let Problem { f, g, has_term, hints, .. } = problem;
    let mut converged = Vec::new();
    let is_usual_case = !has_term && !hints.doubts_gradient && stop.max_seconds.is_none();
    let typed = || Some(BatchRule::Typed(TypedColumns::new(method.options::<TypedRule>()?, hints.minimum)?));
    let rule = method.algorithm.as_capped().map(BatchRule::Capped).or_else(typed);
    let Some(mut rule) = rule.filter(|_| is_usual_case) else { return converged };
    let alpha0 = [method.first_stepsize(&hints); BATCH_SIZE];
    let mut batch = Box::new(Batch {
        safeguards: method.safeguards(),
        stop,
        minimisers: &hints.minimisers,
        k: 0,
        active: starts.len(),
        runs: std::array::from_fn(|run| run),
        search_evaluations: [0; BATCH_SIZE],
        current: Points::at(starts),
        previous: Points::at(&[]),
        first_values: [f64::INFINITY; BATCH_SIZE],
        stepsizes: alpha0,
        previous_stepsizes: alpha0,
        alpha0,
    });
    let mut oracle = Oracle::new(f, g, method.safeguards());
    if method.finds_alpha0(&hints) {
        batch.find_first_stepsizes(method.algorithm.opening(), &mut oracle);
    }
    // An f that fails is left to the loop, which says so.
    while batch.active > 0 && batch.current.evaluate(oracle.f.as_mut(), batch.active).is_ok() {
        if batch.k == 0 {
            batch.note_starts();
        }
        batch.choose_and_retire(&mut rule, &mut converged);
        if batch.k >= stop.max_iterations.min(MOST_ITERATIONS) {
            break;
        }
        batch.step();
    }
    converged
}
