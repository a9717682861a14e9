//! The little statistics that a paired comparison needs.

use serde::Serialize;
use std::cmp::Ordering;
use std::f64::consts::{FRAC_PI_2, LN_2};

/// The values in rising order, without NaNs, which have no place in an order.
pub fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The indices up to `count`, in the order that `compare` gives them. Equal ones stay as they are. Each use of a generic
/// sort adds kilobytes of WebAssembly, so all that are not in a hot loop share this one.
pub(crate) fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}

/// The indices of `keys`, from the least key to the greatest.
pub(crate) fn order(keys: &[f64]) -> Vec<usize> {
    order_by(keys.len(), &|a, b| keys[a].total_cmp(&keys[b]))
}

/// Interpolates linearly between sorted values, as NumPy and R do by default. NaN if there are none.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let rank = share * sorted.len().saturating_sub(1) as f64;
    let below = sorted.get(rank.floor() as usize);
    let above = sorted.get(rank.ceil() as usize);
    match (below, above) {
        // Interpolating from an infinite value would give NaN.
        (Some(&low), Some(&high)) if low != high && low.is_finite() => low + (high - low) * rank.fract(),
        (Some(&low), _) => low,
        (None, _) => f64::NAN,
    }
}

/// The arithmetic mean. NaN if there are no values.
pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    sum / count
}

/// The exact two-sided sign test: the chance of so uneven a split from a fair coin.
pub fn sign_test(wins: usize, losses: usize) -> f64 {
    let n = wins + losses;
    let log_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    // (n choose k)/2ⁿ, through logarithms because both parts overflow.
    let chance =
        |k: usize| libm::exp(log_factorial(n) - log_factorial(k) - log_factorial(n - k) - n as f64 * LN_2);
    let one_tail: f64 = (0..=wins.min(losses)).map(chance).sum();
    (2.0 * one_tail).min(1.0)
}

/// The chance that Student's t with ν = `degrees` lies within ±√ν·tan(`angle`).
///
/// Under t = √ν·tan φ the density is proportional to cos^(ν−1) φ. Integrating by parts lowers ν by two and
/// leaves one term each time, down to ν = 1 or ν = 0.
fn central_mass(degrees: usize, angle: f64) -> f64 {
    let (sin, cos) = libm::sincos(angle);
    let is_odd = degrees % 2 == 1;
    let mut mass = if is_odd { angle / FRAC_PI_2 } else { 0.0 };
    let mut term = if is_odd { sin * cos / FRAC_PI_2 } else { sin };
    for order in (degrees % 2 + 2..=degrees).step_by(2) {
        mass += term;
        term *= cos * cos * (order - 1) as f64 / order as f64;
    }
    mass
}

/// The 97.5% point of Student's t with this many degrees of freedom.
pub fn student_975(degrees: usize) -> f64 {
    student(degrees, 0.95)
}

/// The t within which Student's distribution has this much of its mass.
fn student(degrees: usize, confidence: f64) -> f64 {
    // Bisect on the angle, whose range is bounded where that of t is not.
    let mut low = 0.0;
    let mut high = FRAC_PI_2;
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        if central_mass(degrees, middle) < confidence {
            low = middle;
        } else {
            high = middle;
        }
    }
    (degrees as f64).sqrt() * libm::tan(0.5 * (low + high))
}

/// A geometric mean with its 95% confidence interval.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Interval {
    /// The geometric mean.
    pub estimate: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

/// The paired t interval on the logarithms of at least two ratios.
pub fn ratio_interval(ratios: &[f64]) -> Option<Interval> {
    ratio_interval_at(ratios, 0.95)
}

pub(crate) fn ratio_interval_at(ratios: &[f64], confidence: f64) -> Option<Interval> {
    let n = ratios.len();
    if n < 2 {
        return None;
    }
    let degrees = n - 1;
    let logs = ratios.iter().map(|&ratio| libm::log(ratio));
    let centre = mean(logs.clone());
    let variance = logs.map(|log| (log - centre) * (log - centre)).sum::<f64>() / degrees as f64;
    let margin = student(degrees, confidence) * (variance / n as f64).sqrt();
    Some(Interval {
        estimate: libm::exp(centre),
        low: libm::exp(centre - margin),
        high: libm::exp(centre + margin),
    })
}

/// Dolan and Moré's ratios: for each solver, its sorted costs relative to the best on each instance.
/// `costs` has one row an instance. A failure is infinite, and stays in the count.
pub fn performance_ratios(costs: &[Vec<f64>], solvers: usize) -> Vec<Vec<f64>> {
    let ratio = |row: &Vec<f64>, solver: usize| {
        if row[solver].is_finite() {
            let best = row.iter().copied().fold(f64::INFINITY, f64::min);
            row[solver] / best
        } else {
            f64::INFINITY
        }
    };
    (0..solvers).map(|solver| sorted(costs.iter().map(|row| ratio(row, solver)))).collect()
}

/// The median distance of some values from their median.
pub(crate) fn median_size(values: impl Iterator<Item = f64>) -> f64 {
    let values = sorted(values);
    let median = quantile(&values, 0.5);
    quantile(&sorted(values.iter().map(|value| (value - median).abs())), 0.5)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_all_close, assert_close};

    #[test]
    fn quantiles() {
        assert_eq!(
            [0.0, 0.25, 0.5, 1.0].map(|share| quantile(&[1.0, 2.0, 4.0, 8.0], share)),
            [1.0, 1.75, 3.0, 8.0]
        );
        assert_eq!(
            [0.5, 0.75].map(|share| quantile(&[1.0, 2.0, f64::INFINITY], share)),
            [2.0, f64::INFINITY]
        );
        assert!(quantile(&[], 0.5).is_nan());
    }

    #[test]
    fn student_matches_the_tables() {
        assert_all_close(
            &[1, 2, 5, 10, 30, 1000].map(student_975),
            &[12.7062, 4.3027, 2.5706, 2.2281, 2.0423, 1.9623],
            2e-5,
        );
    }

    #[test]
    fn sign_tests() {
        assert_close(sign_test(9, 1), 22.0 / 1024.0, 1e-12);
        assert_close(sign_test(60, 40), 0.056_887_9, 1e-6);
        assert_eq!([sign_test(0, 0), sign_test(5, 5)], [1.0, 1.0]);
    }

    /// The logarithms to base 2 are 0, 1 and 2: mean 1, standard error 1/√3.
    #[test]
    fn an_interval_by_hand() {
        let interval = ratio_interval(&[1.0, 2.0, 4.0]).unwrap();
        let margin = 4.302_653 / 3f64.sqrt();
        assert_all_close(
            &[interval.estimate, interval.low, interval.high],
            &[2.0, (1.0 - margin).exp2(), (1.0 + margin).exp2()],
            1e-6,
        );
        assert!(ratio_interval(&[2.0]).is_none());
    }

    #[test]
    fn a_profile_by_hand() {
        let never = f64::INFINITY;
        let ratios =
            performance_ratios(&[vec![10.0, 20.0], vec![9.0, 3.0], vec![never, 5.0], vec![never, never]], 2);
        assert_eq!(ratios, [[1.0, 3.0, never, never], [1.0, 1.0, 2.0, never]]);
    }
}
