//! The values of each step.

use super::column::{Column, map, stretches, zip};
use super::matrices::{log_det, product, transpose};
use super::operation::Operation;
use crate::base::random::Random;
use crate::core::kernels::dot;
use crate::core::prox::{Prox, Zero};
use crate::lang::functions::{Binary, SQRT};

/// What an evaluation sees besides its columns.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub x: &'a [f64],
    pub seed: u64,
    pub g: &'a dyn Prox,
    /// Whether an earlier iteration has left something to remember.
    pub has_memory: bool,
}

impl Surroundings<'_> {
    pub const NONE: Self = Self { x: &[], seed: 0, g: &Zero, has_memory: false };
}

/// NaN if any is.
fn greatest(values: &[f64], sign: f64) -> f64 {
    let most = values
        .iter()
        .fold(f64::NEG_INFINITY, |most, &value| if sign * value > most { sign * value } else { most });
    if values.iter().fold(false, |any, value| any | value.is_nan()) { f64::NAN } else { sign * most }
}

/// Each operand's derivative is left in its slopes.
#[inline(never)]
fn binary(values: &mut [f64], before: &mut [Column], operation: Binary, a: usize, b: usize) {
    let b_varies = !before[b].slopes.is_empty();
    let (left, right) = (&before[a].values, &before[b].values);
    match operation {
        Binary::Add => return zip(values, left, right, |a, b| a + b),
        Binary::Subtract => return zip(values, left, right, |a, b| a - b),
        Binary::Multiply => return zip(values, left, right, |a, b| a * b),
        Binary::Divide if !b_varies && before[a].slopes.is_empty() => {
            return zip(values, left, right, |a, b| a / b);
        }
        _ => {}
    }
    for (i, value) in values.iter_mut().enumerate() {
        let (result, by_a, by_b) = operation.apply(before[a].at(i), before[b].at(i), b_varies);
        *value = result;
        before[a].keep_slope(i, by_a);
        before[b].keep_slope(i, by_b);
    }
}

impl Operation {
    /// Fills the column at `place`. Where a derivative comes with the value, it is left in the operand's slopes.
    #[inline(never)]
    pub(super) fn forward(&self, columns: &mut [Column], place: usize, around: &Surroundings) {
        let (before, rest) = columns.split_at_mut(place);
        let Column { values, scratch, .. } = &mut rest[0];
        match *self {
            Self::Fill(value) => values.fill(value),
            Self::Given(ref given) => values.copy_from_slice(given),
            Self::Random { is_normal, number } => {
                let mut random = Random::of_array(around.seed, number);
                values.fill_with(|| if is_normal { random.normal() } else { random.uniform(0.0, 1.0) });
            }
            Self::Gather(ref entries) => {
                values.iter_mut().zip(entries).for_each(|(value, &i)| *value = around.x[i as usize])
            }
            Self::Stretch(first) => {
                let length = values.len();
                values.copy_from_slice(&around.x[first..first + length]);
            }
            Self::Copy(a) => values.copy_from_slice(&before[a].values),
            Self::Select(a, ref entries) => {
                for (value, &i) in values.iter_mut().zip(entries) {
                    *value = before[a].values.get(i as usize).copied().unwrap_or(0.0);
                }
            }
            Self::Join(a, b) => {
                let (first, second) = values.split_at_mut(before[a].values.len());
                first.copy_from_slice(&before[a].values);
                second.copy_from_slice(&before[b].values);
            }
            Self::Transpose { of, rows } => transpose(values, &before[of].values, rows),
            Self::Negate(a) => map(values, &before[a].values, |a| -a),
            Self::Square(a) => map(values, &before[a].values, |a| a * a),
            Self::Call(function, a) if std::ptr::eq(function, &SQRT) && before[a].slopes.is_empty() => {
                map(values, &before[a].values, f64::sqrt);
            }
            Self::Call(function, a) => {
                for (i, value) in values.iter_mut().enumerate() {
                    let slope;
                    (*value, slope) = (function.apply)(before[a].values[i]);
                    before[a].keep_slope(i, slope);
                }
            }
            Self::Binary(operation, a, b) => binary(values, before, operation, a, b),
            Self::If([condition, then, otherwise]) => {
                let taken = |i: usize| &before[if before[condition].at(i) == 0.0 { otherwise } else { then }];
                match (before[condition].values.len(), &taken(0).values[..]) {
                    (1, &[one]) => values.fill(one),
                    (1, all) => values.copy_from_slice(all),
                    _ => values.iter_mut().enumerate().for_each(|(i, value)| *value = taken(i).at(i)),
                }
            }
            Self::Fold { body, ref ends, is_product } => {
                for (value, terms) in values.iter_mut().zip(stretches(ends)) {
                    let terms = before[body].values[terms].iter();
                    *value =
                        if is_product { terms.product() } else { terms.fold(0.0, |sum, term| sum + term) };
                }
            }
            Self::Dot(a, b) => values[0] = dot(&before[a].values, &before[b].values),
            Self::SumOfSquares(a) => values[0] = dot(&before[a].values, &before[a].values),
            Self::Extreme { of, is_greatest } => {
                values[0] = greatest(&before[of].values, if is_greatest { 1.0 } else { -1.0 })
            }
            Self::LogSumExp(a) => {
                let most = greatest(&before[a].values, 1.0);
                let mut sum = 0.0;
                for i in 0..before[a].values.len() {
                    let weight = libm::exp(before[a].values[i] - most);
                    before[a].keep_slope(i, weight);
                    sum += weight;
                }
                before[a].slopes.iter_mut().for_each(|weight| *weight /= sum);
                values[0] = most + libm::log(sum);
            }
            Self::LogDet(a) => values[0] = log_det(&before[a].values, scratch),
            Self::Product(a, b, sizes) => product(values, &before[a].values, &before[b].values, sizes),
            Self::Lookup { list, place } => {
                let place =
                    Some(before[place].values[0]).filter(|place| *place >= 0.0 && place.fract() == 0.0);
                values[0] = place
                    .and_then(|place| before[list].values.get(place as usize).copied())
                    .unwrap_or(f64::NAN);
            }
            Self::Input => {}
            Self::Memory { .. } if around.has_memory => std::mem::swap(values, scratch),
            Self::Memory { first } => {
                values.iter_mut().enumerate().for_each(|(i, value)| *value = before[first].at(i))
            }
            Self::Prox(point, stepsize) => {
                values.copy_from_slice(&before[point].values);
                around.g.apply(values, before[stepsize].values[0]);
            }
        }
    }
}
