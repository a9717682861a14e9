//! What surrounds a whole formula: braces, and the end of a sentence, a display or a function.

use crate::lang::tokens::{Token, partner};

/// What is inside the wrapping of these tokens.
pub fn peeled(mut tokens: &[Token]) -> &[Token] {
    loop {
        tokens = match tokens {
            [before @ .., last] if last.is(". ; ,") => before,
            // The end of a function in MATLAB or Julia.
            [.., before, last] if last.is("end endfunction") && (before.is(";") || !before.touches(last)) => {
                &tokens[..tokens.len() - 1]
            }
            [before @ .., arrow, last] if arrow.is("↦ ->") && last.says("min") => before,
            [first, inside @ .., _] if first.is("{") && partner(tokens, 0) == Some(tokens.len() - 1) => {
                inside
            }
            _ => match without_number(tokens) {
                Some(formula) => formula,
                None => return tokens,
            },
        }
    }
}

/// Without an equation's number, such as (3) or (2.1a), if a break or punctuation sets it off.
fn without_number(tokens: &[Token]) -> Option<&[Token]> {
    let inside = tokens.split_last().filter(|(last, _)| last.is(")"))?.1;
    let inside = inside.split_last().filter(|(last, _)| last.is("a b c d")).map_or(inside, |(_, rest)| rest);
    let [.., last, opening, number] = inside else { return None };
    let is_number = opening.is("(") && number.text.starts_with(|c: char| c.is_ascii_digit());
    let is_set_off = opening.follows_break || !last.touches(opening) && last.text.ends_with(['.', ',']);
    (is_number && is_set_off && !last.is("+ - * / ^ =")).then(|| &inside[..inside.len() - 2])
}
