//! The words and signs of a formula, in whatever notation it was written.

use super::array_words::ArrayFunction;
use super::functions::{BINARY_NAMES, Binary, FUNCTIONS, Function};
use super::relation::Relation;
use std::f64::consts::{E, PI};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Number(f64),
    /// A number that is typeset by its name.
    Constant(f64, &'static str),
    /// 0 for x, 1 for y, and so on for listed variables.
    Variable(usize),
    Symbol(Symbol),
    Relation(Relation),
    If,
    /// A sum or a product. A typed one is a word, which may be called like a function.
    Fold {
        is_product: bool,
        is_typed: bool,
    },
    /// The name of a function of one argument.
    Function(&'static Function),
    /// The name of a function of two arguments, such as `max`.
    Binary(Binary),
    /// A root sign, which takes the next factor only.
    Radical(&'static Function),
    /// LaTeX's `\frac`, which takes the next two factors.
    Fraction,
    /// TeX's `\over`, which divides all of a group before it by all that is after it.
    Over,
    /// One of `+ - * / ^ _ , |` and the brackets. Bars known to open or close are `<` and `>`.
    Sign(char),
    End,
    /// Only a text with arrays has the rest.
    Array(ArrayFunction),
    Mark(Mark),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    /// `@`.
    MatrixProduct,
    /// `·`, which between two vectors is their inner product.
    CentredDot,
    /// `.*`, `./` and `.^`.
    Entrywise(Binary),
    Remainder,
    Quotient,
    Transpose,
    /// `‖`.
    Bars,
    /// The point of `x.sum()`.
    Method,
    Else,
    /// MATLAB's `end`.
    Last,
    /// `_{k-1}`.
    Earlier,
}

/// A letter that is not one of the listed variables.
#[derive(Clone, Copy)]
pub(super) enum Symbol {
    /// A constant, by its place in the vocabulary.
    Named(usize),
    /// The number of variables.
    Size,
    /// The index of a sum.
    Index(char),
    /// x, with an index to follow.
    Entry,
    /// All of x, but for some entries at each end.
    Slice { skipped: u16, dropped: u16 },
}

#[derive(Clone)]
pub(super) struct Token {
    pub kind: Kind,
    /// The characters of the source that it came from.
    pub span: Range<usize>,
    /// Whether a new line, a new column or a wide space stands before it.
    pub follows_break: bool,
}

impl Token {
    /// Whether `next` was written with nothing between the two.
    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }
}

/// Every name that a formula can use, with its meaning.
pub(super) fn names() -> impl Iterator<Item = (&'static str, Kind)> {
    let functions = FUNCTIONS
        .iter()
        .flat_map(|&function| function.names.iter().map(move |&name| (name, Kind::Function(function))));
    let binary = BINARY_NAMES.iter().map(|&(name, operation)| (name, Kind::Binary(operation)));
    let atoms = [
        ("x", Kind::Variable(0)),
        ("y", Kind::Variable(1)),
        ("e", Kind::Constant(E, "e")),
        ("pi", Kind::Constant(PI, "π")),
    ];
    functions.chain(binary).chain(atoms)
}

/// What a whole name means, if it is known.
pub(super) fn meaning(name: &str) -> Option<Kind> {
    names().find(|&(known, _)| known == name).map(|(_, kind)| kind)
}

/// Whether `word` is nothing but known names and digits, as `xy`, `sinx` and `x2` are.
pub(super) fn is_mathematics(word: &str) -> bool {
    let mut rest = word;
    while !rest.is_empty() {
        let longest = names().filter(|(name, _)| rest.starts_with(name)).map(|(name, _)| name.len()).max();
        let is_index = rest.starts_with(|c: char| c.is_ascii_digit() || c == '_');
        match longest {
            Some(length) => rest = &rest[length..],
            None if is_index => rest = &rest[1..],
            None => return false,
        }
    }
    true
}

/// Whether `word` is in a `list` of words parted by spaces.
pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
