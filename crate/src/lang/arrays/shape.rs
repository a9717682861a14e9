//! The shapes of values.

use crate::core::text::count;
use std::fmt;
use std::sync::Arc;

/// A number is 1 × 1, and a vector is a column.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct Shape {
    pub rows: usize,
    pub columns: usize,
}

impl Shape {
    pub const NUMBER: Self = Self::vector(1);

    pub const fn vector(rows: usize) -> Self {
        Self { rows, columns: 1 }
    }

    pub fn entries(self) -> usize {
        self.rows.saturating_mul(self.columns)
    }

    pub fn is_number(self) -> bool {
        self == Self::NUMBER
    }

    pub fn is_matrix(self) -> bool {
        self.rows > 1 && self.columns > 1
    }

    pub fn transposed(self) -> Self {
        Self { rows: self.columns, columns: self.rows }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match (self.rows, self.columns) {
            (1, 1) => write!(formatter, "a number"),
            (rows, 1) => write!(formatter, "a vector of {}", count(rows)),
            (1, columns) => write!(formatter, "a row of {}", count(columns)),
            (rows, columns) => write!(formatter, "a {} × {} matrix", count(rows), count(columns)),
        }
    }
}

/// Numbers that are given with a text, row by row.
#[derive(Clone)]
pub(crate) struct Array {
    pub shape: Shape,
    pub values: Arc<[f64]>,
}

impl Array {
    pub fn number(value: f64) -> Self {
        Self { shape: Shape::NUMBER, values: [value].into() }
    }
}
