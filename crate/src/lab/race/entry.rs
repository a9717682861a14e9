//! A row together with what its rule saw, and the form of both between threads.

use super::row::Row;
use crate::core::rule::{History, Inputs};

/// What is recorded of one iteration. [`Row`] is a released public type and cannot gain fields, so the further values
/// are kept here, beside it.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub row: Row,
    pub inputs: Inputs,
    /// What the tolerance is held against: the greater of ‖G‖ at α_k and at α = 1.
    pub tested_norm: f64,
    pub named_values: NamedValues,
}

const NAMED_VALUES: usize = 12;
/// The first of the values that a rule with a memory names.
pub(super) type NamedValues = [f64; NAMED_VALUES];

#[cfg_attr(not(feature = "playground"), allow(dead_code))]
impl Entry {
    /// How many numbers an entry takes between threads: the row, and then the rule's inputs that are not in the row.
    /// Inputs that are settings of the method are not sent.
    pub const WIDTH: usize = Row::WIDTH + 4 + NAMED_VALUES;

    pub fn encode(&self) -> impl Iterator<Item = f64> {
        let Inputs { norm, ratio, is_above_start, .. } = self.inputs;
        self.row
            .to_array()
            .into_iter()
            .chain([norm, ratio, is_above_start.into(), self.tested_norm])
            .chain(self.named_values)
    }

    pub fn decode(encoded: &[f64]) -> Option<Self> {
        let (&row, rest) = encoded.split_first_chunk()?;
        let (&[norm, ratio, is_above_start, tested_norm], rest) = rest.split_first_chunk()?;
        let row = Row::from_array(row);
        let inputs = Inputs {
            ratio,
            is_above_start: is_above_start == 1.0,
            ..inputs_at(&row, &History::default(), norm)
        };
        Some(Self { row, inputs, tested_norm, named_values: *rest.first_chunk()? })
    }

    /// For a row that comes alone, as the next of the run whose `history` this is.
    pub fn of_row(row: Row, history: &mut History) -> Self {
        if row.k == 0.0 {
            *history = History::new(row.previous_stepsize, row.objective, true);
        }
        // A typed rule that uses ‖G‖ leaves it in a spare term. Any other has only ‖G‖ at its own stepsize.
        let has_own_norm = row.rho.is_nan() && !row.term1.is_nan();
        let inputs = inputs_at(&row, history, if has_own_norm { row.term1 } else { row.norm });
        if row.is_first_step() {
            history.note_first_step();
        } else {
            history.note_choice(row.chosen_stepsize(), row.previous_stepsize);
        }
        Self { row, inputs, tested_norm: row.norm, named_values: [f64::NAN; NAMED_VALUES] }
    }
}

fn inputs_at(row: &Row, history: &History, norm: f64) -> Inputs {
    history.inputs(row.k as usize, row.previous_stepsize, row.secant(), row.objective, norm)
}
