//! Typesets a parsed formula, with exactly the brackets that its structure needs.

use super::array_words::ArrayFunction;
use super::functions::{BINARY_NAMES, Binary, Function};
use super::node::{ArrayNode, Brackets, Node, Product};
use super::vocabulary::{Vocabulary, printed};
use crate::core::text::{self, SUPERSCRIPT_DIGITS};

/// How tightly a piece holds together, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd, Default)]
enum Binding {
    #[default]
    Either,
    Both,
    Comparison,
    Sum,
    Signed,
    Product,
    /// Powers, fractions and calls: fine as factors, but bracketed as the base of a power.
    Factor,
    Atom,
}

/// The markup of one node and its operands.
#[derive(Default)]
struct Piece {
    markup: String,
    binding: Binding,
    /// A factor that begins with a digit or a fraction needs a dot before it.
    needs_dot: bool,
    /// Whether it ends in the term of a sum, which would take in a factor after it.
    is_open: bool,
}

impl Piece {
    fn new(markup: String, binding: Binding) -> Self {
        Self { markup, binding, needs_dot: false, is_open: false }
    }

    /// In brackets, unless it binds at least this tightly without them.
    fn at_least(self, binding: Binding) -> Self {
        if self.binding >= binding { self } else { Self::new(fenced("(", &self.markup, ")"), Binding::Atom) }
    }

    /// As one element, which a fraction or a script needs.
    fn row(&self) -> String {
        format!("<mrow>{}</mrow>", self.markup)
    }
}

fn fenced(open: &str, inside: &str, close: &str) -> String {
    // Brackets that grow with a mere script or root look swollen.
    let bracket = if inside.contains("<mfrac>") || inside.contains("<munderover>") {
        "<mo>"
    } else {
        "<mo stretchy=\"false\">"
    };
    format!("<mrow>{bracket}{open}</mo>{inside}{bracket}{close}</mo></mrow>")
}

fn call(name: &str, arguments: &str) -> Piece {
    let markup = format!("<mspace width=\"0.15em\"></mspace>{name}{}", fenced("(", arguments, ")"));
    Piece::new(markup, Binding::Factor)
}

fn number(value: f64) -> Piece {
    let digits = text::number(value, 15);
    // A number with a power of ten, such as 2×10⁻⁶, is a product.
    let binding = if digits.contains(SUPERSCRIPT_DIGITS) { Binding::Product } else { Binding::Atom };
    Piece { markup: format!("<mn>{digits}</mn>"), binding, needs_dot: true, is_open: false }
}

fn negation(operand: Piece) -> Piece {
    let sign = "<mo lspace=\"0\" rspace=\"0\">−</mo>";
    let operand = operand.at_least(Binding::Product);
    Piece { is_open: operand.is_open, ..Piece::new(format!("{sign}{}", operand.markup), Binding::Signed) }
}

fn unary(function: &Function, argument: Piece) -> Piece {
    match function.names[0] {
        "abs" => Piece::new(fenced("|", &argument.markup, "|"), Binding::Atom),
        "sqrt" => Piece::new(format!("<msqrt>{}</msqrt>", argument.markup), Binding::Factor),
        name => call(&format!("<mi>{name}</mi>"), &argument.markup),
    }
}

fn variable(index: usize, indexed: bool) -> String {
    if indexed {
        format!("<msub><mi>x</mi><mn>{}</mn></msub>", index + 1)
    } else {
        format!("<mi>{}</mi>", ["x", "y"][index])
    }
}

/// A constant's name, which holds only letters, digits and underscores.
fn named(name: &str) -> Piece {
    let markup = match printed(name) {
        (stem, "") => format!("<mi>{stem}</mi>"),
        (stem, "*") => format!("<msup><mi>{stem}</mi><mo>*</mo></msup>"),
        (stem, subscript) => format!("<msub><mi>{stem}</mi><mtext>{subscript}</mtext></msub>"),
    };
    Piece::new(markup, Binding::Atom)
}

const CASES_BEGIN: &str = "<mrow><mo>{</mo><mtable>";
const CASES_END: &str = "</mtable></mrow>";

/// One row a case. Cases that stand for `otherwise` join the same table.
fn cases(condition: Piece, then: Piece, otherwise: Piece) -> Piece {
    let row = |value: &Piece, when: &str| format!("<mtr><mtd>{}</mtd><mtd>{when}</mtd></mtr>", value.row());
    let first = row(&then, &format!("<mtext>if\u{a0}</mtext>{}", condition.row()));
    let rest =
        match otherwise.markup.strip_prefix(CASES_BEGIN).filter(|_| otherwise.binding == Binding::Either) {
            Some(further) => further.into(),
            None => row(&otherwise, "<mtext>otherwise</mtext>") + CASES_END,
        };
    Piece::new(format!("{CASES_BEGIN}{first}{rest}"), Binding::Either)
}

