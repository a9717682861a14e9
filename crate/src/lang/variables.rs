//! The ways to write listed variables, and the check that a formula keeps to one of them.

use super::cursor::Cursor;
use super::fault::{EQUATION, fault};
use super::heading::Heading;
use super::unroll::MAX_SIZE;
use crate::base::error::Result;
use std::ops::Range;

const WAYS: &str = "the variables are x and y, or x1, x2, x3 and so on, or x[0], x[1]. For a power, write ^.";

/// One appearance of a variable.
struct Use {
    /// The place of its name among the names.
    name: usize,
    /// From 0.
    variable: usize,
    is_indexed: bool,
    span: Range<usize>,
}

pub(super) struct Variables {
    heading: Heading,
    /// Each name with the variable that it means: x, y, and then those that the heading declares.
    names: Vec<(String, usize)>,
    /// The index of the first variable in square brackets.
    first_in_brackets: usize,
    uses: Vec<Use>,
}

fn is_usual(name: &str) -> bool {
    name == "y" || name.trim_end_matches(|c: char| c.is_ascii_digit() || "_{}".contains(c)) == "x"
}

impl Variables {
    /// For a stepsize rule.
    pub fn none() -> Self {
        Self { heading: Heading::default(), names: Vec::new(), first_in_brackets: 0, uses: Vec::new() }
    }

    /// For the expression `body`, which follows `heading`.
    pub fn new(heading: Heading, body: &str) -> Self {
        let mut names = vec![("x".to_string(), 0), ("y".to_string(), 1)];
        if !heading.parameters.iter().all(|name| is_usual(name)) {
            let declared = heading.parameters.iter().cloned().zip(0..);
            names.extend(declared.filter(|(name, _)| name != "x" && name != "y"));
        }
        // Python and JavaScript count from 0, and R and Julia from 1.
        let body = body.replace(char::is_whitespace, "");
        let counts_from_one = match heading.first_index {
            _ if body.contains("[0]") => false,
            Some(first) => first == 1,
            None => {
                body.contains("[1]")
                    && (2..10).any(|i| body.contains(&format!("[{i}]")))
                    && !body.contains("np.")
            }
        };
        Self { heading, names, first_in_brackets: counts_from_one.into(), uses: Vec::new() }
    }

    /// The place of the longest name that comes next.
    fn name_ahead(&self, cursor: &Cursor) -> Option<usize> {
        let comes_next = |name: &str| {
            let is_cut_command = name.starts_with('\\') && cursor.peek(name.len()).is_ascii_alphabetic();
            cursor.sees(name) && !is_cut_command
        };
        (0..self.names.len()).filter(|&i| comes_next(&self.names[i].0)).max_by_key(|&i| self.names[i].0.len())
    }

    /// How many characters the name of a variable has, if one comes next.
    pub fn length_ahead(&self, cursor: &Cursor) -> Option<usize> {
        self.name_ahead(cursor).map(|name| self.names[name].0.chars().count())
    }

    /// Moves past the variable that comes next, with its index, and returns its place among the variables.
    pub fn read(&mut self, cursor: &mut Cursor) -> Result<usize> {
        let start = cursor.at;
        let name = self.name_ahead(cursor).unwrap_or(0);
        let (text, letter) = &self.names[name];
        cursor.at += text.chars().count();
        let index = if *letter == 0 { self.eat_index(cursor) } else { None };
        if sees_index(cursor, index.is_some()) {
            cursor.at += 1;
            return Err(fault(&cursor.span_from(start), WAYS));
        }
        let variable = index.unwrap_or(*letter);
        self.uses.push(Use { name, variable, is_indexed: index.is_some(), span: cursor.span_from(start) });
        Ok(variable)
    }

    /// Moves past an index, and returns the variable that it means.
    fn eat_index(&self, cursor: &mut Cursor) -> Option<usize> {
        // Each way to write one, with its most digits and its first index. x12 is more likely what is left of x₁².
        let ways = [
            ("", "", 1, 1),
            ("(", ")", 5, 1),
            ("(:,", ")", 5, 1),
            ("_", "", 5, 1),
            ("_{", "}", 5, 1),
            ("[", "]", 5, self.first_in_brackets),
        ];
        let start = cursor.at;
        for (opening, closing, most_digits, first) in ways {
            let may_be_spaced = opening.starts_with(['_', '[']);
            if if may_be_spaced { cursor.eat_spaced(opening) } else { cursor.eat(opening) } {
                if may_be_spaced {
                    cursor.skip_spaces();
                }
                let digits = cursor.eat_while(char::is_ascii_digit);
                let variable = digits.parse::<usize>().ok().and_then(|index| index.checked_sub(first));
                if digits.len() <= most_digits
                    && variable.is_some_and(|variable| variable < MAX_SIZE)
                    && cursor.eat_spaced(closing)
                {
                    return variable;
                }
            }
            cursor.at = start;
        }
        None
    }

