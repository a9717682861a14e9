//! The terms of the sums that are open at some place in a formula.

use super::fault::fault;
use crate::base::error::{Error, Result};
use crate::core::text::count;
use std::ops::Range;
use std::sync::Arc;

/// In all the columns of a formula's sums together. It bounds the memory, and the time of an evaluation.
pub(super) const MOST_VALUES: usize = 10_000_000;

pub(super) struct Scope {
    pub terms: usize,
    /// Each index with its value in every term, the innermost last.
    indices: Vec<(char, Arc<[f64]>)>,
    /// Where the terms end that belong to each term of the scope around it.
    pub ends: Vec<u32>,
}

impl Scope {
    pub fn outermost() -> Self {
        Self { terms: 1, indices: Vec::new(), ends: Vec::new() }
    }

    pub fn values_of(&self, letter: char) -> Arc<[f64]> {
        self.indices
            .iter()
            .rfind(|(index, _)| *index == letter)
            .map(|(_, values)| values.clone())
            .unwrap_or_default()
    }

    /// Of a sum within this one, whose limits are given for each of these terms.
    pub fn inner(&self, index: char, from: &[f64], to: &[f64], span: &Range<usize>) -> Result<Self> {
        let outer = &self.indices;
        let mut indices: Vec<_> = outer.iter().map(|&(letter, _)| (letter, Vec::new())).collect();
        let mut own = Vec::new();
        let mut ends = Vec::new();
        for (term, (&from, &to)) in from.iter().zip(to).enumerate() {
            let terms = (to - from + 1.0) as usize;
            if terms > MOST_VALUES / (outer.len() + 2) - own.len() {
                return Err(too_large(span));
            }
            own.extend((0..terms).map(|offset| from + offset as f64));
            for ((_, repeated), (_, values)) in indices.iter_mut().zip(outer) {
                repeated.resize(own.len(), values[term]);
            }
            ends.push(own.len() as u32);
        }
        let terms = own.len();
        indices.push((index, own));
        Ok(Self {
            terms,
            indices: indices.into_iter().map(|(letter, values)| (letter, values.into())).collect(),
            ends,
        })
    }
}

pub(super) fn too_large(span: &Range<usize>) -> Error {
    fault(
        span,
        format!("written out, a formula can have at most {} operations. Lower n.", count(MOST_VALUES)),
    )
}
