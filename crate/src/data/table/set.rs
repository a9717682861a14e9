//! The table itself, stored by rows and without its zeros.

use super::survey::Survey;
use crate::base::error::{Result, invalid};
use crate::core::kernels::SparseRows;
use crate::core::text::{count, quoted};

/// The most features that a table can have.
pub const MAX_FEATURES: usize = 2_000_000;
/// The most rows, and the most entries that are not zero.
pub const MAX_ENTRIES: usize = 20_000_000;

/// Rows of features, each with a target.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub(crate) matrix: SparseRows,
    pub(crate) targets: Vec<f64>,
    pub(crate) names: Vec<String>,
    /// The name of the target's column, if the file has columns.
    pub target: Option<String>,
    /// The names of all the file's columns, any of which could be the target. A LIBSVM file has none.
    pub columns: Vec<String>,
    /// The file's first rows, as they are written.
    pub preview: Vec<Vec<String>>,
    /// What a target of two values called −1 and +1.
    pub classes: Option<[String; 2]>,
    /// What was skipped, set aside or guessed.
    pub warnings: Vec<String>,
    /// How the columns of a CSV file were understood.
    pub survey: Survey,
}

impl Table {
    /// Adds an entry to the row that is being written.
    #[inline(always)]
    pub(crate) fn push(&mut self, column: usize, value: f64) {
        self.matrix.push(column as u32, value);
    }

    pub(crate) fn end_row(&mut self, target: f64) -> Result<()> {
        self.targets.push(target);
        self.matrix.end_row();
        if self.matrix.entries().max(self.rows()) > MAX_ENTRIES {
            let limit = count(MAX_ENTRIES);
            return Err(invalid!(
                "The table has more than {limit} entries that are not 0, which is the limit."
            ));
        }
        Ok(())
    }

    /// Adds a row of another table. A part of a table is within the limits.
    pub(crate) fn copy_row(&mut self, from: &Self, row: usize) {
        from.row(row).for_each(|(column, value)| self.push(column, value));
        self.matrix.end_row();
        self.targets.push(from.targets[row]);
    }

    /// The lower and the higher value of a target that has just two.
    pub(crate) fn two_values(&self) -> Option<[f64; 2]> {
        let low = self.targets.iter().copied().fold(f64::INFINITY, f64::min);
        let high = self.targets.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let has_two = low < high && self.targets.iter().all(|&target| target == low || target == high);
        has_two.then_some([low, high])
    }

    /// Makes a target of two numbers −1 and +1, the lower first.
    pub(super) fn code_classes(&mut self) {
        let Some([low, high]) = self.two_values() else { return };
        self.targets.iter_mut().for_each(|target| *target = if *target == high { 1.0 } else { -1.0 });
        let [first, second] = self.classes.get_or_insert_with(|| [low, high].map(|class| class.to_string()));
        if (first.as_str(), second.as_str()) != ("-1", "1") {
            self.warnings
                .push(format!("The target has two values: {first} counts as −1, and {second} as +1."));
        }
    }

    /// A warning of a feature that is set in just the rows of one class, as a copy of the target would be.
    pub(super) fn giveaway(&self) -> Option<String> {
        const FEWEST_ROWS: usize = 20;
        self.classes.as_ref().filter(|_| self.rows() >= FEWEST_ROWS && !self.columns.is_empty())?;
        let mut sizes = [0; 2];
        let mut counts = vec![[0; 2]; self.features()];
        for (row, &target) in self.targets.iter().enumerate() {
            let class = usize::from(target > 0.0);
            sizes[class] += 1;
            self.row(row).for_each(|(feature, _)| counts[feature][class] += 1);
        }
        let copy = counts.iter().position(|&count| count == [sizes[0], 0] || count == [0, sizes[1]])?;
        Some(format!(
            "{} gives the target away. You may want to leave its column out.",
            quoted(&self.names[copy])
        ))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.targets.len()
    }

    /// The number of features.
    pub fn features(&self) -> usize {
        self.names.len()
    }

    /// The name of each feature.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The target of each row.
    pub fn targets(&self) -> &[f64] {
        &self.targets
    }

    /// The entries of one row that are not zero, each after its column.
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let (columns, values) = self.matrix.row(row);
        columns.iter().map(|&column| column as usize).zip(values.iter().copied())
    }
}
