//! A rule that has a memory or sees vectors.

use super::lowering::{Lowering, Remembered, Value};
use super::script::Script;
use super::shape::Shape;
use crate::base::error::Result;
use crate::core::prox::Prox;
use crate::lang::fault::fault;
use crate::lang::functions::Binary;
use crate::lang::mathml;
use crate::lang::node::Node;
use crate::lang::tape::{Operation, Surroundings, Tape};

/// The vectors that a rule sees.
const VECTORS: [&str; 5] = ["x", "x0", "grad", "s", "y"];
/// Whether g ≠ 0, as 1 or 0. It follows the vectors.
const HAS_TERM: &str = "hasg";
const FIRST_NUMBER: usize = VECTORS.len() + 1;
/// A rule is checked for these numbers of variables before it meets its problem. Any one of them will do.
const TRIAL_SIZES: [usize; 3] = [1009, 2, 3];

/// The names are those of [`VECTORS`], then the numbers that it sees, then its constants, and then its lines.
pub(crate) struct ArrayRule {
    script: Script,
    numbers: usize,
    constants: Vec<f64>,
    /// Whether its last line is the next point, and not a stepsize.
    pub gives_point: bool,
    pub has_prox: bool,
    /// For each line but the last, whether its value is a single number.
    are_numbers: Vec<bool>,
    has_memory: bool,
}

/// One run of a rule, with its own memory.
pub(crate) struct RuleRun {
    tape: Tape,
    /// The steps of the vectors, and then of the numbers that it sees.
    inputs: Vec<usize>,
    /// Each memory's step, with that of what it keeps.
    recalls: Vec<[usize; 2]>,
    /// Of each line, the last one too.
    lines: Vec<usize>,
    prox_stepsize: Option<usize>,
    has_memory: bool,
}

impl ArrayRule {
    /// `numbers` are the names whose values change from one step to the next. The first is the iteration.
    pub fn parse(source: &str, numbers: &[&str], constants: &[(String, f64)]) -> Result<Self> {
        let seen = VECTORS.iter().chain([&HAS_TERM]).chain(numbers).map(|&name| name.to_string());
        let given = seen.chain(constants.iter().map(|(name, _)| name.clone()));
        let script = Script::parse(source, given.collect(), numbers.first().unwrap_or(&"k"), true)?;
        if let Some(line) = script.lines.iter().find(|line| line.is_start) {
            return Err(fault(
                &line.span,
                "a rule declares no variable. For a first value, write prev(name, first).",
            ));
        }
        // Its 0 or 1 would pass for a stepsize or a point.
        if let Some(last) = script.lines.last()
            && matches!(last.expression.nodes.last(), Some(Node::Binary(Binary::Compare(_), ..)))
        {
            return Err(fault(
                &last.span,
                "the last line is the stepsize or the next point, not a comparison.",
            ));
        }
        let constants = constants.iter().map(|&(_, value)| value).collect();
        let rule = Self {
            script,
            numbers: numbers.len(),
            constants,
            gives_point: false,
            has_prox: false,
            are_numbers: Vec::new(),
            has_memory: false,
        };
        let [usual, others @ ..] = TRIAL_SIZES;
        let (lowering, last) = rule
            .lower(usual)
            .or_else(|error| others.iter().find_map(|&size| rule.lower(size).ok()).ok_or(error))?;
        let (gives_point, has_prox) = (!last.shape.is_number(), lowering.prox_stepsize.is_some());
        let named = rule.script.lines.iter().filter_map(|line| lowering.named[line.name?]);
        let are_numbers = named.map(|value| value.shape.is_number()).collect();
        let has_memory = !lowering.recalls.is_empty();
        Ok(Self { gives_point, has_prox, are_numbers, has_memory, ..rule })
    }

    /// With the value of the last line. The shape of a name that is remembered before its line is found by repetition.
    fn lower(&self, size: usize) -> Result<(Lowering<'_>, Value)> {
        let mut expected = vec![Shape::NUMBER; self.script.vocabulary.constants.len()];
        let last_line = &self.script.lines[self.script.lines.len() - 1].span;
        for _ in 0..=self.script.lines.len() {
            let mut lowering = Lowering::new(&self.script, size, true);
            lowering.expected = expected;
            let last = self.lower_lines(&mut lowering)?;
            expected =
                lowering.named.iter().map(|value| value.map_or(Shape::NUMBER, |value| value.shape)).collect();
            let is_settled = lowering.recalls.iter().all(|recall| match recall.of {
                Remembered::Name(name) => lowering.steps[recall.step].length == expected[name].entries(),
                Remembered::Step(_) => true,
            });
            if !last.shape.is_number() && last.shape != Shape::vector(size) {
                return Err(fault(last_line, "the last line is a stepsize, or else a point like x."));
            } else if is_settled {
                return Ok((lowering, last));
            }
        }
        Err(fault(last_line, "a value here is a number, but its first value in prev is a vector."))
    }

