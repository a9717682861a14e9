//! What stands before the expression: `minimize`, `f(x, y) =`, `z =`, or the head of a function in some language.

use super::cursor::Cursor;
use super::fault::{EQUATION, fault};
use super::goal::{self, Goal};
use super::token::{Kind, is_among, is_mathematics, meaning};
use super::vocabulary::Vocabulary;
use crate::base::error::Result;
use std::ops::Range;

const ARROWS: [&str; 7] = ["=>", "->", "↦", r"\mapsto", r"\longmapsto", r"\to", r"\rightarrow"];
const DEFINES: [&str; 6] = [":=", "=", r"\coloneqq", r"\coloneq", r"\triangleq", r"\equiv"];
/// What may decorate a function's name. A dot is not among them, since it means a derivative.
const ACCENTS: [&str; 5] = [r"\hat", r"\widehat", r"\tilde", r"\widetilde", r"\bar"];
/// Words that ask for something other than the function itself, and so are not part of its title.
const REQUESTS: &str = "solve root roots zero zeros derivative gradient differentiate integral integrate inverse \
                        negative negate minus twice half optimize optimise subject st constraint where if";

/// What a heading says about the expression after it.
#[derive(Default)]
pub(super) struct Heading {
    /// The names of the variables, without spaces.
    pub parameters: Vec<String>,
    /// The index of a vector's first entry, where the language shows it.
    pub first_index: Option<usize>,
    /// The place of the sign in `y = …`, which is an equation if y turns up again.
    pub defines_y: Option<Range<usize>>,
    pub goal: Option<Goal>,
}

/// Moves past every part of the heading, as in `minimize z = f(x, y) =`.
pub(super) fn read(cursor: &mut Cursor, vocabulary: &Vocabulary) -> Result<Heading> {
    let mut heading = Heading::default();
    let parts = [Heading::goal, Heading::lambda, Heading::signature, Heading::function, Heading::definition];
    'parts: loop {
        for part in parts {
            let mut trial = cursor.clone();
            if part(&mut heading, &mut trial)? {
                *cursor = trial;
                continue 'parts;
            }
        }
        break;
    }
    if heading.parameters.is_empty()
        && let Some(goal) = &heading.goal
    {
        heading.parameters = all_different(goal.over.clone(), &goal.span)?;
    }
    heading.parameters.retain(|name| !vocabulary.declares(name) || matches!(name.as_str(), "x" | "y"));
    // A body in braces, which the `return` of a C-like language stands inside.
    let start = cursor.at;
    cursor.eat_any(&["{"]);
    let keyword = cursor.at;
    if cursor.eat_any(&["return"]) {
        cursor.fill_from(keyword, ' ');
    }
    cursor.at = start;
    Ok(heading)
}

/// Each part says whether it came next. If it did not, the cursor may be anywhere and the heading is unchanged.
impl Heading {
    fn goal(&mut self, cursor: &mut Cursor) -> Result<bool> {
        if self.goal.is_some() {
            return Ok(false);
        }
        self.goal = goal::read(cursor)?;
        Ok(self.goal.is_some())
    }

    /// `lambda x, y:`, `@(x, y)`, `\(x)`, `(x, y) =>`, `x ->` or `x ↦`.
    fn lambda(&mut self, cursor: &mut Cursor) -> Result<bool> {
        cursor.skip_spaces();
        let start = cursor.at;
        if cursor.eat_any(&["lambda"]) {
            let list = cursor.eat_while(|c| *c != ':');
            let list = list.trim().trim_start_matches('(').trim_end_matches(')');
            let is_lambda = cursor.eat(":") && self.declare(list, cursor, start)?;
            return Ok(self.counts_from(0, is_lambda));
        }
        if cursor.eat("@") || cursor.eat("\\") && cursor.sees("(") {
            let Some(list) = cursor.eat_group('(') else { return Ok(false) };
            let is_lambda = self.declare(&list, cursor, start)?;
            return Ok(self.counts_from(1, is_lambda));
        }
        cursor.at = start;
        let has_brackets = cursor.sees("(");
        let list = cursor.eat_group('(').unwrap_or_else(|| eat_name(cursor));
        cursor.skip_spaces();
        let first_index = ["=>", "->"].iter().position(|arrow| cursor.sees(arrow));
        // With only a number after it, `x -> 0` is a limit and `x => 0` an inequality.
        let is_mapping =
            cursor.eat_any(&ARROWS) && (has_brackets || cursor.rest().contains(char::is_alphabetic));
        let is_lambda = is_mapping && self.declare(&list, cursor, start)?;
        Ok(first_index.map_or(is_lambda, |first| self.counts_from(first, is_lambda)))
    }

