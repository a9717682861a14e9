//! The adjoints of a step's operands: the derivatives of f by their entries.

use super::entrywise::{Visitor, chain};
use super::forward::{block_at, entry};
use super::kernel::Segment;
use super::op::{Op, Step};
use super::products::{adjoint_of_first, adjoint_of_second, transpose};
use crate::core::kernels::add_scaled;

/// What the forward pass knew and made.
pub struct Operands<'a> {
    pub values: [&'a [f64]; 3],
    pub y: &'a [f64],
    pub scratch: &'a mut [f64],
    /// The adjoint of y.
    pub adjoint: &'a [f64],
}

/// Writes the adjoint of one operand for each entry of y.
struct Adjoints<'a> {
    into: &'a mut [f64],
    at: &'a Operands<'a>,
    operand: usize,
}

impl Adjoints<'_> {
    #[inline(always)]
    fn write(self, slope: impl Fn(f64, f64, f64) -> f64) {
        let [a, b, _] = self.at.values;
        let entries = self.into.iter_mut().zip(self.at.adjoint).zip(self.at.y);
        let write =
            |((into, &adjoint), &y): ((&mut f64, &f64), &f64), a, b| *into = chain(adjoint, slope(a, b, y));
        match (a, if b.is_empty() { &[0.0] } else { b }) {
            (_, &[b]) => entries.zip(a).for_each(|(entry, &a)| write(entry, a, b)),
            (&[a], b) => entries.zip(b).for_each(|(entry, &b)| write(entry, a, b)),
            (_, b) => entries.zip(a).zip(b).for_each(|((entry, &a), &b)| write(entry, a, b)),
        }
    }
}

impl Visitor for Adjoints<'_> {
    #[inline(always)]
    fn visit(
        self,
        _: impl Fn(f64, f64) -> f64,
        by_a: impl Fn(f64, f64, f64) -> f64,
        by_b: impl Fn(f64, f64, f64) -> f64,
    ) {
        if self.operand == 0 { self.write(by_a) } else { self.write(by_b) }
    }
}

impl Step {
    /// Whether `backward` adds to what it is given. Any other step overwrites that.
    pub fn adds_adjoints(&self) -> bool {
        matches!(self.op, Op::Slice(_) | Op::Take | Op::Repeat) || self.length == 0
    }

    /// Whether `backward` gives an adjoint for each entry of y, even for an operand that is one number.
    pub fn is_entrywise(&self) -> bool {
        matches!(self.op, Op::Entrywise(_) | Op::Choose)
    }

    /// Passes the adjoint of y on to one operand.
    #[inline(never)]
    pub fn backward(&self, operand: usize, into: &mut [f64], at: &mut Operands) {
        let ([a, b, _], adjoint) = (at.values, at.adjoint);
        let [first, second, _] = self.sizes;
        match self.op {
            _ if adjoint.is_empty() => {}
            Op::Entrywise(operation) => operation.accept(Adjoints { into, at, operand }),
            Op::Choose => {
                let taken = |i: usize| if entry(a, i) == 0.0 { 2 } else { 1 };
                (0..into.len()).for_each(|i| into[i] = if taken(i) == operand { adjoint[i] } else { 0.0 });
            }
            Op::Slice(start) => add_scaled(&mut into[start..], 1.0, adjoint),
            Op::Repeat => {
                for (into, copies) in into.chunks_exact_mut(second).zip(adjoint.chunks_exact(first * second))
                {
                    match into {
                        [sum] => copies.iter().for_each(|copy| *sum += copy),
                        _ => copies.chunks_exact(second).for_each(|copy| add_scaled(into, 1.0, copy)),
                    }
                }
            }
            Op::Transpose => {
                let matrices =
                    into.chunks_exact_mut(first * second).zip(adjoint.chunks_exact(first * second));
                matrices.for_each(|(into, adjoint)| transpose(into, adjoint, second));
            }
            Op::Take => {
                let arrays =
                    into.chunks_exact_mut(first * second).zip(adjoint.chunks_exact(b.len() * second));
                arrays.for_each(|(into, adjoint)| put_back(into, adjoint, b, second));
            }
            Op::Join => {
                let own = if operand == 0 { 0..first } else { first..first + second };
                let blocks = into.chunks_exact_mut(own.len()).zip(adjoint.chunks_exact(first + second));
                blocks.for_each(|(into, both)| into.copy_from_slice(&both[own.clone()]));
            }
            Op::Diagonal => (0..a.len()).for_each(|i| into[i] = adjoint[i * (a.len() + 1)]),
            Op::Product if operand == 0 => adjoint_of_first(into, adjoint, b, at.scratch, self.sizes),
            Op::Product => adjoint_of_second(into, adjoint, a, self.sizes),
            Op::Along(kernel) | Op::Fold(kernel) => {
                for [read, written] in self.segments(kernel, b) {
                    let segment = Segment {
                        scratch: &at.scratch[kernel.scratch * read.start..kernel.scratch * read.end],
                        a: &a[read.clone()],
                        y: &at.y[written.clone()],
                        adjoint: &adjoint[written],
                    };
                    (kernel.backward)(&mut into[read], &segment);
                }
            }
            Op::SquaredResidual { .. } => {
                let back = &at.scratch[first..];
                into.iter_mut().zip(back).for_each(|(into, back)| *into = chain(adjoint[0], 2.0 * back));
            }
            // The rest have no operand that depends on a variable of f.
            _ => {}
        }
    }
}

/// The adjoint of taking the blocks at these positions.
fn put_back(into: &mut [f64], adjoint: &[f64], positions: &[f64], block: usize) {
    for (adjoint, &position) in adjoint.chunks_exact(block).zip(positions) {
        match block_at(position, block) {
            Some(entries) if block == 1 => into[entries.start] += adjoint[0],
            Some(entries) => add_scaled(&mut into[entries], 1.0, adjoint),
            None => {}
        }
    }
}
