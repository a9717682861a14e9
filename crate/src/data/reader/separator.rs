//! Chooses among separators by how each one splits the first rows.

use super::numeral::Numeral;
use std::collections::BTreeMap;

/// What one separator makes of them.
#[derive(Default)]
pub(super) struct Split {
    /// The rows that look as the reader wants them.
    wanted: usize,
    /// The cells that are numbers.
    numbers: usize,
    /// How many rows have each width.
    widths: BTreeMap<usize, usize>,
    first_width: Option<usize>,
}

impl Split {
    /// `width` counts the empty cells at the end too.
    pub fn add(&mut self, cells: &[&str], width: usize, is_wanted: bool) {
        self.wanted += usize::from(is_wanted);
        self.numbers += cells.iter().filter(|cell| Numeral::read(cell).is_some()).count();
        *self.widths.entry(width).or_default() += 1;
        self.first_width.get_or_insert(width);
    }

    fn is_regular(&self) -> bool {
        let rows: usize = self.widths.values().sum();
        self.widths.iter().any(|(&width, &count)| width >= 2 && 10 * count >= 9 * rows)
    }

    /// Whether a likelier separator only occurs inside the values that this one splits.
    fn overrules(&self, likelier: &Self) -> bool {
        let finds_more = self.numbers > likelier.numbers;
        let splits_the_header_too = self.widths.len() == 1 && likelier.first_width == Some(1);
        self.is_regular()
            && (splits_the_header_too || finds_more && (likelier.numbers == 0 || !likelier.is_regular()))
    }
}

/// The place of the best, among splits that are in order of likelihood.
pub(super) fn best(splits: &[Split]) -> usize {
    // A title row or a stray cell should not tip the choice towards a less likely separator.
    let most = splits.iter().map(|split| split.wanted).max().unwrap_or(0);
    let good = (0..splits.len()).filter(|&place| 3 * splits[place].wanted >= 2 * most);
    good.reduce(|best, place| if splits[place].overrules(&splits[best]) { place } else { best }).unwrap_or(0)
}
