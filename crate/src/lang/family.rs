//! The words and signs of a formula in any number of variables: x with any index, sums, products and their ranges.

use super::cursor::Cursor;
use super::token::{Kind, Symbol};

const FOLDS: [&str; 6] = ["sum", "prod", "∑", "∏", "Σ", "Π"];
const INDICES: &str = "ijkl";
/// What books call the number of variables, in either case.
const SIZES: &str = "nd";

/// The sign that stands for `for`.
pub(super) const FOR: char = 'f';
/// The sign that stands for Python's `range`.
pub(super) const RANGE: char = 'r';

/// Whether the expression `body` has a sum, a product or an index that is not a number.
pub(super) fn is_announced(body: &str) -> bool {
    let body = body.replace(|c: char| c.is_whitespace() || c == '{', "");
    let has_index =
        |letter: char| ["x_", "x["].iter().any(|opening| body.contains(&format!("{opening}{letter}")));
    FOLDS.iter().any(|fold| body.contains(fold)) || INDICES.chars().chain(SIZES.chars()).any(has_index)
}

/// Whether `body`, which has arrays, has an index such as i. It is then a subscript, or in square brackets, or has a range.
pub(super) fn has_index(body: &str) -> bool {
    let body = body.replace(|c: char| c.is_whitespace() || c == '{', "");
    let forms = |letter: char| {
        [format!("_{letter}"), format!("[{letter}"), format!("for{letter}in"), format!(",{letter},")]
    };
    INDICES.chars().flat_map(forms).any(|form| body.contains(&form))
}

/// Whether `body` shows that it is Python, which counts from 0.
pub(super) fn is_python(body: &str) -> bool {
    body.contains('[') && ["range(", "np.", "**", ":]", "[:"].iter().any(|mark| body.contains(mark))
}

/// The word or sign of this notation that comes next, with its length.
pub(super) fn word_ahead(cursor: &Cursor) -> Option<(usize, Kind)> {
    let fold = |is_product: bool, is_typed: bool| Kind::Fold { is_product, is_typed };
    let size = Kind::Symbol(Symbol::Size);
    let words = [
        ("product", fold(true, true)),
        ("prod", fold(true, true)),
        ("sum", fold(false, true)),
        (r"\prod", fold(true, false)),
        (r"\sum", fold(false, false)),
        ("∏", fold(true, false)),
        ("Π", fold(true, false)),
        ("∑", fold(false, false)),
        ("Σ", fold(false, false)),
        ("len(x)", size),
        ("length(x)", size),
        ("numel(x)", size),
        ("x.size", size),
        ("for ", Kind::Sign(FOR)),
        ("range", Kind::Sign(RANGE)),
        ("in ", Kind::Sign('=')),
        ("=", Kind::Sign('=')),
        ("to ", Kind::Sign(':')),
        ("..", Kind::Sign(':')),
        (":", Kind::Sign(':')),
    ];
    if let Some((word, kind)) = words.into_iter().find(|(word, _)| cursor.sees(word)) {
        return Some((word.chars().count(), kind));
    }
    let letter = cursor.peek(0);
    let symbol = if SIZES.contains(letter) { Symbol::Size } else { Symbol::Index(letter) };
    (SIZES.contains(letter) || INDICES.contains(letter)).then_some((1, Kind::Symbol(symbol)))
}

/// After the name of the vector, moves past whatever belongs to the name, and says what it means.
pub(super) fn read_vector(cursor: &mut Cursor) -> Option<Symbol> {
    let start = cursor.at;
    if cursor.eat_spaced("_") {
        return Some(Symbol::Entry);
    }
    if let Some(inside) = cursor.peek_group().filter(|inside| inside.contains(':')) {
        cursor.at = cursor.partner()? + 1;
        return slice(&inside.replace(' ', ""));
    }
    cursor.at = start;
    let next = cursor.peek(0);
    let is_lone_index = INDICES.contains(next) && !cursor.peek(1).is_ascii_alphabetic();
    let has_index = is_lone_index || next.is_ascii_digit() || next == '[' || next == '(';
    Some(if has_index { Symbol::Entry } else { Symbol::Slice { skipped: 0, dropped: 0 } })
}

/// Python's `1:` and `:-1`, or `2:end` and `1:end-1` in MATLAB and Julia.
fn slice(range: &str) -> Option<Symbol> {
    let (from, to) = range.split_once(':')?;
    let whole = |text: &str| if text.is_empty() { Some(0) } else { text.parse::<u16>().ok() };
    let (skipped, to) = match to.strip_prefix("end") {
        Some(after_end) => (whole(from)?.checked_sub(1)?, after_end),
        None => (whole(from)?, to),
    };
    let dropped = if to.is_empty() { 0 } else { to.strip_prefix('-')?.parse().ok()? };
    Some(Symbol::Slice { skipped, dropped })
}
