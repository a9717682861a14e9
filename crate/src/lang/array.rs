//! Numbers that are given with a text, or taken from it.

use crate::core::text::count;
use std::fmt;
use std::sync::Arc;

/// A number is 1 × 1, and a vector is a column.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Sides {
    pub rows: usize,
    pub columns: usize,
}

impl Sides {
    pub const fn vector(rows: usize) -> Self {
        Self { rows, columns: 1 }
    }

    pub fn entries(self) -> usize {
        self.rows.saturating_mul(self.columns)
    }

    pub fn is_matrix(self) -> bool {
        self.rows > 1 && self.columns > 1
    }
}

impl fmt::Display for Sides {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match (self.rows, self.columns) {
            (1, 1) => Ok(()),
            (rows, 1) => write!(formatter, "{}", count(rows)),
            (rows, columns) => write!(formatter, "{} × {}", count(rows), count(columns)),
        }
    }
}

#[derive(Clone)]
pub struct Array {
    pub sides: Sides,
    /// 0 for a number, 1 for a vector and 2 for a matrix, even one of a single column.
    pub axes: usize,
    /// Row by row.
    pub values: Arc<Vec<f64>>,
}

impl Array {
    pub fn number(value: f64) -> Self {
        Self { axes: 0, ..Self::vector(vec![value]) }
    }

    pub fn vector(values: Vec<f64>) -> Self {
        Self { sides: Sides::vector(values.len()), axes: 1, values: values.into() }
    }

    pub fn matrix(sides: Sides, values: Vec<f64>) -> Self {
        Self { sides, axes: 2, values: values.into() }
    }
}

/// One variable, as a part of the solver's x.
#[derive(Clone, PartialEq, Debug)]
pub struct Variable {
    pub name: String,
    pub sides: Sides,
}
