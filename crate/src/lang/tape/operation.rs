//! The steps of a tape.

use crate::lang::functions::{Binary, CALL_COST, Function};
use std::sync::Arc;

/// In an [`Operation::Select`], it gives a 0.
pub const NO_ENTRY: u32 = u32::MAX;

/// What a step does. Its operands are the places of earlier steps.
///
/// A step that has slopes is the operand of one other step, which sets them. Or else it is shared, and the operand only
/// of `Copy` and `Select`, which add to them.
pub enum Operation {
    /// One number for every entry.
    Fill(f64),
    /// An array from outside, or the index of a sum in every term.
    Given(Arc<[f64]>),
    /// Draws from the seed. Each array has its own number.
    Random {
        is_normal: bool,
        number: usize,
    },
    /// These entries of x.
    Gather(Vec<u32>),
    /// The entries of x from this one on.
    Stretch(usize),
    Copy(usize),
    Select(usize, Vec<u32>),
    /// The entries of one, and then those of the other.
    Join(usize, usize),
    Transpose {
        of: usize,
        rows: usize,
    },
    Negate(usize),
    Square(usize),
    Call(&'static Function, usize),
    /// An operand without slopes may be one number, which stands for every entry.
    Binary(Binary, usize, usize),
    /// The condition, and the values where it holds and where it does not.
    If([usize; 3]),
    /// Each of its values is of the terms of `body` up to the next of `ends`.
    Fold {
        body: usize,
        ends: Vec<u32>,
        is_product: bool,
    },
    Dot(usize, usize),
    SumOfSquares(usize),
    Extreme {
        of: usize,
        is_greatest: bool,
    },
    LogSumExp(usize),
    LogDet(usize),
    /// Of matrices: the rows of the first, the columns of the first, and the columns of the second.
    Product(usize, usize, [usize; 3]),
    /// The entry of a list at a place that is computed, counted from 0.
    Lookup {
        list: usize,
        place: usize,
    },
    /// What a rule sees. It is written from outside.
    Input,
    /// What was remembered at the last iteration, or else the value of this step.
    Memory {
        first: usize,
    },
    /// The prox of g at a point, for a stepsize.
    Prox(usize, usize),
}

pub struct Step {
    pub operation: Operation,
    /// Of its column.
    pub length: usize,
    /// Whether it changes from one evaluation to the next.
    pub varies: bool,
}

impl Operation {
    pub fn operands(&self) -> impl Iterator<Item = usize> + use<> {
        let (count, operands) = match *self {
            Self::Fill(_)
            | Self::Given(_)
            | Self::Random { .. }
            | Self::Gather(_)
            | Self::Stretch(_)
            | Self::Input => (0, [0; 3]),
            Self::Copy(a)
            | Self::Select(a, _)
            | Self::Transpose { of: a, .. }
            | Self::Negate(a)
            | Self::Square(a)
            | Self::Call(_, a)
            | Self::Fold { body: a, .. }
            | Self::SumOfSquares(a)
            | Self::Extreme { of: a, .. }
            | Self::LogSumExp(a)
            | Self::LogDet(a)
            | Self::Memory { first: a } => (1, [a; 3]),
            Self::Join(a, b)
            | Self::Binary(_, a, b)
            | Self::Dot(a, b)
            | Self::Product(a, b, _)
            | Self::Lookup { list: a, place: b }
            | Self::Prox(a, b) => (2, [a, b, b]),
            Self::If(operands) => (3, operands),
        };
        operands.into_iter().take(count)
    }
}

impl Step {
    /// In arithmetic operations. `steps` holds its operands.
    pub fn cost(&self, steps: &[Step]) -> u64 {
        let of = |place: usize| steps[place].length as u64;
        let length = self.length as u64;
        match self.operation {
            Operation::Call(..) | Operation::Random { .. } => length * CALL_COST as u64,
            Operation::Binary(operation, ..) => length * operation.cost() as u64,
            Operation::Product(_, _, [_, depth, _]) => length * depth as u64,
            Operation::LogDet(a) => of(a) * of(a).isqrt(),
            Operation::LogSumExp(a) => of(a) * CALL_COST as u64,
            Operation::Dot(a, _) | Operation::SumOfSquares(a) | Operation::Extreme { of: a, .. } => of(a),
            _ => length,
        }
    }

    /// The room that it needs besides its values and slopes.
    pub fn scratch(&self, steps: &[Step]) -> usize {
        match self.operation {
            Operation::Product(a, b, [_, _, width]) if steps[a].varies && width > 1 => steps[b].length,
            Operation::LogDet(a) => 2 * steps[a].length,
            Operation::Memory { .. } => self.length,
            _ => 0,
        }
    }
}
