//! Sums over an index. All the terms of a sum are computed at once, as one array.

use super::builder::{Builder, Scope};
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, Kernel, ONE, Op, SUM, Unary};

/// Turns a count that is not whole into NaN, which a plan refuses as a size.
static WHOLE: Unary =
    Unary { value: |count| if count.fract() == 0.0 { count } else { f64::NAN }, slope: |_, _| 0.0 };

impl Builder {
    /// How many sums are open.
    pub fn depth(&self) -> usize {
        self.scopes.len()
    }

    /// Closes whatever a fault has left open.
    pub fn abandon_sums(&mut self) {
        self.scopes.clear();
    }

    /// Repeats a value for each term of the sums up to this depth.
    pub(super) fn deepened(&mut self, mut value: Value, depth: usize) -> Value {
        let block = self.entries(value);
        if value.depth == 0 && depth > 0 {
            return self.add(Op::Repeat, &[value.id], &[self.terms(depth), block], &value.shape, depth);
        }
        while value.depth < depth {
            let inner = value.depth + 1;
            let owners = self.add(Op::Owner, &[self.scopes[value.depth].counts], &[], &[], inner);
            let sizes = [self.terms(value.depth), block];
            value = self.add(Op::Take, &[value.id, owners.id], &sizes, &value.shape, inner);
        }
        value
    }

    /// Opens a sum, and returns its index. The limits may depend on the indices of the sums around it.
    pub fn open(&mut self, first: Value, last: Value) -> Result<Value> {
        for limit in [first, last] {
            let node = &self.graph.nodes[limit.id];
            let is_fixed = !node.varies && !node.is_random;
            if !is_fixed || !self.is_number(limit) {
                return Err(self.fault("the limits of a sum are whole numbers, which do not depend on x."));
            }
        }
        let [first, last] = [first, last].map(|limit| limit.with_shape(&[]));
        let distance = self.zip(Entrywise::Subtract, last, first)?;
        let counts = self.zip_number(Entrywise::Add, distance, 1.0)?;
        let counts = self.zip_number(Entrywise::Max, counts, 0.0)?;
        let counts = self.map(Entrywise::Unary(&WHOLE), counts);
        let outer = self.depth();
        let counts = self.deepened(counts, outer).id;
        let terms = match outer {
            0 => counts,
            _ => self.graph.add(Op::Along(&SUM), &[counts], ONE, &[self.terms(outer)]),
        };
        self.scopes.push(Scope { counts, terms });
        let offsets = self.add(Op::Count, &[counts], &[], &[], outer + 1);
        self.zip(Entrywise::Add, first, offsets)
    }

    /// Closes the innermost sum, and combines its terms by a kernel.
    pub fn close(&mut self, kernel: &'static Kernel, term: Value) -> Result<Value> {
        if !self.is_number(term) {
            let terms = self.close_as_array(term)?;
            return self.along(kernel, terms, 0..1, false);
        }
        let depth = self.depth();
        let terms = self.deepened(term, depth);
        let counts = self.scopes.pop().map_or(ONE, |scope| scope.counts);
        Ok(self.add(Op::Fold(kernel), &[terms.id, counts], &[], &[], depth - 1))
    }

    /// Closes the only open sum, and gives its terms along a new first axis.
    pub fn close_as_array(&mut self, term: Value) -> Result<Value> {
        if self.depth() > 1 {
            return Err(self.fault("within another sum, this must be a sum or a product of numbers."));
        }
        let terms = self.deepened(term, 1);
        let count = self.scopes.pop().map_or(ONE, |scope| scope.terms);
        let count = self.graph.size(count, "this range is empty.")?;
        Ok(Value { shape: self.shape(&[&[count], &*term.shape].concat())?, depth: 0, ..terms })
    }
}
