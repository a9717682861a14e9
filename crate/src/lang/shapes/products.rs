//! Products, as each notation means them.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Entrywise, ONE, Op, SUM, Size};
use crate::lang::notation::{Notation, Star};

/// What a product turned out to be, which its typeset form shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// Of matrices, or by a number.
    Plain,
    /// Of two arrays, entry by entry.
    Entrywise,
    /// Of two vectors.
    Inner,
}

impl Builder {
    /// Of a rows × depth matrix and a depth × width one, whatever shapes they have as values.
    fn multiplied(&mut self, a: Value, b: Value, [rows, depth, width]: [Size; 3]) -> Result<Value> {
        let [a, b] = [a.with_shape(&[rows, depth]), b.with_shape(&[depth, width])];
        match (a.depth, b.depth) {
            // The matrices of all the terms lie one below another, so they make one product.
            (terms, 0) => {
                let all_rows = self.length(&[rows], terms);
                Ok(self.add(Op::Product, &[a.id, b.id], &[all_rows, depth, width], &[rows, width], terms))
            }
            (0, _) => {
                let [a, b] = [self.transposed(a)?, self.transposed(b)?];
                let transposed = self.multiplied(b, a, [width, depth, rows])?;
                self.transposed(transposed)
            }
            _ => {
                let products = self.zip(
                    Entrywise::Multiply,
                    a.with_shape(&[rows, depth, ONE]),
                    b.with_shape(&[ONE, depth, width]),
                )?;
                self.along(&SUM, products, 1..2, false)
            }
        }
    }

    /// The product of two matrices, in which a vector is a column.
    pub fn matrix_product(&mut self, a: Value, b: Value) -> Result<Value> {
        let ([rows, _], [depth, width]) = (self.sides(a)?, self.sides(b)?);
        if !self.fits_as_matrices(a, b)? {
            let are_vectors = a.rank() == 1 && b.rank() == 1;
            let advice = if are_vectors { ". Write x^T y, or x .* y for each entry." } else { "." };
            return Err(self.mismatch(a, "cannot multiply", b, advice));
        }
        let product = self.multiplied(a, b, [rows, depth, width])?;
        Ok(if b.rank() == 1 { product.with_shape(&[rows]) } else { product })
    }

    fn fits_as_matrices(&mut self, a: Value, b: Value) -> Result<bool> {
        let ([_, columns], [depth, _]) = (self.sides(a)?, self.sides(b)?);
        // A vector times x would fit if x had one entry, but that is no reason to think that it has.
        let may_settle_n = a.rank() == 2 || self.graph.agree(columns, depth);
        Ok(may_settle_n && self.graph.unify(columns, depth))
    }

    /// NumPy's `@`: a vector lies whichever way fits, and its axis of length 1 is dropped again.
    pub fn matmul(&mut self, a: Value, b: Value) -> Result<Value> {
        if a.rank() == 0 || b.rank() == 0 {
            return self.zip(Entrywise::Multiply, a, b);
        }
        let (&last, rows) = a.shape.split_last().unwrap_or((&ONE, &[]));
        let [depth, width] = self.sides(b)?;
        if !self.graph.unify(last, depth) {
            return Err(self.mismatch(a, "cannot multiply", b, "."));
        }
        let all_rows = self.graph.product(rows);
        let product = self.multiplied(a, b, [all_rows, depth, width])?;
        Ok(product.with_shape(&[rows, &b.shape[1..]].concat()))
    }

    /// The sum of the products of all entries, as ⟨A, B⟩ is.
    pub fn inner_product(&mut self, a: Value, b: Value) -> Result<Value> {
        let [of_a, of_b] = [a, b].map(|value| self.entries(value));
        let fits = match (self.is_matrix(a), self.is_matrix(b)) {
            (false, false) => self.graph.unify(of_a, of_b),
            _ => {
                a.rank() == b.rank()
                    && (0..a.rank()).all(|axis| self.graph.unify(a.shape[axis], b.shape[axis]))
            }
        };
        if !fits {
            return Err(self.mismatch(a, "and", b, " have no inner product."));
        }
        let [a, b] = if a.depth == 0 && b.depth > 0 { [b, a] } else { [a, b] };
        Ok(self.multiplied(a, b, [ONE, of_a, ONE])?.with_shape(&[]))
    }

    pub fn outer_product(&mut self, a: Value, b: Value) -> Result<Value> {
        let [rows, width] = [a, b].map(|value| self.entries(value));
        self.multiplied(a, b, [rows, ONE, width])
    }

    /// Two factors side by side.
    pub fn juxtaposed(&mut self, a: Value, b: Value) -> Result<(Value, Product)> {
        // In a sum, aᵢ x is a row of A times x, with or without its sign for the transpose.
        let is_row_times_vector = a.rank() == 1 && b.rank() == 1 && a.depth != b.depth;
        Ok(if self.is_number(a) || self.is_number(b) {
            (self.zip(Entrywise::Multiply, a, b)?, Product::Plain)
        } else if is_row_times_vector {
            (self.inner_product(a, b)?, Product::Inner)
        } else if self.dialect.conventions.vectors_are_columns {
            (self.matrix_product(a, b)?, Product::Plain)
        } else if a.rank() == 1 && b.rank() == 1 {
            return Err(self.mismatch(a, "cannot multiply", b, ". Write x @ y, or x * y for each entry."));
        } else {
            (self.matmul(a, b)?, Product::Plain)
        })
    }

    /// `a * b`.
    pub fn star(&mut self, a: Value, b: Value) -> Result<(Value, Product)> {
        if self.is_number(a) || self.is_number(b) {
            return self.juxtaposed(a, b);
        }
        let rule = self.dialect.conventions.star;
        let ([rows, columns], [depth, width]) = match (self.sides(a), self.sides(b)) {
            (Ok(of_a), Ok(of_b)) => (of_a, of_b),
            _ => return Ok((self.zip(Entrywise::Multiply, a, b)?, Product::Entrywise)),
        };
        let are_vectors = a.rank() == 1 && b.rank() == 1;
        let is_entrywise = match rule {
            Star::Entrywise => true,
            // Two columns have no matrix product, so nothing else can be meant.
            _ if are_vectors => !self.dialect.is_strict && a.depth == b.depth,
            Star::Matrix => false,
            Star::Either => {
                self.graph.agree(rows, depth) && !self.graph.agree(columns, depth)
                    || !self.fits_as_matrices(a, b)?
            }
        };
        if is_entrywise {
            return Ok((self.zip(Entrywise::Multiply, a, b)?, Product::Entrywise));
        }
        let product = self.juxtaposed(a, b)?;
        let mut fit =
            |a: Size, b: Size| self.graph.is_one(a) || self.graph.is_one(b) || self.graph.agree(a, b);
        let fits_entrywise = fit(rows, depth) && fit(columns, width);
        // A row times a vector, and a vector times a row, are meant as matrices by all who write the transpose.
        if rule == Star::Either && fits_entrywise && (self.is_matrix(a) || self.is_matrix(b)) {
            let [a, b] = [a, b].map(|value| self.describe(value));
            return Err(self.fault(format!(
                "ambiguous: of {a} and {b}, * may be the matrix product or go entry by entry. Write them side by \
                 side or with .*, or choose the notation."
            )));
        }
        if b.rank() == 1 {
            self.dialect.takes("* before a vector", false, |own| own.notation == Notation::Python);
        }
        Ok(product)
    }
}
