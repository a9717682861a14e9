//! A stepsize rule as typed: definitions of intermediate values, and then one expression.

use super::fault::fault;
use super::functions::Binary;
use super::node::{Node, uses};
use super::parsed::check_length;
use super::statements::{definition, statements, without_wrapping};
use super::vocabulary::{Vocabulary, fault_of_name, is_same_name};
use super::{lexer, mathml, parser};
use crate::base::error::Result;
use std::ops::Range;

/// The names that the last line may give its value.
const RESULTS: [&str; 4] = ["alpha", "alpha_k", "stepsize", "step"];

struct Line {
    /// Of the value that it defines. The last line's is the stepsize.
    name: String,
    nodes: Vec<Node>,
}

/// Sets one of the values from others, by their places.
#[derive(Clone, Copy)]
enum Instruction {
    /// The operations that nearly every rule is made of have their own, for speed.
    Add(u16, u16),
    Subtract(u16, u16),
    Multiply(u16, u16),
    Divide(u16, u16),
    Root(u16),
    /// A node whose operands are places among the values.
    Other(Node),
}

pub(crate) struct Program {
    lines: Vec<Line>,
    /// The inputs, the constants, and the names of the lines.
    vocabulary: Vocabulary,
    /// The inputs come first. Whatever does not depend on them is already computed.
    pub values: Vec<f64>,
    instructions: Vec<(u16, Instruction)>,
    /// The place of each name's value.
    places: Vec<usize>,
}

impl Program {
    /// `inputs` are the names whose values change from one step to the next.
    pub fn parse(source: &str, inputs: &[&str], constants: &[(String, f64)]) -> Result<Self> {
        check_length(source)?;
        Self::of_statements(&without_wrapping(source), inputs, constants)
    }

    fn of_statements(characters: &[char], inputs: &[&str], constants: &[(String, f64)]) -> Result<Self> {
        let given = inputs.iter().map(|&name| (name.to_string(), f64::NAN)).chain(constants.iter().cloned());
        let vocabulary = Vocabulary { constants: given.collect(), size: None };
        let values: Vec<_> = vocabulary.constants.iter().map(|&(_, value)| value).collect();
        let mut varies: Vec<_> = (0..values.len()).map(|place| place < inputs.len()).collect();
        let places = (0..values.len()).collect();
        let mut program = Self { lines: Vec::new(), vocabulary, values, instructions: Vec::new(), places };

        let statements = statements(characters);
        if statements.is_empty() {
            return Err(fault(&(0..0), "the rule is empty."));
        }
        for (number, statement) in statements.iter().enumerate() {
            let (name, offset) = definition(&characters[statement.clone()]).unwrap_or_default();
            let name = program.checked_name(name, number + 1 == statements.len(), statement)?;
            // What comes before the expression is blanked, so that a fault keeps its place.
            let begins = statement.start + offset;
            let text: String =
                std::iter::repeat_n(&' ', begins).chain(&characters[begins..statement.end]).collect();
            let tokens = lexer::lex_rule(&text.replace('\n', " "), &program.vocabulary)?;
            let nodes = parser::parse(&tokens, false, &[])?;
            program.compile(&nodes, &mut varies);
            program.vocabulary.constants.push((name.clone(), f64::NAN));
            program.lines.push(Line { name, nodes });
        }
        Ok(program)
    }

    fn checked_name(&self, name: String, is_last: bool, statement: &Range<usize>) -> Result<String> {
        let is_result = name.is_empty() || RESULTS.iter().any(|result| is_same_name(result, &name));
        let stem = name.strip_suffix("_k").unwrap_or(&name);
        let is_taken = self.vocabulary.constants.iter().any(|(other, _)| is_same_name(other, stem));
        let why = match (is_last, is_result) {
            (true, true) => return Ok("alpha_k".into()),
            (true, false) => "the last line is the stepsize itself, so it needs no name",
            (false, true) if !name.is_empty() => {
                "alpha is the last stepsize, and cannot be set. Give this value a new name"
            }
            (false, true) => "only the last line gives the stepsize. Name this value, as in cap = 2 alpha",
            _ if is_taken => "that name is taken",
            _ => match fault_of_name(stem) {
                Some(why) => why,
                None => return Ok(stem.into()),
            },
        };
        Err(fault(statement, format!("{why}.")))
    }

    /// Appends a line's instructions, and notes the place of its value.
    fn compile(&mut self, nodes: &[Node], varies: &mut Vec<bool>) {
        let mut places: Vec<usize> = Vec::new();
        for &node in nodes {
            if let Node::Named(name) = node {
                places.push(self.places[name]);
                continue;
            }
            let mut depends = false;
            let mut moved = |operand: usize| {
                depends |= varies[places[operand]];
                places[operand]
            };
            let node = match node {
                Node::Negate(a) => Node::Negate(moved(a)),
                Node::Call(function, a) => Node::Call(function, moved(a)),
                Node::Binary(operation, a, b) => Node::Binary(operation, moved(a), moved(b)),
                Node::If { condition, then, otherwise } => {
                    Node::If { condition: moved(condition), then: moved(then), otherwise: moved(otherwise) }
                }
                leaf => leaf,
            };
            places.push(self.values.len());
            if depends {
                self.instructions.push((self.values.len() as u16, self.instruction(node, varies)));
            }
            self.values.push(value_of(node, |place| self.values[place]));
            varies.push(depends);
        }
        self.places.extend(places.last());
    }

