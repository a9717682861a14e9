//! The charts that compare methods over many runs.

use super::quartiles::{Quartiles, banded};
use crate::base::statistics::{quantile, sorted};
use crate::lab::study::{Study, Trial, Variant};
use crate::plot::axes::axis::bounds;
use crate::plot::axes::frame::Point;
use crate::plot::axes::scale::Scale;
use crate::plot::backend::theme::Ink;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::chart::{Chart, Level};
use crate::plot::marks::legend;
use crate::plot::marks::series::{Series, Span};

/// A paired study or a win map has a single problem.
const ONLY_CASE: usize = 0;

/// How the least ‖G‖ so far falls with the cost spent.
pub(crate) fn curves(study: &Study) -> Chart {
    const STEPS: u32 = 100;
    let plan = &study.plan;
    // The chart ends where 85% of the slowest method's runs have stopped, so stragglers do not stretch it.
    let cost_of_most_runs = |variant: usize| {
        let costs = sorted(study.trials(ONLY_CASE, variant).map(|trial| trial.spent(plan.cost)));
        quantile(&costs, 0.85)
    };
    let [_, end] = bounds((0..plan.variants.len()).map(cost_of_most_runs));

    let mut series = Vec::new();
    for (index, variant) in plan.variants.iter().enumerate() {
        let sample = |step: u32| {
            let cost = end * f64::from(step) / f64::from(STEPS);
            let exponents = study.trials(ONLY_CASE, index).map(|trial| libm::log10(least_norm(trial, cost)));
            (cost, Quartiles::of(exponents))
        };
        let samples: Vec<_> = (0..=STEPS).map(sample).collect();
        series.push(banded(variant.color, &samples));
    }
    let captions = Captions {
        title: "Least ‖G‖ so far".into(),
        remark: "median and quartiles".into(),
        x_label: Some(plan.cost.unit().into()),
        legend: legend::of_study(study),
        ..Captions::default()
    };
    let levels = Level::of_tolerance(&plan.setup(ONLY_CASE).stop, &series).into_iter().collect();
    Chart {
        captions,
        y_scale: Scale::BoundedLog,
        x_range: Some([0.0, end]),
        series,
        levels,
        ..Chart::default()
    }
}

/// The least ‖G‖ that a run had seen at this cost. A run that has stopped keeps its last value.
fn least_norm(trial: &Trial, cost: f64) -> f64 {
    let reached = trial.curve.partition_point(|&[spent, _]| spent <= cost);
    trial.curve.get(reached.saturating_sub(1)).map_or(trial.norm, |&[_, norm]| norm)
}

/// The first method's cost over the second's in each run, sorted.
pub(crate) fn ratios(study: &Study) -> Chart {
    let plan = &study.plan;
    let first = &plan.variants[0];
    let second = &plan.variants[1];
    let log_ratio = |run: usize| {
        let ratio = study.ratio(run)?;
        // A run that neither method solved counts as a tie.
        Some(if ratio.is_nan() { 0.0 } else { libm::log10(ratio) })
    };
    let log_ratios = sorted((0..plan.runs).filter_map(log_ratio));

    let entry = |variant: &Variant| (format!("{} wins", variant.method.label()), Ink::solid(variant.color));
    let captions = Captions {
        title: format!("Cost of {} over {}", first.method.label(), second.method.label()),
        x_label: Some("% of runs, sorted; ties lie on the dashes".into()),
        legend: vec![entry(first), entry(second)],
        ..Captions::default()
    };
    let first_wins = wins(first.color, &log_ratios, |log_ratio| log_ratio < 0.0);
    let second_wins = wins(second.color, &log_ratios, |log_ratio| log_ratio > 0.0);
    Chart {
        captions,
        x_range: Some([0.0, 100.0]),
        y_scale: Scale::Log,
        series: vec![first_wins, second_wins],
        levels: vec![Level::new(0.0, "")],
        ..Chart::default()
    }
}

/// One method's wins among the sorted ratios, shaded to the line of ties.
fn wins(color: u32, log_ratios: &[f64], is_win: fn(f64) -> bool) -> Series {
    const MOST_SPANS: usize = 500;
    let mut points = Vec::new();
    for (rank, &log_ratio) in log_ratios.iter().enumerate() {
        if is_win(log_ratio) {
            let percentile = 100.0 * (rank as f64 + 0.5) / log_ratios.len() as f64;
            points.push((percentile, log_ratio));
        }
    }
    let stride = log_ratios.len() / MOST_SPANS + 1;
    let band = points.iter().step_by(stride).map(|&(x, y)| Span { x, low: 0.0, high: y }).collect();
    Series { band, ..Series::new(color, points) }
}

/// Dolan and Moré's performance profile.
pub(crate) fn profile(study: &Study) -> Chart {
    let plan = &study.plan;
    let ratios = study.performance_ratios();
    let [_, largest_ratio] = bounds(ratios.iter().flatten().copied());
    // A little past the last step, so that the final shares can be read.
    let end = libm::log10(largest_ratio.max(3.0)) * 1.06;

    let mut series = Vec::new();
    for (variant, ratios) in plan.variants.iter().zip(&ratios) {
        series.push(Series { width: 2.0, ..Series::new(variant.color, staircase(ratios, end)) });
    }
    let captions = Captions {
        title: "Performance profile: % of instances solved".into(),
        x_label: Some(format!("within this factor of the fewest {}", plan.cost.unit())),
        legend: legend::of_study(study),
        ..Captions::default()
    };
    Chart {
        captions,
        x_scale: Scale::Log,
        x_range: Some([-0.01 * end, end]),
        series,
        y_range: Some([0.0, 100.0]),
        ..Chart::default()
    }
}

/// Climbs by one instance at each of the sorted ratios, and then runs level to `end`. A failure is infinite.
fn staircase(ratios: &[f64], end: f64) -> Vec<Point> {
    let percent = |count: usize| 100.0 * count as f64 / ratios.len() as f64;
    let mut points = Vec::new();
    let mut solved = 0;
    for &ratio in ratios.iter().take_while(|ratio| ratio.is_finite()) {
        let x = libm::log10(ratio);
        points.push((x, percent(solved)));
        solved += 1;
        points.push((x, percent(solved)));
    }
    points.push((end, percent(solved)));
    points
}
