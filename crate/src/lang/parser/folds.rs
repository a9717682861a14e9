//! The grammar of sums and products, and of the entries of x in them.

use super::descent::Parser;
use crate::base::error::Result;
use crate::lang::family::{FOR, RANGE};
use crate::lang::fault::fault;
use crate::lang::functions::Binary;
use crate::lang::node::{ArrayNode, Node};
use crate::lang::token::{Kind, Symbol};

const FORMS: &str = r"write \sum_{i=1}^{n} x_i^2, sum(x_i^2, i, 1, n) or sum(x[i]^2 for i in range(n)).";
/// The index of a sum that names none.
const USUAL_INDEX: char = 'i';

/// An index, and the nodes of its first and last value.
type Range = (char, usize, usize);

impl Parser<'_> {
    pub(super) fn symbol(&mut self, symbol: Symbol) -> Result<usize> {
        let span = self.tokens[self.at].span.clone();
        let index = match symbol {
            Symbol::Named(place) => return Ok(self.leaf(Node::Named(place))),
            Symbol::Size => return Ok(self.leaf(Node::Size)),
            Symbol::Index(letter) if self.indices.contains(&letter) => {
                return Ok(self.leaf(Node::Index(letter)));
            }
            Symbol::Index(letter) => {
                return Err(self.fault(&format!(
                    "unknown name {letter}: no sum here runs over it. A sum ends at the next + or -, so put its \
                     terms in brackets."
                )));
            }
            Symbol::Entry => {
                self.at += 1;
                self.nested(Self::atom)?
            }
            Symbol::Slice { .. } if !self.is_in_vector_sum => {
                return Err(self.fault("x has several entries here. Write x_i within a sum, or x_1."));
            }
            Symbol::Slice { skipped, .. } => {
                let index = self.leaf(Node::Index(USUAL_INDEX));
                self.shifted(index, skipped.into())
            }
        };
        Ok(self.add(Node::Entry { index, start: span.start, end: self.tokens[self.at - 1].span.end }))
    }

    /// The node at `place`, plus a whole number.
    fn shifted(&mut self, place: usize, by: f64) -> usize {
        if by == 0.0 {
            return place;
        }
        let amount = self.add(Node::Number(by.abs()));
        self.add(Node::Binary(if by > 0.0 { Binary::Add } else { Binary::Subtract }, place, amount))
    }

    /// Over all the entries, but for this many at the end.
    fn whole_range(&mut self, index: char, left_out: f64) -> Range {
        let first = f64::from(!self.counts_from_zero);
        let from = self.add(Node::Number(first));
        let size =
            self.add(if self.notation.is_some() { Node::Array(ArrayNode::Extent) } else { Node::Size });
        (index, from, self.shifted(size, first - 1.0 - left_out))
    }

    fn index(&mut self) -> Result<char> {
        let Kind::Symbol(Symbol::Index(letter)) = self.peek() else {
            return Err(self.fault("the index of a sum is i, j, k or l."));
        };
        self.at += 1;
        Ok(letter)
    }

    fn expect(&mut self, sign: char) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.fault(FORMS)) }
    }

    pub(super) fn fold(&mut self, is_product: bool, is_typed: bool) -> Result<usize> {
        let span = self.tokens[self.at].span.clone();
        self.at += 1;
        let was_in_vector_sum = std::mem::take(&mut self.is_in_vector_sum);
        let over =
            |parser: &mut Self, (index, from, to): Range, read_body: fn(&mut Self) -> Result<usize>| {
                let open = parser.add(Node::Open { index, from, to, start: span.start, end: span.end });
                parser.indices.push(index);
                let body = parser.nested(read_body)?;
                parser.indices.pop();
                Ok(parser.add(Node::Close { open, body, is_product }))
            };
        let node = if is_typed && self.sees('(') {
            self.call_of_fold(&over)
        } else {
            let range = self.limits()?;
            over(self, range, Self::product)
        };
        self.is_in_vector_sum = was_in_vector_sum;
        node
    }

    /// `_{i=1}^{n}` in either order, `_i`, or nothing.
    fn limits(&mut self) -> Result<Range> {
        let mut to = if self.eat('^') { Some(self.nested(Self::atom)?) } else { None };
        let mut index = USUAL_INDEX;
        let mut from = None;
        if self.eat('_') {
            let closing = [('{', '}'), ('(', ')')].into_iter().find(|&(opening, _)| self.eat(opening));
            index = self.index()?;
            if let Some((_, closing)) = closing {
                from = if self.eat('=') { Some(self.sum()?) } else { None };
                if from.is_some() && self.eat(':') {
                    to = Some(self.sum()?);
                }
                self.expect(closing)?;
            }
        }
        if to.is_none() && self.eat('^') {
            to = Some(self.nested(Self::atom)?);
        }
        match (from, to) {
            (Some(from), Some(to)) => Ok((index, from, to)),
            (None, Some(to)) => Ok((index, self.add(Node::Number(1.0)), to)),
            (None, None) => Ok(self.whole_range(index, 0.0)),
            (Some(_), None) => Err(self.fault("this sum has no upper limit.")),
        }
    }

    /// `i, 1, n`, `i = 1..n`, `i in 1:n`, `i in range(n)` or `i in range(1, n)`.
    fn typed_range(&mut self) -> Result<Range> {
        let index = self.index()?;
        if !self.eat(',') {
            self.expect('=')?;
        }
        if self.eat(RANGE) {
            let (from, end) = match self.arguments()?[..] {
                [end] => (self.add(Node::Number(0.0)), end),
                [from, end] => (from, end),
                _ => return Err(self.fault("a range here has no step.")),
            };
            return Ok((index, from, self.shifted(end, -1.0)));
        }
        let from = self.sum()?;
        if !self.eat(',') {
            self.expect(':')?;
        }
        Ok((index, from, self.sum()?))
    }

    /// The places of the commas and `for`s directly within the bracket just passed, and then that of its partner.
    fn separators(&self) -> Vec<usize> {
        let mut places = Vec::new();
        let mut depth = 0;
        for (place, token) in self.tokens.iter().enumerate().skip(self.at) {
            match token.kind {
                Kind::Sign('(' | '[' | '{') => depth += 1,
                Kind::Sign(')' | ']' | '}') if depth > 0 => depth -= 1,
                Kind::Sign(',' | FOR) if depth == 0 => places.push(place),
                Kind::Sign(')' | ']' | '}') | Kind::End => {
                    places.push(place);
                    break;
                }
                _ => {}
            }
        }
        places
    }

    /// `sum(…)`, with its range before its term, after it, or left to be understood.
    fn call_of_fold(&mut self, over: Over<'_, Self>) -> Result<usize> {
        let is_wrapped = self.holds_one_list();
        self.at += 1 + usize::from(is_wrapped);
        let separators = self.separators();
        let [first_separator, closing] = [separators[0], separators[separators.len() - 1]];
        let starts_with_range = matches!(self.peek(), Kind::Symbol(Symbol::Index(_)))
            && matches!(self.tokens[self.at + 1].kind, Kind::Sign(',' | '='))
            && !matches!(self.tokens[self.at + 2].kind, Kind::Symbol(Symbol::Index(letter)) if !self.indices.contains(&letter));

        let was_in_bars = std::mem::take(&mut self.in_bars);
        let node = if first_separator == closing {
            let range = self.understood_range(closing)?;
            over(self, range, Self::sum)?
        } else if starts_with_range {
            let range = self.typed_range()?;
            self.expect(',')?;
            over(self, range, Self::sum)?
        } else {
            // The nodes of a range come before those of its term, so the range is read first.
            let term = std::mem::replace(&mut self.at, first_separator + 1);
            let range = self.typed_range()?;
            let after_range = std::mem::replace(&mut self.at, term);
            let node = over(self, range, Self::sum)?;
            if self.at != first_separator {
                return Err(self.fault(FORMS));
            }
            self.at = after_range;
            node
        };
        self.in_bars = was_in_bars;
        if is_wrapped {
            self.expect(']')?;
        }
        self.expect(')')?;
        Ok(node)
    }

    /// For `sum(x_i^2)`, `sum(x**2)` and `sum(x[1:] - x[:-1])`, whose term ends at the token at `closing`.
    fn understood_range(&mut self, closing: usize) -> Result<Range> {
        let mut left_out = None;
        let mut place = self.at;
        while place < closing {
            let token = &self.tokens[place];
            place += 1;
            match token.kind {
                // A sum within has slices of its own.
                Kind::Fold { .. } if matches!(self.tokens[place].kind, Kind::Sign('(')) => {
                    let outer = std::mem::replace(&mut self.at, place + 1);
                    place = self.separators().pop().unwrap_or(closing);
                    self.at = outer;
                }
                Kind::Symbol(Symbol::Slice { skipped, dropped }) => {
                    let count = f64::from(skipped) + f64::from(dropped);
                    if *left_out.get_or_insert(count) != count {
                        return Err(fault(&token.span, "the parts of x in one sum must be equally long."));
                    }
                }
                _ => {}
            }
        }
        let power = self.tokens.get(closing + 1).filter(|token| matches!(token.kind, Kind::Sign('^')));
        if let (None, Some(power)) = (left_out, power) {
            let message = "ambiguous: the power of each term, or of the sum? Write sum((…)^2) or (sum(…))^2.";
            return Err(fault(&power.span, message));
        }
        self.is_in_vector_sum = left_out.is_some();
        Ok(self.whole_range(USUAL_INDEX, left_out.unwrap_or(0.0)))
    }
}

/// Reads a term with the given rule, and folds it over a range.
type Over<'a, P> = &'a dyn Fn(&mut P, Range, fn(&mut P) -> Result<usize>) -> Result<usize>;
