//! The functions of whole arrays.

use super::lowering::{Lowering, Value};
use super::shape::Shape;
use crate::base::error::Result;
use crate::core::text::number;
use crate::lang::array_words::ArrayFunction::{self, *};
use crate::lang::array_words::Notation;
use crate::lang::functions::{ABS, Binary, SOFTPLUS, SQRT};
use crate::lang::node::{Node, Product};
use crate::lang::tape::{NO_ENTRY, Operation};

const AXES: &str = "the axis is 0 or 1 in NumPy, and otherwise 1 or 2.";

impl Lowering<'_> {
    /// A whole array, which a term of a sum is not.
    fn array(&mut self, node: usize) -> Result<Value> {
        let value = self.lower(node)?;
        if value.is_per_term {
            return Err(
                self.fault("this function takes a whole array, which cannot depend on the index of a sum.")
            );
        }
        Ok(value)
    }

    fn known_number(&self, value: Value, what: &str) -> Result<f64> {
        match self.known(value, what)?[..] {
            [number] => Ok(number),
            _ => Err(self.fault(format!("{what} is a number, not {}.", value.shape))),
        }
    }

    fn length(&self, value: Value) -> Result<usize> {
        let length = self.known_number(value, "a size")?;
        if length < 1.0 || length.fract() != 0.0 {
            return Err(self.fault(format!("a size is a whole number from 1 on, not {}.", number(length, 6))));
        }
        Ok(length as usize)
    }

    fn shape_from(&self, sizes: &[Value]) -> Result<Shape> {
        let length = |axis: usize| sizes.get(axis).map_or(Ok(1), |&size| self.length(size));
        Ok(Shape { rows: length(0)?, columns: length(1)? })
    }

    pub fn call(&mut self, function: ArrayFunction, nodes: [Option<usize>; 3]) -> Result<Value> {
        match (function, nodes) {
            (Norm, [Some(of), order, _]) => return self.norm(of, order, false),
            (Prev, [Some(of), Some(first), _]) => return self.prev(of, first),
            (Transpose, [Some(of), ..]) => return self.lower(of).and_then(|of| self.transpose(of)),
            (Dot, [Some(a), Some(b), _]) => {
                if let Some(dot) = self.row_dot(a, b)? {
                    return Ok(dot);
                }
            }
            _ => {}
        }
        let mut arguments = Vec::new();
        for node in nodes.into_iter().flatten() {
            arguments.push(if matches!(function, Clip | LogAddExp) {
                self.lower(node)?
            } else {
                self.array(node)?
            });
        }
        match (function, &arguments[..]) {
            (Dot, &[a, b]) if self.is_numpy() && (a.shape.is_matrix() || b.shape.is_matrix()) => {
                self.product(Product::At, a, b)
            }
            (Dot, &[a, b]) if a.shape.is_matrix() && a.shape != b.shape => self.matrix_product(a, b),
            (Dot, &[a, b]) => self.dot(a, b),
            (Outer, &[a, b]) => {
                let [column, row] =
                    [Shape::vector(a.shape.entries()), Shape::vector(b.shape.entries()).transposed()];
                self.matrix_product(Value { shape: column, ..a }, Value { shape: row, ..b })
            }
            (Sum | Prod, &[of]) => self.total(of, function == Prod),
            (Sum, &[of, axis]) => self.sums_along(of, axis),
            (Mean, &[of, ref axis @ ..]) => {
                let sum = axis.first().map_or(Ok(None), |&axis| self.sums_along(of, axis).map(Some))?;
                let sum = sum.map_or_else(|| self.total(of, false), Ok)?;
                let count = self.number((of.shape.entries() / sum.shape.entries()) as f64)?;
                self.entrywise(Binary::Divide, sum, count)
            }
            (Greatest | Least, &[of]) => {
                self.add(Operation::Extreme { of: of.step, is_greatest: function == Greatest }, Shape::NUMBER)
            }
            (LogSumExp, &[of]) => self.add(Operation::LogSumExp(of.step), Shape::NUMBER),
            (LogAddExp, &[a, b]) => {
                let [a, same] = [self.again(a)?, self.again(a)?];
                let gap = self.entrywise(Binary::Subtract, b, same)?;
                let excess = self.mapped(Operation::Call(&SOFTPLUS, gap.step), gap)?;
                self.entrywise(Binary::Add, a, excess)
            }
            (Trace | LogDet, &[of]) if of.shape.rows != of.shape.columns => {
                Err(self.fault(format!("{} takes a square matrix, not {}.", function.name(), of.shape)))
            }
            (Trace, &[of]) => self.diagonal(of).and_then(|diagonal| self.total(diagonal, false)),
            (LogDet, &[of]) => self.add(Operation::LogDet(of.step), Shape::NUMBER),
            (Diff, &[of]) => self.differences(of),
            (Diag, &[of]) => self.diagonal(of),
            (Length, &[of]) => {
                self.number(if self.is_numpy() { of.shape.rows } else { of.shape.entries() } as f64)
            }
            (Length, &[of, axis]) => {
                match self.known_number(axis, "an axis")? - f64::from(!self.is_numpy()) {
                    0.0 => self.number(of.shape.rows as f64),
                    1.0 => self.number(of.shape.columns as f64),
                    _ => Err(self.fault(AXES)),
                }
            }
            (Clip, &[of, low, high]) => self
                .entrywise(Binary::Max, of, low)
                .and_then(|raised| self.entrywise(Binary::Min, raised, high)),
            (Reshape, &[of, ref sizes @ ..]) => self.reshape(of, self.shape_from(sizes)?),
            (Prox, &[point, stepsize]) => self.prox(point, stepsize),
            (Det, _) => Err(self.fault("only the logarithm of a determinant is read. Write logdet(X).")),
            _ => self.make(function, &arguments),
        }
    }

    /// The arrays that are made from their sizes.
    fn make(&mut self, function: ArrayFunction, arguments: &[Value]) -> Result<Value> {
        if matches!(function, Linspace | Arange) {
            return self.steps_between(function == Linspace, arguments);
        }
        let shape = self.shape_from(arguments)?;
        match function {
            Eye => {
                let one = self.number(1.0)?;
                self.select(one, Shape { columns: shape.rows, ..shape }, &|row, column| {
                    if row == column { 0 } else { NO_ENTRY }
                })
            }
            Rand | Randn if self.is_rule => Err(self.fault("a rule draws no random numbers.")),
            Rand | Randn => {
                self.random_arrays += 1;
                self.add(
                    Operation::Random { is_normal: function == Randn, number: self.random_arrays },
                    shape,
                )
            }
            _ => self.add(Operation::Fill(f64::from(function == Ones)), shape),
        }
    }

    /// `linspace(first, last, count)`, or `arange(first, end, step)` without its end.
    fn steps_between(&mut self, has_count: bool, arguments: &[Value]) -> Result<Value> {
        let numbers: Vec<_> =
            arguments.iter().map(|&value| self.known_number(value, "an end")).collect::<Result<_>>()?;
        let (first, span, count) = match numbers[..] {
            [first, last, _] if has_count => (first, last - first, self.length(arguments[2])?),
            [end] => (0.0, 1.0, end.ceil() as usize),
            [first, end] => (first, 1.0, (end - first).ceil() as usize),
            _ => (numbers[0], numbers[2], ((numbers[1] - numbers[0]) / numbers[2]).ceil() as usize),
        };
        if count == 0 {
            return Err(self.fault("this range is empty."));
        }
        self.check_room(Shape::vector(count))?;
        let parts = if has_count { (count - 1).max(1) } else { 1 };
        let values = (0..count).map(|i| first + span * i as f64 / parts as f64);
        self.add(Operation::Given(values.collect()), Shape::vector(count))
    }

    fn total(&mut self, of: Value, is_product: bool) -> Result<Value> {
        self.add(
            Operation::Fold { body: of.step, ends: vec![of.shape.entries() as u32], is_product },
            Shape::NUMBER,
        )
    }

    /// NumPy counts its axes from 0, and MATLAB from 1.
    fn sums_along(&mut self, of: Value, axis: Value) -> Result<Value> {
        let Shape { rows, columns } = of.shape;
        let axis = self.known_number(axis, "an axis")? - f64::from(!self.is_numpy());
        let ones = |lowering: &mut Self, shape| lowering.add(Operation::Fill(1.0), shape);
        match axis {
            0.0 => {
                let ones = ones(self, Shape { rows: 1, columns: rows })?;
                let sums = self.matrix_product(ones, of)?;
                Ok(if self.is_numpy() { Value { shape: Shape::vector(columns), ..sums } } else { sums })
            }
            1.0 => ones(self, Shape::vector(columns)).and_then(|ones| self.matrix_product(of, ones)),
            _ => Err(self.fault(AXES)),
        }
    }

    /// A matrix's diagonal, or the matrix that has a vector as its diagonal.
    fn diagonal(&mut self, of: Value) -> Result<Value> {
        let Shape { rows, columns } = of.shape;
        if of.shape.is_matrix() {
            return self.select(of, Shape::vector(rows.min(columns)), &|i, _| (i * columns + i) as u32);
        }
        let side = of.shape.entries();
        self.select(of, Shape { rows: side, columns: side }, &|row, column| {
            if row == column { row as u32 } else { NO_ENTRY }
        })
    }

    /// Of a matrix, NumPy takes them along the rows, and MATLAB down the columns.
    fn differences(&mut self, of: Value) -> Result<Value> {
        let Shape { rows, columns } = of.shape;
        if of.shape.is_number() || of.shape.is_matrix() && self.script.notation == Notation::Print {
            return Err(
                self.fault(format!("diff takes a vector, not {}. Subtract two slices instead.", of.shape))
            );
        }
        let goes_along = rows == 1 || columns > 1 && self.is_numpy();
        let (shape, stride) = if goes_along {
            (Shape { rows, columns: columns - 1 }, 1)
        } else {
            (Shape { rows: rows - 1, columns }, columns)
        };
        let later = self.select(of, shape, &|row, column| (row * columns + column + stride) as u32)?;
        let earlier = self.select(of, shape, &|row, column| (row * columns + column) as u32)?;
        self.entrywise(Binary::Subtract, later, earlier)
    }

    /// NumPy fills the rows first, and MATLAB the columns.
    fn reshape(&mut self, of: Value, shape: Shape) -> Result<Value> {
        if of.shape.entries() != shape.entries() {
            return Err(self.fault(format!("{} cannot be made into {shape}.", of.shape)));
        }
        if self.script.notation != Notation::Matlab {
            return Ok(Value { shape, ..of });
        }
        let Shape { rows, columns } = of.shape;
        let place = |nth: usize| (nth % rows * columns + nth / rows) as u32;
        self.select(of, shape, &|row, column| place(column * shape.rows + row))
    }

    /// A squared Euclidean norm takes no root, and so is smooth at 0.
    pub fn norm(&mut self, of: usize, order: Option<usize>, is_squared: bool) -> Result<Value> {
        let is_frobenius = order.is_some_and(|order| matches!(self.nodes()[order], Node::Constant(_, "F")));
        let of = self.array(of)?;
        let order = order.filter(|_| !is_frobenius).map(|order| self.lower(order)).transpose()?;
        let is_spectral = order.is_some() || self.script.notation == Notation::Matlab;
        if of.shape.is_matrix() && !is_frobenius && is_spectral {
            let advice = "Write ‖A‖_F or norm(A, 'fro'), or sum(abs(A))";
            return Err(self.fault(format!(
                "of {}, this may be an operator norm, which is not read. {advice}.",
                of.shape
            )));
        }
        let order = order.map_or(Ok(2.0), |order| self.known_number(order, "the order of a norm"))?;
        let norm = match order {
            2.0 => {
                let squares = self.add(Operation::SumOfSquares(of.step), Shape::NUMBER)?;
                return if is_squared {
                    Ok(squares)
                } else {
                    self.mapped(Operation::Call(&SQRT, squares.step), squares)
                };
            }
            1.0.. => {
                let sizes = self.mapped(Operation::Call(&ABS, of.step), of)?;
                self.norm_of_sizes(sizes, order)?
            }
            _ => return Err(self.fault("the order of a norm is at least 1.")),
        };
        if is_squared { self.mapped(Operation::Square(norm.step), norm) } else { Ok(norm) }
    }

    fn norm_of_sizes(&mut self, sizes: Value, order: f64) -> Result<Value> {
        match order {
            1.0 => self.total(sizes, false),
            f64::INFINITY => {
                self.add(Operation::Extreme { of: sizes.step, is_greatest: true }, Shape::NUMBER)
            }
            _ => {
                let [power, root] = [self.number(order)?, self.number(order.recip())?];
                let powers = self.entrywise(Binary::Power, sizes, power)?;
                let sum = self.total(powers, false)?;
                self.entrywise(Binary::Power, sum, root)
            }
        }
    }
}
