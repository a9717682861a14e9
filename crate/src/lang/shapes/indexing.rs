//! Taking entries out of an array, as each notation does.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, FirstIndex, ONE, Op, Size};
use crate::lang::notation::Notation;

/// By one negative index in R.
const MOST_OMITTED: usize = 20;

/// What stands between two commas of an index.
#[derive(Clone, Copy)]
pub enum Selector {
    /// `:`.
    All,
    /// Python's `from:to:step`.
    Slice([Option<Value>; 3]),
    /// A number, or an array of them.
    Indices(Value),
    /// `None`.
    NewAxis,
    /// `...`.
    Rest,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// From 0. One index picks rows, and two arrays of indices are taken in pairs.
    NumPy,
    /// One index runs through all the entries, and two arrays of indices pick rows and columns.
    Matrix(FirstIndex),
}

impl Builder {
    pub fn indexed(&mut self, of: Value, selectors: &[Selector], style: Style) -> Result<Value> {
        match style {
            Style::NumPy => self.indexed_as_numpy(of, selectors),
            Style::Matrix(first) => self.indexed_as_matrix(of, selectors, first),
        }
    }

    /// The positions from 0 of indices into an axis of this length.
    fn positions(&mut self, indices: Value, length: Size, first: FirstIndex) -> Result<Value> {
        if indices.is_condition {
            return Err(self.fault("a condition as an index is not read. Multiply by the condition instead."));
        }
        Ok(self.add(Op::Position(first), &[indices.id], &[length], &indices.shape, indices.depth))
    }

    /// The entries whose rows and columns two arrays of positions give, on an axis and the one after it.
    fn taken_in_pairs(&mut self, of: Value, axis: usize, [rows, columns]: [Value; 2]) -> Result<Value> {
        let offsets = self.zip(Entrywise::Multiply, rows, Value::number(of.shape[axis + 1]))?;
        let positions = self.zip(Entrywise::Add, offsets, columns)?;
        let both = self.graph.product(&of.shape[axis..axis + 2]);
        let merged = of.with_shape(&[&of.shape[..axis], &[both], &of.shape[axis + 2..]].concat());
        self.taken(merged, axis, positions)
    }

    fn indexed_as_numpy(&mut self, mut of: Value, selectors: &[Selector]) -> Result<Value> {
        let takes_axis = |selector: &&Selector| !matches!(selector, Selector::NewAxis | Selector::Rest);
        let used = selectors.iter().filter(takes_axis).count();
        if self.dialect.conventions.vectors_are_columns
            && !self.is_matrix(of)
            && (used == 1 || of.rank() < used)
        {
            of = if used == 1 { self.flattened(of, false)? } else { of.with_shape(&self.sides(of)?) };
        }
        let Some(unused) = of.rank().checked_sub(used) else {
            let found = self.describe(of);
            return Err(self.fault(format!("these are too many indices for {found}.")));
        };
        let indices: Vec<_> =
            (0..selectors.len()).filter(|&i| matches!(selectors[i], Selector::Indices(_))).collect();
        let has_array =
            selectors.iter().any(|selector| matches!(selector, Selector::Indices(value) if value.rank() > 0));
        if has_array && !matches!(indices[..], [_] | [_, _] if indices[indices.len() - 1] - indices[0] <= 1) {
            return Err(self.fault("arrays of indices are read on one axis, or on two that are neighbours."));
        }
        let mut axis = 0;
        let mut rest = selectors;
        while let [selector, later @ ..] = rest {
            let axes_after = |value: Value| value.rank() - axis;
            let mut left = axes_after(of).saturating_sub(1);
            rest = later;
            match (*selector, later) {
                (Selector::All, _) => {}
                (Selector::Rest, _) => left = axes_after(of).saturating_sub(unused),
                (Selector::NewAxis, _) => {
                    left = axes_after(of);
                    of = Value {
                        shape: self.shape(&[&of.shape[..axis], &[ONE], &of.shape[axis..]].concat())?,
                        ..of
                    };
                }
                _ if axis == of.rank() => return Err(self.fault("an index can have one ... at most.")),
                (Selector::Slice(ends), _) => {
                    let indices = self.slice(of.shape[axis], ends)?;
                    let positions = self.positions(indices, of.shape[axis], FirstIndex::Zero)?;
                    of = self.taken(of, axis, positions)?;
                }
                (Selector::Indices(rows), [Selector::Indices(columns), after @ ..]) if left > 0 => {
                    let rows = self.positions(rows, of.shape[axis], FirstIndex::Zero)?;
                    let columns = self.positions(*columns, of.shape[axis + 1], FirstIndex::Zero)?;
                    of = self.taken_in_pairs(of, axis, [rows, columns])?;
                    (left, rest) = (left - 1, after);
                }
                (Selector::Indices(indices), _) => {
                    let positions = self.positions(indices, of.shape[axis], FirstIndex::Zero)?;
                    of = self.taken(of, axis, positions)?;
                }
            }
            axis = of.rank() - left;
        }
        Ok(of)
    }

