//! Comments that begin with `%` or `//`. Both signs are operators elsewhere, so the lexer cannot drop them.

use super::marks::Marks;
use super::table::Notation;
use crate::lang::tokens::{Kind, Token};

/// The tokens but for those from each index at which `begins_comment` holds to the end of its line.
fn without(tokens: &[Token], begins_comment: &dyn Fn(usize) -> bool) -> Vec<Token> {
    let mut kept = Vec::new();
    let mut is_comment = false;
    for (index, token) in tokens.iter().enumerate() {
        let is_sign = token.kind == Kind::Sign && (token.text.starts_with('%') || token.is("//"));
        is_comment = is_comment && !token.starts_line || is_sign && begins_comment(index);
        if !is_comment {
            kept.push(token.clone());
        }
    }
    kept
}

/// `is_given` tells the names that have a value from outside the text.
pub fn strip(tokens: &[Token], given: Option<Notation>, is_given: &dyn Fn(&str) -> bool) -> Vec<Token> {
    // What might be a comment must not decide whether it is one.
    let marks = Marks::of(&without(tokens, &|_| true));
    let language = given.or(marks.heading).or(marks.certain).filter(|&language| language != Notation::Print);
    let may_have_percent_comments = language.is_none() && (marks.is_dotted || marks.has_latex);
    without(tokens, &|index| {
        let (before, sign) = (&tokens[..index], &tokens[index]);
        let follows_value = !sign.starts_line && before.last().is_some_and(|last| !last.is("; , ..."));
        let begins_prose = tokens.get(index + 1).is_none_or(|word| {
            let is_known = is_given(&word.text) || before.iter().any(|earlier| earlier.text == word.text);
            word.starts_line || word.kind == Kind::Word && word.text.len() > 2 && !is_known
        });
        match sign.text.as_str() {
            "//" => !follows_value || marks.is_c_like,
            "%" if may_have_percent_comments && begins_prose => true,
            _ if language == Some(Notation::R) => false,
            _ => !follows_value || language == Some(Notation::Matlab),
        }
    })
}
