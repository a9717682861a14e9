//! The signs between two values.

use super::linear_algebra::{inverse, outer, product_as_in_r, solve};
use super::pairwise::{MODULO, REMAINDER};
use crate::base::error::Result;
use crate::lang::ir::{Binary, Entrywise, FLOOR, Op, SUM_OF_SQUARES, TRUNCATE};
use crate::lang::notation::Notation::{self, Julia, Matlab, Python, R};
use crate::lang::notation::Star;
use crate::lang::shapes::{Builder, Product, Value};
use crate::lang::tokens::Token;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Operator {
    Or,
    And,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    Add,
    Subtract,
    /// Two factors side by side.
    Juxtapose,
    Star,
    /// Entry by entry.
    Times,
    At,
    CentredDot,
    Slash,
    /// Entry by entry.
    Divide,
    Backslash,
    Percent,
    /// Python's `//` and R's `%/%`.
    FloorDivide,
    /// Julia's `÷`.
    TruncateDivide,
    /// R's `%%`, `%*%` and `%o%`.
    Modulo,
    MatrixProduct,
    Outer,
}

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd, Debug)]
pub enum Level {
    Or,
    And,
    Comparison,
    Sum,
    Product,
    /// R's signs between percent marks, and Julia's `//`.
    Tight,
}

const ALL: &[Notation] = &[Python, Matlab, Julia, R];
const DOTTED: &[Notation] = &[Matlab, Julia];

/// Each operator with its signs, and the languages that have those. Print has all but Julia's own meanings.
const SIGNS: [(&str, &[Notation], Level, Operator); 31] = [
    ("or ||", ALL, Level::Or, Operator::Or),
    ("∨", &[], Level::Or, Operator::Or),
    ("and &&", ALL, Level::And, Operator::And),
    ("< .<", ALL, Level::Comparison, Operator::Less),
    ("<= .<= ≤", ALL, Level::Comparison, Operator::AtMost),
    ("> .>", ALL, Level::Comparison, Operator::Greater),
    (">= .>= ≥", ALL, Level::Comparison, Operator::AtLeast),
    ("== .==", ALL, Level::Comparison, Operator::Equal),
    ("!= ~= .!= ≠", ALL, Level::Comparison, Operator::Unequal),
    ("+", ALL, Level::Sum, Operator::Add),
    ("-", ALL, Level::Sum, Operator::Subtract),
    (".+", &[Julia], Level::Sum, Operator::Add),
    (".-", &[Julia], Level::Sum, Operator::Subtract),
    ("*", ALL, Level::Product, Operator::Star),
    (".*", DOTTED, Level::Product, Operator::Times),
    ("⊙", &[], Level::Product, Operator::Times),
    ("@", &[Python], Level::Product, Operator::At),
    ("·", &[Julia], Level::Product, Operator::CentredDot),
    ("/", ALL, Level::Product, Operator::Slash),
    ("./", DOTTED, Level::Product, Operator::Divide),
    ("÷", &[], Level::Product, Operator::Slash),
    ("÷", &[Julia], Level::Product, Operator::TruncateDivide),
    ("\\", DOTTED, Level::Product, Operator::Backslash),
    ("%", &[Python, Julia], Level::Product, Operator::Percent),
    (".%", &[Julia], Level::Product, Operator::Percent),
    ("//", &[Python], Level::Product, Operator::FloorDivide),
    ("//", &[Julia], Level::Tight, Operator::Divide),
    ("%/%", &[R], Level::Tight, Operator::FloorDivide),
    ("%%", &[R], Level::Tight, Operator::Modulo),
    ("%*%", &[R], Level::Tight, Operator::MatrixProduct),
    ("%o%", &[R], Level::Tight, Operator::Outer),
];

impl Operator {
    /// The operator that a token is in a notation, with its level and the languages that have that sign.
    pub fn of(token: &Token, notation: Notation) -> Option<(Self, Level, &'static [Notation])> {
        let mut spelt = SIGNS.iter().filter(|(signs, ..)| token.is(signs));
        let first = spelt.next()?;
        let &(_, languages, level, operator) =
            spelt.find(|(_, languages, ..)| languages.contains(&notation)).unwrap_or(first);
        Some((operator, level, languages))
    }

