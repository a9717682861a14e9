//! A formula with arrays: its variables, their start, and its tape.

use super::lowering::{Lowering, Value};
use super::script::{Script, has_lines};
use super::shape::{Array, Shape};
use crate::base::error::{Error, Result};
use crate::lang::array_words::has_arrays;
use crate::lang::fault::fault;
use crate::lang::mathml;
use crate::lang::node::Node;
use crate::lang::tape::{Operation, Tape};
use crate::lang::unroll::USUAL_SIZE;
use crate::smooth::Smooth;
use std::rc::Rc;

/// Lengths of x that no array is likely to have. A formula that reads with both leaves the length open.
const UNLIKELY_SIZES: [usize; 2] = [1009, 1013];

/// Each guess at the length of x is tried, so a large number in the text is not taken for one.
const LONGEST_GUESS: f64 = 100_000.0;

/// What a formula calls the features and the target of a table.
pub(crate) const TABLE_NAMES: [&str; 2] = ["A", "b"];

/// One variable, as a part of the solver's x.
#[derive(Clone, PartialEq, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub shape: Shape,
}

struct Layout {
    script: Script,
    variables: Vec<Variable>,
    /// One a variable, unless it is the undeclared x.
    starts: Vec<Value>,
    /// One a name, with whether it varies.
    named: Vec<Option<(Value, bool)>>,
}

#[derive(Clone)]
pub(crate) struct ArrayFormula {
    layout: Rc<Layout>,
    tape: Tape,
    /// Whether the seed matters, to f or the start.
    pub is_seeded: bool,
    pub has_any_size: bool,
}

/// What a length of x makes of a script.
struct Lowered<'a> {
    lowering: Lowering<'a>,
    variables: Vec<Variable>,
    starts: Vec<Value>,
    objective: Option<Value>,
}

impl<'a> Lowered<'a> {
    /// The given arrays have the first names after x.
    fn new(script: &'a Script, given: &[(String, Array)], size: usize) -> (Self, Result<()>) {
        let mut lowered = Self {
            lowering: Lowering::new(script, size, false),
            variables: Vec::new(),
            starts: Vec::new(),
            objective: None,
        };
        let outcome = lowered.lower(given);
        (lowered, outcome)
    }

    fn declare(&mut self, name: usize, shape: Shape) -> Result<Value> {
        let first = self.variables.iter().map(|variable| variable.shape.entries()).sum();
        self.variables.push(Variable { name: self.lowering.script.name(name).into(), shape });
        self.lowering.add(Operation::Stretch(first), shape)
    }

    fn lower(&mut self, given: &[(String, Array)]) -> Result<()> {
        let script = self.lowering.script;
        if !script.lines.iter().any(|line| line.is_start) {
            self.lowering.uses_size = true;
            self.lowering.named[0] = Some(self.declare(0, Shape::vector(self.lowering.size))?);
        }
        for (name, (_, array)) in (1..).zip(given) {
            self.lowering.named[name] = Some(self.lowering.given(array)?);
        }
        for (number, line) in script.lines.iter().enumerate() {
            let mut value = self.lowering.lower_line(number)?;
            let Some(name) = line.name else {
                if !value.shape.is_number() {
                    let advice = "Take its norm, its sum or its mean";
                    return Err(fault(
                        &line.span,
                        format!("f must be a number, but this is {}. {advice}.", value.shape),
                    ));
                }
                self.objective = Some(value);
                break;
            };
            if line.is_start {
                if self.lowering.varies(value) {
                    return Err(fault(&line.span, "a start cannot depend on a variable."));
                }
                self.starts.push(value);
                value = self.declare(name, value.shape)?;
            }
            self.lowering.named[name] = Some(value);
        }
        if self.starts.is_empty() && !script.uses(0) {
            let message =
                "this has no variable. Call it x, or declare it with a line such as start w = zeros(5).";
            return Err(fault(&script.lines[script.lines.len() - 1].span, message));
        }
        Ok(())
    }
}

/// The length of x, and whether any other would do. The arrays beside it may settle that.
fn size_of(script: &Script, given: &[(String, Array)], wanted: Option<usize>) -> Result<(usize, bool)> {
    let attempt = |size: usize| Lowered::new(script, given, size);
    let [(first, reads), (_, reads_too)] = UNLIKELY_SIZES.map(attempt);
    if reads.is_ok() && reads_too.is_ok() {
        return Ok((wanted.unwrap_or(USUAL_SIZE), first.lowering.uses_size));
    }
    let shapes = first.lowering.named.iter().flatten().map(|value| value.shape);
    let sides = shapes.flat_map(|shape| [shape.columns, shape.rows]);
    let lengths = first.lowering.steps.iter().map(|step| step.length);
    // The sides of an array without a name are written out, as in randn(5, 7).
    let written = script.lines.iter().flat_map(|line| &line.expression.nodes).filter_map(|node| match node {
        Node::Number(number) if number.fract() == 0.0 && *number <= LONGEST_GUESS => Some(*number as usize),
        _ => None,
    });
    let mut sizes: Vec<_> = sides
        .chain(lengths)
        .chain(written)
        .filter(|size| *size > 1 && !UNLIKELY_SIZES.contains(size))
        .collect();
    sizes.dedup();
    sizes.truncate(12);
    // A difference is one shorter than x.
    let longer: Vec<_> = sizes.iter().map(|size| size + 1).collect();
    let mut furthest: Option<Error> = None;
    for size in wanted.into_iter().chain(sizes).chain(longer).chain([USUAL_SIZE]) {
        let Err(error) = attempt(size).1 else { return Ok((size, false)) };
        // The length with which most of the text reads is the one that was meant.
        let end = |error: &Error| if let Error::Formula { end, .. } = error { *end } else { 0 };
        furthest = furthest.filter(|other| end(other) >= end(&error)).or(Some(error));
    }
    furthest.map_or(Ok((USUAL_SIZE, false)), Err)
}

