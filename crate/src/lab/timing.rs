//! Slices of time, and the timing of runs shorter than a tick of the clock.

use crate::core::refusal::Refusal;
use crate::core::solver::Solver;
use web_time::Instant;

/// Browsers tick in steps of 0.1 ms or more, so a short run is repeated for this long.
const SHORTEST_TIMING: f64 = 0.0005;
/// Of this many timings the least counts, because an interruption or a cold compiler only ever adds time.
const TIMINGS: usize = 4;

/// The time that a race or a study may compute before it hands back what it has.
pub(crate) struct Slice {
    began: Instant,
    seconds: f64,
}

impl Slice {
    pub fn begin(seconds: f64) -> Self {
        Self { began: Instant::now(), seconds }
    }

    pub fn elapsed(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    pub fn is_over(&self) -> bool {
        self.elapsed() >= self.seconds
    }
}

/// The seconds that a run of up to `iterations` takes, and one such run.
pub(super) fn replayed_seconds(
    build: &dyn Fn() -> Result<Solver, Refusal>,
    iterations: usize,
) -> Result<(f64, Solver), Refusal> {
    let replay = || {
        let mut solver = build()?;
        solver.iterate(iterations, |_| ());
        Ok::<_, Refusal>(solver)
    };
    let sample = replay()?;
    // A long run is its own timing.
    if sample.state().seconds > 20.0 * SHORTEST_TIMING {
        return Ok((sample.state().seconds, sample));
    }
    let mut least = f64::INFINITY;
    for _ in 0..TIMINGS {
        let timing = Slice::begin(SHORTEST_TIMING);
        let mut replays = 0.0;
        while replays == 0.0 || !timing.is_over() {
            replay()?;
            replays += 1.0;
        }
        least = least.min(timing.elapsed() / replays);
    }
    Ok((least, sample))
}
