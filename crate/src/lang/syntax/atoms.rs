//! The grammar of what holds together by itself: numbers, names, brackets, bars, fractions and roots.

use super::ambiguity;
use super::parser::{Enclosure, Parser};
use super::tree::{Expr, ExprId};
use super::words::CONSTANTS;
use crate::base::decimal::decimal;
use crate::base::error::Result;
use crate::lang::builtins::Operator;
use crate::lang::fault::fault;
use crate::lang::notation::Notation::{Julia, R};
use crate::lang::tokens::{Kind, top_level};

const USE_PRINT: &str = "Write it as a function, or choose the notation print";

impl Parser<'_> {
    pub fn atom(&mut self) -> Result<ExprId> {
        let token = self.peek().clone();
        match (token.kind, token.text.as_str()) {
            (Kind::Number, digits) => match decimal(digits) {
                Some(value) if value.is_finite() => self.leaf(Expr::Number(value)),
                _ => Err(self.fault(format!("{digits} is not a finite number."))),
            },
            (Kind::Name, _) => self.leaf(Expr::Name(token.text)),
            (Kind::Text, _) => self.leaf(Expr::Text(token.text)),
            (Kind::Function, _) => self.call(),
            (Kind::End, _) if self.at > 0 => Err(self.fault("the formula ends too early.")),
            (Kind::End, _) => Err(self.fault("the text is empty.")),
            (Kind::Word, "if") if self.ahead(1).is("(") => {
                self.tokens[self.at] = token.respelt(Kind::Function, ":if");
                self.call()
            }
            (Kind::Word, "end") => self.leaf(Expr::End),
            (Kind::Word, "None" | "newaxis") => self.leaf(Expr::Nothing),
            (Kind::Sign, "(") => self.round_brackets(),
            (Kind::Sign, "[") => self.square_brackets(),
            (Kind::Sign, "{") => {
                self.only_in(&[R], "a brace", "Write a round bracket").and_then(|()| self.group("}"))
            }
            (Kind::Sign, "∞") => self.leaf(Expr::Constant(f64::INFINITY, "∞")),
            (Kind::Sign, "...") if self.last().is("[ ,") && self.ahead(1).is("] ,") => {
                self.leaf(Expr::Ellipsis)
            }
            (Kind::Sign, "√" | "∛") => {
                self.only_in(&[Julia], "a root sign", USE_PRINT).and_then(|()| self.radical())
            }
            (Kind::Command, "frac" | "sqrt") | (Kind::Sign, "|" | "|<" | "‖" | "⟨" | "∑" | "∏" | "∇") =>
            {
                self.only_in(&[], &format!("the sign {}", token.text), USE_PRINT)?;
                self.printed_atom()
            }
            _ => match CONSTANTS.iter().find(|(words, ..)| token.is(words)) {
                Some(&(_, value, name)) => self.leaf(Expr::Constant(value, name)),
                None if token.is("_") && self.ahead(1).text == "prev" => {
                    Err(self.fault("write the last value as x_{k-1}, or as prev(name, first)."))
                }
                None if token.is("+ - * / ^ _ , ) ] } |> . = < > ** .* for in if else and or") => {
                    Err(self.fault("a number, a variable or a bracket should come here."))
                }
                None => Err(self.misplaced()),
            },
        }
    }

    fn printed_atom(&mut self) -> Result<ExprId> {
        let start = self.at;
        match self.peek().text.as_str() {
            "frac" => {
                self.at += 1;
                let [numerator, denominator] = [self.nested(Self::atom)?, self.nested(Self::atom)?];
                self.pair(numerator, Operator::Slash, denominator, start)
            }
            "sqrt" => self.radical(),
            "∑" | "∏" => self.big_operator(),
            "∇" if self.vocabulary.is_rule && self.ahead(1).text == "f" => {
                self.at += 2;
                self.add(Expr::Name("grad".into()), start)
            }
            "⟨" => {
                self.at += 1;
                let first = self.enclosed(Enclosure::default(), Self::expression)?;
                self.close(",", start)?;
                let second = self.enclosed(Enclosure::default(), Self::expression)?;
                self.close("⟩", start)?;
                self.call_of("⟨", &[first, second], start)
            }
            "‖" => self.norm(1),
            "|" if self.opens_norm() => self.norm(2),
            "|" | "|<" => {
                let closing = if self.sees("|") { "|" } else { "|>" };
                self.at += 1;
                let inside = self.enclosed(
                    Enclosure { in_bars: closing == "|", ..Enclosure::default() },
                    Self::expression,
                )?;
                self.close(closing, start)?;
                // Papers on methods print |s| for the length of a step.
                self.call_of(if self.vocabulary.is_rule { "‖" } else { "abs" }, &[inside], start)
            }
            _ => Err(self.misplaced()),
        }
    }

    /// The expression between the opening bracket at hand and its partner.
    pub fn group(&mut self, closing: &str) -> Result<ExprId> {
        let opening = self.at;
        self.at += 1;
        let enclosure = Enclosure { in_square_brackets: closing == "]", ..Enclosure::default() };
        let inside = self.enclosed(enclosure, Self::expression)?;
        self.close(closing, opening)?;
        Ok(inside)
    }

    /// Whether the bar at hand begins `||x||`, and not `||x| - |y||`.
    fn opens_norm(&self) -> bool {
        if !self.sees_double_bar() {
            return false;
        }
        let rest = &self.tokens[self.at + 2..];
        let next_bar = top_level(rest).into_iter().find(|&index| rest[index].is("|"));
        next_bar.is_some_and(|bar| {
            bar == 0 && !self.ahead(1).touches(&rest[0])
                || rest[bar + 1].is("|") && rest[bar].touches(&rest[bar + 1])
        })
    }

    /// `‖x‖`, whose bars are this many tokens, with its order below and its power above in either order.
    fn norm(&mut self, width: usize) -> Result<ExprId> {
        let start = self.at;
        self.at += width;
        let inside = self.enclosed(Enclosure { in_norm: true, ..Enclosure::default() }, Self::expression)?;
        if !(0..width).all(|_| self.eat(if width == 1 { "‖" } else { "|" })) {
            return Err(fault(&self.tokens[start].span, "this norm is never closed."));
        }
        let is_power_first = self.sees("^") && self.ahead(if self.ahead(1).is("{") { 4 } else { 2 }).is("_");
        let exponent = if is_power_first && self.eat("^") { Some(self.nested(Self::atom)?) } else { None };
        let mut arguments = vec![inside];
        if self.eat("_") {
            arguments.push(self.order_of_norm()?);
        }
        let base = self.call_of("‖", &arguments, start)?;
        exponent
            .map_or(Ok(base), |exponent| self.add(Expr::Power { base, exponent, is_dotted: false }, start))
    }

    fn order_of_norm(&mut self) -> Result<ExprId> {
        let start = self.at;
        let has_braces = self.sees("{");
        let (first, length) = if has_braces { (self.ahead(1), 3) } else { (self.peek(), 1) };
        if first.is("*") && (!has_braces || self.ahead(2).is("}")) {
            self.at += length;
            self.add(Expr::Text("*".into()), start)
        } else if has_braces && self.ahead(2).is(",") {
            Err(self.fault(
                "ambiguous: of the rows, or of the columns? For the rows, write sum(sqrt(sum(X.^2, 2))).",
            ))
        } else if first.text == "F" && (!has_braces || self.ahead(2).is("}")) {
            self.at += length;
            self.add(Expr::Text("F".into()), start)
        } else {
            self.nested(Self::atom)
        }
    }

    /// Whether the root at hand is followed by a number in square brackets, and then by one of `openings`.
    pub fn has_degree(&self, openings: &str) -> bool {
        self.ahead(1).is("[")
            && self.ahead(2).kind == Kind::Number
            && self.ahead(3).is("]")
            && self.ahead(4).is(openings)
    }

    /// `√x`, `\sqrt{x}` or `\sqrt[n]{x}`.
    pub fn radical(&mut self) -> Result<ExprId> {
        let start = self.at;
        // Unlike \sqrt, the sign √ has no rule for how far it reaches, and √[x + 1] is a square root.
        let (is_sign, is_cubic) = (self.peek().kind == Kind::Sign, self.sees("∛"));
        let allows_degree = !is_sign || self.has_degree("{ (");
        self.at += 1;
        let degree = if allows_degree && self.sees("[") { Some(self.group("]")?) } else { None };
        let first = self.at;
        let mut radicand = self.nested(Self::atom)?;
        if self.last().kind == Kind::Name {
            radicand = self.with_suffixes(radicand, first, false)?;
        }
        if is_sign {
            self.refuse(ambiguity::after_root_sign(self.last(), self.peek()))?;
        }
        match degree {
            // `cbrt` is exact on cubes, which the power 1/3 is not.
            Some(degree) if !matches!(self.tree[degree], Expr::Number(3.0)) => {
                let one = self.add(Expr::Number(1.0), start)?;
                let exponent = self.pair(one, Operator::Slash, degree, start)?;
                self.add(Expr::Power { base: radicand, exponent, is_dotted: true }, start)
            }
            _ => self.call_of(if is_cubic || degree.is_some() { "cbrt" } else { "sqrt" }, &[radicand], start),
        }
    }
}
