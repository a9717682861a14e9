//! A kernel along some axes of an array.

use super::builder::Builder;
use super::value::Value;
use crate::base::error::Result;
use crate::lang::ir::{Kernel, ONE, Op};
use std::ops::Range;

impl Builder {
    /// Runs a kernel over neighbouring `axes`. If it reduces them to one number, they go, or with `keeps_axes` they
    /// stay with length 1.
    pub fn along(
        &mut self,
        kernel: &'static Kernel,
        of: Value,
        axes: Range<usize>,
        keeps_axes: bool,
    ) -> Result<Value> {
        let (before, after) = (&of.shape[..axes.start], &of.shape[axes.end..]);
        let [length, block] = [&of.shape[axes.clone()], after].map(|sizes| self.graph.product(sizes));
        // A kernel takes entries that lie side by side.
        let runs = match block {
            ONE => of,
            _ => self.add(Op::Transpose, &[of.id], &[length, block], &of.shape, of.depth),
        };
        if kernel.reduces {
            let kept = vec![ONE; if keeps_axes { axes.len() } else { 0 }];
            return Ok(self.add(
                Op::Along(kernel),
                &[runs.id],
                &[length],
                &[before, &kept, after].concat(),
                of.depth,
            ));
        }
        let result = self.add(Op::Along(kernel), &[runs.id], &[length], &of.shape, of.depth);
        Ok(match block {
            ONE => result,
            _ => self.add(Op::Transpose, &[result.id], &[block, length], &of.shape, of.depth),
        })
    }

    /// One number from all the entries.
    pub fn total(&mut self, kernel: &'static Kernel, of: Value) -> Result<Value> {
        self.along(kernel, of, 0..of.rank(), false)
    }

    /// Runs a kernel that takes a matrix as a whole.
    pub fn on_matrix(&mut self, kernel: &'static Kernel, of: Value) -> Result<Value> {
        let [_, width] = self.sides(of)?;
        let entries = self.entries(of);
        let shape = if kernel.reduces { &[] } else { &*of.shape };
        Ok(self.add(Op::Along(kernel), &[of.id], &[entries, width], shape, of.depth))
    }

    /// Refuses anything but a square matrix, for the function of this name.
    pub fn require_square(&mut self, of: Value, name: &str) -> Result<()> {
        let [rows, columns] = self.sides(of)?;
        if of.rank() == 1 && !self.is_number(of) || !self.graph.unify(rows, columns) {
            let found = self.describe(of);
            return Err(self.fault(format!("{name} takes a square matrix, not {found}.")));
        }
        Ok(())
    }
}
