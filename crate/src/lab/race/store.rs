//! The rows of one run, in bounded memory.

use super::entry::{Entry, NamedValues};
use super::reference::Reference;
use super::row::{Measure, Row};
use crate::core::rule::{History, Inputs};
use crate::lab::plane::{Heights, Iterate, Plane};
use crate::problems::regression::Features;

/// Runs up to this length are kept whole.
const MOST_ROWS: usize = 16_384;

/// The rows of one run. A long run is thinned to the extremes of each stretch, so its spikes survive.
#[derive(Default)]
#[cfg_attr(not(feature = "plot"), allow(dead_code))]
pub struct Trace {
    rows: Vec<Row>,
    /// One a row.
    inputs: Vec<Inputs>,
    /// One a row.
    tested_norms: Vec<f64>,
    /// One a row.
    named_values: Vec<NamedValues>,
    /// For rows that come without their inputs.
    history: History,
    is_thinned: bool,
    /// Counted before any thinning.
    pub(crate) rescued_steps: usize,
    /// The iterates that the run has kept, from which a regression's coefficients are drawn.
    pub(crate) iterates: Vec<Iterate>,
    /// Found once the run has ended, if a rate is to be shown.
    pub(crate) reference: Option<Reference>,
    /// This and `heights` are set only in the first run's trace, because its worker computes them for the whole race.
    pub(crate) plane: Option<Plane>,
    /// F as a worker has sampled it, where f is costly.
    pub(crate) heights: Option<Heights>,
    /// Whether F is too costly to sample on the page's main thread, so that the landscape waits for `heights`.
    pub(crate) awaits_heights: bool,
    pub(crate) features: Option<Features>,
    /// The last section of one of its steps that a worker has sampled, encoded.
    pub(crate) section: Vec<f64>,
}

impl Trace {
    /// Adds a batch from a [`Recorder`](crate::trace::Recorder).
    pub fn append(&mut self, batch: &[f64]) {
        let entry = |&row| Entry::of_row(Row::from_array(row), &mut self.history);
        let entries: Vec<_> = batch.as_chunks().0.iter().map(entry).collect();
        self.extend(&entries);
    }

    pub(crate) fn extend(&mut self, entries: &[Entry]) {
        self.rows.extend(entries.iter().map(|entry| entry.row));
        self.rescued_steps += entries.iter().filter(|entry| entry.row.is_rescued()).count();
        self.inputs.extend(entries.iter().map(|entry| entry.inputs));
        self.tested_norms.extend(entries.iter().map(|entry| entry.tested_norm));
        self.named_values.extend(entries.iter().map(|entry| entry.named_values));
        while self.rows.len() > MOST_ROWS {
            // At most nine rows a stretch are kept, so this leaves nearly half the room free.
            let iterations = self.rows[self.rows.len() - 1].k as usize;
            self.thin((16 * iterations / MOST_ROWS).next_power_of_two().max(16));
        }
    }

    fn thin(&mut self, stretch: usize) {
        let mut kept = Vec::with_capacity(MOST_ROWS);
        let mut first = 0;
        for rows in self.rows.chunk_by(|a, b| a.k as usize / stretch == b.k as usize / stretch) {
            let indices = notable_indices(rows, &self.tested_norms[first..]);
            kept.extend((0..rows.len()).filter(|index| indices.contains(index)).map(|index| first + index));
            first += rows.len();
        }
        self.rows = kept.iter().map(|&index| self.rows[index]).collect();
        self.inputs = kept.iter().map(|&index| self.inputs[index]).collect();
        self.tested_norms = kept.iter().map(|&index| self.tested_norms[index]).collect();
        self.named_values = kept.iter().map(|&index| self.named_values[index]).collect();
        self.is_thinned = true;
    }

    /// The rows kept, in order.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// What the rule saw at one of the rows, if it was asked there.
    pub(crate) fn inputs(&self, row: &Row) -> Option<&Inputs> {
        let index = self.rows.partition_point(|earlier| earlier.k < row.k);
        self.inputs.get(index).filter(|inputs| row.is_by_rule() && inputs.k > 0)
    }

    /// What a rule with a memory computed at one of the rows.
    pub(super) fn named_values(&self, row: &Row) -> Option<NamedValues> {
        self.named_values.get(self.rows.partition_point(|earlier| earlier.k < row.k)).copied()
    }

    /// The ‖G‖ that was held against the tolerance at one of the rows.
    #[cfg(feature = "plot")]
    pub(crate) fn tested_norm(&self, row: &Row) -> f64 {
        let index = self.rows.partition_point(|earlier| earlier.k < row.k);
        self.tested_norms.get(index).copied().unwrap_or(row.norm)
    }

    /// Whether any rows have been dropped.
    pub fn is_thinned(&self) -> bool {
        self.is_thinned
    }

    /// The last kept iterate up to `position`.
    #[cfg(feature = "plot")]
    pub(crate) fn iterate_at(&self, measure: Measure, position: f64) -> Option<&Iterate> {
        let reached = self.until(measure, position).last()?.k;
        self.iterates.iter().rfind(|iterate| f64::from(iterate.k) <= reached)
    }

    /// ‖x − x*‖ at the last k up to this one at which it is known.
    #[cfg(feature = "plot")]
    pub(crate) fn distance_at(&self, k: f64) -> Option<f64> {
        let distances = self.reference.iter().flat_map(|reference| &reference.distances);
        distances.take_while(|pair| pair[0] <= k).last().map(|pair| pair[1])
    }

    /// The rows up to `position`; always the first, if there is one.
    pub fn until(&self, measure: Measure, position: f64) -> &[Row] {
        &self.rows[..self.rows.partition_point(|row| row.k == 0.0 || measure.of(row) <= position)]
    }
}

/// The first and last of some rows, the first rescue, and those where each plotted quantity is least and greatest.
fn notable_indices(rows: &[Row], tested_norms: &[f64]) -> Vec<usize> {
    let quantities: [&dyn Fn(usize) -> f64; 3] =
        [&|index| tested_norms[index], &|index| rows[index].stepsize, &|index| rows[index].objective];
    let mut indices = vec![0, rows.len() - 1];
    indices.extend(rows.iter().position(Row::is_rescued));
    for quantity in quantities {
        let mut least = 0;
        let mut greatest = 0;
        for index in 0..rows.len() {
            if quantity(index) < quantity(least) {
                least = index;
            }
            if quantity(index) > quantity(greatest) {
                greatest = index;
            }
        }
        indices.extend([least, greatest]);
    }
    indices
}

#[test]
fn a_million_rows_stay_bounded_and_keep_their_spikes() {
    let mut trace = Trace::default();
    let row =
        |k: usize| Row { k: k as f64, norm: (k % 7) as f64, stepsize: f64::from(k == 123_457), ..Row::EMPTY };
    for start in (0..1_000_000).step_by(5000) {
        trace.append(&(start..start + 5000).flat_map(|k| row(k).to_array()).collect::<Vec<_>>());
        assert!(trace.rows().len() <= MOST_ROWS);
    }
    assert!(trace.is_thinned() && trace.rows().iter().any(|row| row.stepsize == 1.0));
    assert_eq!([trace.rows()[0].k, trace.rows().last().unwrap().k], [0.0, 999_999.0]);
}
