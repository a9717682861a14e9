//! A matrix's row times a vector, as a loss is printed: aᵢᵀx, xᵀaᵢ or ⟨aᵢ, x⟩. Each is read as (Ax)ᵢ, which is one product.

use super::lowering::{Lowering, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::lang::array_words::ArrayFunction;
use crate::lang::node::{ArrayNode, Brackets, Node, Product};
use crate::lang::tape::Operation;

/// By their nodes.
struct Row {
    matrix: usize,
    index: usize,
    brackets: Brackets,
}

impl Lowering<'_> {
    fn row_at(&self, node: usize) -> Option<Row> {
        match self.nodes()[node] {
            Node::Array(ArrayNode::Call(ArrayFunction::Transpose, [Some(of), ..])) => self.row_at(of),
            Node::Array(ArrayNode::Pick { of, row, column: None, brackets }) => {
                let Node::Named(name) = self.nodes()[of] else { return None };
                let is_matrix = self.named[self.script.meant(name)]?.shape.is_matrix();
                let is_one = matches!(self.nodes()[row], Node::Index(_));
                (is_matrix && is_one).then_some(Row { matrix: of, index: row, brackets })
            }
            _ => None,
        }
    }

    /// The inner product of two nodes, if one of them is a row.
    pub fn row_dot(&mut self, a: usize, b: usize) -> Result<Option<Value>> {
        let (row, vector) = match (self.row_at(a), self.row_at(b)) {
            (Some(row), None) => (row, self.lower(b)?),
            (None, Some(row)) => (row, self.lower(a)?),
            _ => return Ok(None),
        };
        if vector.is_per_term || vector.shape.is_matrix() || vector.shape.is_number() {
            return Err(self.fault("a row of a matrix can only multiply a vector, as in a_i^T x."));
        }
        let matrix = self.lower(row.matrix)?;
        let column = Value { shape: Shape::vector(vector.shape.entries()), ..vector };
        let product = self.matrix_product(matrix, column)?;
        self.pick(product, row.index, None, row.brackets).map(Some)
    }

    /// The product a·b, if it ends in a row and a vector. Numbers may come first, as in bᵢaᵢᵀx.
    #[inline(never)]
    pub fn row_product(&mut self, written: Product, a: usize, b: usize) -> Result<Option<Value>> {
        match self.nodes()[a] {
            _ if written == Product::Entrywise || written == Product::Star && self.is_numpy() => Ok(None),
            Node::Array(ArrayNode::Product(scaling, scale, last)) => {
                let Some(dot) = self.row_product(written, last, b)? else { return Ok(None) };
                let scale = self.lower(scale)?;
                self.product(scaling, scale, dot).map(Some)
            }
            // 1ᵀv adds up the entries of v.
            Node::Array(ArrayNode::Call(ArrayFunction::Transpose, [Some(of), ..]))
                if matches!(self.nodes()[of], Node::Number(1.0)) =>
            {
                let vector = self.lower(b)?;
                let ones = self.add(Operation::Fill(1.0), Shape { rows: 1, columns: vector.shape.rows })?;
                self.product(written, ones, vector).map(Some)
            }
            Node::Negate(a) => {
                let Some(dot) = self.row_product(written, a, b)? else { return Ok(None) };
                self.negated(dot).map(Some)
            }
            _ => self.row_dot(a, b),
        }
    }
}
