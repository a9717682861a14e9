//! A parsed formula, and its value and gradient at a point.

use super::advice::{ON_FORMULAS, advised};
use super::ambiguity::SETTLED_IN_VERSION_1;
use super::fault::fault;
use super::functions::{Binary, CALL_COST};
use super::node::{Node, has_size};
use super::tape::Tape;
use super::unroll::unroll;
use super::vocabulary::Vocabulary;
use super::{lexer, mathml, parser};
use crate::base::error::Result;
use crate::smooth::Smooth;
use std::sync::Arc;

/// The most characters that a formula can have.
pub const MAX_LENGTH: usize = 2000;

/// A value and its two partial derivatives.
type Dual = (f64, [f64; 2]);

/// A function of x, of x and y, or of x₁ to xₙ, parsed from text.
#[derive(Clone)]
pub struct Formula {
    nodes: Arc<[Node]>,
    variables: usize,
    /// Whether it was written in x1 and x2.
    indexed: bool,
    /// Room for the result of each node, so that evaluating allocates nothing.
    values: Vec<Dual>,
    vocabulary: Arc<Vocabulary>,
    /// Takes the place of the nodes beyond two variables, and wherever there is a sum.
    tape: Option<Tape>,
}

/// The chain rule, where a part that does not depend on a variable contributes 0 even if its slope is infinite.
fn chain(slope: f64, inner: [f64; 2]) -> [f64; 2] {
    inner.map(|inner| if inner == 0.0 || slope == 0.0 { 0.0 } else { slope * inner })
}

/// Whether something with these slopes grows on a step of `side` in x, or failing any change, in y.
fn grows(slopes: [f64; 2], side: f64) -> bool {
    side * if slopes[0] == 0.0 { slopes[1] } else { slopes[0] } > 0.0
}

pub(super) fn check_length(source: &str) -> Result<()> {
    if source.chars().nth(MAX_LENGTH).is_some() {
        let first_excess = MAX_LENGTH..MAX_LENGTH + 1;
        return Err(fault(&first_excess, format!("a formula can have at most {MAX_LENGTH} characters.")));
    }
    Ok(())
}

