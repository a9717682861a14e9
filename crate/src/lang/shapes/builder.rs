//! What every operation on values needs: the graph, the dialect, and questions about shapes.

use super::value::{MOST_AXES, Shape, Value};
use crate::base::error::{Error, Result};
use crate::core::text::count;
use crate::lang::ir::{Graph, Id, ONE, Op, Size};
use crate::lang::notation::{Dialect, Notation};

/// The length of x where a formula leaves that open, and none is given.
const USUAL_LENGTH: usize = 10;

/// A sum that is open.
pub(super) struct Scope {
    /// How many terms it has for each term of the sum around it.
    pub counts: Id,
    pub terms: Size,
}

pub struct Builder {
    pub graph: Graph,
    pub dialect: Dialect,
    /// The innermost last.
    pub(super) scopes: Vec<Scope>,
}

impl Builder {
    pub fn new(dialect: Dialect, wanted_length: Option<usize>) -> Self {
        Self { graph: Graph::new(wanted_length), dialect, scopes: Vec::new() }
    }

    /// The n that is taken if no shape settles it.
    pub fn usual_length(&self) -> usize {
        self.graph.wanted.unwrap_or(USUAL_LENGTH)
    }

    pub fn fault(&self, message: impl Into<String>) -> Error {
        self.graph.fault(message)
    }

    pub fn is(&self, notation: Notation) -> bool {
        self.dialect.is(notation)
    }

    pub fn number(&mut self, value: f64) -> Value {
        Value::number(self.graph.number(value))
    }

    /// Refuses more axes than a shape can have.
    pub fn shape(&self, axes: &[Size]) -> Result<Shape> {
        if axes.len() > MOST_AXES {
            return Err(self.fault(format!("an array can have at most {MOST_AXES} axes.")));
        }
        Ok(Shape::of(axes))
    }

    /// How many arrays the node of a value at this depth holds.
    pub(super) fn terms(&self, depth: usize) -> Size {
        depth.checked_sub(1).map_or(ONE, |scope| self.scopes[scope].terms)
    }

    /// A new node that holds an array of this shape, for each term at this depth.
    pub fn add(&mut self, op: Op, operands: &[Id], sizes: &[Size], shape: &[Size], depth: usize) -> Value {
        let length = self.length(shape, depth);
        Value {
            id: self.graph.add(op, operands, length, sizes),
            shape: Shape::of(shape),
            depth,
            ..Value::default()
        }
    }

    pub(super) fn length(&mut self, shape: &[Size], depth: usize) -> Size {
        let entries = self.graph.product(shape);
        self.graph.product(&[self.terms(depth), entries])
    }

    /// One more use of a value that has a name. Its own node keeps the adjoints in the order of the text.
    pub fn reused(&mut self, value: Value) -> Value {
        if !self.varies(value) {
            return value;
        }
        Value { id: self.add(Op::Slice(0), &[value.id], &[], &value.shape, value.depth).id, ..value }
    }

    pub fn varies(&self, value: Value) -> bool {
        self.graph.nodes[value.id].varies
    }

    pub fn entries(&mut self, value: Value) -> Size {
        self.graph.product(&value.shape)
    }

    /// How many of its axes are longer than 1.
    pub fn long_axes(&mut self, value: Value) -> usize {
        value.shape.iter().filter(|&&size| !self.graph.is_one(size)).count()
    }

    pub fn is_number(&mut self, value: Value) -> bool {
        self.long_axes(value) == 0
    }

    pub fn is_matrix(&mut self, value: Value) -> bool {
        self.long_axes(value) > 1
    }

    /// Whether it is a matrix with as many rows as columns, and more than one.
    pub fn is_square(&mut self, value: Value) -> bool {
        value.rank() == 2 && self.is_matrix(value) && self.graph.agree(value.shape[0], value.shape[1])
    }

    /// Its rows and columns, where a vector is a column.
    pub fn sides(&self, value: Value) -> Result<[Size; 2]> {
        match *value.shape {
            [] => Ok([ONE, ONE]),
            [rows] => Ok([rows, ONE]),
            [rows, columns] => Ok([rows, columns]),
            _ => Err(self.fault("this takes a vector or a matrix, and no array of more axes.")),
        }
    }

    /// Where vectors are columns, a matrix of one column becomes a vector, and a vector of one entry a number.
    pub fn tidied(&mut self, value: Value) -> Value {
        // Julia multiplies a vector as a column, but some of its functions tell the two apart.
        let is_same = self.dialect.conventions.vectors_are_columns && !self.is(Notation::Julia);
        let mut rank = value.rank();
        while is_same && rank > 0 && self.graph.is_one(value.shape[rank - 1]) {
            rank -= 1;
        }
        Value { shape: Shape::of(&value.shape[..rank]), ..value }
    }

    /// The node of a number that is the same for every x, every seed and every term. `what` names it in a fault.
    pub fn fixed(&mut self, value: Value, what: &str) -> Result<Id> {
        let node = &self.graph.nodes[value.id];
        if node.varies || node.is_random || value.depth > 0 {
            return Err(self.fault(format!("{what} cannot depend on x, on chance or on the index of a sum.")));
        }
        if !self.is_number(value) {
            let found = self.describe(value);
            return Err(self.fault(format!("{what} is a number, not {found}.")));
        }
        Ok(value.id)
    }

    /// The value of such a number, which must not depend on an open n either.
    pub fn known(&mut self, value: Value, what: &str) -> Result<f64> {
        let id = self.fixed(value, what)?;
        if !self.graph.is_known(id) {
            return Err(self.fault(format!("{what} cannot depend on n.")));
        }
        Ok(self.graph.constant(id)?[0])
    }

    pub fn size(&mut self, value: Value) -> Result<Size> {
        let id = self.fixed(value, "a size")?;
        self.graph.size(id, "a size is a whole number from 1 on.")
    }

    /// Such as "a 2 × 3 matrix".
    pub fn describe(&mut self, value: Value) -> String {
        let n = Some(self.usual_length());
        let text =
            |&size: &Size| self.graph.known_at(size, n).map_or("some".into(), |size| count(size as usize));
        let sides: Vec<String> = value.shape.iter().map(text).collect();
        match &sides[..] {
            [] => "a number".into(),
            [length] => format!("a vector of {length}"),
            [rows, columns] if rows == "1" => format!("a row of {columns}"),
            [_, _] => format!("a {} matrix", sides.join(" × ")),
            _ => format!("a {} array", sides.join(" × ")),
        }
    }

    /// A fault of the form "{a} {verb} {b}{ending}".
    pub fn mismatch(&mut self, a: Value, verb: &str, b: Value, ending: &str) -> Error {
        let [a, b] = [a, b].map(|value| self.describe(value));
        self.fault(format!("{a} {verb} {b}{ending}"))
    }
}
