//! Pieces of MathML, put together with exactly the brackets that their structure needs.

use crate::core::text::{self, SUPERSCRIPT_DIGITS};
use crate::lang::spelling::printed;

/// How tightly a piece holds together, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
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

/// The markup of one node and all below it.
pub struct Piece {
    pub markup: String,
    pub binding: Binding,
    /// A factor that begins with a digit or a fraction needs a dot before it.
    needs_dot: bool,
    /// Whether it ends in the term of a sum, which would take in a factor after it.
    is_open: bool,
}

pub const COMMA: &str = "<mo>,</mo>";
const CASES_BEGIN: &str = "<mrow><mo>{</mo><mtable>";
const CASES_END: &str = "</mtable></mrow>";

pub fn fenced(open: &str, inside: &str, close: &str) -> String {
    // Brackets that grow with a mere script or root look swollen.
    let grows = inside.contains("<mfrac>") || inside.contains("<munderover>");
    let bracket = if grows { "<mo>" } else { "<mo stretchy=\"false\">" };
    format!("<mrow>{bracket}{open}</mo>{inside}{bracket}{close}</mo></mrow>")
}

/// A user's text, with nothing in it that could be markup.
pub fn plain(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric() || " _.+−*∇".contains(*c)).collect()
}

impl Piece {
    pub fn new(markup: String, binding: Binding) -> Self {
        Self { markup, binding, needs_dot: false, is_open: false }
    }

    pub fn atom(markup: String) -> Self {
        Self::new(markup, Binding::Atom)
    }

    pub fn number(value: f64) -> Self {
        let digits = text::number(value, 15);
        // A number with a power of ten, such as 2×10⁻⁶, is a product.
        let binding = if digits.contains(SUPERSCRIPT_DIGITS) { Binding::Product } else { Binding::Atom };
        Self { needs_dot: true, ..Self::new(format!("<mn>{digits}</mn>"), binding) }
    }

    pub fn name(name: &str) -> Self {
        Self::atom(match printed(&plain(name)) {
            (stem, "") => format!("<mi>{stem}</mi>"),
            (stem, "*") => format!("<msup><mi>{stem}</mi><mo>*</mo></msup>"),
            (stem, subscript) => format!("<msub><mi>{stem}</mi><mtext>{subscript}</mtext></msub>"),
        })
    }

    /// `name` is markup, and so are the `arguments`.
    pub fn call(name: &str, arguments: &str) -> Self {
        Self::new(
            format!("<mspace width=\"0.15em\"></mspace>{name}{}", fenced("(", arguments, ")")),
            Binding::Factor,
        )
    }

    /// In brackets, unless it binds at least this tightly without them.
    pub fn at_least(self, binding: Binding) -> Self {
        if self.binding >= binding { self } else { Self::atom(fenced("(", &self.markup, ")")) }
    }

    /// As one element, which a fraction or a script needs.
    pub fn row(&self) -> String {
        format!("<mrow>{}</mrow>", self.markup)
    }

    pub fn negated(self) -> Self {
        let operand = self.at_least(Binding::Product);
        let markup = format!("<mo lspace=\"0\" rspace=\"0\">−</mo>{}", operand.markup);
        Self { is_open: operand.is_open, ..Self::new(markup, Binding::Signed) }
    }

    /// With a `sign` and `other` after it. The whole binds as this must, and `other` must bind as tightly as `right`.
    pub fn joined(self, sign: &str, other: Self, [binding, right]: [Binding; 2]) -> Self {
        let mut markup = self.at_least(binding).markup;
        markup.extend([sign, &other.at_least(right).markup]);
        Self::new(markup, binding)
    }

    pub fn times(self, other: Self) -> Self {
        let least = if self.is_open { Binding::Atom } else { Binding::Signed };
        let (mut product, other) = (self.at_least(least), other.at_least(Binding::Product));
        product.markup.extend([if other.needs_dot { "<mo>·</mo>" } else { "" }, &other.markup]);
        // A product begins as its first factor does, with a sign or with a digit.
        let binding = if product.binding == Binding::Signed { Binding::Signed } else { Binding::Product };
        Self { binding, is_open: other.is_open, ..product }
    }

    pub fn over(self, other: Self) -> Self {
        Self {
            needs_dot: true,
            ..Self::new(format!("<mfrac>{}{}</mfrac>", self.row(), other.row()), Binding::Factor)
        }
    }

    /// `exponent` is one element of markup.
    pub fn raised(self, exponent: &str) -> Self {
        let base = self.at_least(Binding::Atom);
        Self {
            needs_dot: base.needs_dot,
            ..Self::new(format!("<msup>{}{exponent}</msup>", base.row()), Binding::Factor)
        }
    }

    /// As the term of a sum or a product, whose `limits` are two elements of markup.
    pub fn under(self, sign: char, limits: &str) -> Self {
        let markup = format!(
            "<munderover><mo>{sign}</mo>{limits}</munderover>{}",
            self.at_least(Binding::Product).markup
        );
        Self { is_open: true, ..Self::new(markup, Binding::Product) }
    }

    /// One row a case. Cases that stand for `otherwise` join the same table.
    pub fn cases(condition: &Self, then: &Self, otherwise: &Self) -> Self {
        let row =
            |value: &Self, when: &str| format!("<mtr><mtd>{}</mtd><mtd>{when}</mtd></mtr>", value.row());
        let first = row(then, &format!("<mtext>if\u{a0}</mtext>{}", condition.row()));
        let rest =
            match otherwise.markup.strip_prefix(CASES_BEGIN).filter(|_| otherwise.binding == Binding::Either)
            {
                Some(further) => further.into(),
                None => row(otherwise, "<mtext>otherwise</mtext>") + CASES_END,
            };
        Self::new(format!("{CASES_BEGIN}{first}{rest}"), Binding::Either)
    }
}
