//! The operations and their derivatives. `libm` makes them the same on every platform.

use super::relation::Relation;
use libm::{acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, cos, cosh, erf, erfc, exp, exp2, exp10};
use libm::{expm1, hypot, log, log1p, log2, log10, pow, sin, sinh, tan, tanh};
use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10};

/// An elementary function, with its derivative, takes as long as about this many arithmetic operations.
pub(super) const CALL_COST: usize = 16;

/// A function of one argument.
pub(super) struct Function {
    /// The first is the one typeset.
    pub names: &'static [&'static str],
    /// The value and the derivative.
    pub apply: fn(f64) -> (f64, f64),
}

const fn function(names: &'static [&'static str], apply: fn(f64) -> (f64, f64)) -> Function {
    Function { names, apply }
}

/// Unlike `signum`, 0 at 0.
fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.signum() }
}

fn sigmoid(x: f64) -> f64 {
    1.0 / (1.0 + exp(-x))
}

fn square(x: f64) -> f64 {
    x * x
}

pub(super) static ABS: Function = function(&["abs", "fabs", "absolute"], |x| (x.abs(), sign(x)));
pub(super) static SQRT: Function = function(&["sqrt"], |x| (x.sqrt(), 0.5 / x.sqrt()));
pub(super) static CBRT: Function = function(&["cbrt"], |x| (cbrt(x), 1.0 / (3.0 * square(cbrt(x)))));
pub(super) static LN: Function = function(&["ln", "log"], |x| (log(x), 1.0 / x));

pub(super) static FLOOR: Function = function(&["floor"], |x| (x.floor(), 0.0));
pub(super) static RELU: Function = function(&["relu"], |x| if x <= 0.0 { (0.0, 0.0) } else { (x, 1.0) });
pub(super) static SOFTPLUS: Function =
    function(&["softplus"], |x| (x.max(0.0) + log1p(exp(-x.abs())), sigmoid(x)));

impl Function {
    /// Its slopes to the left and to the right of 0, if it has a kink there.
    pub fn kink(&self) -> Option<[f64; 2]> {
        if std::ptr::eq(self, &ABS) {
            Some([-1.0, 1.0])
        } else {
            std::ptr::eq(self, &RELU).then_some([0.0, 1.0])
        }
    }
}

/// Every function of one argument. Those with a notation of their own are named above.
pub(super) static FUNCTIONS: &[&Function] = &[
    &ABS,
    &SQRT,
    &CBRT,
    &FLOOR,
    &LN,
    &function(&["exp"], |x| (exp(x), exp(x))),
    &function(&["exp2"], |x| (exp2(x), LN_2 * exp2(x))),
    &function(&["exp10"], |x| (exp10(x), LN_10 * exp10(x))),
    &function(&["expm1"], |x| (expm1(x), exp(x))),
    &function(&["log1p"], |x| (log1p(x), 1.0 / (1.0 + x))),
    &function(&["log2"], |x| (log2(x), 1.0 / (x * LN_2))),
    &function(&["log10", "lg"], |x| (log10(x), 1.0 / (x * LN_10))),
    &function(&["sin"], |x| (sin(x), cos(x))),
    &function(&["cos"], |x| (cos(x), -sin(x))),
    &function(&["tan"], |x| (tan(x), 1.0 / square(cos(x)))),
    &function(&["cot"], |x| (1.0 / tan(x), -1.0 / square(sin(x)))),
    &function(&["sec"], |x| (1.0 / cos(x), tan(x) / cos(x))),
    &function(&["csc", "cosec"], |x| (1.0 / sin(x), -cos(x) / square(sin(x)))),
    &function(&["arcsin", "asin"], |x| (asin(x), 1.0 / (1.0 - x * x).sqrt())),
    &function(&["arccos", "acos"], |x| (acos(x), -1.0 / (1.0 - x * x).sqrt())),
    &function(&["arctan", "atan"], |x| (atan(x), 1.0 / (1.0 + x * x))),
    &function(&["sinh"], |x| (sinh(x), cosh(x))),
    &function(&["cosh"], |x| (cosh(x), sinh(x))),
    &function(&["tanh"], |x| (tanh(x), 1.0 / square(cosh(x)))),
    &function(&["coth"], |x| (1.0 / tanh(x), -1.0 / square(sinh(x)))),
    &function(&["sech"], |x| (1.0 / cosh(x), -tanh(x) / cosh(x))),
    &function(&["csch"], |x| (1.0 / sinh(x), -1.0 / (tanh(x) * sinh(x)))),
    &function(&["arsinh", "asinh", "arcsinh"], |x| (asinh(x), 1.0 / hypot(x, 1.0))),
    &function(&["arcosh", "acosh", "arccosh"], |x| (acosh(x), 1.0 / (x * x - 1.0).sqrt())),
    &function(&["artanh", "atanh", "arctanh"], |x| (atanh(x), 1.0 / (1.0 - x * x))),
    &function(&["erf"], |x| (erf(x), FRAC_2_SQRT_PI * exp(-x * x))),
    &function(&["erfc"], |x| (erfc(x), -FRAC_2_SQRT_PI * exp(-x * x))),
    &function(&["sign", "sgn"], |x| (sign(x), 0.0)),
    &function(&["square", "abs2"], |x| (x * x, 2.0 * x)),
    &RELU,
    &function(&["sigmoid", "expit"], |x| (sigmoid(x), sigmoid(x) * sigmoid(-x))),
    &SOFTPLUS,
    &function(&["huber"], |x| if x.abs() <= 1.0 { (0.5 * x * x, x) } else { (x.abs() - 0.5, x.signum()) }),
];

