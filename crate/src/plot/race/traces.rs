//! The charts of a race.

use crate::core::solver::is_carried;
use crate::core::text::count;
use crate::lab::race::{Lane, Measure, Race, Row, Theory};
use crate::plot::axes::axis::bounds;
use crate::plot::axes::scale::Scale;
use crate::plot::backend::theme::Ink;
use crate::plot::display::{BEST, Display, GUIDES, LOG_LOG, PROVEN_BOUNDS, RANGE};
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::chart::{Chart, Level};
use crate::plot::marks::guides::Guide;
use crate::plot::marks::legend::{self, Entry, short_label};
use crate::plot::marks::series::{Mark, Series};
use crate::plot::marks::trend::Trend;

/// An upper bound on the stepsize above 10 to this power would flatten the chart, and is left off it.
const HIGHEST_BOUND_EXPONENT: f64 = 30.0;

/// Reads a number to plot from a row; NaN where there is none.
type Quantity<'a> = &'a dyn Fn(&Row) -> f64;

/// What every chart of a race is made from.
pub(crate) struct Charts<'a> {
    pub(super) race: &'a Race,
    figure: &'a Figure,
    display: &'a Display,
    /// The index of the selected lane.
    selected: usize,
}

impl<'a> Charts<'a> {
    pub fn new(race: &'a Race, figure: &'a Figure, display: &'a Display) -> Self {
        Self { race, figure, display, selected: figure.selected.min(race.lanes.len() - 1) }
    }

    pub(super) fn selected_lane(&self) -> &Lane {
        &self.race.lanes[self.selected]
    }

    fn x_scale(&self) -> Scale {
        if self.display.flag(&LOG_LOG) { Scale::Log } else { Scale::Linear }
    }

    /// A row's place on the horizontal axis, in axis units. On a log axis, the start has none.
    fn x(&self, row: &Row) -> f64 {
        self.x_scale().of(self.figure.measure.of(row))
    }

    /// In axis units.
    fn range(&self) -> Option<[f64; 2]> {
        let [from, to] =
            self.display.numbers(&RANGE).filter(|&[from, to]| 0.0 <= from && from < to && to.is_finite())?;
        let [from, to] = [from, to].map(|end| self.x_scale().of(end));
        Some([if from.is_finite() { from } else { (to - 1.0).min(0.0) }, to])
    }

    /// `y` is in axis units.
    pub(super) fn series(&self, lane: &Lane, y: Quantity) -> Series {
        let points = lane.trace.rows().iter().map(|row| (self.x(row), y(row)));
        let mut points: Vec<_> = points.filter(|(x, y)| x.is_finite() && !y.is_nan()).collect();
        // The vertical axis fits what is shown. One point beyond each end lets the line reach the frame.
        let mut earlier_least = f64::INFINITY;
        if let Some([from, to]) = self.range() {
            points.truncate(points.partition_point(|&(x, _)| x < to) + 1);
            let earlier = points.drain(..points.partition_point(|&(x, _)| x <= from).saturating_sub(1));
            earlier_least = earlier.map(|(_, y)| y).fold(earlier_least, f64::min);
        }
        Series { earlier_least, ..Series::new(lane.color, points) }
    }

    pub(super) fn titled(&self, title: &str, y_scale: Scale, series: Vec<Series>) -> Chart {
        let measure = self.figure.measure;
        let least_extent = if measure == Measure::Seconds { 1e-9 } else { 5.0 };
        let captions = Captions {
            title: title.into(),
            x_label: Some(measure.label().into()),
            legend: legend::of_race(self.race, self.figure),
            ..Captions::default()
        };
        let x_scale = self.x_scale();
        let [first, _] = bounds(series.iter().filter_map(|series| series.xs().next()));
        let start = if x_scale == Scale::Linear { 0.0 } else { first };
        Chart {
            captions,
            x_scale,
            x_range: self
                .range()
                .or(Some([start, x_scale.of(self.race.extent(measure).max(least_extent)).max(start)])),
            cursor: self.figure.position.map(|position| x_scale.of(position)),
            y_scale,
            series,
            trend: Some(Trend::Median),
            ..Chart::default()
        }
    }

    /// A chart with one series a lane, in the order of the lanes.
    pub fn of_every_lane(&self, title: &str, scale: Scale, value: Quantity) -> Chart {
        let series = self.race.lanes.iter().map(|lane| self.series(lane, &|row| scale.of(value(row))));
        self.titled(title, scale, series.collect())
    }