impl Formula {
    /// Reads calculator, Python or LaTeX notation. An error gives the place of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        Self::parse_with(source, Vocabulary::default())
    }

    /// The same, with named constants and perhaps the number of variables.
    pub(crate) fn parse_with(source: &str, vocabulary: Vocabulary) -> Result<Self> {
        Self::parse_tolerating(source, vocabulary, &[]).map_err(|error| advised(error, source, ON_FORMULAS))
    }

    /// The same, but what can be read two ways is read as version 1 did, if that read it.
    pub(crate) fn parse_as_first_version(source: &str) -> Result<Self> {
        Self::parse_tolerating(source, Vocabulary::default(), SETTLED_IN_VERSION_1)
    }

    fn parse_tolerating(source: &str, vocabulary: Vocabulary, doubts: &[&str]) -> Result<Self> {
        check_length(source)?;
        let lexed = lexer::lex(source, &vocabulary)?;
        let nodes = parser::parse(&lexed.tokens, lexed.counts_from_zero, doubts)?;
        let mut variables = vocabulary.size.unwrap_or(lexed.variables);
        let mut tape = None;
        if lexed.is_family || variables > 2 {
            let (unrolled, size) = unroll(&nodes, &vocabulary, lexed.variables, lexed.counts_from_zero)?;
            tape = Some(unrolled);
            variables = size;
        }
        let values = vec![(0.0, [0.0; 2]); nodes.len()];
        let indexed = lexed.indexed || lexed.is_family;
        Ok(Self { nodes: nodes.into(), variables, indexed, values, vocabulary: vocabulary.into(), tape })
    }

    /// Whether the number of variables is open, as in a sum up to n.
    pub(crate) fn has_any_size(&self) -> bool {
        has_size(&self.nodes)
    }

    /// Of one evaluation, in arithmetic operations.
    pub(crate) fn cost(&self) -> usize {
        let cost = |node: &Node| match *node {
            Node::Call(..) => CALL_COST,
            // The usual exponents are multiplied out.
            Node::Binary(Binary::Power, _, exponent)
                if matches!(self.nodes[exponent], Node::Number(2.0..=4.0)) =>
            {
                1
            }
            Node::Binary(operation, ..) => operation.cost(),
            _ => 1,
        };
        self.tape.as_ref().map_or_else(|| self.nodes.iter().map(cost).sum(), Tape::cost)
    }

    /// The number of variables, up to the last that is used or declared.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The value and the first two partial derivatives. Missing coordinates are 0. For the whole gradient in more
    /// variables, use [`Smooth::value_and_gradient`].
    pub fn evaluate(&mut self, x: &[f64]) -> (f64, [f64; 2]) {
        if let Some(tape) = &mut self.tape {
            let mut point = x.to_vec();
            point.resize(self.variables.max(2), 0.0);
            let mut gradient = point.clone();
            return (tape.value_and_gradient(&point, &mut gradient), [gradient[0], gradient[1]]);
        }
        let has_kink = self.pass(x, None);
        let (value, slopes) = self.result();
        if has_kink { (value, self.between_sides(x, slopes)) } else { (value, slopes) }
    }

    /// Each kink picks its slope alone, so kinks that cancel, as in max(x, 0) − |x|/2, can give a slope that f has on
    /// neither side. This keeps `slopes` between those of the two sides.
    #[cold]
    fn between_sides(&mut self, x: &[f64], slopes: [f64; 2]) -> [f64; 2] {
        let [left, right] = [-1.0, 1.0].map(|side| {
            self.pass(x, Some(side));
            self.result().1
        });
        [0, 1].map(|i| {
            let is_comparable = (slopes[i] + left[i] + right[i]).is_finite();
            if is_comparable {
                slopes[i].clamp(left[i].min(right[i]), left[i].max(right[i]))
            } else {
                slopes[i]
            }
        })
    }

    fn result(&self) -> Dual {
        self.values[self.values.len() - 1]
    }

    /// Evaluates every node in forward mode, and says whether one was at a kink. With a `side`, each kink takes its slope from there.
    fn pass(&mut self, x: &[f64], side: Option<f64>) -> bool {
        let mut has_kink = false;
        for (place, node) in self.nodes.iter().enumerate() {
            self.values[place] = match *node {
                Node::Number(value) | Node::Constant(value, _) => (value, [0.0; 2]),
                Node::Named(place) => (self.vocabulary.constants[place].1, [0.0; 2]),
                // A formula that has these has a tape, or is a rule.
                Node::If { .. }
                | Node::Array(_)
                | Node::Size
                | Node::Index(_)
                | Node::Entry { .. }
                | Node::Open { .. }
                | Node::Close { .. } => (f64::NAN, [0.0; 2]),
                Node::Variable(index) => {
                    let value = x.get(index).copied().unwrap_or(0.0);
                    // [1, 0] for x, and [0, 1] for y.
                    let slopes = [(1 - index) as f64, index as f64];
                    (value, slopes)
                }
                Node::Negate(operand) => {
                    let (value, slopes) = self.values[operand];
                    (-value, slopes.map(|slope| -slope))
                }
                Node::Call(function, operand) => {
                    let (argument, argument_slopes) = self.values[operand];
                    let (value, mut slope) = (function.apply)(argument);
                    if argument == 0.0
                        && let Some([left, right]) = function.kink()
                    {
                        has_kink = true;
                        slope = side
                            .map_or(slope, |side| if grows(argument_slopes, side) { right } else { left });
                    }
                    (value, chain(slope, argument_slopes))
                }
                Node::Binary(operation, left, right) => {
                    let (a, a_slopes) = self.values[left];
                    let (b, b_slopes) = self.values[right];
                    let b_varies = b_slopes != [0.0; 2];
                    let (value, mut by_a, mut by_b) = operation.apply(a, b, b_varies);
                    if a == b && matches!(operation, Binary::Min | Binary::Max) {
                        has_kink = true;
                        if let Some(side) = side {
                            let a_is_larger =
                                grows([a_slopes[0] - b_slopes[0], a_slopes[1] - b_slopes[1]], side);
                            by_a = f64::from(a_is_larger == (operation == Binary::Max));
                            by_b = 1.0 - by_a;
                        }
                    }
                    let through_a = chain(by_a, a_slopes);
                    let through_b = chain(by_b, b_slopes);
                    (value, [through_a[0] + through_b[0], through_a[1] + through_b[1]])
                }
            };
        }
        has_kink
    }

    /// The formula as it was understood. Of the user's own text, it holds only names that have been checked.
    pub fn mathml(&self, dimension: usize) -> String {
        mathml::definition(
            &mathml::expression(&self.nodes, &self.vocabulary, self.indexed),
            dimension,
            self.indexed,
        )
    }
}

impl Smooth for Formula {
    fn value_and_gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> f64 {
        if let Some(tape) = self.tape.as_mut().filter(|_| x.len() >= self.variables) {
            return tape.value_and_gradient(x, gradient);
        }
        let (value, slopes) = self.evaluate(x);
        for (entry, slope) in gradient.iter_mut().zip(slopes) {
            *entry = slope;
        }
        value
    }

    fn value(&mut self, x: &[f64]) -> Option<f64> {
        self.tape.as_mut().filter(|_| x.len() >= self.variables).map(|tape| tape.value(x))
    }
}
