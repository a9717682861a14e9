//! From a script's nodes to the steps of a tape. Nothing is computed here but sizes and indices.

use super::script::Script;
use super::shape::{Array, Shape};
use crate::base::error::{Error, Result};
use crate::core::text::count;
use crate::lang::array_words::{ArrayFunction, Notation};
use crate::lang::fault::fault;
use crate::lang::functions::{Binary, LN};
use crate::lang::node::{ArrayNode, Node};
use crate::lang::scope::Scope;
use crate::lang::tape::{Operation, Step, constant};

/// In all arrays together, with their slopes: 400 MB.
pub(super) const MOST_NUMBERS: usize = 50_000_000;
/// Of one evaluation.
const MOST_OPERATIONS: u64 = 2_000_000_000;
/// Of finding a size or an index, which the page's own thread does too.
const MOST_FOR_A_SIZE: u64 = 20_000_000;

/// The result of a node.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub step: usize,
    pub shape: Shape,
    /// Within a sum, it is then a number that has one entry for each term.
    pub is_per_term: bool,
}

/// Where a rule's `prev` stands, and the name that it remembers.
pub(super) struct Recall {
    pub step: usize,
    pub of: Remembered,
}

pub(super) enum Remembered {
    Name(usize),
    Step(usize),
}

pub(super) struct Lowering<'a> {
    pub script: &'a Script,
    pub steps: Vec<Step>,
    /// One a name, once it has a value.
    pub named: Vec<Option<Value>>,
    /// The line at hand.
    pub line: usize,
    /// What n stands for, and whether it was asked for.
    pub size: usize,
    pub uses_size: bool,
    pub is_rule: bool,
    pub scopes: Vec<Scope>,
    /// What `end` stands for, the innermost last.
    pub lasts: Vec<usize>,
    pub random_arrays: usize,
    /// What `prev` takes each name's shape for, where that is not known yet.
    pub expected: Vec<Shape>,
    pub recalls: Vec<Recall>,
    /// The step with the stepsize of the last `prox`.
    pub prox_stepsize: Option<usize>,
    /// One a step: whether it depends on the seed, and what it costs with all that it needs.
    origins: Vec<(bool, u64)>,
    numbers: usize,
    operations: u64,
    /// The node at hand, for a fault.
    node: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(script: &'a Script, size: usize, is_rule: bool) -> Self {
        let names = script.vocabulary.constants.len();
        Self {
            script,
            steps: Vec::new(),
            named: vec![None; names],
            line: 0,
            size,
            uses_size: false,
            is_rule,
            scopes: vec![Scope::outermost()],
            lasts: Vec::new(),
            random_arrays: 0,
            expected: vec![Shape::NUMBER; names],
            recalls: Vec::new(),
            prox_stepsize: None,
            origins: Vec::new(),
            numbers: 0,
            operations: 0,
            node: 0,
        }
    }

    pub fn nodes(&self) -> &'a [Node] {
        &self.script.lines[self.line].expression.nodes
    }

    pub fn is_numpy(&self) -> bool {
        self.script.notation == Notation::NumPy
    }

    pub fn span(&self) -> std::ops::Range<usize> {
        self.script.lines[self.line].expression.spans[self.node].clone()
    }

    /// An error that points at the node at hand.
    pub fn fault(&self, message: impl Into<String>) -> Error {
        fault(&self.span(), message)
    }

    pub fn varies(&self, value: Value) -> bool {
        self.steps[value.step].varies
    }

    fn has_slopes(&self, value: Value) -> bool {
        self.varies(value) && !self.is_rule
    }

    /// Refuses an array that would pass the limit, before anything of its size is made.
    pub fn check_room(&self, shape: Shape) -> Result<()> {
        if shape.entries().saturating_mul(2).saturating_add(self.numbers) > MOST_NUMBERS {
            let limit = count(MOST_NUMBERS);
            return Err(self.fault(format!(
                "with {shape} here, the arrays would hold more than {limit} numbers, which is the limit."
            )));
        }
        Ok(())
    }

    pub fn add(&mut self, operation: Operation, shape: Shape) -> Result<Value> {
        self.check_room(shape)?;
        let is_source = matches!(
            operation,
            Operation::Stretch(_) | Operation::Input | Operation::Memory { .. } | Operation::Prox(..)
        );
        let varies = is_source || operation.operands().any(|operand| self.steps[operand].varies);
        let is_random = matches!(operation, Operation::Random { .. })
            || operation.operands().any(|operand| self.origins[operand].0);
        let step = Step { operation, length: shape.entries(), varies };
        let cost = step.cost(&self.steps);
        self.numbers += step.length * (1 + usize::from(varies)) + step.scratch(&self.steps);
        self.operations += cost;
        if self.operations > MOST_OPERATIONS {
            let limit = count(MOST_OPERATIONS as usize);
            return Err(self.fault(format!(
                "an evaluation would take more than {limit} operations, which is the limit."
            )));
        }
        let whole_cost =
            step.operation.operands().fold(cost, |sum, operand| sum.saturating_add(self.origins[operand].1));
        self.origins.push((is_random, whole_cost));
        self.steps.push(step);
        Ok(Value { step: self.steps.len() - 1, shape, is_per_term: false })
    }

    pub fn number(&mut self, value: f64) -> Result<Value> {
        self.add(Operation::Fill(value), Shape::NUMBER)
    }

    pub fn given(&mut self, array: &Array) -> Result<Value> {
        match array.values[..] {
            [value] => self.number(value),
            _ => self.add(Operation::Given(array.values.clone()), array.shape),
        }
    }

    /// The entries of a value that is the same for every x and every seed. `what` names it in a fault.
    pub fn known(&self, value: Value, what: &str) -> Result<Vec<f64>> {
        let (is_random, cost) = self.origins[value.step];
        if self.varies(value) || is_random || cost > MOST_FOR_A_SIZE {
            return Err(self
                .fault(format!("{what} cannot depend on a variable, on chance or on a long computation.")));
        }
        Ok(constant(&self.steps, value.step, 0))
    }

    /// The value of a whole line.
    pub fn lower_line(&mut self, line: usize) -> Result<Value> {
        self.line = line;
        self.node = self.nodes().len() - 1;
        self.lower(self.node)
    }

    pub fn lower(&mut self, place: usize) -> Result<Value> {
        let outer = std::mem::replace(&mut self.node, place);
        let value = match self.nodes()[place] {
            // A long sum is as deep as it is long, so its frames are kept small.
            Node::Binary(operation @ (Binary::Add | Binary::Subtract), a, b) => {
                let [a, b] = [self.lower(a)?, self.lower(b)?];
                self.entrywise(operation, a, b)
            }
            Node::Array(ArrayNode::Product(product, a, b)) => match self.row_product(product, a, b)? {
                Some(value) => Ok(value),
                None => {
                    let [a, b] = [self.lower(a)?, self.lower(b)?];
                    self.product(product, a, b)
                }
            },
            node => self.lower_other(node),
        };
        self.node = outer;
        value
    }

    #[inline(never)]
    fn lower_other(&mut self, node: Node) -> Result<Value> {
        match node {
            Node::Number(value) | Node::Constant(value, _) => self.number(value),
            Node::Named(name) => self.name(name),
            Node::Size | Node::Array(ArrayNode::Extent) => {
                self.uses_size = true;
                self.number(self.size as f64)
            }
            Node::Index(letter) => self.index(letter),
            Node::Close { open, body, is_product } => self.fold(open, body, is_product),
            Node::If { condition, then, otherwise } => {
                let mut values = [self.lower(condition)?, self.lower(then)?, self.lower(otherwise)?];
                let like = self.broadcast(&mut values)?;
                Ok(Value {
                    step: self.add(Operation::If(values.map(|value| value.step)), like.shape)?.step,
                    ..like
                })
            }
            Node::Negate(a) => self.lower(a).and_then(|a| self.negated(a)),
            Node::Call(function, a) => match self.nodes()[a] {
                Node::Array(ArrayNode::Call(ArrayFunction::Det, matrix)) if std::ptr::eq(function, &LN) => {
                    self.call(ArrayFunction::LogDet, matrix)
                }
                _ => self.lower(a).and_then(|a| self.mapped(Operation::Call(function, a.step), a)),
            },
            Node::Binary(operation, a, b) => self.binary(operation, a, b, self.is_numpy()),
            Node::Array(ArrayNode::Entrywise(operation, a, b)) => self.binary(operation, a, b, true),
            Node::Array(ArrayNode::Call(function, arguments)) => self.call(function, arguments),
            Node::Array(ArrayNode::Pick { of, row, column, brackets }) => {
                self.lower(of).and_then(|of| self.pick(of, row, column, brackets))
            }
            Node::Array(ArrayNode::List { .. }) => self.list(self.node),
            Node::Array(ArrayNode::Earlier(of)) => self.earlier(of),
            Node::Array(ArrayNode::Last) if !self.lasts.is_empty() => {
                self.number(self.lasts[self.lasts.len() - 1] as f64)
            }
            _ => Err(self.fault("this belongs in an index.")),
        }
    }

    pub fn name(&mut self, name: usize) -> Result<Value> {
        let Some(value) = self.named[self.script.meant(name)] else {
            return Err(
                self.fault(format!("{} has no value yet. Name it on a line above.", self.script.name(name)))
            );
        };
        self.again(value)
    }

    /// A value that is used again needs a step of its own for its slopes.
    pub fn again(&mut self, value: Value) -> Result<Value> {
        match self.steps[value.step].operation {
            _ if !self.has_slopes(value) => Ok(value),
            Operation::Stretch(first) => self.mapped(Operation::Stretch(first), value),
            _ => self.mapped(Operation::Copy(value.step), value),
        }
    }

    /// The result of an operation on each entry of a value.
    pub fn mapped(&mut self, operation: Operation, of: Value) -> Result<Value> {
        Ok(Value { step: self.add(operation, of.shape)?.step, ..of })
    }

    pub fn negated(&mut self, of: Value) -> Result<Value> {
        self.mapped(Operation::Negate(of.step), of)
    }

    /// Of the entries at these places, where `place` gives the one for each row and column.
    pub fn select(&mut self, of: Value, shape: Shape, place: &dyn Fn(usize, usize) -> u32) -> Result<Value> {
        self.check_room(shape)?;
        let entries = (0..shape.entries()).map(|entry| place(entry / shape.columns, entry % shape.columns));
        self.add(Operation::Select(of.step, entries.collect()), shape)
    }

    /// Gives these values one shape, as far as a step needs that, and returns a value of that shape.
    pub fn broadcast(&mut self, values: &mut [Value]) -> Result<Value> {
        if values.iter().any(|value| value.is_per_term)
            && let Some(array) = values.iter().find(|value| !value.is_per_term && !value.shape.is_number())
        {
            return Err(self.fault(format!(
                "a term of a sum is a number, but this has {}. Give it an index.",
                array.shape
            )));
        } else if let Some(matrix) = values.iter().map(|value| value.shape).find(|shape| shape.columns > 1) {
            for value in values.iter_mut().filter(|value| value.shape.columns == 1 && value.shape.rows > 1) {
                value.shape = self.vector_beside(value.shape, matrix)?;
            }
        }
        let is_per_term = values.iter().any(|value| value.is_per_term);
        let mut shape = Shape::NUMBER;
        for value in values.iter() {
            let common = |a: usize, b: usize| if a == 1 { Some(b) } else { (b == 1 || a == b).then_some(a) };
            let both = common(shape.rows, value.shape.rows).zip(common(shape.columns, value.shape.columns));
            let (rows, columns) = both.ok_or_else(|| {
                self.fault(format!("{shape} and {} do not match entry by entry.", value.shape))
            })?;
            shape = Shape { rows, columns };
        }
        for value in values.iter_mut() {
            let own = value.shape;
            if own != shape && (!own.is_number() || self.has_slopes(*value) || shape.entries() == 0) {
                *value = self.select(*value, shape, &|row, column| {
                    (row % own.rows * own.columns + column % own.columns) as u32
                })?;
            }
        }
        Ok(Value { step: values[0].step, shape, is_per_term })
    }

    /// How a vector lies when it meets a matrix entry by entry: NumPy lays it along the rows, and MATLAB down the columns.
    fn vector_beside(&self, vector: Shape, matrix: Shape) -> Result<Shape> {
        let [fits_down, fits_along] = [matrix.rows, matrix.columns].map(|length| length == vector.rows);
        match self.script.notation {
            Notation::NumPy if !fits_along && matrix.rows > 1 => Err(self.fault(format!("{matrix} and {vector} do not match entry by entry."))),
            Notation::NumPy if fits_along => Ok(vector.transposed()),
            Notation::Print if fits_down && fits_along => Err(self.fault(format!(
                "ambiguous: does {vector} go down the columns of {matrix}, or along its rows? Write v ones({})^T, or v^T.",
                vector.rows
            ))),
            _ => Ok(if fits_along && !fits_down && matrix.rows > 1 { vector.transposed() } else { vector }),
        }
    }

    pub fn entrywise(&mut self, operation: Binary, a: Value, b: Value) -> Result<Value> {
        let mut values = [a, b];
        let like = self.broadcast(&mut values)?;
        self.mapped(Operation::Binary(operation, values[0].step, values[1].step), like)
    }

    fn binary(&mut self, operation: Binary, a: usize, b: usize, is_entrywise: bool) -> Result<Value> {
        let is_square = operation == Binary::Power && matches!(self.nodes()[b], Node::Number(2.0));
        if let (true, Node::Array(ArrayNode::Call(ArrayFunction::Norm, [Some(of), order, _]))) =
            (is_square, self.nodes()[a])
        {
            return self.norm(of, order, true);
        }
        let [a, b] = [self.lower(a)?, self.lower(b)?];
        let is_power = matches!(operation, Binary::Power | Binary::RealPower { .. });
        let is_square_matrix =
            |value: Value| value.shape.is_matrix() && value.shape.rows == value.shape.columns;
        if !is_entrywise
            && (is_power && is_square_matrix(a) || operation == Binary::Divide && is_square_matrix(b))
        {
            return Err(
                self.fault("ambiguous: of the matrix, or of each entry? For each entry, write .^ or ./.")
            );
        }
        if is_square { self.mapped(Operation::Square(a.step), a) } else { self.entrywise(operation, a, b) }
    }
}
