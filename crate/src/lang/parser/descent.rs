//! Recursive descent, with the precedence of mathematics: powers, then signs, products and sums.

use crate::base::error::{Error, Result};
use crate::lang::ambiguity;
use crate::lang::array_words::{ArrayFunction, Notation};
use crate::lang::fault::{EQUATION, fault};
use crate::lang::functions::{ABS, Binary, CBRT, Function, LN, SQRT};
use crate::lang::node::{ArrayNode, Node};
use crate::lang::roots;
use crate::lang::token::{Kind, Mark, Token};
use std::ops::Range;

/// The most brackets, powers and calls that can stand inside one another.
pub const MAX_DEPTH: usize = 64;

/// Each opening bracket with its partner.
const BRACKETS: [(char, char); 5] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('|', '|')];

/// Each rule of the grammar reads some tokens, adds their nodes, and returns the place of the last node.
pub(super) struct Parser<'a> {
    pub tokens: &'a [Token],
    /// The place of the next token to read.
    pub at: usize,
    pub nodes: Vec<Node>,
    depth: usize,
    /// Inside |…|, where the next bar after an operand closes.
    pub in_bars: bool,
    /// The doubts that are not refused.
    tolerated: &'a [&'a str],
    /// Those of the sums that are open.
    pub indices: Vec<char>,
    /// Inside NumPy's kind of sum, where x stands for each of its entries in turn.
    pub is_in_vector_sum: bool,
    pub counts_from_zero: bool,
    /// Of a text with arrays. Any other has none.
    pub notation: Option<Notation>,
    /// Inside ‖…‖.
    pub in_norm: bool,
    /// Where in the source each node stands.
    spans: Vec<Range<usize>>,
}

/// An expression's nodes in evaluation order, and where in the source each stands.
#[derive(Clone)]
pub struct Parsed {
    pub nodes: Vec<Node>,
    pub spans: Vec<Range<usize>>,
}

/// The nodes in evaluation order. `tokens` ends with [`Kind::End`].
pub fn parse(tokens: &[Token], counts_from_zero: bool, tolerated: &[&str]) -> Result<Vec<Node>> {
    Ok(parse_in(None, tokens, counts_from_zero, tolerated)?.nodes)
}

/// The same, for a line of a text with arrays.
pub fn parse_arrays(tokens: &[Token], notation: Notation) -> Result<Parsed> {
    parse_in(Some(notation), tokens, notation == Notation::NumPy, &[])
}

fn parse_in(
    notation: Option<Notation>,
    tokens: &[Token],
    counts_from_zero: bool,
    tolerated: &[&str],
) -> Result<Parsed> {
    let mut parser = Parser {
        tokens,
        at: 0,
        nodes: Vec::new(),
        depth: 0,
        in_bars: false,
        tolerated,
        indices: Vec::new(),
        is_in_vector_sum: false,
        counts_from_zero,
        notation,
        in_norm: false,
        spans: Vec::new(),
    };
    parser.group()?;
    match parser.peek() {
        Kind::End => Ok(Parsed { nodes: parser.nodes, spans: parser.spans }),
        Kind::Sign(')' | ']' | '}' | '>') => Err(parser.fault("this bracket closes nothing.")),
        _ => Err(parser.misplaced()),
    }
}

