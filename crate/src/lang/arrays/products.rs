//! Products and transposes, as each notation means them.

use super::lowering::{Lowering, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::lang::array_words::Notation;
use crate::lang::functions::Binary;
use crate::lang::node::Product;
use crate::lang::tape::Operation;

fn is_vector(shape: Shape) -> bool {
    shape.columns == 1 && shape.rows > 1
}

impl Lowering<'_> {
    pub fn product(&mut self, written: Product, a: Value, b: Value) -> Result<Value> {
        let has_number = [a, b].iter().any(|value| value.shape.is_number() || value.is_per_term);
        let are_vectors = is_vector(a.shape) && is_vector(b.shape);
        let fits_as_matrices = a.shape.columns == b.shape.rows;
        let fit = |a: usize, b: usize| a == b || a == 1 || b == 1;
        let fits_entrywise = fit(a.shape.rows, b.shape.rows) && fit(a.shape.columns, b.shape.columns);
        match (written, self.script.notation) {
            _ if has_number => self.entrywise(Binary::Multiply, a, b),
            (Product::Entrywise, _) | (Product::Star, Notation::NumPy) => self.entrywise(Binary::Multiply, a, b),
            (Product::At | Product::CentredDot, _) if are_vectors => self.dot(a, b),
            // NumPy lays a vector before a matrix on its side, and gives a vector back.
            (Product::At, _) if is_vector(a.shape) && a.shape.rows == b.shape.rows => {
                let row = self.matrix_product(Value { shape: a.shape.transposed(), ..a }, b)?;
                Ok(Value { shape: row.shape.transposed(), ..row })
            }
            // A row times a vector, and a vector times a row, are meant as matrices by all who write the transpose.
            (Product::Star, Notation::Print) if fits_entrywise && fits_as_matrices && (a.shape.is_matrix() || b.shape.is_matrix()) => {
                Err(self.fault(format!(
                    "ambiguous: of {} and {}, * may be the matrix product or go entry by entry. Write them side by side, or with .*.",
                    a.shape, b.shape
                )))
            }
            (Product::Star, Notation::Print) if !fits_as_matrices && fits_entrywise => self.entrywise(Binary::Multiply, a, b),
            _ => self.matrix_product(a, b),
        }
    }

    pub fn matrix_product(&mut self, a: Value, b: Value) -> Result<Value> {
        if a.shape.columns != b.shape.rows {
            let advice = if a.shape == b.shape && is_vector(a.shape) {
                " Write x^T y, or x .* y for each entry."
            } else {
                ""
            };
            return Err(self.fault(format!("{} cannot multiply {}.{advice}", a.shape, b.shape)));
        }
        let sizes = [a.shape.rows, a.shape.columns, b.shape.columns];
        self.add(Operation::Product(a.step, b.step, sizes), Shape { rows: sizes[0], columns: sizes[2] })
    }

    /// Of two matrices too, as ⟨A, B⟩ is.
    pub fn dot(&mut self, a: Value, b: Value) -> Result<Value> {
        let are_lists =
            !a.shape.is_matrix() && !b.shape.is_matrix() && a.shape.entries() == b.shape.entries();
        if a.shape != b.shape && !are_lists {
            return Err(self.fault(format!("{} and {} have no inner product.", a.shape, b.shape)));
        }
        self.add(Operation::Dot(a.step, b.step), Shape::NUMBER)
    }

    pub fn transpose(&mut self, of: Value) -> Result<Value> {
        match of.shape {
            shape if shape.is_matrix() => {
                self.add(Operation::Transpose { of: of.step, rows: shape.rows }, shape.transposed())
            }
            // NumPy's vectors have one axis.
            shape if of.is_per_term || is_vector(shape) && self.is_numpy() => Ok(of),
            shape => Ok(Value { shape: shape.transposed(), ..of }),
        }
    }
}
