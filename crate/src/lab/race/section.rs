//! F along the path that one step could take: z(α) = prox(x − α∇f(x)), for a range of stepsizes α.

use super::replay::Replay;
use crate::core::kernels::{dot, squared_distance};
use crate::core::method::{Method, Stepsizes};
use crate::core::methods::{Backtracking, GdLs};
use crate::lab::timing::Slice;

pub(super) const MOST_SAMPLES: usize = 60;
const FEWEST_SAMPLES: usize = 8;
/// A costly f gets as many samples as fit this time.
const SAMPLING_SECONDS: f64 = 0.4;
/// The range goes this far past the longest stepsize that is chosen, but to at most the second multiple of the run's own.
const MARGIN: f64 = 1.6;
const MOST_REACH: f64 = 8.0;
const MOST_DOUBLINGS: u32 = 7;
const MOST_HALVINGS: usize = 24;
/// The range also holds this many of a search's last trials.
const SHOWN_TRIALS: usize = 3;
/// Points this close, as a share of the step's length, are the same.
const SAME_POINT: f64 = 1e-5;

/// One point z of the path. Changes are from x.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub stepsize: f64,
    /// In F.
    pub change: f64,
    /// In F, if f were its tangent.
    pub tangent: f64,
    /// ‖z − x‖².
    pub squared_length: f64,
}

impl Sample {
    const UNKNOWN: Self =
        Self { stepsize: f64::NAN, change: f64::NAN, tangent: f64::NAN, squared_length: f64::NAN };

    /// The change in F, if f had this curvature throughout.
    pub fn parabola(&self, curvature: f64) -> f64 {
        self.tangent + 0.5 * curvature * self.squared_length
    }

    /// The greatest change in F that this method's line search accepts here, if it has one of a known kind.
    pub fn acceptance(&self, method: &Method) -> Option<f64> {
        let per_stepsize = if self.stepsize > 0.0 { self.squared_length / self.stepsize } else { 0.0 };
        let of_armijo = method.options::<GdLs>().map(|search| -search.decrease * per_stepsize);
        of_armijo.or(method.options::<Backtracking>().map(|_| self.tangent + 0.5 * per_stepsize))
    }
}

/// What such a search multiplies a rejected stepsize by.
pub(super) fn shrink_of(method: &Method) -> Option<f64> {
    method.options::<GdLs>().map(|search| search.shrink).or(method.options::<Backtracking>().map(|_| 0.5))
}

pub(crate) struct Section {
    pub k: f64,
    /// Whether the run's next point is that of its stepsize. With momentum, it is not.
    pub is_followed: bool,
    /// What each method of the race would choose; NaN where that cannot be known.
    pub choices: Vec<Sample>,
    /// The stepsizes that the run tried first.
    pub trials: Vec<Sample>,
    /// From α = 0 on, evenly. Empty if the run could not be made again.
    pub samples: Vec<Sample>,
}

/// The path from one point of a run.
struct Path<'a> {
    replay: &'a mut Replay,
    x: Vec<f64>,
    gradient: Vec<f64>,
    objective: f64,
    /// The last point that was asked for.
    z: Vec<f64>,
}

impl Path<'_> {
    /// Moves z, and returns its squared distance from x.
    fn go_to(&mut self, stepsize: f64) -> f64 {
        self.replay.g.step(&self.x, &self.gradient, stepsize, &mut self.z);
        squared_distance(&self.x, &self.z)
    }

    fn sample(&mut self, stepsize: f64) -> Sample {
        if stepsize == 0.0 {
            return Sample { stepsize, change: 0.0, tangent: 0.0, squared_length: 0.0 };
        }
        if !stepsize.is_finite() {
            return Sample::UNKNOWN;
        }
        let squared_length = self.go_to(stepsize);
        let Self { replay, x, gradient, z, .. } = self;
        let change = replay.solver.objective_at(|point| point.copy_from_slice(z)) - self.objective;
        let step: Vec<_> = z.iter().zip(&*x).map(|(z, x)| z - x).collect();
        let tangent = dot(gradient, &step) + (replay.g.value(z) - replay.g.value(x));
        Sample { stepsize, change, tangent, squared_length }
    }

    fn leads_to(&mut self, stepsize: f64, point: &[f64]) -> bool {
        let squared_length = self.go_to(stepsize);
        squared_distance(&self.z, point) <= SAME_POINT * SAME_POINT * squared_length
    }

    /// The least stepsize that leads to this point, if any does. A longer stepsize never makes a shorter step.
    fn stepsize_to(&mut self, point: &[f64], near: f64) -> Option<f64> {
        let wanted = squared_distance(&self.x, point);
        let [mut low, mut high] = [near * 1e-9, near * 1e9];
        for _ in 0..28 {
            let middle = low.sqrt() * high.sqrt();
            *(if self.go_to(middle) < wanted { &mut low } else { &mut high }) = middle;
        }
        self.leads_to(high, point).then_some(high)
    }

    /// A stepsize of at most `most`, well inside the range over which F falls.
    fn start_of_dip(&mut self, most: f64) -> f64 {
        let halved = std::iter::successors(Some(most), |stepsize| Some(0.5 * stepsize));
        halved.take(MOST_HALVINGS).find(|&stepsize| self.sample(stepsize).change < 0.0).unwrap_or(most) / 2.0
    }

    /// The first power of two past `least` at which F is above its start again, if one is near. With that as its
    /// range, the picture stands still while a slider moves a constant stepsize.
    fn end_of_dip(&mut self, least: f64) -> Option<f64> {
        let first = libm::exp2(libm::log2(1.05 * least).ceil());
        (0..MOST_DOUBLINGS)
            .map(|doublings| first * f64::from(1 << doublings))
            .find(|&end| self.sample(end).change > 0.0)
    }

    /// What a line search chooses that begins at `first`. Any other method takes `first` itself.
    fn choice(&mut self, method: &Method, first: f64) -> Sample {
        let mut sample = self.sample(first);
        while let Some((most, shrink)) = sample.acceptance(method).zip(shrink_of(method))
            && sample.stepsize > 1e-30 * first
            && (sample.change > most || sample.change.is_nan())
        {
            sample = self.sample(shrink * sample.stepsize);
        }
        sample
    }
}

