//! The residuals of the problems that take any number n of variables.

use super::dual::Dual;

/// The weight of the small terms in both penalty functions.
const PENALTY: f64 = 1e-5;
/// The number of residuals of the three linear functions.
pub const LINEAR_RESIDUALS: usize = 20;

/// Each xⱼ with its j, from 1.
fn numbered(x: &[Dual]) -> impl Iterator<Item = (f64, Dual)> {
    (1..).map(f64::from).zip(x.iter().copied())
}

/// xⱼ for j from 1, and 0 beyond the ends.
fn padded(x: &[Dual], j: usize) -> Dual {
    x.get(j.wrapping_sub(1)).copied().unwrap_or(Dual::ZERO)
}

fn total(x: &[Dual]) -> Dual {
    x.iter().copied().sum()
}

pub fn rosenbrock(x: &[Dual], i: usize) -> Dual {
    let pair = &x[(i - 1) / 2 * 2..];
    if i % 2 == 1 { 10.0 * (pair[1] - pair[0].squared()) } else { 1.0 - pair[0] }
}

pub fn powell_singular(x: &[Dual], i: usize) -> Dual {
    let four = &x[(i - 1) / 4 * 4..];
    match i % 4 {
        1 => four[0] + 10.0 * four[1],
        2 => 5f64.sqrt() * (four[2] - four[3]),
        3 => (four[1] - 2.0 * four[2]).squared(),
        _ => 10f64.sqrt() * (four[0] - four[3]).squared(),
    }
}

pub fn watson(x: &[Dual], i: usize) -> Dual {
    match i {
        30 => x[0],
        31 => x[1] - x[0].squared() - 1.0,
        _ => {
            // Horner's rule for the polynomial with coefficients x, and for its derivative.
            let t = i as f64 / 29.0;
            let mut polynomial = Dual::ZERO;
            let mut derivative = Dual::ZERO;
            for &coefficient in x.iter().rev() {
                derivative = derivative * t + polynomial;
                polynomial = polynomial * t + coefficient;
            }
            derivative - polynomial.squared() - 1.0
        }
    }
}

pub fn penalty_1(x: &[Dual], i: usize) -> Dual {
    if i <= x.len() {
        PENALTY.sqrt() * (x[i - 1] - 1.0)
    } else {
        x.iter().map(|x| x.squared()).sum::<Dual>() - 0.25
    }
}

pub fn penalty_2(x: &[Dual], i: usize) -> Dual {
    let n = x.len();
    let grown = |j: usize| (x[j - 1] / 10.0).exp();
    if i == 1 {
        x[0] - 0.2
    } else if i <= n {
        let y = libm::exp(i as f64 / 10.0) + libm::exp((i - 1) as f64 / 10.0);
        PENALTY.sqrt() * (grown(i) + grown(i - 1) - y)
    } else if i < 2 * n {
        PENALTY.sqrt() * (grown(i - n + 1) - libm::exp(-0.1))
    } else {
        numbered(x).map(|(j, x)| (n as f64 - j + 1.0) * x.squared()).sum::<Dual>() - 1.0
    }
}

pub fn variably_dimensioned(x: &[Dual], i: usize) -> Dual {
    if i <= x.len() {
        return x[i - 1] - 1.0;
    }
    let weighted: Dual = numbered(x).map(|(j, x)| j * (x - 1.0)).sum();
    if i == x.len() + 1 { weighted } else { weighted.squared() }
}

pub fn trigonometric(x: &[Dual], i: usize) -> Dual {
    let cosines: Dual = x.iter().map(|x| x.cos()).sum();
    x.len() as f64 - cosines + i as f64 * (1.0 - x[i - 1].cos()) - x[i - 1].sin()
}

pub fn brown_almost_linear(x: &[Dual], i: usize) -> Dual {
    if i < x.len() {
        x[i - 1] + total(x) - (x.len() + 1) as f64
    } else {
        x.iter().fold(Dual::constant(1.0), |product, &x| product * x) - 1.0
    }
}

pub fn boundary_value(x: &[Dual], i: usize) -> Dual {
    let h = 1.0 / (x.len() + 1) as f64;
    let t = i as f64 * h;
    2.0 * x[i - 1] - padded(x, i - 1) - padded(x, i + 1) + h * h * (x[i - 1] + t + 1.0).cubed() / 2.0
}

pub fn integral_equation(x: &[Dual], i: usize) -> Dual {
    let h = 1.0 / (x.len() + 1) as f64;
    let t = i as f64 * h;
    let term = |(j, x): (f64, Dual)| {
        let s = j * h;
        let kernel = s.min(t) * (1.0 - s.max(t));
        kernel * (x + s + 1.0).cubed()
    };
    x[i - 1] + h * numbered(x).map(term).sum::<Dual>() / 2.0
}

pub fn broyden_tridiagonal(x: &[Dual], i: usize) -> Dual {
    (3.0 - 2.0 * x[i - 1]) * x[i - 1] - padded(x, i - 1) - 2.0 * padded(x, i + 1) + 1.0
}

pub fn broyden_banded(x: &[Dual], i: usize) -> Dual {
    let band = (i.saturating_sub(5)..=i + 1).filter(|&j| j != i).map(|j| padded(x, j));
    x[i - 1] * (2.0 + 5.0 * x[i - 1].squared()) + 1.0 - band.map(|x| x * (1.0 + x)).sum::<Dual>()
}

pub fn linear_full_rank(x: &[Dual], i: usize) -> Dual {
    padded(x, i) - 2.0 / LINEAR_RESIDUALS as f64 * total(x) - 1.0
}

pub fn linear_rank_1(x: &[Dual], i: usize) -> Dual {
    i as f64 * numbered(x).map(|(j, x)| j * x).sum::<Dual>() - 1.0
}

pub fn linear_rank_1_zero(x: &[Dual], i: usize) -> Dual {
    if i == 1 || i == LINEAR_RESIDUALS {
        return Dual::constant(-1.0);
    }
    let inner = numbered(x).take(x.len() - 1).skip(1);
    (i - 1) as f64 * inner.map(|(j, x)| j * x).sum::<Dual>() - 1.0
}

pub fn chebyquad(x: &[Dual], i: usize) -> Dual {
    // Chebyshev's polynomial of degree i, shifted to [0, 1].
    let chebyshev = |&x: &Dual| {
        let shifted = 2.0 * x - 1.0;
        let mut previous = Dual::constant(1.0);
        let mut current = shifted;
        for _ in 1..i {
            let next = 2.0 * shifted * current - previous;
            previous = current;
            current = next;
        }
        current
    };
    let integral = if i % 2 == 1 { 0.0 } else { -1.0 / (i * i - 1) as f64 };
    x.iter().map(chebyshev).sum::<Dual>() / x.len() as f64 - integral
}
