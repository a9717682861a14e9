//! The charts of a sweep, with the swept option along the x axis.

use super::quartiles::{Quartiles, banded};
use crate::base::statistics::order;
use crate::lab::study::{Study, Summary, Trial};
use crate::plot::axes::scale::Scale;
use crate::plot::backend::dashes::OTHER_COLORS;
use crate::plot::backend::theme::Ink;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::chart::{Chart, Level};
use crate::plot::marks::legend;
use crate::plot::marks::series::{Mark, Series};

pub(crate) fn cost(study: &Study) -> Chart {
    let title = format!("Median {}", study.plan.cost.unit());
    medians(study, &title, &|case, variant| Quartiles::of_costs(&study.summary(case, variant)))
}

pub(crate) fn final_objective(study: &Study) -> Chart {
    medians_over_trials(study, "Median final F", |trial| trial.objective)
}

pub(crate) fn highest_objective(study: &Study) -> Chart {
    medians_over_trials(study, "Median highest F on the way", |trial| trial.highest_objective)
}

/// How often the first method took each of its branches.
pub(crate) fn branches(study: &Study) -> Chart {
    let first = &study.plan.variants[0];
    let title = format!("% of {}'s iterations on each branch", first.method.label());
    let mut chart = empty_chart(study, &title);
    chart.captions.legend.clear();
    chart.y_range = Some([0.0, 100.0]);
    let stops = stops(study, first.family, chart.x_scale);
    let summaries: Vec<_> = stops.iter().map(|stop| study.summary(stop.case, stop.variant)).collect();
    // The second branch is the one that sets a method apart, so it takes the method's colour.
    for (branch, color) in
        first.method.spec().branches.iter().zip([OTHER_COLORS[2], first.color, OTHER_COLORS[1]])
    {
        let percents = summaries.iter().map(|summary| percent_on_branch(summary, branch.id));
        let points = stops.iter().map(|stop| stop.x).zip(percents);
        chart.series.push(dotted(Series::new(color, points.collect())));
        chart.captions.legend.push((branch.id.into(), Ink::solid(color)));
    }
    chart
}

fn percent_on_branch(summary: &Summary, branch: &str) -> f64 {
    summary.shares.iter().find(|(id, _)| *id == branch).map_or(0.0, |(_, share)| 100.0 * share)
}

fn medians_over_trials(study: &Study, title: &str, value: fn(&Trial) -> f64) -> Chart {
    medians(study, title, &|case, variant| Quartiles::of(study.trials(case, variant).map(value)))
}

/// A banded series for each swept method, and a level line for each baseline.
fn medians(study: &Study, title: &str, quartiles_of: &dyn Fn(usize, usize) -> Quartiles) -> Chart {
    let variants = &study.plan.variants;
    let quartiles: Vec<_> = (0..study.plan.cases.len() * variants.len())
        .map(|place| quartiles_of(place / variants.len(), place % variants.len()))
        .collect();
    let medians = || quartiles.iter().map(|quartiles| quartiles.median);
    // The first point of a sweep is not a start to measure from, so a log axis is not bounded.
    let y_scale = match Scale::suiting(medians()) {
        Scale::Linear => Scale::Linear,
        Scale::Log | Scale::BoundedLog => Scale::Log,
    };
    let scaled = |case: usize, variant: usize| quartiles[case * variants.len() + variant].scaled(y_scale);

    let mut chart = Chart { y_scale, ..empty_chart(study, title) };
    for (index, variant) in variants.iter().enumerate() {
        let is_baseline = variant.settings.is_empty() && study.swept_of_problem().is_none();
        let starts_family = index == 0 || variants[index - 1].family != variant.family;
        if is_baseline {
            // The legend names it.
            let ink = Some(Ink::solid(variant.color));
            chart.levels.push(Level { y: scaled(0, index).median, label: String::new(), ink });
        } else if starts_family {
            let stops = stops(study, variant.family, chart.x_scale);
            let samples: Vec<_> =
                stops.iter().map(|stop| (stop.x, scaled(stop.case, stop.variant))).collect();
            chart.series.push(dotted(banded(variant.color, &samples)));
        }
    }
    if medians().any(|median| median == f64::INFINITY) {
        chart.captions.remark = "at the top: mostly unsolved".into();
    }
    chart
}

/// A chart with the swept option on its x axis, and no series yet.
fn empty_chart(study: &Study, title: &str) -> Chart {
    let swept = study.plan.swept.as_ref();
    let values = || swept.iter().flat_map(|swept| &swept.values).copied();
    let x_scale = if values().all(|value| value > 0.0) { Scale::suiting(values()) } else { Scale::Linear };
    let captions = Captions {
        title: title.into(),
        x_label: swept.map(|swept| swept.param.label.into()),
        legend: legend::of_study(study),
        ..Captions::default()
    };
    Chart { captions, x_scale, ..Chart::default() }
}

/// One value of the swept option.
#[derive(Clone, Copy)]
struct Stop {
    /// The value in axis units.
    x: f64,
    /// The problem and the variant that run with it.
    case: usize,
    variant: usize,
}

/// The stops of one method, from left to right.
fn stops(study: &Study, family: usize, scale: Scale) -> Vec<Stop> {
    let mut stops = Vec::new();
    for (index, variant) in study.plan.variants.iter().enumerate() {
        let values = match study.swept_of_problem() {
            _ if variant.family != family => continue,
            Some(swept) => swept.values.clone(),
            None => variant.settings.iter().map(|&(_, value)| value).collect(),
        };
        stops.extend(values.iter().enumerate().map(|(case, &value)| Stop {
            x: scale.of(value),
            case,
            variant: index,
        }));
    }
    let xs: Vec<_> = stops.iter().map(|stop| stop.x).collect();
    order(&xs).into_iter().map(|index| stops[index]).collect()
}

/// With a dot on every point, hollow where it is pinned to the floor or the ceiling.
fn dotted(series: Series) -> Series {
    let marks = series.points.iter().map(|&(x, y)| Mark { at: (x, y), is_hollow: y.is_infinite() }).collect();
    Series { marks, ..series }
}