    pub fn apply(self, builder: &mut Builder, a: Value, b: Value) -> Result<(Value, Product)> {
        check_python(self, builder, a, b)?;
        let value = match self {
            Self::Juxtapose => return builder.juxtaposed(a, b),
            Self::Star => return builder.star(a, b),
            Self::Times => {
                let has_number = builder.is_number(a) || builder.is_number(b);
                let product = if has_number { Product::Plain } else { Product::Entrywise };
                return Ok((builder.zip(Entrywise::Multiply, a, b)?, product));
            }
            Self::CentredDot | Self::At
                if a.rank() == 1 && b.rank() == 1 || self == Self::CentredDot && builder.is(Julia) =>
            {
                return Ok((builder.inner_product(a, b)?, Product::Inner));
            }
            Self::CentredDot => return builder.juxtaposed(a, b),
            Self::At => builder.matmul(a, b)?,
            Self::MatrixProduct => product_as_in_r(builder, a, b)?,
            Self::Outer => outer(builder, a, b)?,
            Self::Add => builder.zip(Entrywise::Add, a, b)?,
            Self::Subtract => builder.zip(Entrywise::Subtract, a, b)?,
            Self::Divide => builder.zip(Entrywise::Divide, a, b)?,
            Self::Slash => slash(builder, a, b)?,
            Self::Backslash => backslash(builder, a, b)?,
            Self::Percent if builder.dialect.asks("%", |own| own.remainder_truncates) => {
                builder.zip(Entrywise::Binary(&REMAINDER), a, b)?
            }
            Self::Percent | Self::Modulo => builder.zip(Entrywise::Binary(&MODULO), a, b)?,
            Self::FloorDivide | Self::TruncateDivide => {
                builder.dialect.takes("//", false, |own| own.notation == Julia);
                let quotient = builder.zip(Entrywise::Divide, a, b)?;
                builder.map(
                    Entrywise::Unary(if self == Self::FloorDivide { &FLOOR } else { &TRUNCATE }),
                    quotient,
                )
            }
            _ => Value { is_condition: true, ..self.compare(builder, a, b)? },
        };
        Ok((value, Product::Plain))
    }

    fn compare(self, builder: &mut Builder, a: Value, b: Value) -> Result<Value> {
        match self {
            Self::Less => builder.zip(Entrywise::Less, a, b),
            Self::AtMost => builder.zip(Entrywise::AtMost, a, b),
            Self::Greater => builder.zip(Entrywise::Less, b, a),
            Self::AtLeast => builder.zip(Entrywise::AtMost, b, a),
            Self::Equal => builder.zip(Entrywise::Binary(&EQUAL), a, b),
            Self::Unequal => builder.zip(Entrywise::Binary(&UNEQUAL), a, b),
            Self::And => builder.zip(Entrywise::And, a, b),
            _ => builder.zip(Entrywise::Binary(&EITHER), a, b),
        }
    }
}

const fn condition(value: fn(f64, f64) -> f64) -> Binary {
    Binary { value, slopes: [|_, _, _| 0.0; 2] }
}

static EQUAL: Binary = condition(|a, b| (a == b).into());
static UNEQUAL: Binary = condition(|a, b| (a != b).into());
static EITHER: Binary = condition(|a, b| (a != 0.0 || b != 0.0).into());

/// Python's lists and NumPy's conditions are no arrays of numbers to `+` and `*`.
fn check_python(operator: Operator, builder: &mut Builder, a: Value, b: Value) -> Result<()> {
    let is_repeated = |list: Value, times: Value| list.is_list && times.rank() == 0 && !builder.varies(times);
    let complaint = match operator {
        _ if !builder.is(Python) => return Ok(()),
        Operator::Add if a.is_list && b.is_list => {
            "+ joins two lists in Python. Write np.array(…) for an array."
        }
        Operator::Star if is_repeated(a, b) || is_repeated(b, a) => {
            "* repeats a list in Python. Write np.array(…) for an array."
        }
        Operator::Add if a.is_condition && b.is_condition && (a.rank() > 0 || builder.dialect.is_strict) => {
            "+ of two conditions is \"or\" in NumPy. Multiply one by 1.0 to count them."
        }
        Operator::And | Operator::Or if !(a.is_condition && b.is_condition) => {
            "and and or join conditions, such as c > 0."
        }
        _ => return Ok(()),
    };
    // In print, square brackets around one number only group it.
    let is_group = !builder.dialect.is_strict && builder.is_number(a) && builder.is_number(b);
    if is_group { Ok(()) } else { Err(builder.fault(complaint)) }
}

const OF_THE_MATRIX: &str = "ambiguous: of the matrix, or of each entry? For each entry, write .^ or ./.";

fn slash(builder: &mut Builder, a: Value, b: Value) -> Result<Value> {
    let is_of_entries = builder.is_number(b)
        || !builder.dialect.asks("/ before an array", |own| matches!(own.notation, Matlab | Julia));
    match (is_of_entries, builder.is_square(b)) {
        (true, true) if builder.is(Notation::Print) => Err(builder.fault(OF_THE_MATRIX)),
        (true, _) => builder.zip(Entrywise::Divide, a, b),
        (false, true) => inverse(builder, b, "/").and_then(|inverse| builder.matrix_product(a, inverse)),
        (false, false) => Err(builder.fault(
            "/ before an array solves for a least-squares fit, which is not read. For each entry, write ./.",
        )),
    }
}