    /// Moves past the name of the first variable, which in a formula with sums is the whole vector.
    pub fn eat_vector(&self, cursor: &mut Cursor) -> bool {
        self.name_ahead(cursor).is_some_and(|name| self.names[name].1 == 0 && cursor.eat(&self.names[name].0))
    }

    pub fn first_index(&self) -> Option<usize> {
        self.heading.first_index
    }

    pub fn are_indexed(&self) -> bool {
        self.uses.iter().any(|found| found.is_indexed) || self.count() > 2
    }

    /// Up to the last that is used or declared. One declared name may be that of a vector.
    pub fn count(&self) -> usize {
        let used = self.uses.iter().map(|found| found.variable + 1).max().unwrap_or(0);
        let declared = self.heading.parameters.len();
        if declared >= 2 { used.max(declared) } else { used }
    }

    /// Refuses variables that disagree with one another, or with the heading.
    pub fn check(&self, size: Option<usize>) -> Result<()> {
        // x3 with no other variable is more likely what is left of x³.
        if let [first, rest @ ..] = &self.uses[..]
            && first.is_indexed
            && first.variable >= 2
            && size.is_none()
            && rest.iter().all(|found| found.variable == first.variable)
        {
            return Err(fault(&first.span, WAYS));
        }
        if let Some(size) = size
            && let Some(stray) =
                self.uses.iter().find(|found| found.variable >= size || size > 2 && !self.are_indexed())
        {
            return Err(fault(&stray.span, format!("n is {size}, so the variables are x_1 to x_{size}.")));
        }
        if let Some(indexed) = self.uses.iter().find(|found| found.is_indexed)
            && self.uses.iter().any(|found| !found.is_indexed)
        {
            return Err(fault(&indexed.span, "use either x and y, or x1 and x2. For a power, write x^2."));
        }
        for found in &self.uses {
            let is_rival = |other: &Use| {
                other.name != found.name && (other.variable == found.variable || found.is_indexed)
            };
            if found.name >= 2 && self.uses.iter().any(is_rival) {
                return Err(fault(
                    &found.span,
                    "use either the declared variables, or x and y in that order.",
                ));
            }
        }
        if let Some(sign) = &self.heading.defines_y
            && self.uses.iter().any(|found| self.names[found.name].0 == "y")
        {
            return Err(fault(sign, EQUATION));
        }
        self.check_goal()
    }

    /// Refuses `\min_x` of a function of x and y, which leaves y open.
    fn check_goal(&self) -> Result<()> {
        let Some(goal) = self.heading.goal.as_ref().filter(|goal| !goal.over.is_empty()) else {
            return Ok(());
        };
        let over: Vec<String> = goal.over.iter().map(|name| name.replace('_', "")).collect();
        let is_minimised = |found: &Use| {
            let name = self.names[found.name].0.replace(['_', '{', '}'], "");
            over.contains(&name)
                || (found.is_indexed && over.contains(&format!("{name}{}", found.variable + 1)))
        };
        match self.uses.iter().find(|found| !is_minimised(found)) {
            Some(open) => Err(fault(
                &open.span,
                "every variable is minimised over. List this one too, or fill in a number.",
            )),
            None => Ok(()),
        }
    }
}

/// Whether something like an index comes next, as in `x3`, `y_1`, `x[-1]` or `y(1)`.
fn sees_index(cursor: &Cursor, has_index: bool) -> bool {
    let is_whole = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_digit());
    let inside = cursor.peek_group().unwrap_or_default();
    match cursor.peek(0) {
        '[' => is_whole(inside.trim().trim_start_matches('-')),
        '(' => !has_index && is_whole(inside.trim()),
        next => next.is_ascii_digit() || next == '_',
    }
}
