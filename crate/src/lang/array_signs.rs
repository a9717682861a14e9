//! The words and signs that only a text with arrays has.

use super::array_words::{ARRAY_FUNCTIONS, ArrayFunction};
use super::cursor::Cursor;
use super::functions::Binary;
use super::token::{Kind, Mark, Symbol};

/// The order of the Frobenius norm, which no number has.
pub(super) const FROBENIUS: Kind = Kind::Constant(f64::NAN, "F");

const TRANSPOSES: [&str; 8] =
    [r"^\top", r"^{\top}", r"^\intercal", r"^{\intercal}", "^⊤", "^{⊤}", "^t", "^{t}"];
const BARS: [&str; 9] =
    [r"\left\|", r"\right\|", r"\left\lvert", r"\right\rvert", r"\|", "||", r"\lvert", r"\rvert", r"\vert"];

/// How many characters ahead say that what stands before is transposed. `has_t` tells whether T is a name.
fn transpose_ahead(cursor: &Cursor, has_t: bool) -> Option<usize> {
    if "'′ᵀ⊤".contains(cursor.peek(0)) {
        return Some(1);
    }
    if cursor.sees(".'") || cursor.sees_with_capitals(".T") && !cursor.peek(2).is_alphabetic() {
        return Some(2);
    }
    TRANSPOSES.into_iter().filter(|_| cursor.sees("^")).find_map(|spelling| {
        let mut ahead = cursor.clone();
        let is_there = ahead.eat_spaced(spelling);
        let is_letter = !spelling.contains(['\\', '⊤']);
        (is_there && (!is_letter || !has_t && ahead.written_from(cursor.at).contains('T')))
            .then(|| ahead.at - cursor.at)
    })
}

/// How many characters ahead are a double bar. LaTeX's \Vert differs from \vert by its capital.
fn bars_ahead(cursor: &Cursor) -> Option<usize> {
    let is_double = |bars: &str| !bars.ends_with("vert") || cursor.written(bars.len() - 4) == 'V';
    let spelt = BARS.into_iter().find(|bars| cursor.sees(bars) && is_double(bars));
    if "‖∥".contains(cursor.written(0)) { Some(1) } else { spelt.map(str::len) }
}

/// The longest word or sign that comes next, with its length. `last` is the token before it.
pub(super) fn word_ahead(cursor: &Cursor, last: Option<Kind>, has_t: bool) -> Option<(usize, Kind)> {
    let mark = Kind::Mark;
    let entrywise = |operation| mark(Mark::Entrywise(operation));
    let follows_subscript = matches!(last, Some(Kind::Sign('_' | '{'))) && cursor.written(0) == 'F';
    let signs = [
        ("'fro'", FROBENIUS),
        ("\"fro\"", FROBENIUS),
        ("@", mark(Mark::MatrixProduct)),
        (".*", entrywise(Binary::Multiply)),
        ("⊙", entrywise(Binary::Multiply)),
        ("∘", entrywise(Binary::Multiply)),
        (r"\odot", entrywise(Binary::Multiply)),
        (r"\circ", entrywise(Binary::Multiply)),
        ("./", entrywise(Binary::Divide)),
        (".^", entrywise(Binary::Power)),
        ("**", entrywise(Binary::Power)),
        ("%", mark(Mark::Remainder)),
        ("//", mark(Mark::Quotient)),
        (r"\cdot", mark(Mark::CentredDot)),
        ("⟨", Kind::Sign('⟨')),
        (r"\langle", Kind::Sign('⟨')),
        ("⟩", Kind::Sign('⟩')),
        (r"\rangle", Kind::Sign('⟩')),
        (":", Kind::Sign(':')),
        (";", Kind::Sign(';')),
        ("else", mark(Mark::Else)),
        ("where", Kind::If),
        ("end", mark(Mark::Last)),
        (r"\det", Kind::Array(ArrayFunction::Det)),
        (r"\tr", Kind::Array(ArrayFunction::Trace)),
        ("n", Kind::Symbol(Symbol::Size)),
    ];
    let functions = ARRAY_FUNCTIONS
        .iter()
        .flat_map(|&(function, names, _)| names.split(' ').map(move |name| (name, Kind::Array(function))));
    let spelt = signs.into_iter().chain(functions).filter(|(word, _)| cursor.sees(word));
    let is_method = cursor.sees(".") && cursor.peek(1).is_ascii_alphabetic();
    let others = [
        transpose_ahead(cursor, has_t).map(|length| (length, mark(Mark::Transpose))),
        bars_ahead(cursor).map(|length| (length, mark(Mark::Bars))),
        "·⋅∙".contains(cursor.written(0)).then_some((1, mark(Mark::CentredDot))),
        follows_subscript.then_some((1, FROBENIUS)),
        is_method.then_some((1, mark(Mark::Method))),
    ];
    spelt
        .map(|(word, kind)| (word.chars().count(), kind))
        .chain(others.into_iter().flatten())
        .max_by_key(|&(length, _)| length)
}