fn fold(limits: Piece, term: Piece, is_product: bool) -> Piece {
    let sign = if is_product { '∏' } else { '∑' };
    let markup = format!(
        "<munderover><mo>{sign}</mo>{}</munderover>{}",
        limits.markup,
        term.at_least(Binding::Product).markup
    );
    Piece { is_open: true, ..Piece::new(markup, Binding::Product) }
}

fn binary(operation: Binary, a: Piece, b: Piece) -> Piece {
    match operation {
        Binary::Add | Binary::Subtract => {
            let sign = if operation == Binary::Add { "+" } else { "−" };
            let [a, b] = [a.at_least(Binding::Sum), b.at_least(Binding::Product)];
            Piece::new(format!("{}<mo>{sign}</mo>{}", a.markup, b.markup), Binding::Sum)
        }
        Binary::Multiply => {
            let least = if a.is_open { Binding::Atom } else { Binding::Signed };
            let a = a.at_least(least);
            let b = b.at_least(Binding::Product);
            let dot = if b.needs_dot { "<mo>·</mo>" } else { "" };
            // A product begins as its first factor does, with a sign or with a digit.
            let binding = if a.binding == Binding::Signed { Binding::Signed } else { Binding::Product };
            Piece {
                markup: format!("{}{dot}{}", a.markup, b.markup),
                binding,
                needs_dot: a.needs_dot,
                is_open: b.is_open,
            }
        }
        Binary::Divide => Piece {
            markup: format!("<mfrac>{}{}</mfrac>", a.row(), b.row()),
            binding: Binding::Factor,
            needs_dot: true,
            is_open: false,
        },
        Binary::Power | Binary::RealPower { .. } => {
            let base = a.at_least(Binding::Atom);
            Piece {
                markup: format!("<msup>{}{}</msup>", base.row(), b.row()),
                binding: Binding::Factor,
                needs_dot: base.needs_dot,
                is_open: false,
            }
        }
        Binary::Compare(relation) => {
            let binding = [Binding::Either, Binding::Both, Binding::Comparison][relation.level()];
            let [a, b] = [a, b].map(|side| side.at_least(binding).markup);
            Piece::new(
                format!("{a}<mo lspace=\"0.3em\" rspace=\"0.3em\">{}</mo>{b}", relation.markup()),
                binding,
            )
        }
        Binary::Log => call(&format!("<msub><mi>log</mi>{}</msub>", b.row()), &a.markup),
        Binary::Min | Binary::Max | Binary::Hypot | Binary::Atan2 | Binary::Remainder => {
            let name =
                BINARY_NAMES.iter().find(|(_, named)| *named == operation).map_or("", |(name, _)| name);
            call(&format!("<mi>{name}</mi>"), &format!("{}<mo>,</mo>{}", a.row(), b.row()))
        }
    }
}

fn between(a: Piece, sign: &str, b: Piece) -> Piece {
    let [a, b] = [a.at_least(Binding::Signed), b.at_least(Binding::Factor)];
    // Beside a matrix product, a reader could not tell which comes first.
    Piece::new(format!("{}<mo>{sign}</mo>{}", a.markup, b.markup), Binding::Signed)
}

fn array_call(function: ArrayFunction, mut arguments: Vec<Piece>) -> Piece {
    let listed = |pieces: &[Piece]| pieces.iter().map(Piece::row).collect::<Vec<_>>().join("<mo>,</mo>");
    match (function, &arguments[..]) {
        (ArrayFunction::Norm, [of]) => Piece::new(fenced("‖", &of.markup, "‖"), Binding::Atom),
        (ArrayFunction::Norm, [of, order]) => {
            Piece::new(format!("<msub>{}{}</msub>", fenced("‖", &of.markup, "‖"), order.row()), Binding::Atom)
        }
        (ArrayFunction::Transpose, [_]) => {
            let of = arguments.swap_remove(0).at_least(Binding::Atom);
            Piece::new(format!("<msup>{}<mi mathvariant=\"normal\">⊤</mi></msup>", of.row()), Binding::Factor)
        }
        _ => call(&format!("<mi>{}</mi>", function.name()), &listed(&arguments)),
    }
}