impl ArrayFormula {
    /// Whether a text that is no formula in numbers alone was meant as one of these.
    pub fn is_meant(source: &str) -> bool {
        has_arrays(source) || has_lines(source)
    }

    /// Those of the `given` names that it uses, whatever their shapes.
    pub fn names_used(source: &str, given: &[String]) -> Result<Vec<String>> {
        let script = Script::parse(source, [&["x".into()], given].concat(), "x", false)?;
        Ok((1..).zip(given).filter(|&(place, _)| script.uses(place)).map(|(_, name)| name.clone()).collect())
    }

    /// Whether it has a matrix A that is neither given nor named on one of its lines.
    pub fn takes_table(source: &str, given: &[String]) -> bool {
        let names = [&TABLE_NAMES.map(String::from), given].concat();
        let is_hidden = given.iter().any(|name| name == TABLE_NAMES[0]);
        !is_hidden && Self::names_used(source, &names).is_ok_and(|used| used.contains(&names[0]))
    }

    /// `size` is the length of x that is asked for, if its arrays leave that open.
    pub fn parse(source: &str, given: &[(String, Array)], size: Option<usize>) -> Result<Self> {
        let names = std::iter::once("x".into()).chain(given.iter().map(|(name, _)| name.clone()));
        let script = Script::parse(source, names.collect(), "x", false)?;
        let (size, has_any_size) = size_of(&script, given, size)?;
        let (Lowered { lowering, variables, starts, objective }, outcome) =
            Lowered::new(&script, given, size);
        outcome?;
        let named =
            lowering.named.iter().map(|value| value.map(|value| (value, lowering.varies(value)))).collect();
        let is_seeded = lowering.random_arrays > 0;
        let tape = Tape::of_function(lowering.steps, objective.map_or(0, |objective| objective.step));
        let layout = Rc::new(Layout { script, variables, starts, named });
        Ok(Self { layout, tape, is_seeded, has_any_size })
    }

    pub fn with_seed(&self, seed: u64) -> Self {
        Self { tape: self.tape.with_seed(seed), ..self.clone() }
    }

    pub fn variables(&self) -> &[Variable] {
        &self.layout.variables
    }

    pub fn dimension(&self) -> usize {
        self.variables().iter().map(|variable| variable.shape.entries()).sum()
    }

    /// Of a first evaluation, in arithmetic operations.
    pub fn cost(&self) -> usize {
        self.tape.cost()
    }

    /// Nothing unless the text declares its variables.
    pub fn start(&self) -> Option<Vec<f64>> {
        let starts = &self.layout.starts;
        (!starts.is_empty()).then(|| starts.iter().flat_map(|start| self.tape.constant(start.step)).collect())
    }

    /// The value of a name that does not depend on a variable.
    pub fn array(&self, name: &str) -> Option<Array> {
        let (value, _) =
            self.layout.named[self.layout.script.place_of(name)?].filter(|(_, varies)| !varies)?;
        Some(Array { shape: value.shape, values: self.tape.constant(value.step).into() })
    }

    /// In the order of x, with NaN for a variable that has none: the array `U_true`, or `truth` for the first of its shape.
    pub fn truth(&self) -> Vec<f64> {
        let mut general = self.array("truth");
        let mut truth = Vec::new();
        for Variable { name, shape } in self.variables() {
            let own = self.array(&format!("{name}_true")).filter(|array| array.shape == *shape);
            match own.or_else(|| general.take_if(|array| array.shape == *shape)) {
                Some(array) => truth.extend_from_slice(&array.values),
                None => truth.resize(truth.len() + shape.entries(), f64::NAN),
            }
        }
        truth
    }

    /// One formula a line, each with its shape.
    pub fn mathml(&self) -> String {
        let Layout { script, variables, named, .. } = self.layout.as_ref();
        let mut lines = Vec::new();
        for line in &script.lines {
            let body = mathml::expression(&line.expression.nodes, &script.vocabulary, false);
            lines.push(match line.name {
                Some(name) => mathml::line(
                    script.name(name),
                    line.is_start,
                    &body,
                    &named[name].map_or(String::new(), |(value, _)| sides(value.shape)),
                ),
                None => {
                    let names: Vec<_> = variables.iter().map(|variable| variable.name.as_str()).collect();
                    let shape = if self.layout.starts.is_empty() {
                        format!("x has {}", variables[0].shape.rows)
                    } else {
                        String::new()
                    };
                    mathml::function_of(&names, &body, &shape)
                }
            });
        }
        lines.concat()
    }
}

fn sides(shape: Shape) -> String {
    match shape {
        Shape::NUMBER => String::new(),
        Shape { rows, columns: 1 } => format!("{rows}"),
        Shape { rows, columns } => format!("{rows} × {columns}"),
    }
}

impl Smooth for ArrayFormula {
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        self.tape.value_and_gradient(x, gradient)
    }

    fn value(&mut self, x: &[f64]) -> Option<f64> {
        Some(self.tape.value(x))
    }
}
