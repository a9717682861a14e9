//! The iterates that a run keeps, and their form between threads.

use crate::core::solver::Solver;

/// The memory for the kept iterates of all the runs of a race. `MOST_BYTES` applies when the problem is so large that
/// `USUAL_BYTES` would hold too few iterates.
const USUAL_BYTES: usize = 32_000_000;
const MOST_BYTES: usize = 120_000_000;
const ENOUGH_FOR_A_PATH: usize = 4;
const MOST_ITERATES: usize = 500;
/// The numbers before an iterate's coordinates.
const HEADER: usize = 2;

/// In single precision, which a picture cannot tell from double.
#[derive(Clone)]
pub(crate) struct Iterate {
    pub k: u32,
    pub objective: f32,
    pub x: Vec<f32>,
}

impl Iterate {
    /// Reads what [`IterateSampler::take`] gave, for a problem of this dimension.
    pub fn decode(encoded: &[f32], dimension: usize) -> impl Iterator<Item = Self> {
        let decode = |one: &[f32]| Self { k: one[0].to_bits(), objective: one[1], x: one[HEADER..].to_vec() };
        encoded.chunks_exact(HEADER + dimension).map(decode)
    }
}

/// Keeps the start, the last point, and iterates at equal ratios of k, since a run moves most at first.
pub(crate) struct IterateSampler {
    ratio: f64,
    /// The next k on that schedule.
    due: f64,
    /// How many more may be kept before the last.
    room: usize,
    last_kept: Option<usize>,
    keeps_start: bool,
    encoded: Vec<f32>,
}

impl IterateSampler {
    /// For one of `runs` runs, which share their start. Nothing if not even their last points fit in the budget.
    pub fn new(dimension: usize, runs: usize, max_iterations: usize, keeps_start: bool) -> Option<Self> {
        let fitting = |bytes: usize| bytes / runs / dimension / size_of::<f32>();
        let count = fitting(USUAL_BYTES).clamp(fitting(MOST_BYTES).min(ENOUGH_FOR_A_PATH), MOST_ITERATES);
        let room = count.checked_sub(1)?;
        let ratio = libm::pow(max_iterations.max(1) as f64, 1.0 / count as f64);
        Some(Self { ratio, due: ratio, room, last_kept: None, keeps_start, encoded: Vec::new() })
    }

    /// Call this at each iterate, and again once the run has ended.
    pub fn note(&mut self, solver: &Solver) {
        let k = solver.iterations();
        let is_due = self.room > 0 && k as f64 >= self.due.floor();
        let is_wanted = if k == 0 { self.keeps_start } else { is_due || solver.status().is_some() };
        if !is_wanted || self.last_kept == Some(k) {
            return;
        }
        if is_due {
            self.room -= 1;
            self.due = self.ratio * self.due.max(k as f64);
        }
        self.last_kept = Some(k);
        self.encoded.reserve(HEADER + solver.dimension());
        self.encoded.extend([f32::from_bits(k as u32), solver.objective() as f32]);
        self.encoded.extend(solver.point().x.iter().map(|&x| x as f32));
    }

    /// The iterates kept since the last call.
    pub fn take(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.encoded)
    }
}
