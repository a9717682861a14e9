//! A value while a text is being resolved.

use crate::lang::ir::{Id, Size};
use std::ops::{Deref, DerefMut};

pub const MOST_AXES: usize = 4;

/// The length of each axis. It knows how many there are, so (n), (n, 1) and (1, n) differ.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    axes: [Size; MOST_AXES],
    rank: usize,
}

impl Shape {
    /// Of at most [`MOST_AXES`] axes.
    pub fn of(axes: &[Size]) -> Self {
        let mut shape = Self { rank: axes.len(), ..Self::default() };
        shape.copy_from_slice(axes);
        shape
    }
}

impl Deref for Shape {
    type Target = [Size];

    fn deref(&self) -> &[Size] {
        &self.axes[..self.rank]
    }
}

impl DerefMut for Shape {
    fn deref_mut(&mut self) -> &mut [Size] {
        &mut self.axes[..self.rank]
    }
}

#[derive(Clone, Copy, Default)]
pub struct Value {
    pub id: Id,
    pub shape: Shape,
    /// How many of the open sums it depends on. Its node then holds one such array for each term of the innermost
    /// of those, so a sum is one long loop and not many short ones.
    pub depth: usize,
    /// Whether it is the result of a comparison, which as an index would be a mask.
    pub is_condition: bool,
    /// Whether it is a list of Python's, which `+` and `*` treat otherwise than an array.
    pub is_list: bool,
}

impl Value {
    pub fn number(id: Id) -> Self {
        Self { id, ..Self::default() }
    }

    pub fn rank(&self) -> usize {
        self.shape.len()
    }

    /// The same entries in the same order, with other axes.
    pub fn with_shape(self, axes: &[Size]) -> Self {
        Self { shape: Shape::of(axes), is_list: false, ..self }
    }
}
