//! The grammar of sums and products over an index, and of generators.

use super::calls::Arguments;
use super::parser::Parser;
use super::tree::{Expr, ExprId, Loop, Over};
use super::vocabulary::INDICES;
use crate::base::error::Result;
use crate::lang::builtins::{Level, Operator};
use crate::lang::fault::fault;
use crate::lang::notation::Notation::{Julia, Python, R};
use crate::lang::spelling::is_among;
use crate::lang::tokens::Kind;

/// The index of a sum that names none.
const USUAL_INDEX: &str = "i";

impl Parser<'_> {
    fn index_name(&mut self) -> Result<String> {
        if !matches!(self.peek().kind, Kind::Name | Kind::Word) && !self.sees("_") {
            return Err(self.fault("the name of an index should come here, such as i."));
        }
        self.at += 1;
        Ok(self.last().text.clone())
    }

    /// `\sum_{i=1}^{n}`, `\sum_i`, `\sum_{i,j}` or a bare `\sum`, and its term, which reaches to the next + or −.
    pub fn big_operator(&mut self) -> Result<ExprId> {
        let start = self.at;
        let word = if self.peek().text.contains("prod") || self.sees("∏") { "prod" } else { "sum" };
        self.at += 1;
        let mut to = if self.eat("^") { Some(self.nested(Self::atom)?) } else { None };
        let (mut names, mut from) = (Vec::new(), None);
        if self.eat("_") {
            let (opening, closing) = (self.at, if self.sees("{") { "}" } else { ")" });
            let has_brackets = self.eat("{ (");
            names.push(self.index_name()?);
            while has_brackets && (self.eat(",") || self.peek().kind == Kind::Name) {
                names.push(self.index_name()?);
            }
            if has_brackets && self.eat("=") {
                from = Some(self.nested(|parser| parser.chain(Level::Sum))?);
                to = if self.eat(": .. to") {
                    Some(self.nested(|parser| parser.chain(Level::Sum))?)
                } else {
                    to
                };
            }
            if has_brackets {
                self.close(closing, opening)?;
            }
        }
        if to.is_none() && self.eat("^") {
            to = Some(self.nested(Self::atom)?);
        }
        let limits = match (from, to) {
            (Some(_), None) => return Err(self.fault("this sum has no upper limit.")),
            (_, Some(to)) => Some([from.map_or_else(|| self.add(Expr::Number(1.0), start), Ok)?, to]),
            (None, None) => None,
        };
        if names.is_empty() && limits.is_some() {
            names.push(USUAL_INDEX.into());
        }
        let outer = self.indices.len();
        self.indices.extend(names.iter().cloned());
        let body = self.nested(|parser| parser.chain(Level::Product))?;
        self.indices.truncate(outer);
        let over = || limits.map_or(Over::Open { is_implied: false }, |[from, to]| Over::Between(from, to));
        let loops: Vec<_> = names.into_iter().map(|name| Loop { names: vec![name], over: over() }).collect();
        let terms = if loops.is_empty() {
            self.with_implied_index(body, start)?
        } else {
            self.terms(body, loops, start)?
        };
        self.call_of(word, &[terms], start)
    }

    /// An inner `sum(…)` that seemed to run over one of these indices does not, now that they are known to be bound.
    fn terms(&mut self, body: ExprId, loops: Vec<Loop>, start: usize) -> Result<ExprId> {
        let is_named = |each: &Loop| !matches!(each.over, Over::Open { is_implied: true });
        if loops.iter().any(|each| is_named(each) && each.names.iter().any(|name| name == USUAL_INDEX)) {
            for id in self.tree.walk(body) {
                if let Expr::Terms { loops, .. } = &mut self.tree.nodes[id].expr {
                    loops.retain(is_named);
                }
            }
        }
        self.add(Expr::Terms { body, loops }, start)
    }

    /// The term of `sum(x_i^2)` runs over i. That of `sum(x^2)` is an array, and stays as it is.
    fn with_implied_index(&mut self, body: ExprId, start: usize) -> Result<ExprId> {
        let tree = &*self.tree;
        let binds = |id: ExprId| matches!(&tree[id], Expr::Terms { loops, .. } if loops.iter().any(|each| each.names.iter().any(|name| name == USUAL_INDEX)));
        let has_index =
            tree.walk_while(body, &|id| !binds(id)).into_iter().any(|id| tree.name(id) == Some(USUAL_INDEX));
        let is_free =
            self.vocabulary.is_index(USUAL_INDEX) && !self.indices.iter().any(|index| index == USUAL_INDEX);
        if !has_index || !is_free || self.dialect.is_strict {
            return Ok(body);
        }
        self.terms(
            body,
            vec![Loop { names: vec![USUAL_INDEX.into()], over: Over::Open { is_implied: true } }],
            start,
        )
    }

    /// The arguments of `sum(…)`. Where they give a range before the term, after it or by implication, they become one.
    pub fn terms_of_sum(&mut self, arguments: Arguments, start: usize) -> Result<Arguments> {
        let index = |id: ExprId| {
            self.tree
                .name(id)
                .filter(|name| is_among(INDICES, name) || !self.vocabulary.declares(name))
                .map(String::from)
        };
        let is_range = |keyword: &str| !keyword.is_empty() && keyword.chars().count() == 1;
        let (body, name, over) = match &arguments[..] {
            _ if self.dialect.is_strict => return Ok(arguments),
            &[(_, body), (_, name), (_, from), (_, to)]
                if index(name).is_some_and(|name| !self.indices.contains(&name))
                    && !self.names_loop(body, to) =>
            {
                (body, index(name), Over::Between(from, to))
            }
            &[(_, name), (_, from), (_, to), (_, body)] => (body, index(name), Over::Between(from, to)),
            [(name, range), (_, body)] | [(_, body), (name, range)] if is_range(name) => {
                (*body, Some(name.clone()), self.over(*range, start)?)
            }
            &[(_, body)] => {
                let terms = self.with_implied_index(body, start)?;
                let is_indexed = |id: ExprId| matches!(&self.tree[id], Expr::Index { indices, .. } if self.tree.mentions(indices[0], USUAL_INDEX));
                let is_bound_later = self.tokens[self.at..].iter().any(|token| token.is("for"));
                if terms != body
                    && self.sees("^ ** .^")
                    && !is_bound_later
                    && self.tree.walk(body).into_iter().any(is_indexed)
                {
                    return Err(self.fault(
                        "ambiguous: the power of each term, or of the sum? Write sum((…)^2) or (sum(…))^2.",
                    ));
                }
                return Ok(vec![(String::new(), terms)]);
            }
            _ => return Ok(arguments),
        };
        let Some(name) = name else { return Ok(arguments) };
        self.dialect.narrow(&[]);
        Ok(vec![(String::new(), self.terms(body, vec![Loop { names: vec![name], over }], start)?)])
    }

    /// Whether the first of four arguments is an index that the last one uses, as in `sum(j, i, n, x_j)`.
    fn names_loop(&self, first: ExprId, last: ExprId) -> bool {
        self.tree.name(first).is_some_and(|name| is_among(INDICES, name) && self.tree.mentions(last, name))
    }

    /// What an index runs over, from the expression after its `in`.
    fn over(&mut self, range: ExprId, start: usize) -> Result<Over> {
        let (word, arguments) = match &self.tree[range] {
            Expr::Range(parts) if !self.is(R) => match parts[..] {
                [Some(from), Some(to)] => {
                    self.dialect.only_in(
                        &[Julia],
                        &self.tree.span(range),
                        "a range with a colon",
                        "Write range(…)",
                    )?;
                    return Ok(Over::Between(from, to));
                }
                _ => ("", Vec::new()),
            },
            Expr::Call(called) if called.function.name() == "arange" => {
                ("range", self.tree[range].children())
            }
            _ => ("", Vec::new()),
        };
        let (from, end) = match (word, &arguments[..]) {
            ("range", &[end]) => (self.add(Expr::Number(0.0), start)?, end),
            ("range", &[from, end]) => (from, end),
            _ => return Ok(Over::Each(vec![Some(range)])),
        };
        let one = self.add(Expr::Number(1.0), start)?;
        Ok(Over::Between(from, self.pair(end, Operator::Subtract, one, start)?))
    }

    /// Each `for` that follows a `body`.
    pub fn generator(&mut self, body: ExprId, start: usize) -> Result<ExprId> {
        self.only_in(&[Python, Julia], "a generator", "Write the sum with arrays")?;
        let mut loops = Vec::new();
        // Julia may part its loops by commas, and then makes a matrix, whose sum is the same.
        while self.eat("for")
            || self.sees(",")
                && self.ahead(2).is("in = ∈")
                && self.ahead(1).text.chars().count() == 1
                && self.eat(",")
        {
            let has_brackets = self.eat("(");
            let mut names = vec![self.index_name()?];
            while self.eat(",") {
                names.push(self.index_name()?);
            }
            if has_brackets && !self.eat(")") || !self.eat("in = ∈") {
                return Err(self.fault("write the range as in sum(x[i]^2 for i in range(n))."));
            }
            let first = self.at;
            let over = if self.eat("zip") {
                Over::Each(self.items(")")?.into_iter().map(Some).collect())
            } else if self.eat("enumerate") {
                Over::Each([None].into_iter().chain(self.items(")")?.into_iter().map(Some)).collect())
            } else {
                let range = self.nested(|parser| parser.chain(Level::Or))?;
                self.over(range, first)?
            };
            if names.len() != if let Over::Each(arrays) = &over { arrays.len() } else { 1 } {
                return Err(fault(
                    &self.tokens[first].span,
                    "a loop needs one name for each array that it runs over.",
                ));
            }
            loops.push(Loop { names, over });
        }
        if self.sees("if") {
            return Err(
                self.fault("a filter in a generator is not read. Write (a if condition else 0) as its term.")
            );
        }
        self.terms(body, loops, start)
    }
}
