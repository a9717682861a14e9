//! From a formula's nodes to its tape. Only indices and the limits of sums are computed here.

use super::fault::fault;
use super::functions::Binary;
use super::node::{Node, has_size};
use super::scope::{MOST_VALUES, Scope, too_large};
use super::tape::{Operation, Step, Tape, constant};
use super::vocabulary::Vocabulary;
use crate::base::error::Result;
use crate::core::text::number;
use std::ops::Range;

/// The most variables that a formula can have.
pub const MAX_SIZE: usize = 10_000;
/// The number of variables where a formula leaves that open, and none is given.
pub(super) const USUAL_SIZE: usize = 10;

/// An entry of x in the source, before it is known where the counting starts.
struct Use {
    step: usize,
    /// The place of its index's column.
    index: usize,
    span: Range<usize>,
}

struct Unrolling {
    steps: Vec<Step>,
    scopes: Vec<Scope>,
    uses: Vec<Use>,
    values: usize,
}

/// The tape, and the number of variables, which is at least `listed`.
pub(super) fn unroll(
    nodes: &[Node],
    vocabulary: &Vocabulary,
    listed: usize,
    counts_from_zero: bool,
) -> Result<(Tape, usize)> {
    let size = vocabulary.size.or(has_size(nodes).then_some(USUAL_SIZE));
    let mut unrolling =
        Unrolling { steps: Vec::new(), scopes: vec![Scope::outermost()], uses: Vec::new(), values: 0 };
    for &node in nodes {
        unrolling.add(node, vocabulary, size.unwrap_or(0) as f64)?;
    }
    let reached = unrolling.resolve_entries(size, counts_from_zero)?;
    let last = unrolling.steps.len() - 1;
    Ok((Tape::of_function(unrolling.steps, last), size.unwrap_or(reached.max(listed)).max(1)))
}

impl Unrolling {
    fn scope(&self) -> &Scope {
        &self.scopes[self.scopes.len() - 1]
    }

    fn varies(&self, place: usize) -> bool {
        self.steps[place].varies
    }

    fn add(&mut self, node: Node, vocabulary: &Vocabulary, size: f64) -> Result<()> {
        let terms = self.scope().terms;
        match node {
            Node::Number(value) | Node::Constant(value, _) => self.fill(value),
            Node::Named(place) => self.fill(vocabulary.constants[place].1),
            Node::If { .. } | Node::Array(_) => self.fill(f64::NAN),
            Node::Size => self.fill(size),
            Node::Index(letter) => {
                self.add_operation(Operation::Given(self.scope().values_of(letter)), false);
            }
            Node::Variable(entry) => self.add_operation(Operation::Gather(vec![entry as u32; terms]), true),
            Node::Entry { index, start, end } => {
                if self.varies(index) {
                    return Err(fault(&(start..end), "an index cannot depend on x."));
                }
                self.uses.push(Use { step: self.steps.len(), index, span: start..end });
                self.add_operation(Operation::Gather(Vec::new()), true);
            }
            Node::Negate(a) => self.add_operation(Operation::Negate(a), self.varies(a)),
            Node::Call(function, a) => self.add_operation(Operation::Call(function, a), self.varies(a)),
            Node::Binary(operation, a, b) => {
                let is_two = matches!(self.steps[b].operation, Operation::Fill(2.0));
                let is_square = operation == Binary::Power && is_two;
                let operation =
                    if is_square { Operation::Square(a) } else { Operation::Binary(operation, a, b) };
                self.add_operation(operation, self.varies(a) || self.varies(b));
            }
            Node::Open { index, from, to, start, end } => {
                self.open(index, [from, to], &(start..end))?;
                self.steps.push(Step { operation: Operation::Fill(0.0), length: 0, varies: false });
            }
            Node::Close { body, is_product, .. } => {
                let ends = self.scopes.pop().map(|scope| scope.ends).unwrap_or_default();
                self.add_operation(Operation::Fold { body, ends, is_product }, self.varies(body));
            }
        }
        if self.values > MOST_VALUES { Err(too_large(&(0..1))) } else { Ok(()) }
    }

    fn fill(&mut self, value: f64) {
        self.add_operation(Operation::Fill(value), false);
    }

    fn add_operation(&mut self, operation: Operation, varies: bool) {
        let length = self.scope().terms;
        self.values += length;
        self.steps.push(Step { operation, length, varies });
    }

    /// Nothing for a node that depends on x.
    fn values_of(&self, place: usize) -> Option<Vec<f64>> {
        (!self.varies(place)).then(|| constant(&self.steps, place, 0))
    }

    /// Begins a sum. Its limits may differ from one term of the sums around it to the next.
    fn open(&mut self, index: char, limits: [usize; 2], span: &Range<usize>) -> Result<()> {
        let are_whole = |values: &Vec<f64>| values.iter().all(|value| value.fract() == 0.0);
        let [Some(from), Some(to)] = limits.map(|limit| self.values_of(limit).filter(are_whole)) else {
            return Err(fault(span, "the limits must be whole numbers, which do not depend on x."));
        };
        self.scopes.push(self.scope().inner(index, &from, &to, span)?);
        Ok(())
    }

    /// Turns indices into places in x, and returns how many entries they reach. They count from 1, unless one is 0.
    fn resolve_entries(&mut self, size: Option<usize>, counts_from_zero: bool) -> Result<usize> {
        let all: Vec<_> =
            self.uses.iter().map(|entry| self.values_of(entry.index).unwrap_or_default()).collect();
        let has_zero = all.iter().any(|indices| indices.contains(&0.0));
        let first = f64::from(!(counts_from_zero || has_zero));
        let last = first + size.unwrap_or(MAX_SIZE) as f64 - 1.0;
        let mut reached = 0;
        for (Use { step, span, .. }, indices) in self.uses.iter().zip(all) {
            if let Some(&stray) =
                indices.iter().find(|index| index.fract() != 0.0 || !(first..=last).contains(index))
            {
                let [stray, first, last] = [stray, first, last].map(|index| number(index, 9));
                return Err(fault(
                    span,
                    format!("this index reaches {stray}, but x runs from {first} to {last}."),
                ));
            }
            let entries: Vec<u32> = indices.iter().map(|index| (index - first) as u32).collect();
            reached = entries.iter().fold(reached, |reached, &entry| reached.max(entry as usize + 1));
            let is_stretch = entries.windows(2).all(|pair| pair[1] == pair[0] + 1);
            self.steps[*step].operation = match entries.first() {
                Some(&start) if is_stretch => Operation::Stretch(start as usize),
                _ => Operation::Gather(entries),
            };
        }
        Ok(reached)
    }
}