impl Section {
    /// Of the replay's next step, which this takes. `stepsizes` has one for each of the `methods`: its choice, or where
    /// its search begins. That of the replayed `lane` is its choice.
    pub(crate) fn sample(
        replay: &mut Replay,
        methods: &[&Method],
        lane: usize,
        stepsizes: &[f64],
    ) -> Option<Self> {
        let k = replay.solver.iterations() as f64;
        let (x, gradient) = (replay.solver.point().x.clone(), replay.solver.point().gradient.clone());
        let objective = replay.solver.objective();
        let tried = replay.watched_step()?;
        let (next, cuts) = (replay.solver.x().to_vec(), replay.solver.choice().auxiliary);
        let mut path = Path { replay, z: x.clone(), x, gradient, objective };

        let own = stepsizes[lane];
        let clock = Slice::begin(SAMPLING_SECONDS);
        let taken = path.sample(own);
        let count = ((SAMPLING_SECONDS / clock.elapsed()) as usize).clamp(FEWEST_SAMPLES, MOST_SAMPLES);
        let is_followed = path.leads_to(own, &next);
        let taken = if is_followed { taken } else { Sample::UNKNOWN };
        let choose =
            |other: usize| if other == lane { taken } else { path.choice(methods[other], stepsizes[other]) };
        let choices: Vec<_> = (0..methods.len()).map(choose).collect();

        // Where a constraint stops the path, several stepsizes give one point, so a search's own count is better.
        let tried: Vec<_> = match shrink_of(methods[lane]).filter(|_| cuts >= 0.0) {
            Some(shrink) => (1..=cuts as u32).rev().map(|cut| own / libm::pow(shrink, cut.into())).collect(),
            None => tried.iter().filter_map(|(point, _)| path.stepsize_to(point, own)).collect(),
        };
        let last_trials = tried.iter().rev().take(SHOWN_TRIALS).map(|trial| 1.1 * trial);
        let longest =
            choices.iter().map(|choice| MARGIN * choice.stepsize).chain(last_trials).fold(0.0, f64::max);
        let is_constant = methods[lane].algorithm.stepsizes() == Stepsizes::Constant;
        let reach = if !is_followed {
            let least = path.start_of_dip(own);
            path.end_of_dip(least).unwrap_or(MARGIN * least)
        } else {
            is_constant.then(|| path.end_of_dip(own)).flatten().unwrap_or(longest.min(1.1 * MOST_REACH * own))
        };
        let trial = |&stepsize: &f64| {
            if stepsize <= reach { path.sample(stepsize) } else { Sample { stepsize, ..Sample::UNKNOWN } }
        };
        let trials = tried.iter().map(trial).collect();
        let samples = (0..=count).map(|index| path.sample(reach * index as f64 / count as f64)).collect();
        Some(Self { k, is_followed, choices, trials, samples })
    }

    /// As plain numbers, to cross between threads.
    pub fn encode(&self) -> Vec<f64> {
        let mut numbers =
            vec![self.k, self.is_followed.into(), self.choices.len() as f64, self.trials.len() as f64];
        for sample in self.choices.iter().chain(&self.trials).chain(&self.samples) {
            numbers.extend([sample.stepsize, sample.change, sample.tangent, sample.squared_length]);
        }
        numbers
    }

    pub fn decode(numbers: &[f64]) -> Option<Self> {
        let (&[k, is_followed, choices, trials], rest) = numbers.split_first_chunk()?;
        let sample = |&[stepsize, change, tangent, squared_length]: &[f64; 4]| Sample {
            stepsize,
            change,
            tangent,
            squared_length,
        };
        let all: Vec<_> = rest.as_chunks().0.iter().map(sample).collect();
        let (choices, rest) = all.split_at_checked(choices as usize)?;
        let (trials, samples) = rest.split_at_checked(trials as usize)?;
        Some(Self {
            k,
            is_followed: is_followed == 1.0,
            choices: choices.into(),
            trials: trials.into(),
            samples: samples.into(),
        })
    }

    /// For a step that could not be reached again.
    pub fn missing(k: f64) -> Self {
        Self { k, is_followed: true, choices: Vec::new(), trials: Vec::new(), samples: Vec::new() }
    }
}