    pub fn norm(&self) -> Chart {
        let tested = |lane: &Lane| self.series(lane, &|row| libm::log10(lane.trace.tested_norm(row)));
        let series = self.race.lanes.iter().map(tested).collect();
        let chart = self.titled("Gradient-mapping norm ‖G‖", Scale::BoundedLog, series);
        let levels = Level::of_tolerance(&self.race.setup.stop, &chart.series).into_iter().collect();
        Chart { levels, endings: self.endings(), trend: Some(Trend::Least), ..chart }
    }

    /// Where each run stopped, once the cursor is past them all. A close finish cannot be read from the curves.
    fn endings(&self) -> Vec<Entry> {
        const MOST_RUNS: usize = 3;
        let stop = &self.race.setup.stop;
        let ending = |lane: &Lane| {
            let last = lane
                .trace
                .until(self.figure.measure, self.figure.position())
                .last()
                .filter(|row| !row.has_step())?;
            let has_met_target = stop.objective.is_some_and(|target| last.objective <= target);
            let verb = if is_carried(lane.trace.rescued_steps, last.k as usize) {
                "rescued at "
            } else if has_met_target || lane.trace.tested_norm(last) <= stop.tolerance {
                ""
            } else {
                "stopped at "
            };
            // Colour alone would not say whose it is in grey.
            let words = format!("{}: {verb}k = {}", short_label(lane), count(last.k as usize));
            Some((words, Ink::solid(lane.color)))
        };
        let endings: Option<Vec<_>> = self.race.lanes.iter().map(ending).collect();
        endings.filter(|endings| (2..=MOST_RUNS).contains(&endings.len())).unwrap_or_default()
    }

    /// With dots where the selected method left its first branch, and their key.
    pub fn stepsize(&self) -> Chart {
        // Branches 0 and 1 are the loop's own, and 2 is the method's first.
        const SECOND_BRANCH: f64 = 3.0;
        let lane = self.selected_lane();
        let mut chart = self.of_every_lane("Stepsize α", Scale::BoundedLog, &|row| row.stepsize);

        let mark = |row: &Row| Mark {
            at: (self.x(row), libm::log10(row.stepsize)),
            is_hollow: row.branch > SECOND_BRANCH,
        };
        let marked_rows = lane.trace.rows().iter().filter(|row| row.branch >= SECOND_BRANCH);
        chart.series[self.selected].marks = marked_rows.map(mark).collect();

        for (series, lane) in chart.series.iter_mut().zip(&self.race.lanes) {
            let rescued = lane.trace.rows().iter().filter(|row| row.is_rescued());
            series.crosses = rescued.map(|row| mark(row).at).collect();
        }

        if let Some(parting) = self.race.parting(self.selected).filter(|_| self.figure.partings) {
            chart.partings = parting.rows.into_iter().map(|row| self.x(row)).collect();
        }

        let marked_branches = lane.method.spec().branches.iter().skip(1);
        let keys: Vec<_> =
            marked_branches.zip(["●", "○"]).map(|(branch, dot)| format!("{dot} {}", branch.id)).collect();
        if !keys.is_empty() {
            chart.captions.remark = format!("{} branch:  {}", lane.method.label(), keys.join("  "));
        }
        if chart.series.iter().any(|series| !series.crosses.is_empty()) {
            chart.captions.remark += if keys.is_empty() { "× rescued step" } else { "  × rescued" };
        }
        chart
    }

    /// The gap to the minimum where that is known, and otherwise F itself.
    pub fn objective(&self) -> Chart {
        let best = self.display.flag(&BEST);
        let title = if best { "Best objective F" } else { "Objective F" };
        let objective = |row: &Row| if best { row.best_objective } else { row.objective };
        let minimum = self.race.setup.facts().minimum;
        let mut chart = match minimum {
            Some(0.0) => self.with_guides(self.of_every_lane(title, Scale::BoundedLog, &objective)),
            Some(minimum) => {
                // Rounding can take F a little below its minimum.
                let gap = |row: &Row| (objective(row) - minimum).max(0.0);
                self.with_guides(self.of_every_lane(&format!("{title} − min F"), Scale::BoundedLog, &gap))
            }
            None => {
                let rows = self.race.lanes.iter().flat_map(|lane| lane.trace.rows());
                self.of_every_lane(title, Scale::suiting(rows.map(objective)), &objective)
            }
        };
        let target =
            self.race.setup.stop.objective.map(|target| chart.y_scale.of(target - minimum.unwrap_or(0.0)));
        chart.levels.extend(target.filter(|y| y.is_finite()).map(|y| Level::new(y, "target")));
        Chart { trend: Some(Trend::Least), ..chart }
    }

