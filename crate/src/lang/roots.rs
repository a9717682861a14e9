//! Tells the powers that are odd roots, and so are real for negative numbers, from all others.

use super::functions::Binary;
use super::node::Node;

/// The operation that raises to the node at `exponent`. Only a fraction of whole numbers can be a root.
pub(super) fn power_for(nodes: &[Node], exponent: usize) -> Binary {
    let Node::Binary(Binary::Divide, above, below) = unsigned(nodes, exponent) else {
        return Binary::Power;
    };
    let (Some(numerator), Some(denominator)) = (whole(nodes, above), whole(nodes, below)) else {
        return Binary::Power;
    };
    // In lowest terms, only the one with more factors of 2 is even.
    let twos_above = numerator.trailing_zeros();
    let twos_below = denominator.trailing_zeros();
    if twos_below > twos_above || numerator % denominator == 0 {
        return Binary::Power;
    }
    Binary::RealPower { is_odd: twos_above == twos_below }
}

/// The node at `place`, without any minus signs before it.
fn unsigned(nodes: &[Node], mut place: usize) -> Node {
    while let Node::Negate(operand) = nodes[place] {
        place = operand;
    }
    nodes[place]
}

/// The size of the number at `place`, if it is whole, not 0, and small enough to be exact.
fn whole(nodes: &[Node], place: usize) -> Option<u64> {
    match unsigned(nodes, place) {
        Node::Number(value) if value.fract() == 0.0 && (1.0..1e15).contains(&value) => Some(value as u64),
        _ => None,
    }
}
