//! A number with its gradient, so that each residual is written once, as it is printed.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

pub(super) const MOST_VARIABLES: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Dual {
    pub(super) value: f64,
    pub(super) slopes: [f64; MOST_VARIABLES],
}

impl Dual {
    pub(super) const ZERO: Self = Self::constant(0.0);

    pub(super) const fn constant(value: f64) -> Self {
        Self { value, slopes: [0.0; MOST_VARIABLES] }
    }

    pub(super) fn variable(index: usize, value: f64) -> Self {
        let mut variable = Self::constant(value);
        variable.slopes[index] = 1.0;
        variable
    }

    /// A function of this number, given its value and derivative. Inlining would swell the WebAssembly.
    #[inline(never)]
    fn chain(&self, value: f64, slope: f64) -> Self {
        Self { value, slopes: self.slopes.map(|inner| slope * inner) }
    }

    /// A function of two numbers, given its value and both derivatives.
    #[inline(never)]
    fn chain_with(&self, other: &Self, value: f64, by_self: f64, by_other: f64) -> Self {
        Self { value, slopes: std::array::from_fn(|i| by_self * self.slopes[i] + by_other * other.slopes[i]) }
    }

    pub(super) fn squared(self) -> Self {
        self.chain(self.value * self.value, 2.0 * self.value)
    }

    pub(super) fn cubed(self) -> Self {
        let square = self.value * self.value;
        self.chain(square * self.value, 3.0 * square)
    }

    pub(super) fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.chain(root, 0.5 / root)
    }

    pub(super) fn abs(self) -> Self {
        self.chain(self.value.abs(), self.value.signum())
    }

    pub(super) fn exp(self) -> Self {
        let value = libm::exp(self.value);
        self.chain(value, value)
    }

    pub(super) fn ln(self) -> Self {
        self.chain(libm::log(self.value), 1.0 / self.value)
    }

    pub(super) fn sin(self) -> Self {
        self.chain(libm::sin(self.value), libm::cos(self.value))
    }

    pub(super) fn cos(self) -> Self {
        self.chain(libm::cos(self.value), -libm::sin(self.value))
    }

    /// The angle of the point (x, self), in (−π, π].
    pub(super) fn atan2(self, x: Self) -> Self {
        let squared_radius = x.value * x.value + self.value * self.value;
        self.chain_with(
            &x,
            libm::atan2(self.value, x.value),
            x.value / squared_radius,
            -self.value / squared_radius,
        )
    }
}

/// An operator between two duals, and between a dual and a number either way round.
macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $value:expr, $by_a:expr, $by_b:expr) => {
        impl $trait for Dual {
            type Output = Dual;
            fn $method(self, other: Dual) -> Dual {
                let [$a, $b] = [self.value, other.value];
                self.chain_with(&other, $value, $by_a, $by_b)
            }
        }

        impl $trait<f64> for Dual {
            type Output = Dual;
            fn $method(self, $b: f64) -> Dual {
                let $a = self.value;
                self.chain($value, $by_a)
            }
        }

        impl $trait<Dual> for f64 {
            type Output = Dual;
            fn $method(self, other: Dual) -> Dual {
                let [$a, $b] = [self, other.value];
                other.chain($value, $by_b)
            }
        }
    };
}
operator!(Add, add, |a, b| a + b, 1.0, 1.0);
operator!(Sub, sub, |a, b| a - b, 1.0, -1.0);
operator!(Mul, mul, |a, b| a * b, b, a);
operator!(Div, div, |a, b| a / b, 1.0 / b, -a / b / b);

impl Neg for Dual {
    type Output = Self;
    fn neg(self) -> Self {
        self.chain(-self.value, -1.0)
    }
}

impl Sum for Dual {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}
