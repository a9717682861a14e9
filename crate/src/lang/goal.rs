//! What is asked of a formula. `minimize` and `\min_x` are understood, and a maximum is refused.

use super::cursor::Cursor;
use super::fault::{CONSTRAINT, fault};
use crate::base::error::Result;
use std::ops::Range;

const MINIMISE: [&str; 4] = ["minimize", "minimise", "argmin", "inf"];
/// These are functions too, where arguments follow.
const MINIMUM: [&str; 2] = ["min", "minimum"];
const MAXIMISE: [&str; 7] = ["argmax", "sup", "supremum", "largest", "greatest", "highest", "maximal"];

/// A request to minimise.
pub(super) struct Goal {
    /// The variables under it, as in `\min_{x, y}`.
    pub over: Vec<String>,
    pub span: Range<usize>,
}

/// Whether the word just read, `min` or `max`, is followed by its arguments.
fn is_call(cursor: &mut Cursor) -> bool {
    let start = cursor.at;
    let touches = cursor.sees("(") || cursor.sees(".");
    cursor.eat_any(&["\\"]);
    cursor.skip_spaces();
    let is_spelt_out = ["lbrace", "lparen", "lbrack"].iter().any(|bracket| cursor.sees(bracket));
    let has_list = cursor.peek_group().is_some_and(|inside| inside.contains(','));
    let is_unclosed = "([{".contains(cursor.peek(0)) && cursor.partner().is_none();
    cursor.at = start;
    touches || has_list || is_spelt_out || is_unclosed
}

/// Refuses a request for a maximum, wherever it stands.
pub(super) fn refuse_maximum(cursor: &mut Cursor) -> Result<()> {
    while !cursor.is_at_end() {
        let start = cursor.at;
        // The name f_{max} asks for nothing.
        if cursor.eat("_") && cursor.eat_group('{').is_some() {
            continue;
        }
        let word = cursor.eat_while(|c| c.is_alphabetic());
        let asks = match word.as_str() {
            "max" | "maximum" => !is_call(cursor),
            _ => MAXIMISE.contains(&word.as_str()) || word.starts_with("maximi"),
        };
        if asks {
            let message = "the methods minimise. For the maximum of f, write -(f); for the larger of two values, max(a, b).";
            return Err(fault(&cursor.span_from(start), message));
        }
        cursor.at = cursor.at.max(start + 1);
    }
    cursor.at = 0;
    Ok(())
}

/// Moves past a request to minimise. If there is none, the cursor is of no further use.
pub(super) fn read(cursor: &mut Cursor) -> Result<Option<Goal>> {
    while cursor.eat_any(&["find", "the", "global", "local"]) {}
    open_groups(cursor);
    let start = cursor.at;
    let mut subscript = if cursor.eat(r"\underset") { cursor.eat_group('{') } else { None };
    open_groups(cursor);
    cursor.eat_any(&["arg", r"\arg"]);
    cursor.eat_any(&["\\"]);
    let asks =
        cursor.eat_any(&MINIMISE) || (cursor.eat_any(&MINIMUM) && (subscript.is_some() || !is_call(cursor)));
    if !asks {
        return Ok(None);
    }
    if cursor.eat_any(&["_"]) {
        subscript = cursor.eat_group('{').or_else(|| Some(eat_letter(cursor)));
    }
    let span = cursor.span_from(start);
    // In `min_f = …` it is a name.
    if cursor.clone().eat_any(&["="]) {
        return Ok(None);
    }
    let over = match subscript {
        Some(subscript) => free_variables(&subscript).ok_or_else(|| fault(&span, CONSTRAINT))?,
        None => Vec::new(),
    };
    while cursor.eat_any(&[":", "value", "of", "the function"]) {}
    Ok(Some(Goal { over, span }))
}

/// Steps into any braces that come next.
fn open_groups(cursor: &mut Cursor) {
    cursor.skip_spaces();
    while cursor.sees("{") && cursor.dissolve_group(' ') {
        cursor.skip_spaces();
    }
}

/// Moves past one letter or one command.
fn eat_letter(cursor: &mut Cursor) -> String {
    let start = cursor.at;
    if cursor.eat("\\") {
        cursor.eat_while(char::is_ascii_alphabetic);
    } else if !cursor.is_at_end() {
        cursor.at += 1;
    }
    cursor.text_from(start)
}

/// The variables that a subscript lists, unless it restricts them.
fn free_variables(subscript: &str) -> Option<Vec<String>> {
    let list = subscript.replace(|c: char| c.is_whitespace() || "{}()".contains(c), "").replace('∈', r"\in");
    let is_name = |name: &str| {
        let name = name.strip_prefix('\\').unwrap_or(name);
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    list.split(',').map(without_space).map(|name| is_name(name).then(|| name.to_string())).collect()
}

fn without_space(entry: &str) -> &str {
    let is_size = |size: &str| {
        matches!(size, "" | "^n" | "^d") || size.strip_prefix('^').is_some_and(|n| n.parse::<u32>().is_ok())
    };
    entry.split_once(r"\inr").filter(|(_, size)| is_size(size)).map_or(entry, |(name, _)| name)
}