    fn instruction(&self, node: Node, varies: &[bool]) -> Instruction {
        match node {
            Node::Binary(Binary::Add, a, b) => Instruction::Add(a as u16, b as u16),
            Node::Binary(Binary::Subtract, a, b) => Instruction::Subtract(a as u16, b as u16),
            Node::Binary(Binary::Multiply, a, b) => Instruction::Multiply(a as u16, b as u16),
            Node::Binary(Binary::Divide, a, b) => Instruction::Divide(a as u16, b as u16),
            Node::Binary(Binary::Power, a, b) if !varies[b] && self.values[b] == 2.0 => {
                Instruction::Multiply(a as u16, a as u16)
            }
            Node::Call(function, a) if function.names[0] == "sqrt" => Instruction::Root(a as u16),
            _ => Instruction::Other(node),
        }
    }

    /// `values` is a copy of [`Program::values`] with the inputs filled in. Returns the stepsize.
    #[inline(never)]
    pub fn run(&self, values: &mut [f64]) -> f64 {
        for (place, instruction) in &self.instructions {
            let at = |place: u16| values[usize::from(place)];
            values[usize::from(*place)] = match *instruction {
                Instruction::Add(a, b) => at(a) + at(b),
                Instruction::Subtract(a, b) => at(a) - at(b),
                Instruction::Multiply(a, b) => at(a) * at(b),
                Instruction::Divide(a, b) => at(a) / at(b),
                Instruction::Root(a) => at(a).sqrt(),
                Instruction::Other(node) => value_of(node, |place| values[place]),
            };
        }
        values[self.places[self.places.len() - 1]]
    }

    /// The same for the first `runs` entries of each column, where a column stands for a value. Each instruction is
    /// then looked at once for all the runs.
    #[inline(never)]
    pub fn run_columns<'a, const N: usize>(&self, columns: &'a mut [[f64; N]], runs: usize) -> &'a [f64; N] {
        for (place, instruction) in &self.instructions {
            let (earlier, later) = columns.split_at_mut(usize::from(*place));
            let results = &mut later[0][..runs];
            let at = |place: u16| &earlier[usize::from(place)];
            match *instruction {
                Instruction::Add(a, b) => combine(results, at(a), at(b), |a, b| a + b),
                Instruction::Subtract(a, b) => combine(results, at(a), at(b), |a, b| a - b),
                Instruction::Multiply(a, b) => combine(results, at(a), at(b), |a, b| a * b),
                Instruction::Divide(a, b) => combine(results, at(a), at(b), |a, b| a / b),
                Instruction::Root(a) => combine(results, at(a), at(a), |a, _| a.sqrt()),
                Instruction::Other(node) => {
                    for (run, result) in results.iter_mut().enumerate() {
                        *result = value_of(
                            node,
                            #[inline(always)]
                            |place| earlier[place][run],
                        );
                    }
                }
            }
        }
        &columns[self.places[self.places.len() - 1]]
    }

    /// Whether any line has the input or the constant at this place.
    pub fn uses(&self, name: usize) -> bool {
        self.lines.iter().any(|line| uses(&line.nodes, name))
    }

    /// Each intermediate value's name, with what it came to in the `values` of a run.
    pub fn intermediates<'a>(&'a self, values: &'a [f64]) -> impl Iterator<Item = (&'a str, f64)> {
        let places = &self.places[self.places.len() - self.lines.len()..self.places.len() - 1];
        self.lines.iter().zip(places).map(|(line, &place)| (line.name.as_str(), values[place]))
    }

    /// One formula a line. `printed` holds the names under which the first inputs are typeset.
    pub fn mathml(&self, printed: &[&str]) -> String {
        let mut vocabulary = self.vocabulary.clone();
        for ((name, _), printed) in vocabulary.constants.iter_mut().zip(printed) {
            *name = printed.to_string();
        }
        self.lines.iter().map(|line| mathml::equation(&line.name, &line.nodes, &vocabulary)).collect()
    }
}

#[inline(always)]
fn combine(results: &mut [f64], a: &[f64], b: &[f64], operation: impl Fn(f64, f64) -> f64) {
    for ((result, &a), &b) in results.iter_mut().zip(a).zip(b) {
        *result = operation(a, b);
    }
}

/// Both sides of an `if` are computed, which is harmless: the one not taken may be NaN.
#[inline(always)]
fn value_of(node: Node, at: impl Fn(usize) -> f64) -> f64 {
    match node {
        Node::Number(value) | Node::Constant(value, _) => value,
        Node::Negate(a) => -at(a),
        Node::Call(function, a) => (function.apply)(at(a)).0,
        Node::Binary(Binary::Compare(relation), a, b) => relation.holds(at(a), at(b)).into(),
        Node::Binary(Binary::Min, a, b) if at(a) <= at(b) => at(a),
        Node::Binary(Binary::Min, a, b) if at(a) > at(b) => at(b),
        Node::Binary(operation, a, b) => operation.apply(at(a), at(b), false).0,
        Node::If { condition, then, otherwise } => at(if at(condition) == 0.0 { otherwise } else { then }),
        _ => f64::NAN,
    }
}
