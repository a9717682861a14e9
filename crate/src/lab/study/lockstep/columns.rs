//! One number a run, stored so that two runs fill a pair of SIMD lanes.

use crate::core::problem::{BoxedError, PlanePoints, TrySmooth};
use wide::f64x2;

/// As many as the bits of a `u128`, which marks a set of runs.
pub const BATCH_SIZE: usize = 128;

pub(super) type Column = [f64; BATCH_SIZE];

#[inline(always)]
pub(super) fn read_pair(column: &Column, pair: usize) -> f64x2 {
    f64x2::from_array(column.as_chunks().0[pair])
}

#[inline(always)]
pub(super) fn write_pair(column: &mut Column, pair: usize, values: f64x2) {
    column.as_chunks_mut().0[pair] = values.to_array();
}

/// One bit for each run. Nearly always none is set, which a quick look tells.
pub(super) fn bits(marks: &[bool; BATCH_SIZE]) -> u128 {
    if *marks == [false; BATCH_SIZE] {
        return 0;
    }
    marks.iter().rev().fold(0, |bits, &mark| bits << 1 | u128::from(mark))
}

/// A point of the plane for each run, with f and its gradient there.
pub(super) struct Points {
    pub x: Column,
    pub y: Column,
    pub gradient_x: Column,
    pub gradient_y: Column,
    pub value: Column,
}

impl Points {
    pub fn at(places: &[[f64; 2]]) -> Box<Self> {
        let zeros = [0.0; BATCH_SIZE];
        let mut points =
            Box::new(Self { x: zeros, y: zeros, gradient_x: zeros, gradient_y: zeros, value: zeros });
        for (i, &[x, y]) in places.iter().enumerate() {
            points.x[i] = x;
            points.y[i] = y;
        }
        points
    }

    #[inline(always)]
    pub fn place(&self, i: usize) -> [f64; 2] {
        [self.x[i], self.y[i]]
    }

    #[inline(always)]
    pub fn gradient(&self, i: usize) -> [f64; 2] {
        [self.gradient_x[i], self.gradient_y[i]]
    }

    #[inline(always)]
    pub fn norm(&self, i: usize) -> f64 {
        let [x, y] = self.gradient(i);
        (x * x + y * y).sqrt()
    }

    /// Evaluates f at the first `count` points.
    pub fn evaluate(&mut self, f: &mut dyn TrySmooth, count: usize) -> Result<(), BoxedError> {
        f.try_evaluate_in_plane(PlanePoints {
            x: &self.x[..count],
            y: &self.y[..count],
            gradient_x: &mut self.gradient_x[..count],
            gradient_y: &mut self.gradient_y[..count],
            value: &mut self.value[..count],
        })
    }

    pub fn copy_within(&mut self, from: usize, to: usize) {
        for column in [&mut self.x, &mut self.y, &mut self.gradient_x, &mut self.gradient_y, &mut self.value]
        {
            column[to] = column[from];
        }
    }
}