/// An operator, or a function of two arguments.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// A power p/q with q odd, which is real for a negative base too. It is an odd function if p is odd.
    RealPower {
        is_odd: bool,
    },
    Min,
    Max,
    Hypot,
    Atan2,
    /// With the sign of the second operand, as in Python.
    Remainder,
    /// The logarithm of the first operand to the base of the second.
    Log,
    /// In a condition.
    Compare(Relation),
}

/// The operations that can be called by name. The first name of each is the one typeset.
pub(super) const BINARY_NAMES: &[(&str, Binary)] = &[
    ("min", Binary::Min),
    ("minimum", Binary::Min),
    ("fmin", Binary::Min),
    ("max", Binary::Max),
    ("maximum", Binary::Max),
    ("fmax", Binary::Max),
    ("pow", Binary::Power),
    ("power", Binary::Power),
    ("mod", Binary::Remainder),
    ("hypot", Binary::Hypot),
    ("atan2", Binary::Atan2),
    ("arctan2", Binary::Atan2),
];

/// The usual small exponents are multiplied out, which is much faster than `pow`.
fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => 1.0,
        1.0 => base,
        2.0 => base * base,
        3.0 => base * base * base,
        4.0 => square(base * base),
        _ => pow(base, exponent),
    }
}

impl Binary {
    /// In arithmetic operations.
    pub fn cost(self) -> usize {
        let is_call =
            matches!(self, Self::Power | Self::RealPower { .. } | Self::Hypot | Self::Atan2 | Self::Log);
        if is_call { CALL_COST } else { 1 }
    }

    /// The value, and the derivatives by `a` and by `b`. The last is skipped where it is dear and `b` is constant.
    pub fn apply(self, a: f64, b: f64, b_varies: bool) -> (f64, f64, f64) {
        match self {
            Self::Add => (a + b, 1.0, 1.0),
            Self::Subtract => (a - b, 1.0, -1.0),
            Self::Multiply => (a * b, b, a),
            Self::Divide => (a / b, 1.0 / b, -a / b / b),
            Self::Power => {
                let value = power(a, b);
                let by_base = if b == 0.0 { 0.0 } else { b * power(a, b - 1.0) };
                let by_exponent = if b_varies && value != 0.0 { value * log(a) } else { 0.0 };
                (value, by_base, by_exponent)
            }
            Self::RealPower { is_odd } if a < 0.0 => {
                let sign = if is_odd { -1.0 } else { 1.0 };
                let (value, by_base, _) = Self::Power.apply(-a, b, false);
                (sign * value, -sign * by_base, 0.0)
            }
            Self::RealPower { .. } => Self::Power.apply(a, b, false),
            Self::Min | Self::Max if a.is_nan() || b.is_nan() => (f64::NAN, 0.0, 0.0),
            Self::Min if a <= b => (a, 1.0, 0.0),
            Self::Max if a > b => (a, 1.0, 0.0),
            Self::Min | Self::Max => (b, 0.0, 1.0),
            Self::Hypot => match hypot(a, b) {
                0.0 => (0.0, 0.0, 0.0),
                length => (length, a / length, b / length),
            },
            Self::Compare(relation) => (relation.holds(a, b).into(), 0.0, 0.0),
            Self::Remainder => (a - b * (a / b).floor(), 1.0, -(a / b).floor()),
            Self::Atan2 => (atan2(a, b), b / (a * a + b * b), -a / (a * a + b * b)),
            Self::Log => (log(a) / log(b), 1.0 / (a * log(b)), -log(a) / (b * square(log(b)))),
        }
    }
}