    /// `f: ℝ² → ℝ,`.
    fn signature(&mut self, cursor: &mut Cursor) -> Result<bool> {
        eat_name(cursor);
        let has_domain = cursor.eat_any(&[":", r"\colon"])
            && ["r^{2}", "r^2", "r"].iter().any(|space| cursor.eat_spaced(space));
        let is_signature = has_domain && cursor.eat_any(&ARROWS) && cursor.eat_any(&["r"]);
        cursor.eat_any(&[",", ";", ":"]);
        Ok(is_signature)
    }

    /// `function(x)`, `function f(x, y)`, `function z = f(x)`, `def f(x) -> float:` or `double f(double x)`.
    fn function(&mut self, cursor: &mut Cursor) -> Result<bool> {
        cursor.skip_spaces();
        let start = cursor.at;
        let is_python = cursor.eat_any(&["def"]);
        if !is_python && !cursor.eat_any(&["function", "double", "float"]) {
            return Ok(false);
        }
        let output = eat_name(cursor);
        let has_output = cursor.eat_any(&["="]);
        if has_output {
            eat_name(cursor);
        }
        let Some(list) = cursor.eat_group('(') else { return Ok(false) };
        if cursor.eat_any(&DEFINES) || !self.declare(&list, cursor, start)? {
            return Ok(false);
        }
        if cursor.eat_any(&["->"]) {
            eat_name(cursor);
        }
        cursor.eat_any(&[":", ";"]);
        if has_output {
            cursor.eat_spaced(&format!("{output}="));
        }
        // R and Julia need no `return`; Python, JavaScript and C do.
        if is_python {
            self.first_index = Some(0);
        } else if !cursor.rest().contains("return") {
            self.first_index = Some(1);
        }
        Ok(true)
    }

    /// `f(x, y) =`, `z =`, `f <-` or `Rosenbrock:`, after any words such as `let` or a title.
    fn definition(&mut self, cursor: &mut Cursor) -> Result<bool> {
        if cursor.eat_any(&ACCENTS) {
            cursor.skip_spaces();
            cursor.dissolve_group(' ');
        }
        let mut name = eat_name(cursor);
        loop {
            cursor.eat_any(&["'s", "’s"]);
            let next = eat_name(cursor);
            if next.is_empty() {
                break;
            }
            if !is_prose(&name) {
                return Ok(false);
            }
            name = next;
        }
        let start = cursor.at;
        let list = cursor.eat_group('(').or_else(|| cursor.eat_group('['));
        cursor.skip_spaces();
        let sign = cursor.at;
        let is_equals = cursor.eat_any(&DEFINES);
        // After y, these signs would be a ratio and an inequality.
        if name.is_empty() || !(is_equals || (name != "y" && cursor.eat_any(&[":", "<-"]))) {
            return Ok(false);
        }
        let sign = cursor.span_from(sign);
        let is_declared = match list {
            Some(list) => can_name_function(&name) && self.declare(&list, cursor, start)?,
            None => can_name_function(&name) && !is_multiple(&name),
        };
        if !is_declared {
            return if is_equals { Err(fault(&sign, EQUATION)) } else { Ok(false) };
        }
        if name == "y" {
            self.defines_y = Some(sign);
        }
        Ok(true)
    }