    pub fn gap(&self) -> Chart {
        let (floor, remark) = self.race.floor();
        let best = self.display.flag(&BEST);
        let gap = |row: &Row| (if best { row.best_objective } else { row.objective } - floor).max(0.0);
        let mut chart =
            self.of_every_lane(if best { "Best F − F*" } else { "F − F*" }, Scale::BoundedLog, &gap);
        chart.captions.remark = remark.into();
        let mut chart = self.with_guides(chart);
        if self.figure.measure == Measure::Iterations && self.display.shows_guide(PROVEN_BOUNDS) {
            chart.guides.extend(self.race.lanes.iter().filter_map(|lane| Guide::proven(self.race, lane)));
            // They lie above the runs, so the axis must reach them.
            let tops = chart.guides.iter().map(Guide::first);
            let [low, high] = bounds(chart.series.iter().flat_map(Series::ys).chain(tops));
            chart.y_range = (low < high).then_some([low, high]);
        }
        chart
    }

    pub fn distance(&self) -> Chart {
        let series = |lane: &Lane| {
            let distances = lane.trace.reference.as_ref().map_or(&[][..], |reference| &reference.distances);
            let exponent = |row: &Row| match distances.binary_search_by(|[k, _]| k.total_cmp(&row.k)) {
                Ok(index) => libm::log10(distances[index][1]),
                Err(_) => f64::NAN,
            };
            self.series(lane, &exponent)
        };
        let mut chart =
            self.titled("Distance ‖x − x*‖", Scale::BoundedLog, self.race.lanes.iter().map(series).collect());
        if chart.series.iter().all(|series| series.points.is_empty()) {
            chart.captions.remark = "no x* yet".into();
        } else if self.race.setup.facts().minimisers.is_empty() {
            chart.captions.remark = "x* estimated".into();
        }
        self.with_guides(chart)
    }

    /// They begin at the highest series, at k = 1.
    fn with_guides(&self, mut chart: Chart) -> Chart {
        let one = self.x_scale().of(1.0);
        let firsts = chart.series.iter().filter_map(|series| series.points.iter().find(|&&(x, _)| x >= one));
        let [_, first] = bounds(firsts.map(|&(_, y)| y));
        if self.figure.measure == Measure::Iterations && self.range().is_none_or(|[from, _]| from <= one) {
            let condition = self.race.setup.definition.condition;
            chart.guides = self
                .display
                .names(&GUIDES)
                .into_iter()
                .flatten()
                .flat_map(|name| Guide::named(name, first, condition))
                .collect();
        }
        Chart { trend: Some(Trend::Least), ..chart }
    }

    /// What the problem itself measures. Empty for one that measures nothing.
    pub fn metrics(&self) -> Chart {
        let Some(metrics) = self.race.setup.definition.chart else {
            return self.titled("Metric", Scale::Linear, Vec::new());
        };
        let mut chart = self.of_every_lane(metrics.title, Scale::Linear, &Row::main_metric);
        for series in &mut chart.series {
            series.width = 2.0;
        }
        if let Some((_, key)) = metrics.pale {
            for lane in &self.race.lanes {
                let series = self.series(lane, &Row::pale_metric);
                chart.series.push(Series { ink: series.ink.faded(0.4), ..series });
            }
            chart.captions.remark = key.into();
        }
        if let (Some((_, label)), Some(level)) = (metrics.level, self.race.baseline_rmse) {
            chart.levels.push(Level::new(level, label));
        }
        chart
    }

    /// For a method that has no such theory, ‖G‖.
    pub fn stepsize_bounds(&self) -> Chart {
        let Some(theory) = Theory::new(self.race, self.selected_lane()) else { return self.norm() };
        let series = self.series(self.selected_lane(), &|row| libm::log10(row.stepsize));
        // The bounds hold for every step, so the extremes are the point.
        let mut chart =
            Chart { trend: None, ..self.titled("Stepsize and its bounds", Scale::Log, vec![series]) };
        if let Some(lower) = theory.lower_bound() {
            chart.levels.push(Level::new(libm::log10(lower), "lower bound"));
        }
        let upper_exponent = theory.log_upper_bound();
        if upper_exponent < HIGHEST_BOUND_EXPONENT {
            chart.levels.push(Level::new(upper_exponent, "upper bound"));
        } else {
            chart.captions.remark = "no useful upper bound".into();
        }
        chart
    }
}
