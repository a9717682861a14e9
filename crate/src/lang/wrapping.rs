//! Peels off what surrounds a whole formula: braces, and the end of a sentence, a display or a function.

use super::cursor::{BREAK, Cursor};

/// Leaves only what is inside the wrapping of the text that is still to be read.
pub(super) fn peel(cursor: &mut Cursor) {
    loop {
        let text = cursor.rest();
        let kept = without_ending(&text);
        cursor.keep(kept.chars().count());
        if kept.len() == text.len() && !dissolve_displays(cursor) {
            return;
        }
    }
}

/// `text` without the last thing that only closes it.
fn without_ending(text: &str) -> &str {
    // An ellipsis stands for terms that were left out.
    if text.ends_with("...") {
        return text;
    }
    if let Some(shorter) = text.strip_suffix(|c: char| c.is_whitespace() || ".;,。".contains(c)) {
        return shorter.trim_end();
    }
    without_keyword(text).or_else(|| without_goal(text)).or_else(|| without_number(text)).unwrap_or(text)
}

/// Without the `end` of a function in MATLAB or Julia.
fn without_keyword(text: &str) -> Option<&str> {
    let before = text.strip_suffix("end").or_else(|| text.strip_suffix("endfunction"))?;
    before.ends_with(|c: char| c.is_whitespace() || c == ';').then_some(before)
}

/// Without `→ min`.
fn without_goal(text: &str) -> Option<&str> {
    let before = text.strip_suffix("min")?.trim_end_matches('\\').trim_end();
    ["↦", "->", r"\to", r"\rightarrow"].iter().find_map(|arrow| before.strip_suffix(arrow))
}

/// Without an equation's number, such as (3) or (2.1a), if a break or punctuation sets it off.
fn without_number(text: &str) -> Option<&str> {
    let (before, number) = text.strip_suffix(')')?.rsplit_once('(')?;
    let digits = number.strip_suffix(['a', 'b', 'c', 'd']).unwrap_or(number);
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
    let formula = before.trim_end();
    let gap = &before[formula.len()..];
    let is_set_off = gap.contains(BREAK) || (!gap.is_empty() && formula.ends_with(['.', ',']));
    let is_operand = formula.is_empty() || formula.ends_with(['+', '-', '*', '/', '^', '=']);
    (is_number && is_set_off && !is_operand).then_some(formula)
}

/// Removes the braces around the whole text, or around each piece where Wikipedia shows a formula in several.
/// Says whether there were any.
fn dissolve_displays(cursor: &mut Cursor) -> bool {
    let start = cursor.at;
    let mut openings = Vec::new();
    let mut all_are_displays = true;
    loop {
        cursor.skip_spaces();
        let opening = cursor.at;
        let Some(inside) = cursor.eat_group('{') else { break };
        // The erased \displaystyle is what tells such a piece from a factor in braces.
        all_are_displays &= inside.starts_with(&" ".repeat(r"\displaystyle".len()));
        openings.push(opening);
    }
    let is_wrapped = cursor.is_at_end() && (openings.len() == 1 || (openings.len() > 1 && all_are_displays));
    if is_wrapped {
        for opening in openings {
            cursor.at = opening;
            cursor.dissolve_group(BREAK);
        }
    }
    cursor.at = start;
    is_wrapped
}