fn backslash(builder: &mut Builder, a: Value, b: Value) -> Result<Value> {
    if builder.is_square(a) {
        solve(builder, a, b, "\\")
    } else if !builder.is_number(a) {
        Err(builder
            .fault("\\ is read for a square matrix only. For a least-squares fit, write (A'*A) \\ (A'*b)."))
    } else if builder.dialect.asks("\\ after a number", |own| own.notation != Notation::Print) {
        builder.zip(Entrywise::Divide, b, a)
    } else {
        // In LaTeX, a backslash before a space is a space.
        builder.zip(Entrywise::Multiply, a, b)
    }
}

/// The usual small exponents are multiplied out, which is much faster than `pow`.
fn raised(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => 1.0,
        1.0 => base,
        2.0 => base * base,
        3.0 => base * base * base,
        4.0 => (base * base) * (base * base),
        _ => libm::pow(base, exponent),
    }
}

fn by_base(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 { 0.0 } else { exponent * raised(base, exponent - 1.0) }
}

pub(super) static POWER: Binary = Binary {
    value: raised,
    slopes: [|a, b, _| by_base(a, b), |a, _, y| if y == 0.0 { 0.0 } else { y * libm::log(a) }],
};

/// The sign that an odd root keeps.
fn side(a: f64) -> f64 {
    if a < 0.0 { -1.0 } else { 1.0 }
}

static ODD_POWER: Binary = Binary {
    value: |a, b| side(a) * raised(a.abs(), b),
    slopes: [|a, b, _| by_base(a.abs(), b), |_, _, _| 0.0],
};
static EVEN_POWER: Binary = Binary {
    value: |a, b| raised(a.abs(), b),
    slopes: [|a, b, _| side(a) * by_base(a.abs(), b), |_, _, _| 0.0],
};

/// What an exponent p/q with q odd makes of a negative number, by whether p is odd or even.
#[derive(Clone, Copy, PartialEq)]
pub enum Root {
    Odd,
    Even,
}

/// `a^b`. With `is_dotted` it is `a.^b`.
pub fn power(
    builder: &mut Builder,
    a: Value,
    b: Value,
    is_dotted: bool,
    root: Option<Root>,
) -> Result<Value> {
    let is_of_entries = is_dotted || builder.dialect.conventions.star == Star::Entrywise;
    if !is_of_entries && builder.is_square(a) {
        return matrix_power(builder, a, b);
    }
    let has_array = !builder.is_number(a) || !builder.is_number(b);
    if !is_of_entries
        && has_array
        && (builder.dialect.is_strict || builder.is_square(b) && !builder.is(Notation::Print))
    {
        return Err(builder.fault("^ takes a square matrix as a whole. For each entry, write .^."));
    } else if !is_of_entries && builder.is_square(b) {
        builder.dialect.remark(
            "Here a number is raised to each entry of a square matrix, and not to the matrix as a whole."
                .into(),
        );
    }
    if b.rank() == 0 && matches!(builder.graph.nodes[b.id].op, Op::Number(2.0)) {
        return Ok(squared(builder, a));
    }
    let kind = match root {
        Some(Root::Odd) => &ODD_POWER,
        Some(Root::Even) => &EVEN_POWER,
        None => &POWER,
    };
    builder.zip(Entrywise::Binary(kind), a, b)
}

/// A squared Euclidean norm takes no root.
fn squared(builder: &mut Builder, a: Value) -> Value {
    let nodes = &builder.graph.nodes;
    if let (Op::Entrywise(Entrywise::Sqrt), &[squares]) = (&nodes[a.id].op, &nodes[a.id].operands[..])
        && matches!(nodes[squares].op, Op::Along(kernel) if std::ptr::eq(kernel, &SUM_OF_SQUARES))
    {
        return Value { id: squares, ..a };
    }
    builder.map(Entrywise::Square, a)
}

fn matrix_power(builder: &mut Builder, a: Value, exponent: Value) -> Result<Value> {
    if builder.is(Notation::Print) {
        return Err(builder.fault(format!("{OF_THE_MATRIX} Of the matrix, write A A or inv(A).")));
    }
    let exponent = builder.known(exponent, "the power of a matrix")?;
    if exponent.fract() != 0.0 || !(1.0..=8.0).contains(&exponent.abs()) {
        return Err(
            builder.fault("a matrix can be raised to a whole power of up to 8. For each entry, write .^.")
        );
    }
    let base = if exponent < 0.0 { inverse(builder, a, "^")? } else { a };
    (1..exponent.abs() as usize).try_fold(base, |power, _| builder.matrix_product(power, base))
}
