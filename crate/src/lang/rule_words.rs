//! The words and signs that only a stepsize rule has.

use super::cursor::Cursor;
use super::relation::SPELLINGS;
use super::token::Kind;

/// The longest word or sign of a condition that comes next, with its length.
pub(super) fn word_ahead(cursor: &Cursor) -> Option<(usize, Kind)> {
    let relations = SPELLINGS.iter().flat_map(|&(relation, spellings)| {
        spellings.split(' ').map(move |word| (word, Kind::Relation(relation)))
    });
    let infinity = Kind::Constant(f64::INFINITY, "∞");
    let others =
        [("if", Kind::If), ("ifelse", Kind::If), ("inf", infinity), (r"\infty", infinity), ("∞", infinity)];
    // \left begins like \le.
    let is_whole = |word: &str| !(word.starts_with('\\') && cursor.peek(word.len()).is_ascii_alphabetic());
    let found = relations.chain(others).filter(|(word, _)| cursor.sees(word) && is_whole(word));
    found.map(|(word, kind)| (word.chars().count(), kind)).max_by_key(|&(length, _)| length)
}
