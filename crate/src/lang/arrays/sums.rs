//! Sums and products over an index, in a text with arrays.

use super::lowering::{Lowering, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::lang::functions::Binary;
use crate::lang::node::{ArrayNode, Brackets, Node};
use crate::lang::scope::Scope;
use crate::lang::tape::Operation;

impl Lowering<'_> {
    pub fn scope(&self) -> &Scope {
        &self.scopes[self.scopes.len() - 1]
    }

    pub fn index(&mut self, letter: char) -> Result<Value> {
        let values = self.scope().values_of(letter);
        let shape = Shape::vector(values.len());
        Ok(Value { is_per_term: true, ..self.add(Operation::Given(values), shape)? })
    }

    /// The first and the last index of the first array that `letter` alone indexes among these nodes.
    fn extent(&mut self, letter: char, nodes: std::ops::RangeInclusive<usize>) -> Result<Option<[f64; 2]>> {
        let is_letter = |node: Option<usize>| {
            node.is_some_and(|node| matches!(self.nodes()[node], Node::Index(own) if own == letter))
        };
        let found = self.nodes()[nodes].iter().find_map(|node| match *node {
            Node::Array(ArrayNode::Pick { of, row, column, brackets })
                if is_letter(Some(row)) || is_letter(column) =>
            {
                Some((of, column.map(|_| is_letter(Some(row))), brackets))
            }
            _ => None,
        });
        let Some((of, is_row, brackets)) = found else { return Ok(None) };
        // Its shape is all that is wanted, so it must not use up a stream of random numbers.
        let random_arrays = self.random_arrays;
        let shape = self.lower(of)?.shape;
        self.random_arrays = random_arrays;
        let length = match is_row {
            None if !shape.is_matrix() => shape.entries(),
            Some(false) => shape.columns,
            _ => shape.rows,
        };
        let first = f64::from(brackets == Brackets::FromOne);
        Ok(Some([first, first + length as f64 - 1.0]))
    }

    /// One for each term of the sums around.
    fn limit(&mut self, node: usize) -> Result<Vec<f64>> {
        let value = self.lower(node)?;
        let limits = self.known(value, "the limit of a sum")?;
        if limits.iter().any(|limit| limit.fract() != 0.0) || !value.is_per_term && !value.shape.is_number() {
            return Err(self.fault("the limits of a sum are whole numbers."));
        }
        Ok(if value.is_per_term { limits } else { vec![limits[0]; self.scope().terms] })
    }

    pub fn fold(&mut self, open: usize, body: usize, is_product: bool) -> Result<Value> {
        let Node::Open { index, from, to, .. } = self.nodes()[open] else { return self.lower(body) };
        let is_extent = |node: usize| matches!(self.nodes()[node], Node::Array(ArrayNode::Extent));
        let is_open = is_extent(to)
            || matches!(self.nodes()[to], Node::Binary(Binary::Subtract, whole, _) if is_extent(whole));
        let extent = if is_open { self.extent(index, open..=body)? } else { None };
        let [from, to] = match extent {
            Some(ends) => ends.map(|end| vec![end; self.scope().terms]),
            None => [self.limit(from)?, self.limit(to)?],
        };
        let inner = self.scope().inner(index, &from, &to, &self.span())?;
        if inner.terms == 0 {
            return self.number(f64::from(is_product));
        }
        let terms = Shape::vector(inner.terms);
        self.scopes.push(inner);
        let mut body = self.lower(body)?;
        let ends = self.scopes.pop().map(|scope| scope.ends).unwrap_or_default();
        if !body.is_per_term {
            if !body.shape.is_number() {
                return Err(self.fault(format!(
                    "a term of this sum is {}, not a number. Give it an index, or write sum(…).",
                    body.shape
                )));
            }
            body = self.select(body, terms, &|_, _| 0)?;
        }
        let shape = Shape::vector(ends.len());
        let folded = self.add(Operation::Fold { body: body.step, ends, is_product }, shape)?;
        Ok(Value { is_per_term: self.scopes.len() > 1, ..folded })
    }
}
