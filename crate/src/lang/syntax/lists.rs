//! The grammar of tuples, lists and matrices that are written out.

use super::parser::{Enclosure, Parser};
use super::tree::{Expr, ExprId};
use crate::base::error::Result;
use crate::lang::notation::Lists;
use crate::lang::notation::Notation::{Julia, Matlab, Python};
use crate::lang::tokens::{Kind, Token};

impl Parser<'_> {
    /// A group, a tuple or a generator.
    pub fn round_brackets(&mut self) -> Result<ExprId> {
        let start = self.at;
        let held = self.held();
        let is_tuple = held.iter().any(|token| token.is(","))
            && (self.is(Python) || self.is(Julia) || self.last().is("("));
        if !is_tuple && !held.iter().any(|token| token.is("for")) {
            return self.group(")");
        }
        let items = self.items(")")?;
        if matches!(items[..], [only] if matches!(self.tree[only], Expr::Terms { .. })) {
            return Ok(items[0]);
        }
        self.add(Expr::Tuple(items), start)
    }

    /// What commas part in the bracket at hand. A last comma is allowed.
    pub fn items(&mut self, closing: &str) -> Result<Vec<ExprId>> {
        let opening = self.at;
        self.at += 1;
        let mut items = Vec::new();
        while !self.sees(closing) {
            items.push(self.enclosed(Enclosure::default(), Self::item)?);
            if !self.eat(",") {
                break;
            }
        }
        self.close(closing, opening)?;
        Ok(items)
    }

    /// An expression, with any `for` that makes it a generator.
    pub fn item(&mut self) -> Result<ExprId> {
        let start = self.at;
        let body = self.expression()?;
        if self.sees("for") { self.generator(body, start) } else { Ok(body) }
    }

    /// A list, a matrix, a comprehension, or in print a group.
    pub fn square_brackets(&mut self) -> Result<ExprId> {
        let start = self.at;
        if self.dialect.is_strict {
            self.only_in(&[Python, Matlab, Julia], "a list in square brackets", "Write c(…)")?;
        }
        let (held, style) = (self.held(), self.dialect.conventions.lists);
        let holds = |list: &str| held.iter().any(|token| token.is(list));
        if held.is_empty() && self.ahead(1).is("]") {
            self.at += 2;
            return self.add(Expr::Nothing, start);
        } else if holds("for") {
            let items = self.items("]")?;
            let [only] = items[..] else { return Err(self.fault("a comprehension has one item.")) };
            return Ok(only);
        }
        let is_spaced = matches!(style, Lists::Blocks | Lists::BlocksOrVector)
            || holds_only_numbers(&held) && !self.dialect.is_strict;
        if style == Lists::Print && !is_spaced && !holds(", ;") {
            return self.group("]");
        }
        self.at += 1;
        let enclosure =
            Enclosure { in_spaced_list: is_spaced, in_square_brackets: true, ..Enclosure::default() };
        let (mut rows, mut row, mut has_commas) = (Vec::new(), Vec::new(), false);
        loop {
            row.push(self.enclosed(enclosure, |parser| parser.nested(Self::expression))?);
            let has_comma = self.eat(",");
            has_commas |= has_comma;
            let ends_line = is_spaced && self.peek().starts_line && (!has_comma || self.is(Matlab));
            let ends_row = self.eat(";") || ends_line;
            if ends_row || self.sees("]") {
                rows.push(std::mem::take(&mut row));
            }
            if self.sees("]") || self.peek().kind == Kind::End || !(ends_row || has_comma || is_spaced) {
                self.close("]", start)?;
                return self.add(Expr::List { rows, has_commas }, start);
            }
        }
    }
}

/// Whether these tokens are MATLAB's `1 2 -3`, which print reads too.
fn holds_only_numbers(held: &[&Token]) -> bool {
    let is_item = |index: usize| {
        let is_sign = held.get(index + 1).is_some_and(|next| held[index].touches(next))
            && (index == 0 || held[index - 1].kind != Kind::Number || !held[index - 1].touches(held[index]));
        held[index].kind == Kind::Number || held[index].is("; ,") || held[index].is("-") && is_sign
    };
    held.iter().filter(|token| token.kind == Kind::Number).count() > 1 && (0..held.len()).all(is_item)
}
