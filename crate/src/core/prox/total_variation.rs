use super::term::Prox;
use crate::core::range::Range;
use crate::core::refusal::Refusal;
use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

/// w Σ|x_{i+1} − x_i|. Its prox is Johnson's dynamic programme, which takes linear time on any input.
///
/// The least cost of the entries up to i is a convex function of the last of them. Its derivative is linear in pieces.
/// Going on to the next entry clips that derivative at ±αw, which adds two knots and removes those beyond them.
pub struct TotalVariation {
    weight: f64,
    /// Not a `RefCell`, because the term is `Sync`.
    room: Mutex<Room>,
}

/// So that only the first prox allocates.
#[derive(Default)]
struct Room {
    knots: VecDeque<Knot>,
    /// Each entry of the answer is the next one, clamped to these.
    limits: Vec<[f64; 2]>,
}

/// Where the derivative gains so much slope and intercept, going right.
struct Knot {
    at: f64,
    slope: f64,
    intercept: f64,
}

impl TotalVariation {
    /// The weight must be at least 0.
    pub fn try_new(weight: f64) -> Result<Self, Refusal> {
        Range::at_least(0.0).check("problem.g.weight", weight)?;
        Ok(Self { weight, room: Mutex::default() })
    }
}

/// Where the derivative rises to `level`, if its leftmost piece has this intercept. The knots before that go.
fn clip_left(knots: &mut VecDeque<Knot>, mut intercept: f64, level: f64) -> Knot {
    let mut slope = 1.0;
    while let Some(knot) = knots.front().filter(|knot| slope * knot.at + intercept < level) {
        slope += knot.slope;
        intercept += knot.intercept;
        knots.pop_front();
    }
    Knot { at: (level - intercept) / slope, slope, intercept: intercept - level }
}

/// The same from the right.
fn clip_right(knots: &mut VecDeque<Knot>, mut intercept: f64, level: f64) -> Knot {
    let mut slope = 1.0;
    // The first knot is the one just made by `clip_left`, which only rounding could put above the level.
    while let Some(knot) = knots.back().filter(|knot| knots.len() > 1 && slope * knot.at + intercept > level)
    {
        slope -= knot.slope;
        intercept -= knot.intercept;
        knots.pop_back();
    }
    Knot { at: (level - intercept) / slope, slope: -slope, intercept: level - intercept }
}

/// The mean, and the least αw at which the prox is that mean throughout.
fn flattening(x: &[f64]) -> (f64, f64) {
    let mean = x.iter().sum::<f64>() / x.len() as f64;
    let (mut sum, mut furthest) = (0.0, 0.0);
    for entry in x {
        sum += entry - mean;
        furthest = f64::max(furthest, sum.abs());
    }
    (mean, furthest)
}

impl Prox for TotalVariation {
    fn value(&self, x: &[f64]) -> f64 {
        self.weight * x.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>()
    }

    fn apply(&self, x: &mut [f64], alpha: f64) {
        let radius = alpha * self.weight;
        let (mean, flattening) = flattening(x);
        // Beside a larger radius, the entries would be lost to rounding.
        if radius >= flattening || !mean.is_finite() {
            return x.fill(mean);
        }
        if radius == 0.0 {
            return;
        }
        let Room { knots, limits } = &mut *self.room.lock().unwrap_or_else(PoisonError::into_inner);
        knots.clear();
        knots.reserve(2 * x.len());
        limits.clear();
        let Some((last, earlier)) = x.split_last_mut() else { return };
        // What clipping has left of the derivative, far out on either side.
        let mut clipped = 0.0;
        for entry in earlier.iter() {
            let left = clip_left(knots, -entry - clipped, -radius);
            let low = left.at;
            knots.push_front(left);
            let right = clip_right(knots, -entry + clipped, radius);
            limits.push([low, right.at]);
            knots.push_back(right);
            clipped = radius;
        }
        *last = clip_left(knots, -*last - clipped, 0.0).at;
        let mut next = *last;
        for (entry, &[low, high]) in earlier.iter_mut().zip(limits.iter()).rev() {
            next = next.max(low).min(high);
            *entry = next;
        }
    }
}