    fn lower_lines(&self, lowering: &mut Lowering) -> Result<Value> {
        let seen = FIRST_NUMBER + self.numbers;
        for name in 0..seen {
            let shape = if name < VECTORS.len() { Shape::vector(lowering.size) } else { Shape::NUMBER };
            lowering.named[name] = Some(lowering.add(Operation::Input, shape)?);
        }
        for (name, &value) in (seen..).zip(&self.constants) {
            lowering.named[name] = Some(lowering.number(value)?);
        }
        let last = self.script.lines.len() - 1;
        for (number, line) in self.script.lines[..last].iter().enumerate() {
            let value = lowering.lower_line(number)?;
            line.name.into_iter().for_each(|name| lowering.named[name] = Some(value));
        }
        lowering.lower_line(last)
    }

    /// Whether it can run in this many variables.
    pub fn check(&self, size: usize) -> Result<()> {
        self.lower(size).map(|_| ())
    }

    /// In this many variables. It allocates all that it will need.
    pub fn run(&self, size: usize) -> Result<RuleRun> {
        let (lowering, last) = self.lower(size)?;
        let step_of = |name: usize| lowering.named[name].map_or(0, |value| value.step);
        let kept = |of: &Remembered| match *of {
            Remembered::Name(name) => step_of(name),
            Remembered::Step(step) => step,
        };
        let recalls: Vec<_> = lowering.recalls.iter().map(|recall| [recall.step, kept(&recall.of)]).collect();
        let lines: Vec<_> =
            self.script.lines.iter().map(|line| line.name.map_or(last.step, step_of)).collect();
        let inputs = (0..FIRST_NUMBER + self.numbers).map(step_of).collect();
        // Without a prox, a line alpha_k says what the stepsize was.
        let named_stepsize = self.script.place_of("alpha_k").and_then(|name| lowering.named[name]);
        let named_stepsize = named_stepsize.filter(|value| value.shape.is_number()).map(|value| value.step);
        let prox_stepsize = lowering.prox_stepsize.or(named_stepsize);
        let wanted: Vec<_> =
            lines.iter().chain(recalls.as_flattened()).chain(&prox_stepsize).copied().collect();
        let mut tape = Tape::of_values(lowering.steps, &wanted);
        tape.prepare();
        Ok(RuleRun { tape, inputs, recalls, lines, prox_stepsize, has_memory: false })
    }

    /// Whether it has the number or the constant at this place, counted after the vectors.
    pub fn uses(&self, name: usize) -> bool {
        self.script.uses(FIRST_NUMBER + name)
    }

    /// Whether it is a function of the numbers that it sees, and of nothing else.
    pub fn is_of_numbers(&self) -> bool {
        !self.has_memory && !(0..FIRST_NUMBER).any(|name| self.script.uses(name))
    }

    /// Of the lines but the last. An array is shown by its norm, and is named so.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let names = self.script.lines.iter().filter_map(|line| Some(self.script.name(line.name?)));
        names
            .zip(&self.are_numbers)
            .map(|(name, &is_number)| if is_number { name.into() } else { format!("‖{name}‖") })
    }

    /// One formula a line. `printed` holds the names under which the numbers that it sees are typeset.
    pub fn mathml(&self, printed: &[&str]) -> String {
        let mut vocabulary = self.script.vocabulary.clone();
        let printed = ["x_k", "x_0", "∇f_k", "s", "y", HAS_TERM].iter().chain(printed);
        vocabulary
            .constants
            .iter_mut()
            .zip(printed)
            .for_each(|((name, _), printed)| *name = printed.to_string());
        let result = if self.gives_point { "x_k+1" } else { "alpha_k" };
        let line = |line: &super::script::Line| {
            mathml::equation(
                line.name.map_or(result, |name| self.script.name(name)),
                &line.expression.nodes,
                &vocabulary,
            )
        };
        self.script.lines.iter().map(line).collect()
    }
}

impl RuleRun {
    /// To be written before each step, by its place in [`VECTORS`]. Empty if the rule does not use it.
    pub fn vector(&mut self, place: usize) -> &mut [f64] {
        self.tape.values_mut(self.inputs[place])
    }

    pub fn forget(&mut self) {
        self.has_memory = false;
    }

    /// Returns the value of the last line.
    pub fn step(&mut self, numbers: &[f64], g: &dyn Prox, has_term: bool) -> &[f64] {
        self.tape.values_mut(self.inputs[VECTORS.len()]).fill(has_term.into());
        for (&input, &number) in self.inputs[FIRST_NUMBER..].iter().zip(numbers) {
            self.tape.values_mut(input).fill(number);
        }
        self.tape.run(&Surroundings { g, has_memory: self.has_memory, ..Surroundings::NONE });
        self.recalls.iter().for_each(|&[memory, kept]| self.tape.remember(memory, kept));
        self.has_memory = true;
        self.tape.values(self.lines[self.lines.len() - 1])
    }

    /// Of the last `prox`, at the last step.
    pub fn prox_stepsize(&self) -> Option<f64> {
        self.tape.values(self.prox_stepsize?).first().copied()
    }

    /// The values of the lines but the last, at the last step.
    pub fn values(&self) -> impl Iterator<Item = &[f64]> {
        self.lines[..self.lines.len() - 1].iter().map(|&line| self.tape.values(line))
    }
}
