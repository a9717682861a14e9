//! The grammar of arrays: their functions, norms, lists, products, transposes and indices.

use super::descent::Parser;
use crate::base::error::Result;
use crate::lang::array_words::{ArrayFunction, Notation};
use crate::lang::fault::fault;
use crate::lang::functions::{ABS, Binary, FLOOR, RELU};
use crate::lang::node::{ArrayNode, Brackets, Node, Product};
use crate::lang::token::{Kind, Mark, Symbol, Token};

impl<'a> Parser<'a> {
    pub(super) fn eat_mark(&mut self, mark: Mark) -> bool {
        let found = matches!(self.peek(), Kind::Mark(own) if own == mark);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_product_mark(&mut self) -> bool {
        let entrywise = [Binary::Multiply, Binary::Divide].map(Mark::Entrywise);
        let marks = [Mark::MatrixProduct, Mark::CentredDot, Mark::Remainder, Mark::Quotient];
        marks.into_iter().chain(entrywise).any(|mark| self.eat_mark(mark))
    }

    /// `written` is the token after the first factor.
    pub(super) fn array_product(&mut self, written: Kind, a: usize, b: usize) -> usize {
        let product = match written {
            Kind::Sign('*') => Product::Star,
            Kind::Mark(Mark::MatrixProduct) => Product::At,
            Kind::Mark(Mark::CentredDot) => Product::CentredDot,
            Kind::Mark(Mark::Entrywise(Binary::Multiply)) => Product::Entrywise,
            Kind::Mark(Mark::Entrywise(operation)) => {
                return self.add(Node::Array(ArrayNode::Entrywise(operation, a, b)));
            }
            Kind::Mark(Mark::Remainder) => return self.add(Node::Binary(Binary::Remainder, a, b)),
            Kind::Mark(Mark::Quotient) => {
                let quotient = self.add(Node::Binary(Binary::Divide, a, b));
                return self.add(Node::Call(&FLOOR, quotient));
            }
            _ => Product::SideBySide,
        };
        self.add(Node::Array(ArrayNode::Product(product, a, b)))
    }

    pub(super) fn array_call(&mut self, function: ArrayFunction, arguments: &[usize]) -> usize {
        self.add(Node::Array(ArrayNode::Call(function, [0, 1, 2].map(|place| arguments.get(place).copied()))))
    }

    /// The tokens from here to the end of the brackets that they are in, each with how much deeper it lies.
    fn within(&self, from: usize) -> impl Iterator<Item = (&'a Token, usize)> + use<'a> {
        self.tokens[from..].iter().scan(0_usize, |depth, token| {
            match token.kind {
                Kind::Sign('(' | '[' | '{') => *depth += 1,
                Kind::Sign(')' | ']' | '}') => *depth = depth.checked_sub(1)?,
                _ => {}
            }
            Some((token, *depth))
        })
    }

    /// Whether the bracket at hand holds such a token directly.
    fn holds(&self, is_such: impl Fn(Kind) -> bool) -> bool {
        self.within(self.at + 1).any(|(token, depth)| depth == 0 && is_such(token.kind))
    }

    /// Whether the `if` at hand stands between two values, as in Python.
    pub(super) fn is_python_if(&self) -> bool {
        self.within(self.at).any(|(token, depth)| depth == 0 && matches!(token.kind, Kind::Mark(Mark::Else)))
    }

    /// `if condition else otherwise`, after its value.
    pub(super) fn python_cases(&mut self, then: usize) -> Result<usize> {
        self.at += 1;
        let condition = self.condition(0)?;
        if !self.eat_mark(Mark::Else) {
            return Err(self.fault("an else should come here."));
        }
        let otherwise = self.nested(Self::group)?;
        Ok(self.add(Node::If { condition, then, otherwise }))
    }

    fn close(&mut self, sign: char) -> Result<()> {
        match self.peek() {
            _ if self.eat(sign) => Ok(()),
            Kind::End => Err(self.fault(&format!("a {sign} is missing."))),
            _ => Err(self.misplaced()),
        }
    }

    /// Reads with no bar open, as inside any brackets.
    fn enclosed<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = (std::mem::take(&mut self.in_bars), std::mem::take(&mut self.in_norm));
        let inside = read(self);
        (self.in_bars, self.in_norm) = outer;
        inside
    }

    /// Nothing if what comes next is read as in any formula.
    pub(super) fn array_atom(&mut self) -> Result<Option<usize>> {
        let has_free_index = |(token, _): (&Token, usize)| matches!(token.kind, Kind::Symbol(Symbol::Index(letter)) if !self.indices.contains(&letter));
        let node = match self.peek() {
            Kind::Array(function) => self.function_of_arrays(function, None)?,
            Kind::Fold { is_product, is_typed }
                if !self
                    .within(self.at + 1 + usize::from(is_typed && self.is_call()))
                    .any(has_free_index) =>
            {
                self.function_of_arrays(
                    if is_product { ArrayFunction::Prod } else { ArrayFunction::Sum },
                    None,
                )?
            }
            Kind::Mark(Mark::Bars) => self.norm()?,
            Kind::Mark(Mark::Last) => self.leaf(Node::Array(ArrayNode::Last)),
            Kind::Sign('⟨') => {
                self.at += 1;
                let first = self.enclosed(Self::sum)?;
                self.close(',')?;
                let second = self.enclosed(Self::sum)?;
                self.close('⟩')?;
                self.array_call(ArrayFunction::Dot, &[first, second])
            }
            Kind::Sign('[')
                if self.holds(|kind| matches!(kind, Kind::Sign(',' | ';'))) || self.holds_only_numbers() =>
            {
                self.enclosed(Self::list)?
            }
            _ => return Ok(None),
        };
        Ok(Some(node))
    }

    fn is_call(&self) -> bool {
        matches!(self.tokens[self.at + 1].kind, Kind::Sign('('))
    }

    /// With its arguments, after any `receiver` of which it is a method.
    fn function_of_arrays(&mut self, function: ArrayFunction, receiver: Option<usize>) -> Result<usize> {
        let name = &self.tokens[self.at].span;
        self.at += 1;
        let mut arguments = Vec::from_iter(receiver);
        let ahead = |ahead: usize| self.tokens.get(self.at + ahead).map(|token| token.kind);
        let takes_sizes =
            [ArrayFunction::Ones, ArrayFunction::Zeros, ArrayFunction::Randn].contains(&function);
        match (ahead(0), ahead(1)) {
            (Some(Kind::Sign('(')), Some(Kind::Sign(')'))) => self.at += 2,
            // NumPy takes a shape as one tuple.
            (Some(Kind::Sign('(')), Some(Kind::Sign('(')))
                if takes_sizes && !self.holds(|kind| !matches!(kind, Kind::Sign(')'))) =>
            {
                self.at += 1;
                arguments.extend(self.arguments()?);
                self.close(')')?;
            }
            (Some(Kind::Sign('(' | '[' | '{')), _) => arguments.extend(self.arguments()?),
            _ if receiver.is_none() => arguments.push(self.bare_argument(&ABS)?),
            _ => {}
        }
        let [fewest, most] = function.arity();
        if !(fewest..=most).contains(&arguments.len()) {
            let count = if fewest == most { format!("{most}") } else { format!("{fewest} to {most}") };
            return Err(fault(
                name,
                format!("{} takes {count} argument{}.", function.name(), if most == 1 { "" } else { "s" }),
            ));
        }
        Ok(self.array_call(function, &arguments))
    }

    /// `‖x‖`, with its order below and its power above in either order.
    fn norm(&mut self) -> Result<usize> {
        let opening = &self.tokens[self.at].span;
        self.at += 1;
        let inside = self.enclosed(|parser| {
            parser.in_norm = true;
            parser.sum()
        })?;
        if !self.eat_mark(Mark::Bars) {
            return Err(fault(opening, "this norm is never closed."));
        }
        let is_power_first = self.sees('^') && {
            let braces = if matches!(self.tokens[self.at + 1].kind, Kind::Sign('{')) { 2 } else { 0 };
            self.tokens.get(self.at + 2 + braces).is_some_and(|token| matches!(token.kind, Kind::Sign('_')))
        };
        let exponent = if is_power_first && self.eat('^') { Some(self.nested(Self::atom)?) } else { None };
        let has_order = self.eat('_');
        if has_order
            && (self.sees('*') || self.sees('{') && self.holds(|kind| matches!(kind, Kind::Sign('*'))))
        {
            return Err(self.fault("the nuclear norm has no gradient. Choose it as the term g."));
        }
        let order = if has_order { Some(self.nested(Self::atom)?) } else { None };
        let norm = self.add(Node::Array(ArrayNode::Call(ArrayFunction::Norm, [Some(inside), order, None])));
        Ok(exponent.map_or(norm, |exponent| self.raise(norm, exponent)))
    }

    /// Whether the bracket at hand is MATLAB's `[1 2 -3]`.
    fn holds_only_numbers(&self) -> bool {
        let inside: Vec<_> = self.within(self.at + 1).map(|(token, _)| token).collect();
        let is_item = |(place, token): (usize, &&Token)| match token.kind {
            Kind::Number(_) | Kind::Sign(';' | ',') => true,
            Kind::Sign('-') => {
                inside.get(place + 1).is_some_and(|next| token.touches(next))
                    && (place == 0
                        || !matches!(inside[place - 1].kind, Kind::Number(_))
                        || !inside[place - 1].touches(token))
            }
            _ => false,
        };
        inside.iter().filter(|token| matches!(token.kind, Kind::Number(_))).count() > 1
            && inside.iter().enumerate().all(is_item)
    }

    /// `[1, 2]`, `[[1, 2], [3, 4]]` or `[1 2; 3 4]`.
    fn list(&mut self) -> Result<usize> {
        let is_spaced = self.holds_only_numbers();
        let has_rows = self.holds(|kind| matches!(kind, Kind::Sign(';')));
        self.at += 1;
        let mut rows = None;
        loop {
            let mut row = None;
            loop {
                let item = self.nested(if is_spaced { Self::signed } else { Self::group })?;
                row = Some(self.add(Node::Array(ArrayNode::List { earlier: row, item, new_row: false })));
                let goes_on = self.eat(',') || is_spaced;
                if !goes_on || self.sees(']') || self.sees(';') {
                    break;
                }
            }
            rows = match (has_rows, row) {
                (true, Some(item)) => {
                    Some(self.add(Node::Array(ArrayNode::List { earlier: rows, item, new_row: true })))
                }
                _ => row,
            };
            if !self.eat(';') || self.sees(']') {
                self.close(']')?;
                return Ok(rows.unwrap_or(0));
            }
        }
    }

    /// Transposes, indices and methods, which bind more tightly than a power.
    pub(super) fn with_suffixes(&mut self, mut base: usize) -> Result<usize> {
        loop {
            let touches = self.tokens[self.at - 1].touches(&self.tokens[self.at]);
            let is_number = matches!(self.nodes[base], Node::Number(_) | Node::Constant(..));
            let is_name = matches!(self.nodes[base], Node::Named(_));
            base = match self.peek() {
                Kind::Mark(Mark::Transpose) => {
                    self.at += 1;
                    self.array_call(ArrayFunction::Transpose, &[base])
                }
                Kind::Mark(Mark::Earlier) => self.leaf(Node::Array(ArrayNode::Earlier(base))),
                Kind::Mark(Mark::Method) => self.method(base)?,
                Kind::Sign('_') if !is_number => self.subscript(base)?,
                Kind::Sign('[') if touches && !is_number => {
                    let is_julia = self.notation == Some(Notation::Matlab);
                    self.indexed(base, ']', if is_julia { Brackets::FromOne } else { Brackets::Python })?
                }
                Kind::Sign('(') if touches && is_name && self.holds_indices() => {
                    self.indexed(base, ')', Brackets::FromOne)?
                }
                _ => return Ok(base),
            };
        }
    }

    /// Whether the round bracket at hand holds MATLAB's indices, and no factor.
    fn holds_indices(&self) -> bool {
        self.holds(|kind| matches!(kind, Kind::Sign(':' | ',') | Kind::Mark(Mark::Last)))
            || !self.holds(|kind| {
                !matches!(kind, Kind::Number(_) | Kind::Symbol(Symbol::Index(_) | Symbol::Size))
            })
    }

    /// `.sum()` or `.dot(y)`.
    fn method(&mut self, receiver: usize) -> Result<usize> {
        self.at += 1;
        let function = match self.peek() {
            Kind::Array(function) => function,
            Kind::Fold { is_product, .. } => {
                if is_product {
                    ArrayFunction::Prod
                } else {
                    ArrayFunction::Sum
                }
            }
            Kind::Binary(Binary::Max) => ArrayFunction::Greatest,
            Kind::Binary(Binary::Min) => ArrayFunction::Least,
            _ => return Err(self.fault("write this as a function, with the array as its argument.")),
        };
        self.function_of_arrays(function, Some(receiver))
    }

    /// `_1`, `_{i+1}`, `_{ij}`, `_{2:n}`, or `_+` for the positive part.
    fn subscript(&mut self, of: usize) -> Result<usize> {
        self.at += 1;
        let ahead: Vec<Kind> = self.tokens[self.at..].iter().take(4).map(|token| token.kind).collect();
        let (length, row, column) = match ahead[..] {
            [Kind::Sign('+'), ..] | [Kind::Sign('{'), Kind::Sign('+'), Kind::Sign('}'), ..] => {
                self.at += if self.sees('+') { 1 } else { 3 };
                return Ok(self.add(Node::Call(&RELU, of)));
            }
            [
                Kind::Sign('{'),
                Kind::Symbol(Symbol::Index(_)),
                Kind::Symbol(Symbol::Index(_)),
                Kind::Sign('}'),
            ] => {
                self.at += 1;
                (1, self.atom()?, Some(self.atom()?))
            }
            [Kind::Sign('{'), ..] => return self.indexed(of, '}', Brackets::FromOne),
            _ => (0, self.nested(Self::atom)?, None),
        };
        self.at += length;
        Ok(self.add(Node::Array(ArrayNode::Pick { of, row, column, brackets: Brackets::FromOne })))
    }

    fn indexed(&mut self, of: usize, closing: char, brackets: Brackets) -> Result<usize> {
        self.at += 1;
        let row = self.enclosed(|parser| parser.nested(Self::position))?;
        let column =
            if self.eat(',') { Some(self.enclosed(|parser| parser.nested(Self::position))?) } else { None };
        if self.sees(':') {
            return Err(self.fault("a range here has no step."));
        }
        self.close(closing)?;
        Ok(self.add(Node::Array(ArrayNode::Pick { of, row, column, brackets })))
    }

    /// An index, or a range with either end left out.
    fn position(&mut self) -> Result<usize> {
        let from = if self.sees(':') { None } else { Some(self.sum()?) };
        if let (Some(index), false) = (from, self.sees(':')) {
            return Ok(index);
        }
        self.at += 1;
        let to = if matches!(self.peek(), Kind::Sign(']' | ')' | '}' | ',' | ':')) {
            None
        } else {
            Some(self.sum()?)
        };
        Ok(self.add(Node::Array(ArrayNode::Range(from, to))))
    }
}
