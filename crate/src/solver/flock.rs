//! Many runs in two variables, in lockstep.
//!
//! Alone, such a run waits on its own divisions and square roots. Stored column by column, the runs fill each
//! other's waits and share SIMD lanes. This covers only the usual case, with the loop's very arithmetic, and
//! leaves every other ending to the loop.

use super::{Secant, Stop};
use crate::kernels::SecantSums;
use crate::problems::Facts;
use crate::{Method, Problem, Smooth};

pub(crate) const FLOCK_SIZE: usize = 128;
/// Longer runs are left to the loop, which can be interrupted.
const LONGEST_FLIGHT: usize = 3000;

type Column = [f64; FLOCK_SIZE];

/// The first `flying` entries of each column are the runs still going, all at iteration `k`.
pub(crate) struct Flock {
    pub k: usize,
    flying: usize,
    /// Each run's place among the starts.
    runs: [usize; FLOCK_SIZE],
    /// x, y, both partial derivatives and f, at x_k and at x_{k−1}.
    now: Box<[Column; 5]>,
    before: Box<[Column; 5]>,
    /// Infinite with the safeguards off.
    first_values: Column,
    stepsizes: Column,
    /// L_k, ℓ_k and the curvature along the step; L_k is NaN where the loop must take over.
    curvatures: [Column; 3],
}

/// A run that converged.
pub(crate) struct Landing {
    pub run: usize,
    pub k: usize,
    pub x: [f64; 2],
    pub value: f64,
    pub norm: f64,
}

impl Flock {
    /// Replaces each α_{k−1} by `rule(secant, α_{k−1}, F is above its start)`.
    #[inline(always)]
    pub fn choose(&mut self, rule: impl Fn(&Secant, f64, bool) -> f64) {
        let [upper, lower, along] = &self.curvatures;
        for i in 0..self.flying.min(FLOCK_SIZE) {
            let secant = Secant { upper: upper[i], lower: lower[i], along: along[i], ..Secant::UNKNOWN };
            self.stepsizes[i] = rule(&secant, self.stepsizes[i], self.now[4][i] > self.first_values[i]);
        }
    }

    fn evaluate(&mut self, f: &mut dyn Smooth) {
        let [x, y, gx, gy, values] = self.now.each_mut().map(|column| &mut column[..self.flying]);
        f.evaluate_in_plane(x, y, gx, gy, values);
    }

    #[inline(never)]
    fn step(&mut self) {
        std::mem::swap(&mut self.now, &mut self.before);
        let ([x, y, ..], [old_x, old_y, gx, gy, _]) = (&mut *self.now, &*self.before);
        for (column, old, slopes) in [(x, old_x, gx), (y, old_y, gy)] {
            (0..self.flying.min(FLOCK_SIZE)).for_each(|i| column[i] = old[i] - slopes[i] * self.stepsizes[i]);
        }
        self.k += 1;
    }

    #[inline(never)]
    fn measure(&mut self, safeguards: bool) {
        let ([x, y, gx, gy, values], [old_x, old_y, old_gx, old_gy, old_values]) =
            (&*self.now, &*self.before);
        let [upper, lower, along] = &mut self.curvatures;
        for i in 0..self.flying.min(FLOCK_SIZE) {
            let (point, gradient) = ((x[i], y[i]), (gx[i], gy[i]));
            let (s, change) = ((x[i] - old_x[i], y[i] - old_y[i]), (gx[i] - old_gx[i], gy[i] - old_gy[i]));
            let dot = |a: (f64, f64), b: (f64, f64)| a.0 * b.0 + a.1 * b.1;
            let sums = SecantSums {
                ss: dot(s, s),
                sy: dot(s, change),
                yy: dot(change, change),
                gs: dot(gradient, s),
                xx: dot(point, point),
            };
            let secant = Secant::of_move(sums, old_values[i], values[i], safeguards);
            let is_sound =
                (self.stepsizes[i] > 0.0) & (secant.squared_length + values[i].abs() < f64::INFINITY);
            (upper[i], lower[i], along[i]) =
                (if is_sound { secant.upper } else { f64::NAN }, secant.lower, secant.along);
        }
    }

