//! Arrays that are written out in square brackets.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::ONE;

impl Builder {
    /// Arrays of one shape, along a new axis.
    pub fn stacked(&mut self, items: &[Value], axis: usize) -> Result<Value> {
        let mut parts = Vec::new();
        for &item in items {
            let (before, after) = item.shape.split_at(axis.min(item.rank()));
            parts.push(Value { shape: self.shape(&[before, &[ONE], after].concat())?, ..item });
        }
        self.joined(&parts, axis)
    }

    /// Numbers and vectors, one after another in one vector. A matrix gives its columns in turn.
    pub fn concatenated(&mut self, items: &[Value]) -> Result<Value> {
        let parts: Vec<_> = items.iter().map(|&item| self.flattened(item, true)).collect::<Result<_>>()?;
        self.joined(&parts, 0)
    }

    /// Matrices, in which a vector is a column, one below the other along axis 0, or side by side along axis 1.
    pub fn blocks(&mut self, items: &[Value], axis: usize) -> Result<Value> {
        let parts: Vec<_> =
            items.iter().map(|&item| Ok(item.with_shape(&self.sides(item)?))).collect::<Result<_>>()?;
        self.joined(&parts, axis)
    }
}