impl Parser<'_> {
    pub fn peek(&self) -> Kind {
        self.tokens[self.at].kind
    }

    pub fn sees(&self, sign: char) -> bool {
        matches!(self.peek(), Kind::Sign(found) if found == sign)
    }

    /// Moves past `sign` if it comes next, and says whether it did.
    pub fn eat(&mut self, sign: char) -> bool {
        let found = self.sees(sign);
        if found {
            self.at += 1;
        }
        found
    }

    /// An error that points at the next token.
    pub fn fault(&self, message: &str) -> Error {
        fault(&self.tokens[self.at].span, message)
    }

    pub fn misplaced(&self) -> Error {
        self.fault(if self.sees(',') {
            "a comma only separates arguments; the decimal mark is a point."
        } else if self.sees('=') {
            EQUATION
        } else {
            "this sign is out of place."
        })
    }

    pub fn add(&mut self, node: Node) -> usize {
        let last = self.tokens[self.at.saturating_sub(1)].span.clone();
        let start = node.operands().map(|operand| self.spans[operand].start).fold(last.start, usize::min);
        self.spans.push(start..last.end);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn raise(&mut self, base: usize, exponent: usize) -> usize {
        self.add(Node::Binary(roots::power_for(&self.nodes, exponent), base, exponent))
    }

    /// Runs a rule one level deeper. All recursion passes through here, so the stack cannot overflow.
    pub fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<usize>) -> Result<usize> {
        if self.depth == MAX_DEPTH {
            return Err(self.fault(&format!("a formula can nest at most {MAX_DEPTH} levels deep.")));
        }
        self.depth += 1;
        let node = parse(self);
        self.depth -= 1;
        node
    }

    /// Refuses the next token if there is a `doubt` about how it joins those before it.
    fn refuse(&self, doubt: Option<&str>) -> Result<()> {
        doubt
            .filter(|doubt| !self.tolerated.contains(doubt))
            .map_or(Ok(()), |message| Err(self.fault(message)))
    }

    /// All that stands in a pair of brackets: a sum, or TeX's `a \over b`.
    pub fn group(&mut self) -> Result<usize> {
        let numerator = self.condition(0)?;
        if self.notation.is_some() && matches!(self.peek(), Kind::If) {
            return self.python_cases(numerator);
        }
        if !matches!(self.peek(), Kind::Over) {
            return Ok(numerator);
        }
        self.at += 1;
        let denominator = self.sum()?;
        Ok(self.add(Node::Binary(Binary::Divide, numerator, denominator)))
    }

    pub fn sum(&mut self) -> Result<usize> {
        let mut left = self.product()?;
        loop {
            let operation = match self.peek() {
                Kind::Sign('+') => Binary::Add,
                Kind::Sign('-') => Binary::Subtract,
                _ => return Ok(left),
            };
            self.at += 1;
            let right = self.product()?;
            left = self.add(Node::Binary(operation, left, right));
        }
    }

    fn starts_factor(&self) -> bool {
        match self.peek() {
            Kind::Sign('(' | '[' | '{' | '<') => true,
            Kind::Sign('|') => !self.in_bars,
            Kind::Sign('⟨') => true,
            Kind::Mark(mark) => mark == Mark::Bars && !self.in_norm,
            Kind::If if self.notation.is_some() => !self.is_python_if(),
            Kind::Sign(_) | Kind::Relation(_) | Kind::Over | Kind::End => false,
            _ => true,
        }
    }

    pub fn product(&mut self) -> Result<usize> {
        let mut left = self.signed()?;
        loop {
            let written = self.peek();
            let divides = self.eat('/');
            let right = if divides || self.eat('*') || self.eat_product_mark() {
                self.signed()?
            } else if self.starts_factor() {
                self.implicit_factor()?
            } else {
                return Ok(left);
            };
            if divides && self.starts_factor() {
                let message = "ambiguous: is this factor above or below the line? Write a/(b c) or (a/b) c.";
                return Err(self.fault(message));
            }
            let operation = if divides { Binary::Divide } else { Binary::Multiply };
            left = match self.notation {
                Some(_) if !divides => self.array_product(written, left, right),
                _ => self.add(Node::Binary(operation, left, right)),
            };
        }
    }

    /// A factor with no operator before it, as the x of 2x.
    fn implicit_factor(&mut self) -> Result<usize> {
        self.refuse(ambiguity::in_product(self.tokens, self.at))?;
        self.power()
    }

    pub fn signed(&mut self) -> Result<usize> {
        if self.eat('-') {
            let operand = self.nested(Self::signed)?;
            Ok(self.add(Node::Negate(operand)))
        } else if self.eat('+') {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<usize> {
        let mut base = self.nested(Self::atom)?;
        if self.notation.is_some() {
            base = self.with_suffixes(base)?;
        }
        if self.eat_mark(Mark::Entrywise(Binary::Power)) {
            let exponent = self.nested(Self::signed)?;
            let power = roots::power_for(&self.nodes, exponent);
            return Ok(self.add(Node::Array(ArrayNode::Entrywise(power, base, exponent))));
        }
        if !self.eat('^') {
            return Ok(base);
        }
        let start = self.at;
        let exponent = self.nested(Self::signed)?;
        self.refuse(ambiguity::after_exponent(self.nodes[base], &self.tokens[start..=self.at]))?;
        Ok(self.raise(base, exponent))
    }

    pub fn atom(&mut self) -> Result<usize> {
        if self.notation.is_some()
            && let Some(node) = self.array_atom()?
        {
            return Ok(node);
        }
        match self.peek() {
            Kind::Number(value) => Ok(self.leaf(Node::Number(value))),
            Kind::Constant(value, name) => Ok(self.leaf(Node::Constant(value, name))),
            Kind::Variable(index) => Ok(self.leaf(Node::Variable(index))),
            Kind::Symbol(symbol) => self.symbol(symbol),
            Kind::Fold { is_product, is_typed } => self.fold(is_product, is_typed),
            Kind::Function(function) if std::ptr::eq(function, &SQRT) && self.has_degree('{') => {
                self.radical(function)
            }
            Kind::Function(function) => self.call(function),
            Kind::Binary(operation) => self.binary_call(operation),
            Kind::Radical(root) => self.radical(root),
            Kind::Fraction => self.fraction(),
            Kind::Sign('(' | '[' | '{') => self.bracketed(),
            Kind::Sign('|' | '<') => {
                let inside = self.bracketed()?;
                Ok(self.add(Node::Call(&ABS, inside)))
            }
            Kind::If => self.cases(),
            Kind::Sign(_) | Kind::Relation(_) | Kind::Over | Kind::Array(_) | Kind::Mark(_) => {
                Err(self.fault("a number, a variable or a bracket should come here."))
            }
            Kind::End if self.at == 0 => Err(self.fault("the formula is empty.")),
            Kind::End => Err(self.fault("the formula ends too early.")),
        }
    }

    /// Adds the node that the next token makes by itself.
    pub fn leaf(&mut self, node: Node) -> usize {
        self.at += 1;
        self.add(node)
    }

    /// The expression between the opening bracket at hand and its partner.
    fn bracketed(&mut self) -> Result<usize> {
        Ok(self.bracketed_items(false)?[0])
    }

    /// The arguments between the opening bracket at hand and its partner.
    pub fn arguments(&mut self) -> Result<Vec<usize>> {
        self.bracketed_items(true)
    }

    fn bracketed_items(&mut self, allows_commas: bool) -> Result<Vec<usize>> {
        let opening = &self.tokens[self.at];
        let Some((_, closing)) = BRACKETS.into_iter().find(|&(sign, _)| self.sees(sign)) else {
            return Err(self.fault("the arguments belong in brackets."));
        };
        self.at += 1;

        let was_in_bars = self.in_bars;
        let was_in_norm = std::mem::take(&mut self.in_norm);
        self.in_bars = closing == '|';
        let mut items = vec![self.group()?];
        while allows_commas && self.eat(',') {
            items.push(self.group()?);
        }
        self.in_bars = was_in_bars;
        self.in_norm = was_in_norm;

        if self.eat(closing) {
            return Ok(items);
        }
        Err(match self.peek() {
            Kind::End => fault(&opening.span, "this bracket is never closed."),
            Kind::Sign(')' | ']' | '}' | '>') => self.fault("this bracket does not match the one it closes."),
            _ => self.misplaced(),
        })
    }

    /// `\frac{a}{b}`.
    fn fraction(&mut self) -> Result<usize> {
        self.at += 1;
        let numerator = self.nested(Self::atom)?;
        let denominator = self.nested(Self::atom)?;
        Ok(self.add(Node::Binary(Binary::Divide, numerator, denominator)))
    }

    /// Whether the root at hand is followed by a number in square brackets, and then by `opening`.
    fn has_degree(&self, opening: char) -> bool {
        let ahead: Vec<Kind> = self.tokens[self.at + 1..].iter().take(4).map(|token| token.kind).collect();
        matches!(ahead[..], [Kind::Sign('['), Kind::Number(_), Kind::Sign(']'), Kind::Sign(next)] if next == opening)
    }

    /// `√x`, `\sqrt{x}` or `\sqrt[n]{x}`.
    fn radical(&mut self, root: &'static Function) -> Result<usize> {
        // Unlike \sqrt, the sign √ has no rule for how far it reaches, and √[x + 1] is a square root.
        let is_sign = self.tokens[self.at].span.len() == 1;
        let allows_degree = !is_sign || self.has_degree('{') || self.has_degree('(');
        self.at += 1;
        let degree = if allows_degree && self.sees('[') { Some(self.bracketed()?) } else { None };
        let radicand = self.nested(Self::atom)?;
        if is_sign {
            self.refuse(ambiguity::after_root_sign(&self.tokens[self.at - 1], &self.tokens[self.at]))?;
        }
        let Some(degree) = degree else {
            return Ok(self.add(Node::Call(root, radicand)));
        };
        // `cbrt` is exact on cubes, which the power 1/3 is not.
        if matches!(self.nodes[degree], Node::Number(3.0)) {
            return Ok(self.add(Node::Call(&CBRT, radicand)));
        }
        let one = self.add(Node::Number(1.0));
        let exponent = self.add(Node::Binary(Binary::Divide, one, degree));
        Ok(self.raise(radicand, exponent))
    }

    /// `sin(x)`, `sin 2x`, `sin^2 x`, `log_2 x` or `log(x, 2)`.
    fn call(&mut self, function: &'static Function) -> Result<usize> {
        let name = &self.tokens[self.at];
        self.at += 1;
        if let Some(message) = ambiguity::in_name(function, &self.tokens[self.at - 1..]) {
            return Err(fault(&(name.span.start..self.tokens[self.at].span.end), message));
        }
        let is_log = std::ptr::eq(function, &LN);
        let subscript = if is_log && self.eat('_') { Some(self.nested(Self::atom)?) } else { None };
        let exponent = if self.eat('^') { Some(self.nested(Self::signed)?) } else { None };
        if exponent.is_some_and(|exponent| matches!(self.nodes[exponent], Node::Negate(_))) {
            return Err(fault(&name.span, "ambiguous: inverse or reciprocal? Write arcsin(x) or 1/sin(x)."));
        }

        let has_brackets = matches!(self.peek(), Kind::Sign('(' | '[' | '{'));
        let arguments = if has_brackets { self.arguments()? } else { vec![self.bare_argument(function)?] };
        let node = match (&arguments[..], subscript) {
            (&[argument], None) => Node::Call(function, argument),
            (&[argument], Some(base)) => Node::Binary(Binary::Log, argument, base),
            (&[argument, base], None) if is_log => Node::Binary(Binary::Log, argument, base),
            _ => return Err(fault(&name.span, format!("{} takes one argument.", function.names[0]))),
        };
        let call = self.add(node);
        match exponent {
            Some(exponent) => Ok(self.raise(call, exponent)),
            None => Ok(call),
        }
    }

    /// Without brackets, an argument runs over the numbers and variables that follow: sin 2πx cos y.
    pub fn bare_argument(&mut self, function: &Function) -> Result<usize> {
        let start = self.at;
        let mut argument = self.nested(Self::signed)?;
        while matches!(self.peek(), Kind::Variable(_) | Kind::Symbol(_) | Kind::Constant(..)) {
            self.refuse(ambiguity::in_bare_argument(&self.tokens[start..self.at], &self.tokens[self.at]))?;
            let factor = self.implicit_factor()?;
            argument = match self.notation {
                Some(_) => self.array_product(Kind::End, argument, factor),
                None => self.add(Node::Binary(Binary::Multiply, argument, factor)),
            };
        }
        let (read, ahead) = self.tokens.split_at(self.at);
        self.refuse(ambiguity::after_bare_argument(function, &read[start..], ahead, self.starts_factor()))?;
        Ok(argument)
    }

    /// `hypot(a, b)`, `max(a, b, c)` or Python's `max([a, b])`.
    fn binary_call(&mut self, operation: Binary) -> Result<usize> {
        let name = &self.tokens[self.at];
        self.at += 1;
        let is_wrapped = self.sees('(') && self.holds_one_list();
        if is_wrapped {
            self.at += 1;
        }
        let arguments = self.arguments()?;
        if is_wrapped {
            self.at += 1;
        }

        let takes_more = matches!(operation, Binary::Min | Binary::Max);
        if let (true, Some(_), &[array]) = (takes_more, self.notation, &arguments[..]) {
            let function =
                if operation == Binary::Max { ArrayFunction::Greatest } else { ArrayFunction::Least };
            return Ok(self.array_call(function, &[array]));
        }
        if takes_more && arguments.len() < 2 {
            return Err(fault(&name.span, "this function takes two or more arguments."));
        }
        if !takes_more && arguments.len() != 2 {
            return Err(fault(&name.span, "this function takes two arguments."));
        }
        if operation == Binary::Power {
            return Ok(self.raise(arguments[0], arguments[1]));
        }
        let mut left = arguments[0];
        for &right in &arguments[1..] {
            left = self.add(Node::Binary(operation, left, right));
        }
        Ok(left)
    }

    /// Whether the `(` at hand is followed by `[`, whose partner is followed by `)`.
    pub fn holds_one_list(&self) -> bool {
        let inside = &self.tokens[self.at + 1..];
        if !matches!(inside[0].kind, Kind::Sign('[')) {
            return false;
        }
        let mut open_lists = 0;
        for (place, token) in inside.iter().enumerate() {
            match token.kind {
                Kind::Sign('[') => open_lists += 1,
                Kind::Sign(']') => open_lists -= 1,
                _ => {}
            }
            if open_lists == 0 {
                return matches!(inside[place + 1].kind, Kind::Sign(')'));
            }
        }
        false
    }
}
