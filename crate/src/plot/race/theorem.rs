//! The paper's inequalities on one chart. Each is drawn as its left side over its right, so it fails above 1.

use super::traces::Charts;
use crate::core::text::{number, plural};
use crate::lab::race::checks::Checks;
use crate::lab::race::{Lane, Race, Row, Theory};
use crate::plot::axes::axis::bounds;
use crate::plot::axes::scale::Scale;
use crate::plot::backend::dashes::OTHER_COLORS;
use crate::plot::marks::chart::{Chart, Level};
use crate::plot::marks::series::Series;

/// A ratio is drawn between 10 to these powers. α²H may be negative, and a Lyapunov function that rises is infinite.
const EXPONENTS: [f64; 2] = [-8.0, 2.0];

/// A label, a colour, and its ratio.
type Inequality = (&'static str, u32, fn(&Checks) -> f64);

pub(super) const INEQUALITIES: [Inequality; 3] = [
    ("α²H", OTHER_COLORS[0], |checks| checks.curvature),
    ("promised over actual descent", OTHER_COLORS[1], |checks| checks.descent),
    ("least ‖G‖² over its bound", OTHER_COLORS[2], |checks| checks.rate),
];

impl Charts<'_> {
    /// Of the selected run if it is AdaBBNC's, and else of the first that is.
    pub(super) fn inequalities(&self, shown: &[Inequality]) -> Chart {
        let mut lanes = std::iter::once(self.selected_lane()).chain(&self.race.lanes);
        let Some((lane, theory)) = lanes.find_map(|lane| Some((lane, Theory::new(self.race, lane)?))) else {
            return self.norm();
        };
        let rows = lane.trace.rows();
        let checks = theory.checks(rows);
        let [floor, ceiling] = EXPONENTS;
        let (mut all, mut legend) = (Vec::new(), Vec::new());
        for &(label, color, ratio) in shown {
            let at = |row: &Row| ratio(&checks[rows.partition_point(|other| other.k < row.k)]);
            let exponent =
                |ratio: f64| if ratio <= 0.0 { floor } else { libm::log10(ratio).clamp(floor, ceiling) };
            let mut points = self.series(lane, &|row| exponent(at(row))).points;
            let failure = |row: &Row| if Checks::fails(at(row)) { exponent(at(row)) } else { f64::NAN };
            let crosses = self.series(lane, &failure).points;
            let outcome = match checks.iter().filter(|checks| Checks::fails(ratio(checks))).count() {
                0 if points.is_empty() => "says nothing here".into(),
                0 if points.iter().any(|&(_, y)| y == floor) => "holds, and goes below the scale".into(),
                0 => "holds".into(),
                failures => format!("fails at {}", plural(failures, "step")),
            };
            // α²H is negative every few steps, and a line down to the floor for each would hide the other two.
            if points.iter().any(|&(_, y)| y > floor) {
                points.retain(|&(_, y)| y > floor);
            }
            let series = Series { crosses, ..Series::new(color, points) };
            legend.push((format!("{label}: {outcome}"), series.ink));
            all.push(series);
        }
        let [low, high] = bounds(all.iter().flat_map(Series::ys).chain([-1.0, 0.5]));
        let title = format!("{} against the theorem", lane.method.label());
        let mut chart =
            Chart { trend: None, y_range: Some([low, high]), ..self.titled(&title, Scale::Log, all) };
        chart.captions.legend = legend;
        chart.levels.push(Level::new(0.0, "fails above 1"));
        chart
    }
}

pub(super) fn read(race: &Race, lane: &Lane, row: &Row) -> String {
    let rows = lane.trace.rows();
    let place = rows.partition_point(|other| other.k < row.k);
    let checks = Theory::new(race, lane).and_then(|theory| theory.checks(rows).get(place).copied());
    let values = INEQUALITIES.iter().filter_map(|(label, _, ratio)| Some((label, ratio(&checks?))));
    let made = values
        .filter(|(_, ratio)| !ratio.is_nan())
        .map(|(label, ratio)| format!("{label} {}", number(ratio, 3)));
    Some(made.collect::<Vec<_>>().join(", ")).filter(|made| !made.is_empty()).unwrap_or("not checked".into())
}
