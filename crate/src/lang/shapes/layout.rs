//! The same entries in another order or shape.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, ONE, Op, Size};

impl Builder {
    /// As a matrix, so a vector becomes a row.
    pub fn transposed(&mut self, of: Value) -> Result<Value> {
        if of.rank() == 0 {
            return Ok(of);
        }
        let [rows, columns] = self.sides(of)?;
        if rows == ONE || columns == ONE {
            return Ok(of.with_shape(&[columns, rows]));
        }
        let transposed = self.add(Op::Transpose, &[of.id], &[rows, columns], &[columns, rows], of.depth);
        Ok(Value { is_condition: of.is_condition, ..transposed })
    }

    /// All the entries as one vector, row by row or column by column.
    pub fn flattened(&mut self, of: Value, by_columns: bool) -> Result<Value> {
        let ordered = if by_columns && self.is_matrix(of) { self.transposed(of)? } else { of };
        Ok(ordered.with_shape(&[self.entries(of)]))
    }

    /// Whether the notation goes through a matrix column by column, where that matters to a `construct`.
    pub fn goes_by_columns(&mut self, construct: &'static str, matters: bool) -> bool {
        matters && self.dialect.asks(construct, |own| own.is_column_major)
    }

    /// One of the sizes may be left open.
    pub fn reshaped(&mut self, of: Value, sizes: &[Option<Size>], by_columns: bool) -> Result<Value> {
        let entries = self.entries(of);
        let given: Vec<Size> = sizes.iter().flatten().copied().collect();
        let product = self.graph.product(&given);
        let rest = match sizes.len() - given.len() {
            0 => ONE,
            1 => {
                let rest = self.graph.over(entries, product);
                self.graph.size(rest, "the entries cannot be divided evenly into this shape.")?
            }
            _ => return Err(self.fault("only one size of a new shape can be left open.")),
        };
        let shape = self.shape(&sizes.iter().map(|size| size.unwrap_or(rest)).collect::<Vec<_>>())?;
        let result = of.with_shape(&shape);
        if sizes.len() == given.len() && !self.graph.unify(entries, product) {
            return Err(self.mismatch(of, "cannot be made into", result, "."));
        }
        let flat = self.flattened(of, by_columns)?;
        if !by_columns || !self.is_matrix(result) {
            return Ok(flat.with_shape(&shape));
        }
        let [rows, columns] = self.sides(result)?;
        self.transposed(flat.with_shape(&[columns, rows]))
    }

    /// One array after another along an axis. They have equally many axes, and the others match.
    pub fn joined(&mut self, parts: &[Value], axis: usize) -> Result<Value> {
        let Some((&first, rest)) = parts.split_first() else { return Err(self.fault("this list is empty.")) };
        let depth = parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let mut whole = self.deepened(first, depth);
        for &part in rest {
            let mut others = (0..whole.rank()).filter(|&other| other != axis);
            if part.rank() != whole.rank()
                || !others.all(|other| self.graph.unify(whole.shape[other], part.shape[other]))
            {
                return Err(self.mismatch(
                    part,
                    if axis == 0 { "cannot go below" } else { "cannot go beside" },
                    whole,
                    ".",
                ));
            }
            let part = self.deepened(part, depth);
            let blocks = [whole, part].map(|value| self.graph.product(&value.shape[axis..]));
            let mut shape = whole.shape;
            shape[axis] = self.graph.plus(shape[axis], part.shape[axis]);
            whole = self.add(Op::Join, &[whole.id, part.id], &blocks, &shape, depth);
        }
        Ok(Value { is_condition: parts.iter().any(|part| part.is_condition), ..whole })
    }

    /// The matrix that has the entries of a vector as its diagonal.
    pub fn diagonal_matrix(&mut self, of: Value) -> Result<Value> {
        if of.depth > 0 || self.is_matrix(of) {
            return Err(self.fault("a diagonal matrix is made from one vector."));
        }
        let side = self.entries(of);
        Ok(self.add(Op::Diagonal, &[of.id], &[], &[side, side], 0))
    }

    pub fn identity(&mut self, side: Size) -> Result<Value> {
        let ones = self.filled(Value::number(ONE), &[side]);
        self.diagonal_matrix(ones)
    }

    pub fn diagonal_of(&mut self, matrix: Value) -> Result<Value> {
        let [rows, columns] = self.sides(matrix)?;
        let length = if self.graph.agree(rows, columns) {
            rows
        } else {
            self.graph.entrywise(Entrywise::Min, &[rows, columns], ONE)
        };
        let stride = self.graph.plus(columns, ONE);
        let steps = self.counting(length);
        let positions = self.zip(Entrywise::Multiply, steps, Value::number(stride))?;
        let flat = self.flattened(matrix, false)?;
        self.taken(flat, 0, positions)
    }

    /// The entries at some `positions` along one axis, whose place their axes take. The positions count from 0, and
    /// are not checked.
    pub fn taken(&mut self, of: Value, axis: usize, positions: Value) -> Result<Value> {
        let (before, after) = (&of.shape[..axis], &of.shape[axis + 1..]);
        let shape = self.shape(&[before, &positions.shape, after].concat())?;
        let (length, block) = (of.shape[axis], self.graph.product(after));
        let taken = match (axis, positions.depth, of.depth) {
            (_, 0, depth) | (0, depth, 0) => {
                self.add(Op::Take, &[of.id, positions.id], &[length, block], &shape, depth)
            }
            (0, ..) => {
                // Each term takes from its own array, and those lie one after another.
                let owner = self.add(Op::Count, &[self.terms(of.depth)], &[], &[], of.depth);
                let offset = self.zip(Entrywise::Multiply, owner, Value::number(length))?;
                let positions = self.zip(Entrywise::Add, offset, positions)?;
                let length = self.graph.product(&[self.terms(of.depth), length]);
                self.add(Op::Take, &[of.id, positions.id], &[length, block], &shape, positions.depth)
            }
            _ if of.rank() == 2 && positions.rank() == 0 => {
                let transposed = self.transposed(of)?;
                self.taken(transposed, 0, positions)?
            }
            _ => {
                return Err(
                    self.fault("the index of a sum can pick a row, a column or an entry here, and no more.")
                );
            }
        };
        Ok(Value { is_condition: of.is_condition, ..taken })
    }
}
