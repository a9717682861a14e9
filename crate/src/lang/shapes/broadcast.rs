//! Operations entry by entry, on arrays whose shapes may differ.

use super::builder::Builder;
use super::value::{Shape, Value};
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, Id, ONE, Op, Size};
use crate::lang::notation::Broadcast;

impl Builder {
    pub fn map(&mut self, operation: Entrywise, of: Value) -> Value {
        let length = self.length(&of.shape, of.depth);
        Value {
            id: self.graph.entrywise(operation, &[of.id], length),
            is_condition: false,
            is_list: false,
            ..of
        }
    }

    pub fn zip(&mut self, operation: Entrywise, a: Value, b: Value) -> Result<Value> {
        let (operands, result) = self.broadcast(&[a, b])?;
        let length = self.length(&result.shape, result.depth);
        Ok(Value { id: self.graph.entrywise(operation, &operands, length), ..result })
    }

    /// The same, with a plain number as the second operand.
    pub fn zip_number(&mut self, operation: Entrywise, a: Value, b: f64) -> Result<Value> {
        let b = self.number(b);
        self.zip(operation, a, b)
    }

    pub fn choose(&mut self, condition: Value, then: Value, otherwise: Value) -> Result<Value> {
        let (operands, result) = self.broadcast(&[condition, then, otherwise])?;
        Ok(self.add(Op::Choose, &operands, &[], &result.shape, result.depth))
    }

    /// The nodes of these values, each one number or else of their common shape, and a value with that shape.
    pub(super) fn broadcast(&mut self, values: &[Value]) -> Result<(Vec<Id>, Value)> {
        let widest = values
            .iter()
            .fold(values[0], |widest, &other| if other.rank() > widest.rank() { other } else { widest });
        let depth = values.iter().map(|value| value.depth).max().unwrap_or(0);
        let mut shape = widest.shape;
        let mut laid = Vec::new();
        for &value in values {
            let own = self.laid_beside(value, widest)?;
            for (common, &size) in shape.iter_mut().zip(own.iter()) {
                let Some(both) = self.graph.common_size(*common, size) else {
                    let other = if value.id == widest.id { values[0] } else { widest };
                    let [a, b] = if value.id == values[0].id { [value, other] } else { [other, value] };
                    return Err(self.mismatch(a, "and", b, " do not match entry by entry."));
                };
                *common = both;
            }
            laid.push(value.with_shape(&own));
        }
        let mut operands = Vec::new();
        for value in laid {
            let is_lone_number = value.depth == 0 && self.is_number(value);
            operands.push(if is_lone_number { value.id } else { self.stretched(value, &shape, depth).id });
        }
        Ok((operands, Value { shape, depth, ..Value::default() }))
    }

    /// The shape of `own` with axes of length 1 added, until it has as many as `other`.
    fn laid_beside(&mut self, own: Value, other: Value) -> Result<Shape> {
        let mut shape = other.shape;
        shape.fill(ONE);
        let is_last =
            own.rank() < other.rank() && !self.is_number(own) && self.lies_along_rows(own, other)?;
        let first_axis = if is_last { other.rank() - own.rank() } else { 0 };
        shape[first_axis..first_axis + own.rank()].copy_from_slice(&own.shape);
        Ok(shape)
    }

    fn lies_along_rows(&mut self, vector: Value, matrix: Value) -> Result<bool> {
        let rule = self.dialect.conventions.broadcast;
        let (&[length], &[rows, columns]) = (&*vector.shape, &*matrix.shape) else {
            return Ok(rule == Broadcast::LastAxes);
        };
        let is_along = match rule {
            Broadcast::LastAxes => true,
            Broadcast::FirstAxes => false,
            Broadcast::Recycled => self.graph.is_one(rows),
            _ if !self.is_matrix(matrix) || self.graph.agree(length, rows) => false,
            _ => self.graph.unify(length, columns) && !self.graph.agree(length, rows),
        };
        let fits_both_ways = self.graph.agree(rows, columns) || self.graph.is_one(columns);
        if rule == Broadcast::Either && self.is_square(matrix) && self.graph.unify(length, rows) {
            let advice = ", or along its rows? Write v ones(n)^T, or v^T.";
            let [vector, matrix] = [vector, matrix].map(|value| self.describe(value));
            return Err(
                self.fault(format!("ambiguous: does {vector} go down the columns of {matrix}{advice}"))
            );
        } else if fits_both_ways {
            self.dialect
                .takes("a vector beside a matrix", is_along, |own| own.broadcast == Broadcast::LastAxes);
        }
        Ok(is_along)
    }

    /// Repeats a value along its axes of length 1 until it has this shape, and for each term at this depth.
    pub fn stretched(&mut self, mut value: Value, shape: &[Size], depth: usize) -> Value {
        for axis in (0..shape.len()).rev() {
            if self.graph.is_one(value.shape[axis]) && !self.graph.is_one(shape[axis]) {
                let block = self.graph.product(&value.shape[axis + 1..]);
                value.shape[axis] = shape[axis];
                value = self.add(Op::Repeat, &[value.id], &[shape[axis], block], &value.shape, value.depth);
            }
        }
        self.deepened(value, depth)
    }

    /// An array with one number in every entry.
    pub fn filled(&mut self, number: Value, shape: &[Size]) -> Value {
        let entries = self.graph.product(shape);
        self.add(Op::Repeat, &[number.id], &[entries], shape, number.depth)
    }
}