    /// Takes the variables from `list`, read from `start` on, and says whether it is a list of names.
    fn declare(&mut self, list: &str, cursor: &Cursor, start: usize) -> Result<bool> {
        let list = list.trim().trim_start_matches('[').trim_end_matches(']');
        if list.is_empty() {
            return Ok(cursor.text_from(start).contains('('));
        }
        // In f(x_1, …, x_n), there is one name.
        let has_ellipsis = ["dots", "...", "…"].iter().any(|ellipsis| list.contains(ellipsis));
        let list = if has_ellipsis { list.split(['_', '1', ',']).next().unwrap_or(list) } else { list };
        let Some(names) = list.split([',', ';']).map(parameter).collect() else { return Ok(false) };
        self.parameters = all_different(names, &cursor.span_from(start))?;
        Ok(true)
    }

    /// Notes where the language starts counting, if its heading `was_found`, and passes that on.
    fn counts_from(&mut self, first_index: usize, was_found: bool) -> bool {
        if was_found {
            self.first_index = Some(first_index);
        }
        was_found
    }
}

fn all_different(names: Vec<String>, span: &Range<usize>) -> Result<Vec<String>> {
    if (1..names.len()).any(|place| names[..place].contains(&names[place])) {
        return Err(fault(span, "the variables need different letters."));
    }
    Ok(names)
}

/// Moves past any spaces and a name such as `f`, `\phi`, `my_loss` or `f_{1}`. It is empty if none comes.
fn eat_name(cursor: &mut Cursor) -> String {
    cursor.skip_spaces();
    let start = cursor.at;
    let is_sign = DEFINES.iter().chain(&[r"\colon"]).any(|sign| cursor.sees(sign));
    cursor.eat("\\");
    if is_sign || !cursor.peek(0).is_alphabetic() {
        cursor.at = start;
        return String::new();
    }
    let word = cursor.eat_while(|c| c.is_alphanumeric() || *c == '_');
    if word.ends_with('_') {
        cursor.eat_group('{');
    } else if cursor.eat_spaced("_") && cursor.eat_group('{').is_none() {
        cursor.eat_while(|c| c.is_alphanumeric());
    }
    cursor.text_from(start).replace(char::is_whitespace, "")
}

/// The name in one entry of a list of parameters: `x`, `x: float`, `x::Vector`, `double x` or `x_`.
fn parameter(entry: &str) -> Option<String> {
    let untyped = entry.split(':').next()?.trim();
    let untyped = ["double ", "float "].iter().find_map(|kind| untyped.strip_prefix(kind)).unwrap_or(untyped);
    let mut name = untyped.replace(char::is_whitespace, "");
    while let Some(inside) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        name = inside.to_string();
    }
    let name = name.trim_end_matches('_');
    let letters = name.strip_prefix('\\').unwrap_or(name);
    let is_name = letters.starts_with(char::is_alphabetic)
        && letters.chars().all(|c| c.is_alphanumeric() || "_{}".contains(c));
    let is_product = letters.len() > 1 && letters.chars().all(char::is_alphabetic) && is_mathematics(letters);
    (is_name && !is_product).then(|| name.to_string())
}

fn is_request(word: &str) -> bool {
    is_among(REQUESTS, word)
}

/// Whether a word before a function's name only introduces it.
fn is_prose(word: &str) -> bool {
    let is_word = word.chars().count() > 1 && !word.starts_with('\\');
    is_word && !is_request(word) && (word == "minimum" || word == "min" || !is_mathematics(word))
}

/// False for the left side of an equation such as `x = 1`, `xy = 1` or `sin(x) = 0`.
fn can_name_function(name: &str) -> bool {
    let letters = name.replace(['\\', '{', '}'], "");
    let stem = letters.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    // An energy E or a profit π is no constant, and y is checked once the expression is read.
    let is_free_letter = matches!(meaning(stem), Some(Kind::Constant(..))) || stem == "y";
    let is_operator = ["sqrt", "frac", "nabla", "partial"].iter().any(|command| letters.starts_with(command));
    is_free_letter || !(is_mathematics(&letters) || is_operator || is_request(name))
}

/// Whether `name` is a coefficient and a variable, as `ax` is. `fx` and `fxy` are names.
fn is_multiple(name: &str) -> bool {
    let coefficient = name.trim_end_matches(['x', 'y']);
    coefficient.len() < name.len() && coefficient.chars().count() == 1 && !"fghz".contains(coefficient)
}
