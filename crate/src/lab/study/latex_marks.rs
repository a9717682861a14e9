//! What a printed table adds to its medians: their spread, and which is best.

use super::families::FamilyOutcome;
use super::results::Study;
use super::table::Table;
use crate::base::statistics::{quantile, sorted};
use crate::core::text::number;

pub(super) struct Mark {
    pub row: usize,
    pub column: usize,
    /// Set under the figure.
    pub spread: String,
    pub is_best: bool,
}

impl Study {
    /// The marks of its own table, and a sentence that explains them.
    pub(super) fn marks(&self, table: &Table) -> (Vec<Mark>, &'static str) {
        let variants = self.plan.variants.len();
        let column_of = |heading: &str| table.columns.iter().position(|column| column.starts_with(heading));
        let rows = 0..table.rows.len();
        if self.swept_of_problem().is_some() {
            let cells = 0..rows.len() * variants;
            let mark = |cell: usize| Mark {
                row: cell / variants,
                column: 1 + cell % variants,
                ..self.median_mark(cell)
            };
            return (cells.map(mark).collect(), OF_MEDIANS);
        }
        if let Some(column) = column_of("Cost ratio") {
            let wins = |row: usize| {
                self.family_row(row / (variants - 1), 1 + row % (variants - 1)).outcome == FamilyOutcome::Win
            };
            let mark = |row: usize| Mark { row, column, spread: String::new(), is_best: wins(row) };
            return (
                rows.map(mark).collect(),
                "A ratio is bold where the first method wins. Its failures are counted first, and then its rival's.",
            );
        }
        if let Some(column) = column_of("Median F") {
            let is_best = |row: usize| self.rank(row / variants, row % variants) == 1;
            let mark =
                |row: usize| Mark { row, column, spread: self.objective_spread(row), is_best: is_best(row) };
            return (rows.map(mark).collect(), OF_MEDIANS);
        }
        let column = column_of("Median").unwrap_or_default();
        (rows.map(|row| Mark { column, ..self.median_mark(row) }).collect(), OF_MEDIANS)
    }

    /// `place` counts the variants of each problem in turn.
    fn median_mark(&self, place: usize) -> Mark {
        let variants = self.plan.variants.len();
        let summary = self.summary(place / variants, place % variants);
        let [lower, median, upper] = summary.costs;
        let is_beaten = (0..variants).any(|other| self.summary(place / variants, other).median() < median);
        let spread =
            if summary.runs > 1 && median.is_finite() { between(lower, upper) } else { String::new() };
        Mark { row: place, column: 0, spread, is_best: median.is_finite() && !is_beaten }
    }

    fn objective_spread(&self, place: usize) -> String {
        let variants = self.plan.variants.len();
        let ends = sorted(self.trials(place / variants, place % variants).map(|trial| trial.objective));
        if ends.len() > 1 { between(quantile(&ends, 0.25), quantile(&ends, 0.75)) } else { String::new() }
    }
}

const OF_MEDIANS: &str = "The least median is bold. Under a median of several runs stand its quartiles.";

fn between(lower: f64, upper: f64) -> String {
    format!("[{}, {}]", number(lower, 3), number(upper, 3))
}
