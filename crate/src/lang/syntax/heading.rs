//! What stands before the expression: `minimize`, `f(x, y) =`, `z =`, or the head of a function in some language.

use super::goal::Goal;
use super::statements::{Assignment, is_name, name_length, split_at_commas};
use crate::base::error::Result;
use crate::lang::builtins::short_words;
use crate::lang::fault::{EQUATION, Span, fault};
use crate::lang::spelling::is_among;
use crate::lang::tokens::{Kind, Token, joined, partner, top_level};

const ARROWS: &str = "=> -> ↦";
/// What may decorate a function's name. A dot is not among them, since it means a derivative.
const ACCENTS: &str = "hat widehat tilde widetilde bar";
/// Words that ask for something other than the function itself, and so are not part of its title.
const REQUESTS: &str = "solve root roots zero zeros derivative gradient differentiate integral integrate inverse \
                        negative negate minus twice half optimize optimise subject st constraint where if";

/// What a heading says about the expression after it.
#[derive(Default)]
pub struct Heading {
    pub parameters: Vec<String>,
    /// The parameters that have a default, as in `def f(x, a=2)`.
    pub defaults: Vec<Assignment>,
    /// Whether it is the head of a function in a programming language.
    pub is_function: bool,
    /// The y of MATLAB's `function y = f(x)`.
    pub output: Option<String>,
    /// The place of the sign in `y = …`, which is an equation if y turns up again.
    pub defines_y: Option<Span>,
    pub goal: Option<Goal>,
}

fn is_at(tokens: &[Token], index: usize, list: &str) -> bool {
    tokens.get(index).is_some_and(|token| token.is(list))
}

/// What stands in the brackets that open at `index`, and the index after them.
fn bracketed<'a>(tokens: &'a [Token], index: usize, openings: &str) -> Option<(&'a [Token], usize)> {
    let end = partner(tokens, index).filter(|_| tokens[index].is(openings))?;
    Some((&tokens[index + 1..end], end + 1))
}

/// The parameters of the function whose head comes first, with the number of its tokens and any output:
/// `lambda x, y:`, `@(x, y)`, `(x, y) =>`, `x ->`, `def f(x) -> float:`, `function z = f(x)` or `double f(double x)`.
fn function_head(tokens: &[Token]) -> Option<(&[Token], usize, Option<String>)> {
    let first = tokens.first()?;
    if first.kind == Kind::Word && first.is("lambda") {
        let colon = top_level(tokens).into_iter().find(|&index| tokens[index].is(":"))?;
        return Some((
            bracketed(tokens, 1, "(").map_or(&tokens[1..colon], |(list, _)| list),
            colon + 1,
            None,
        ));
    } else if first.is("@") {
        return bracketed(tokens, 1, "(").map(|(list, end)| (list, end, None));
    } else if !first.is("def function double float") {
        let (list, end) = bracketed(tokens, 0, "(")
            .unwrap_or_else(|| (&tokens[..name_length(tokens)], name_length(tokens)));
        // With only a number after it, `x -> 0` is a limit and `x => 0` an inequality.
        let has_body = first.is("(") || tokens.iter().skip(end).any(Token::is_letters);
        return (is_at(tokens, end, ARROWS) && end > 0 && has_body).then_some((list, end + 1, None));
    }
    let after_output = bracketed(tokens, 1, "[").map_or(1 + name_length(&tokens[1..]), |(_, end)| end);
    let has_output = is_at(tokens, after_output, "=");
    let opening =
        if has_output { after_output + 1 + name_length(&tokens[after_output + 1..]) } else { after_output };
    let (list, mut end) = bracketed(tokens, opening, "(").filter(|&(_, end)| !is_at(tokens, end, "= :="))?;
    if is_at(tokens, end, "->") {
        end = (end..tokens.len()).find(|&index| tokens[index].is(":"))?;
    }
    let output = tokens[1..after_output].iter().find(|token| token.is_letters()).filter(|_| has_output);
    Some((list, end + usize::from(is_at(tokens, end, ": ;")), output.map(|name| name.text.clone())))
}

/// Whether these tokens begin with the head of a function.
pub fn begins_function(tokens: &[Token]) -> bool {
    function_head(tokens).is_some_and(|(list, ..)| parameters(list).is_some())
}

/// Each part gives the number of its tokens, if it comes first.
impl Heading {
    pub fn function(&mut self, tokens: &[Token]) -> Result<Option<usize>> {
        let Some((list, length, output)) = function_head(tokens) else { return Ok(None) };
        let span = tokens[0].span.start..tokens[length - 1].span.end;
        if self.is_function && parameters(list).is_some() {
            return Err(fault(&span, "one function is read, and this is a second. Write it into the first."));
        }
        let is_head = self.declare(list, &span)?;
        self.is_function |= is_head;
        self.output = output.filter(|_| is_head);
        Ok(is_head.then_some(length))
    }

    /// `f: ℝ² → ℝ,`.
    pub fn signature(tokens: &[Token]) -> Option<usize> {
        let colon = name_length(tokens);
        let arrow = tokens.iter().take(colon + 8).position(|token| token.is(ARROWS))?;
        let is_signature =
            is_at(tokens, colon, ":") && is_at(tokens, colon + 1, "R r") && is_at(tokens, arrow + 1, "R r");
        is_signature.then(|| arrow + 2 + usize::from(is_at(tokens, arrow + 2, ", ; :")))
    }