    /// Takes out the runs that have converged, and those that the loop must take over.
    #[inline(never)]
    fn land(&mut self, stop: &Stop, facts: &Facts, landings: &mut Vec<Landing>) {
        // A slope above this rules convergence out, without a square root.
        let steep =
            if stop.objective.or(stop.distance).is_some() { f64::INFINITY } else { 2.0 * stop.tolerance };
        let mut end = self.flying.min(FLOCK_SIZE);
        let is_flying = |(slope, upper): (&f64, &f64)| slope.abs() > steep && *upper < f64::INFINITY;
        while let Some(i) =
            self.now[2][..end].iter().zip(&self.curvatures[0][..end]).rposition(|run| !is_flying(run))
        {
            let ([x, y, gx, gy, values], is_sound) = (&*self.now, self.curvatures[0][i] < f64::INFINITY);
            let (x, value, norm) = ([x[i], y[i]], values[i], (gx[i] * gx[i] + gy[i] * gy[i]).sqrt());
            let has_converged = norm <= stop.tolerance || stop.target_met(facts, &x, value).is_some();
            if has_converged && is_sound && (value + norm).is_finite() {
                landings.push(Landing { run: self.runs[i], k: self.k, x, value, norm });
            }
            if has_converged || !is_sound {
                self.remove(i);
            }
            end = i;
        }
    }

    fn remove(&mut self, i: usize) {
        self.flying -= 1;
        self.runs[i] = self.runs[self.flying];
        let columns = self
            .now
            .iter_mut()
            .chain(&mut self.curvatures)
            .chain([&mut self.first_values, &mut self.stepsizes]);
        columns.for_each(|column| column[i] = column[self.flying]);
    }
}

/// Of at most [`FLOCK_SIZE`] starts, those that converge in the usual way. None does unless g = 0 and the rule
/// has no memory.
pub(crate) fn fly(problem: Problem, method: &Method, stop: &Stop, starts: &[[f64; 2]]) -> Vec<Landing> {
    let (Problem { mut f, facts, .. }, rule, zeros) = (problem, method.rule(2), [0.0; FLOCK_SIZE]);
    let mut flock = Box::new(Flock {
        k: 0,
        flying: starts.len(),
        runs: std::array::from_fn(|run| run),
        now: Box::new([zeros; 5]),
        before: Box::new([zeros; 5]),
        first_values: [f64::INFINITY; FLOCK_SIZE],
        stepsizes: [method.initial_stepsize(&facts); FLOCK_SIZE],
        curvatures: [zeros; 3],
    });
    starts.iter().enumerate().for_each(|(i, start)| [flock.now[0][i], flock.now[1][i]] = *start);
    flock.evaluate(f.as_mut());
    let (mut landings, safeguards) = (Vec::new(), method.safeguards());
    if safeguards {
        flock.first_values = flock.now[4];
    }
    while flock.flying > 0 && !facts.has_term && stop.max_seconds.is_none() {
        flock.land(stop, &facts, &mut landings);
        if flock.k >= stop.max_iterations.min(LONGEST_FLIGHT)
            || flock.k > 0 && !rule.choose_for_flock(&mut flock)
        {
            break;
        }
        flock.step();
        flock.evaluate(f.as_mut());
        flock.measure(safeguards);
    }
    landings
}

#[test]
fn a_flock_lands_exactly_where_the_loop_does() {
    use crate::{Setup, Solver, Status};
    use serde_json::json;
    let starts: Vec<_> =
        (0..49).map(|cell| [f64::from(cell % 7) - 3.0, 0.9 * f64::from(cell / 7) - 2.6]).collect();
    let configs = [
        json!({"problem": "rosenbrock", "stop": {"distance": 1e-6}}),
        json!({"problem": "beale", "stop": {"maxIterations": 90}}),
        json!({"problem": "huber"}),
        json!({"problem": {"kind": "formula", "f": "x - log(x) + y^2"}, "stop": {"objective": 1.01}}),
    ];
    for config in configs {
        let setup = Setup::new(&crate::testing::value(config), &[]).unwrap();
        for (kind, safeguards) in [
            ("adabbnc", true),
            ("adabbnc", false),
            ("adapgnc", true),
            ("naive-adabb", true),
            ("adapgnc-bb", true),
        ] {
            let method = Method::new(kind).unwrap().with("safeguards", safeguards).unwrap();
            let landed = fly(setup.problem(0, None).unwrap(), &method, &setup.stop, &starts);
            for (run, start) in starts.iter().enumerate() {
                let alone =
                    Solver::new(setup.problem(0, Some(start)).unwrap(), &method, setup.stop).unwrap().run();
                let flown = landed
                    .iter()
                    .find(|landing| landing.run == run)
                    .map(|landing| (landing.k, landing.x.to_vec(), landing.norm));
                let expected = (alone.status == Status::Converged).then_some((
                    alone.iterations,
                    alone.x,
                    alone.gradient_mapping_norm,
                ));
                assert_eq!(flown, expected, "{kind} from {start:?}");
            }
        }
    }
}