    /// The positions that a selector picks along an axis, or nothing for all of them.
    fn picked(&mut self, selector: Selector, length: Size, first: FirstIndex) -> Result<Option<Value>> {
        match selector {
            Selector::All => Ok(None),
            Selector::Indices(indices) => match self.without_omitted(indices, length)? {
                Some(kept) => Ok(Some(kept)),
                None => self.positions(indices, length, first).map(Some),
            },
            _ => Err(self.fault(
                "this index is Python's. Here, write a number, a range with both its ends, or a list.",
            )),
        }
    }

    /// The positions that R's negative indices leave, if these are such.
    fn without_omitted(&mut self, indices: Value, length: Size) -> Result<Option<Value>> {
        if !self.dialect.conventions.negative_index_omits || indices.depth > 0 || indices.is_condition {
            return Ok(None);
        }
        // The lowest position first, so that each makes the later ones move up.
        let mut omitted = Vec::new();
        if self.is_number(indices) {
            let is_negative =
                self.graph.known_at(indices.id, Some(self.usual_length())).is_some_and(|index| index < 0.0);
            omitted.extend(is_negative.then_some(indices.with_shape(&[])));
        } else if self.graph.is_known(indices.id) {
            let all = self.graph.constant(indices.id)?;
            let is_ordered =
                all.len() <= MOST_OMITTED && all[0] < 0.0 && all.windows(2).all(|pair| pair[1] < pair[0]);
            omitted.extend(all.iter().filter(|_| is_ordered).map(|&index| self.number(index)));
        }
        if omitted.is_empty() {
            return Ok(None);
        }
        let count = self.graph.number(omitted.len() as f64);
        let kept = self.graph.minus(length, count);
        let kept = self.graph.size(kept, "this leaves no entry.")?;
        let mut positions = self.counting(kept);
        for index in omitted {
            let index = self.map(Entrywise::Negate, index);
            let position = self.positions(index, length, FirstIndex::One)?;
            let moves_up = self.zip(Entrywise::AtMost, position, positions)?;
            positions = self.zip(Entrywise::Add, positions, moves_up)?;
        }
        Ok(Some(positions))
    }

    fn indexed_as_matrix(&mut self, of: Value, selectors: &[Selector], first: FirstIndex) -> Result<Value> {
        let [rows, columns] = self.sides(of)?;
        let result = match *selectors {
            [selector] => self.indexed_once(of, selector, first)?,
            [down, along] => {
                let picked = [self.picked(down, rows, first)?, self.picked(along, columns, first)?];
                self.rows_and_columns(of.with_shape(&[rows, columns]), picked)?
            }
            _ => return Err(self.fault("an array takes one index or two here.")),
        };
        if !self.is(Notation::R) || self.is_matrix(result) {
            return Ok(result);
        }
        // R drops every axis of length 1.
        self.flattened(result, false)
    }

    fn rows_and_columns(&mut self, mut of: Value, picked: [Option<Value>; 2]) -> Result<Value> {
        let mut vectors = [None; 2];
        for (vector, positions) in vectors.iter_mut().zip(picked) {
            *vector = match positions {
                Some(positions) if self.is_matrix(positions) => {
                    return Err(self.fault("a matrix cannot pick rows or columns."));
                }
                Some(positions) if self.is_number(positions) => Some(positions.with_shape(&[])),
                Some(positions) => Some(self.flattened(positions, false)?),
                None => None,
            };
        }
        if let [Some(row), Some(column)] = vectors
            && row.rank() + column.rank() == 0
        {
            return self.taken_in_pairs(of, 0, [row, column]);
        }
        for axis in [1, 0] {
            of = vectors[axis].map_or(Ok(of), |positions| self.taken(of, axis, positions))?;
        }
        let is_row = vectors[0].is_some_and(|row| row.rank() == 0);
        if is_row && self.dialect.asks("one row of a matrix", |own| own.index_keeps_row) {
            return self.transposed(of);
        }
        Ok(of)
    }

    fn indexed_once(&mut self, of: Value, selector: Selector, first: FirstIndex) -> Result<Value> {
        let is_matrix = self.is_matrix(of);
        if is_matrix && self.is(Notation::Print) && !matches!(selector, Selector::All) {
            // In a sum, aᵢ is a row of A.
            if let Selector::Indices(index @ Value { depth: 1.., .. }) = selector {
                let positions = self.positions(index, of.shape[0], first)?;
                return self.taken(of, 0, positions);
            }
            let found = self.describe(of);
            return Err(self.fault(format!("{found} takes two indices, unless a sum runs over its rows.")));
        }
        let flat = self.flattened(of, true)?;
        let Some(positions) = self.picked(selector, flat.shape[0], first)? else {
            return Ok(if self.is(Notation::R) { of } else { flat });
        };
        if self.is(Notation::R) && positions.rank() > 1 {
            return Err(self.fault("a matrix as an index is not read in R. Give rows and columns apart."));
        }
        let mut taken = self.taken(flat, 0, positions)?;
        // A part of a row is a row, and a part of a column a column, whichever way its indices lie.
        if !self.is(Notation::Julia) && self.long_axes(of) == 1 && self.long_axes(taken) == 1 {
            let length = self.entries(taken);
            taken = if self.graph.is_one(of.shape[0]) {
                taken.with_shape(&[ONE, length])
            } else {
                taken.with_shape(&[length])
            };
            if taken.rank() == 2 {
                self.dialect.asks("a part of a row", |own| own.index_keeps_row);
            }
        }
        Ok(taken)
    }
}