    /// `f(x, y) =`, `z =`, `f <-` or `Rosenbrock:`, after any words such as `let` or a title. Without
    /// `may_be_equation`, any name will do.
    pub fn definition(&mut self, tokens: &[Token], may_be_equation: bool) -> Result<Option<usize>> {
        let (mut name, mut at) = match bracketed(tokens, 1, "{").filter(|_| tokens[0].is_command(ACCENTS)) {
            Some((inside, end)) => (joined(inside), end),
            None => {
                (String::new(), usize::from(tokens.first().is_some_and(|first| first.is_command(ACCENTS))))
            }
        };
        loop {
            at += if is_at(tokens, at, "'") && is_at(tokens, at + 1, "s") { 2 } else { 0 };
            let length = name_length(&tokens[at..]);
            if length == 0 {
                break;
            } else if !name.is_empty() && (tokens[at - 1].kind == Kind::Command || !is_prose(&name)) {
                return Ok(None);
            }
            name = joined(&tokens[at..at + length]);
            at += length;
        }
        let list = bracketed(tokens, at, "( [");
        let sign = list.map_or(at, |(_, end)| end);
        let is_equals = is_at(tokens, sign, "= :=");
        let is_arrow = is_at(tokens, sign, "<")
            && is_at(tokens, sign + 1, "-")
            && tokens[sign].touches(&tokens[sign + 1]);
        // After y, these signs would be a ratio and an inequality.
        let is_other_sign = (is_arrow || is_at(tokens, sign, ":") && !is_at(tokens, sign + 1, ":"))
            && (name != "y" || !may_be_equation);
        if name.is_empty() || !(is_equals || is_other_sign) {
            return Ok(None);
        }
        let is_declared = match list {
            Some((list, _)) => {
                can_name_function(&name)
                    && self.declare(list, &(tokens[at].span.start..tokens[sign - 1].span.end))?
            }
            None => {
                !may_be_equation && (is_equals || is_arrow) || can_name_function(&name) && !is_multiple(&name)
            }
        };
        if !is_declared {
            return if is_equals { Err(fault(&tokens[sign].span, EQUATION)) } else { Ok(None) };
        }
        if name == "y" && may_be_equation {
            self.defines_y = Some(tokens[sign].span.clone());
        }
        Ok(Some(sign + 1 + usize::from(is_arrow)))
    }

    /// Takes the variables from `list`, and says whether it is a list of names.
    fn declare(&mut self, list: &[Token], span: &Span) -> Result<bool> {
        let Some((names, defaults)) = parameters(list) else { return Ok(false) };
        self.parameters = all_different(names, span)?;
        self.defaults = defaults;
        Ok(true)
    }
}

pub fn all_different(names: Vec<String>, span: &Span) -> Result<Vec<String>> {
    if (1..names.len()).any(|index| names[..index].contains(&names[index])) {
        return Err(fault(span, "the variables need different letters."));
    }
    Ok(names)
}

/// The names in a list of parameters, and those with a default. An entry may be `x`, `x: float`, `double x` or `x_`.
fn parameters(list: &[Token]) -> Option<(Vec<String>, Vec<Assignment>)> {
    let list = bracketed(list, 0, "[").map_or(list, |(inside, _)| inside);
    // In f(x_1, …, x_n), there is one name.
    if list.iter().any(|token| token.is("... …")) {
        let name = joined(list).split(['_', '1', ',']).next()?.to_string();
        return is_name(&name).then(|| (vec![name], Vec::new()));
    }
    let (mut names, mut defaults) = (Vec::new(), Vec::new());
    for entry in split_at_commas(list).into_iter().filter(|entry| !entry.is_empty()) {
        if let Some(default) = Assignment::of(entry) {
            defaults.push(default);
            continue;
        }
        let untyped = entry.split(|token| token.is(":")).next()?;
        let untyped = &untyped[usize::from(untyped.len() > 1 && untyped[0].is("double float"))..];
        let name = joined(untyped).trim_end_matches('_').to_string();
        let is_product = name.len() > 1 && name.chars().all(char::is_alphabetic) && is_mathematics(&name);
        let is_one_name =
            untyped.iter().filter(|token| token.is_letters()).count() == 1 || name.contains('_');
        if !is_name(&name) || is_product || !is_one_name {
            return None;
        }
        names.push(name);
    }
    Some((names, defaults))
}

/// Whether `word` is nothing but variables, functions and digits, as `xy`, `sinx` and `x2` are.
fn is_mathematics(word: &str) -> bool {
    let known = [short_words(), vec!["x", "y", "e", "pi"]].concat();
    let word = word.to_ascii_lowercase();
    let mut rest = word.as_str();
    while !rest.is_empty() {
        let longest = known.iter().filter(|name| rest.starts_with(*name)).map(|name| name.len()).max();
        let is_index = rest.starts_with(|c: char| c.is_ascii_digit() || c == '_');
        let Some(length) = longest.or(is_index.then_some(1)) else { return false };
        rest = &rest[length..];
    }
    true
}

fn is_request(word: &str) -> bool {
    is_among(REQUESTS, &word.to_ascii_lowercase())
}

/// Whether a word before a function's name only introduces it.
fn is_prose(word: &str) -> bool {
    word.chars().count() > 1 && !is_request(word) && (is_among("minimum min", word) || !is_mathematics(word))
}

/// False for the left side of an equation such as `x = 1`, `xy = 1` or `sin(x) = 0`.
fn can_name_function(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_ascii_lowercase();
    // An energy E or a profit π is no constant, and y is checked once the expression is read.
    is_among("e pi y", &stem) || !(is_mathematics(name) || is_among("frac partial", name) || is_request(name))
}

/// Whether `name` is a coefficient and a variable, as `ax` is. `fx` and `fxy` are names.
fn is_multiple(name: &str) -> bool {
    let coefficient = name.trim_end_matches(['x', 'y']);
    coefficient.len() < name.len() && coefficient.chars().count() == 1 && !"fghzF".contains(coefficient)
}
