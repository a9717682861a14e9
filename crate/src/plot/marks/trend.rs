//! The bold line through a series that oscillates faster than the pixels.

use crate::base::statistics::{quantile, sorted};
use crate::plot::axes::frame::{Frame, Point};

/// A turn counts once the line has gone back by this many pixels.
const LEAST_SWING: f64 = 6.0;
/// A line is a tangle if it turns more often than once in this many pixels, and this many times in all.
const LEAST_SPACING: f64 = 5.0;
const FEWEST_TURNS: usize = 40;
/// In a shorter run, single steps are what there is to see.
const FEWEST_POINTS: usize = 300;
/// A running median spans this share of its series, and is taken at this many places.
const WINDOW: f64 = 0.08;
const MEDIANS: usize = 120;

#[derive(Clone, Copy)]
pub(crate) enum Trend {
    /// For what a run tries to bring down.
    Least,
    Median,
}

impl Trend {
    /// Ends the chart's title.
    pub fn words(self) -> &'static str {
        match self {
            Self::Least => "least so far in bold",
            Self::Median => "running median in bold",
        }
    }

    /// `earlier_least` is of the points that lie before these, off the chart.
    pub fn of(self, points: &[Point], earlier_least: f64) -> Vec<Point> {
        match self {
            Self::Least => least_so_far(points, earlier_least),
            Self::Median => running_median(points),
        }
    }
}

fn least_so_far(points: &[Point], mut least: f64) -> Vec<Point> {
    let lower = |&(x, y): &Point| {
        least = least.min(y);
        (x, least)
    };
    points.iter().map(lower).collect()
}

fn running_median(points: &[Point]) -> Vec<Point> {
    let Some(last) = points.len().checked_sub(1) else { return Vec::new() };
    let reach = (0.5 * WINDOW * points.len() as f64).max(4.0) as usize;
    let median = |index: usize| {
        let window = &points[index.saturating_sub(reach)..=last.min(index + reach)];
        let sample = window.iter().step_by((window.len() / 100) | 1);
        (points[index].0, quantile(&sorted(sample.map(|&(_, y)| y)), 0.5))
    };
    (0..last).step_by(points.len().div_ceil(MEDIANS)).chain([last]).map(median).collect()
}

pub(crate) fn is_tangled(points: &[Point], frame: &Frame) -> bool {
    let mut pixels = points.iter().map(|&(x, y)| frame.pixel((x, frame.y.clamp(y))));
    let Some((left, mut extreme)) = pixels.next() else { return false };
    let mut right = left;
    let mut direction = 1.0;
    let mut turns = 0;
    for (x, y) in pixels {
        right = x;
        let onwards = direction * (y - extreme);
        if onwards < -LEAST_SWING {
            turns += 1;
            direction = -direction;
        }
        if !(-LEAST_SWING..=0.0).contains(&onwards) {
            extreme = y;
        }
    }
    points.len() >= FEWEST_POINTS && turns >= FEWEST_TURNS && turns as f64 * LEAST_SPACING > right - left
}

#[test]
fn a_trend_passes_over_spikes() {
    let spiky: Vec<_> = (0..1000).map(|k| (f64::from(k), if k % 7 == 3 { 50.0 } else { 2.0 })).collect();
    assert!(Trend::Median.of(&spiky, f64::INFINITY).iter().all(|&(_, y)| y == 2.0));
    assert_eq!(
        Trend::Least.of(&[(0.0, 3.0), (1.0, 1.0), (2.0, 4.0)], 2.0),
        [(0.0, 2.0), (1.0, 1.0), (2.0, 1.0)]
    );
}
