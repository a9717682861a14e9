//! The slopes of each step's operands.

use super::column::{Column, map, stretches, zip};
use super::matrices::{slopes_of_first, slopes_of_second, transpose};
use super::operation::Operation;
use crate::core::kernels::add_scaled;
use crate::lang::functions::Binary;

/// The chain rule, where a factor of 0 gives 0 even if the other is infinite.
#[inline(always)]
fn chain(outer: f64, inner: f64) -> f64 {
    if (outer == 0.0) | (inner == 0.0) { 0.0 } else { outer * inner }
}

/// Multiplies each slope by all the factors but its own. Dividing the product would fail at a factor of 0.
fn times_the_others(slopes: &mut [f64], factors: &[f64]) {
    let mut earlier = 1.0;
    let mut later = 1.0;
    for (i, from_end) in (0..factors.len()).zip((0..factors.len()).rev()) {
        slopes[i] *= earlier;
        earlier *= factors[i];
        slopes[from_end] *= later;
        later *= factors[from_end];
    }
}

/// Calls `pass` with the slopes of each of two operands that has any, the values of the other, and whether it is the first.
#[inline(always)]
fn for_both(before: &mut [Column], [a, b]: [usize; 2], mut pass: impl FnMut(&mut [f64], &[f64], bool)) {
    for pair in [[a, b], [b, a]] {
        if let Ok([own, other]) = before.get_disjoint_mut(pair)
            && !own.slopes.is_empty()
        {
            pass(&mut own.slopes, &other.values, pair[0] == a);
        }
    }
}

impl Operation {
    /// Passes the slopes at `place` on to the operands.
    #[inline(never)]
    pub(super) fn backward(&self, columns: &mut [Column], place: usize, gradient: &mut [f64]) {
        let (before, rest) = columns.split_at_mut(place);
        let Column { values, slopes, scratch } = &mut rest[0];
        // Beside a constant, a term's slopes are those of the sum, which has no more use for them.
        if let Self::Binary(Binary::Add | Binary::Subtract, a, b) = *self
            && before[b].slopes.is_empty()
            && before[a].slopes.len() == slopes.len()
        {
            return std::mem::swap(&mut before[a].slopes, slopes);
        }
        let slopes = &slopes[..];
        let mut chain_kept = |operand: usize| {
            before[operand]
                .slopes
                .iter_mut()
                .zip(slopes)
                .for_each(|(kept, &slope)| *kept = chain(slope, *kept));
        };
        match *self {
            Self::Fill(_) | Self::Given(_) | Self::Random { .. } => {}
            // Only a rule has these.
            Self::Lookup { .. } | Self::Input | Self::Memory { .. } | Self::Prox(..) => {}
            Self::Gather(ref entries) => {
                entries.iter().zip(slopes).for_each(|(&i, slope)| gradient[i as usize] += slope)
            }
            Self::Stretch(first) => {
                gradient[first..].iter_mut().zip(slopes).for_each(|(entry, slope)| *entry += slope)
            }
            Self::Copy(a) => add_scaled(&mut before[a].slopes, 1.0, slopes),
            Self::Select(a, ref entries) => {
                for (&i, slope) in entries.iter().zip(slopes) {
                    before[a].slopes.get_mut(i as usize).into_iter().for_each(|sum| *sum += slope);
                }
            }
            Self::Join(a, b) => {
                let (first, second) = slopes.split_at(before[a].values.len());
                map(&mut before[a].slopes, first, |slope| slope);
                map(&mut before[b].slopes, second, |slope| slope);
            }
            Self::Transpose { of, rows } => transpose(&mut before[of].slopes, slopes, slopes.len() / rows),
            Self::Negate(a) => map(&mut before[a].slopes, slopes, |slope| -slope),
            Self::Square(a) | Self::SumOfSquares(a) => {
                let Column { values, slopes: own, .. } = &mut before[a];
                zip(own, values, slopes, |a, slope| chain(slope, 2.0 * a));
            }
            Self::Binary(operation @ (Binary::Add | Binary::Subtract), a, b) => {
                for (operand, sign) in [(a, 1.0), (b, if operation == Binary::Add { 1.0 } else { -1.0 })] {
                    map(&mut before[operand].slopes, slopes, |slope| sign * slope);
                }
            }
            Self::Binary(Binary::Multiply, a, b) | Self::Dot(a, b) => {
                for_both(before, [a, b], |own, other, _| zip(own, slopes, other, chain));
            }
            Self::Call(_, a) => chain_kept(a),
            Self::Binary(_, a, b) => [a, b].into_iter().for_each(chain_kept),
            Self::If([condition, then, otherwise]) => {
                for (i, &slope) in slopes.iter().enumerate() {
                    let [taken, other] =
                        if before[condition].at(i) == 0.0 { [otherwise, then] } else { [then, otherwise] };
                    before[taken].keep_slope(i, slope);
                    before[other].keep_slope(i, 0.0);
                }
            }
            Self::Fold { body, ref ends, is_product } => {
                let body = &mut before[body];
                for (&slope, terms) in slopes.iter().zip(stretches(ends)) {
                    body.slopes[terms.clone()].fill(slope);
                    if is_product {
                        times_the_others(&mut body.slopes[terms.clone()], &body.values[terms]);
                    }
                }
            }
            Self::Extreme { of, .. } => {
                let of = &mut before[of];
                of.slopes.fill(0.0);
                of.keep_slope(of.values.iter().position(|&entry| entry == values[0]).unwrap_or(0), slopes[0]);
            }
            Self::LogSumExp(a) => before[a].slopes.iter_mut().for_each(|weight| *weight *= slopes[0]),
            Self::LogDet(a) => {
                let n = before[a].slopes.len().isqrt();
                for (place, slope) in before[a].slopes.iter_mut().enumerate() {
                    *slope = slopes[0] * scratch[2 * n * (place % n) + n + place / n];
                }
            }
            Self::Product(a, b, sizes) => for_both(before, [a, b], |own, other, is_first| match is_first {
                true => slopes_of_first(own, slopes, other, scratch, sizes),
                false => slopes_of_second(own, slopes, other, sizes),
            }),
        }
    }
}