fn array(node: ArrayNode, take: &mut dyn FnMut(usize) -> Piece) -> Piece {
    let atom = |markup: String| Piece::new(markup, Binding::Atom);
    match node {
        ArrayNode::Call(function, arguments) => {
            array_call(function, arguments.into_iter().flatten().map(take).collect())
        }
        ArrayNode::Product(Product::Entrywise, a, b) => between(take(a), "⊙", take(b)),
        ArrayNode::Product(Product::Star, a, b) => between(take(a), "*", take(b)),
        ArrayNode::Product(Product::CentredDot | Product::At, a, b) => between(take(a), "·", take(b)),
        ArrayNode::Product(_, a, b) => binary(Binary::Multiply, take(a), take(b)),
        ArrayNode::Entrywise(operation, a, b) => binary(operation, take(a), take(b)),
        ArrayNode::Pick { of, row, column, brackets } => {
            let of = take(of).at_least(Binding::Atom).row();
            let indices = take(row).markup
                + &column.map_or(String::new(), |column| format!("<mo>,</mo>{}", take(column).markup));
            atom(match brackets {
                Brackets::Python => format!("{of}{}", fenced("[", &indices, "]")),
                Brackets::FromOne => format!("<msub>{of}<mrow>{indices}</mrow></msub>"),
            })
        }
        ArrayNode::Range(from, to) => {
            let [from, to] = [from, to].map(|end| end.map_or(String::new(), |end| take(end).markup));
            atom(format!("{from}<mo lspace=\"0\" rspace=\"0\">:</mo>{to}"))
        }
        ArrayNode::Last | ArrayNode::Extent => atom("<mi>end</mi>".into()),
        ArrayNode::List { earlier, item, new_row } => {
            let inside = |piece: Piece| {
                let bare = piece.markup.strip_prefix(LIST_BEGIN).and_then(|rest| rest.strip_suffix(LIST_END));
                bare.map_or(piece.markup.clone(), String::from)
            };
            let sign = if new_row { ";" } else { "," };
            let earlier =
                earlier.map_or(String::new(), |earlier| format!("{}<mo>{sign}</mo>", inside(take(earlier))));
            let item = if new_row { inside(take(item)) } else { take(item).row() };
            atom(format!("{LIST_BEGIN}{earlier}{item}{LIST_END}"))
        }
        ArrayNode::Earlier(of) => call("<mi>prev</mi>", &take(of).markup),
    }
}

const LIST_BEGIN: &str = "<mrow><mo>[</mo>";
const LIST_END: &str = "<mo>]</mo></mrow>";

fn remark(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("<mtext class=\"shape\">{text}</mtext>") }
}

/// `name = body`, for a line of a formula, with the sides of its shape.
pub(super) fn line(name: &str, is_start: bool, body: &str, sides: &str) -> String {
    let start = if is_start { "<mtext>start\u{a0}</mtext>" } else { "" };
    format!("<math class=\"line\">{start}{}<mo>=</mo>{body}{}</math>", named(name).markup, remark(sides))
}

/// `f(U, V) = body`.
pub(super) fn function_of(variables: &[&str], body: &str, sides: &str) -> String {
    let variables: Vec<_> = variables.iter().map(|name| named(name).markup).collect();
    format!(
        "<math><mi>f</mi>{}<mo>=</mo>{body}{}</math>",
        fenced("(", &variables.join("<mo>,</mo>"), ")"),
        remark(sides)
    )
}

/// The markup of an expression, whose variables are written x₁ and x₂ if `indexed`.
pub(super) fn expression(nodes: &[Node], vocabulary: &Vocabulary, indexed: bool) -> String {
    let mut pieces: Vec<Piece> = Vec::with_capacity(nodes.len());
    for node in nodes {
        // No node is an operand twice, so its piece can be moved out.
        let mut take = |place: usize| std::mem::take(&mut pieces[place]);
        let piece = match *node {
            Node::Number(value) => number(value),
            Node::Constant(_, name) => Piece::new(format!("<mi>{name}</mi>"), Binding::Atom),
            Node::Variable(index) => Piece::new(variable(index, indexed), Binding::Atom),
            Node::Named(place) => named(&vocabulary.constants[place].0),
            Node::If { condition, then, otherwise } => cases(take(condition), take(then), take(otherwise)),
            Node::Size => named("n"),
            Node::Index(letter) => named(&letter.to_string()),
            Node::Entry { index, .. } => {
                Piece::new(format!("<msub><mi>x</mi>{}</msub>", take(index).row()), Binding::Atom)
            }
            Node::Open { index, from, to, .. } => {
                let limits =
                    format!("<mrow><mi>{index}</mi><mo>=</mo>{}</mrow>{}", take(from).markup, take(to).row());
                Piece::new(limits, Binding::Atom)
            }
            Node::Close { open, body, is_product } => fold(take(open), take(body), is_product),
            Node::Negate(operand) => negation(take(operand)),
            Node::Call(function, argument) => unary(function, take(argument)),
            Node::Binary(operation, a, b) => binary(operation, take(a), take(b)),
            Node::Array(node) => array(node, &mut take),
        };
        pieces.push(piece);
    }
    pieces.pop().unwrap_or_default().markup
}

/// `f(x, y) = body`, with `dimension` arguments.
pub(super) fn definition(body: &str, dimension: usize, indexed: bool) -> String {
    let arguments: Vec<_> = if dimension > 2 {
        vec![variable(0, false)]
    } else {
        (0..dimension).map(|index| variable(index, indexed)).collect()
    };
    let arguments = fenced("(", &arguments.join("<mo>,</mo>"), ")");
    format!("<math><mi>f</mi>{arguments}<mo>=</mo>{body}</math>")
}

/// `name = expression`, for a line of a rule.
pub(super) fn equation(name: &str, nodes: &[Node], vocabulary: &Vocabulary) -> String {
    format!("<math>{}<mo>=</mo>{}</math>", named(name).markup, expression(nodes, vocabulary, false))
}
