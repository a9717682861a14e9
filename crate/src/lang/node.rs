//! What the parser makes of a formula: a list of operations, the last of which gives its value.

use super::array_words::ArrayFunction;
use super::functions::{Binary, Function};

/// One operation. Its operands are the places of earlier nodes, so nothing needs recursion after parsing.
#[derive(Clone, Copy)]
pub(super) enum Node {
    Number(f64),
    /// A number that is typeset by its name.
    Constant(f64, &'static str),
    /// 0 for x, 1 for y, and so on for listed variables.
    Variable(usize),
    /// A constant, by its place in the vocabulary.
    Named(usize),
    /// The number of variables.
    Size,
    /// The index of an open sum.
    Index(char),
    /// x at an index, with its place in the source.
    Entry {
        index: usize,
        start: usize,
        end: usize,
    },
    /// Begins a sum or a product, with its place in the source. The nodes up to its `Close` make up one term.
    Open {
        index: char,
        from: usize,
        to: usize,
        start: usize,
        end: usize,
    },
    Close {
        open: usize,
        body: usize,
        is_product: bool,
    },
    /// Only a rule or a text with arrays has it.
    If {
        condition: usize,
        then: usize,
        otherwise: usize,
    },
    Negate(usize),
    Call(&'static Function, usize),
    Binary(Binary, usize, usize),
    Array(ArrayNode),
}

/// What only a text with arrays has.
#[derive(Clone, Copy)]
pub(super) enum ArrayNode {
    Call(ArrayFunction, [Option<usize>; 3]),
    Product(Product, usize, usize),
    /// `./` or `.^`.
    Entrywise(Binary, usize, usize),
    /// Some entries of an array. Each index is a number or a `Range`.
    Pick {
        of: usize,
        row: usize,
        column: Option<usize>,
        brackets: Brackets,
    },
    Range(Option<usize>, Option<usize>),
    /// The last index, as `end`.
    Last,
    /// The last value of a sum's index where none is given: that of the array which it indexes.
    Extent,
    /// A list's earlier items with one more. In a `new_row` it goes below them.
    List {
        earlier: Option<usize>,
        item: usize,
        new_row: bool,
    },
    /// A value at the last iteration.
    Earlier(usize),
}

/// How a product is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Product {
    SideBySide,
    Star,
    At,
    CentredDot,
    Entrywise,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Brackets {
    /// From 0, and without the end of a range.
    Python,
    /// Subscripts, and the brackets of MATLAB and Julia.
    FromOne,
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = usize> {
        let operands = match self {
            Self::Entry { index: a, .. }
            | Self::Negate(a)
            | Self::Call(_, a)
            | Self::Array(ArrayNode::Earlier(a)) => [Some(a), None, None],
            Self::Open { from: a, to: b, .. }
            | Self::Close { open: a, body: b, .. }
            | Self::Binary(_, a, b)
            | Self::Array(ArrayNode::Product(_, a, b) | ArrayNode::Entrywise(_, a, b)) => {
                [Some(a), Some(b), None]
            }
            Self::If { condition, then, otherwise } => [condition, then, otherwise].map(Some),
            Self::Array(ArrayNode::Call(_, arguments)) => arguments,
            Self::Array(ArrayNode::Pick { of, row, column, .. }) => [Some(of), Some(row), column],
            Self::Array(ArrayNode::Range(from, to)) => [from, to, None],
            Self::Array(ArrayNode::List { earlier, item, .. }) => [earlier, Some(item), None],
            _ => [None; 3],
        };
        operands.into_iter().flatten()
    }
}

/// Whether they use n, the number of variables.
pub(super) fn has_size(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| matches!(node, Node::Size))
}

/// Whether they use the name at this place in the vocabulary.
pub(super) fn uses(nodes: &[Node], name: usize) -> bool {
    nodes.iter().any(|node| matches!(*node, Node::Named(used) if used == name))
}
