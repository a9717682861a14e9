//! Axes with finite, clean ranges.
//!
//! A log axis holds exponents. plotters' `LogCoord` drops every tick below `f64::EPSILON`, and its loop
//! over the ticks never ends if the upper bound is infinite.

use crate::base::statistics::{quantile, sorted};
use crate::core::text::{number, number_plain_within, power_of_ten};
use serde::Serialize;

/// Plotted values are kept inside ± this, so that differences and pixel positions stay finite.
pub(crate) const LARGEST: f64 = 1e300;

/// The least and greatest finite value; zeros if there is none.
pub(crate) fn bounds(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let mut low = f64::INFINITY;
    let mut high = f64::NEG_INFINITY;
    for value in values.filter(|value| value.is_finite()) {
        let value = value.clamp(-LARGEST, LARGEST);
        low = low.min(value);
        high = high.max(value);
    }
    if low <= high { [low, high] } else { [0.0, 0.0] }
}

/// The range of the values, unless a pole would flatten the rest.
pub(crate) fn bounds_without_poles(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let values = sorted(values);
    let [least, low, high, greatest] = [0.0, 0.05, 0.95, 1.0].map(|share| quantile(&values, share));
    // The range may pass the middle nine tenths of the values by their own spread on either side.
    let spread = if high > low { high - low } else { f64::INFINITY };
    bounds([least.max(low - spread), greatest.min(high + spread)].into_iter())
}

/// The number with the fewest digits between two others.
pub(crate) fn roundest([low, high]: [f64; 2]) -> Option<f64> {
    let largest = libm::log10(low.abs().max(high.abs())).ceil();
    let powers = (0..15).map(|digits| libm::pow(10.0, largest - f64::from(digits)));
    let steps = powers.flat_map(|power| [power, 0.5 * power, 0.2 * power]);
    steps.map(|step| (low / step).ceil() * step + 0.0).find(|&multiple| multiple <= high)
}

/// The range of values along one side of a [`Frame`](crate::plot::Frame).
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Axis {
    /// The value at the left or bottom end; on a log axis, its exponent of ten.
    pub low: f64,
    /// The value at the right or top end; on a log axis, its exponent of ten.
    pub high: f64,
    #[serde(rename = "isLog")]
    is_log: bool,
}

impl Axis {
    /// Widened where the ends are too close for ticks to differ.
    pub(crate) fn linear([low, high]: [f64; 2]) -> Self {
        let magnitude = low.abs().max(high.abs());
        let widening = if high > low {
            let least_span = 1e-6 * magnitude + 1e-200;
            (least_span - (high - low)).max(0.0)
        } else if magnitude > 0.0 {
            0.2 * magnitude
        } else {
            2.0
        };
        Self { low: low - 0.5 * widening, high: high + 0.5 * widening, is_log: false }
    }

    /// Over exponents of ten; at least half a decade.
    pub(crate) fn log([low, high]: [f64; 2]) -> Self {
        let widening = (0.5 - (high - low)).max(0.0);
        Self { is_log: true, ..Self::linear([low - 0.5 * widening, high + 0.5 * widening]) }
    }

    /// A stretch of a log axis that holds no round number.
    pub(crate) fn without_ticks() -> Self {
        Self { low: 0.91, high: 0.99, is_log: true }
    }

    /// Longer at each end by this share of its span.
    pub(crate) fn padded(self, share: f64) -> Self {
        let pad = share * self.span();
        Self { low: self.low - pad, high: self.high + pad, ..self }
    }

    pub(crate) fn span(&self) -> f64 {
        self.high - self.low
    }

    /// 0 at the low end and 1 at the high end.
    pub(crate) fn share(&self, value: f64) -> f64 {
        (value.clamp(-LARGEST, LARGEST) - self.low) / self.span()
    }

    /// The value this share of the way from the low end to the high end.
    pub(crate) fn at(&self, share: f64) -> f64 {
        self.low + share * self.span()
    }

    #[cfg(feature = "playground")]
    pub(crate) fn is_log(&self) -> bool {
        self.is_log
    }

    /// The nearest value on the axis.
    pub(crate) fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.low, self.high)
    }

    /// Whether this is a log axis too short to be marked by whole powers of ten.
    fn is_short_log(&self) -> bool {
        self.is_log && self.span() < 3.0
    }

    /// Round values that cut the axis into about `most` parts, and enough of them to read a value from.
    pub(crate) fn ticks(&self, most: usize) -> Vec<f64> {
        const FEWEST: usize = 3;
        let mut least_step = self.span() / most.max(2) as f64;
        let mut ticks = self.ticks_apart(least_step);
        for _ in 0..12 {
            if ticks.len() >= FEWEST {
                break;
            }
            least_step *= 0.8;
            ticks = self.ticks_apart(least_step);
        }
        ticks
    }

    fn ticks_apart(&self, least_step: f64) -> Vec<f64> {
        if self.is_short_log() {
            return self.ticks_within_decades(least_step);
        }
        let step = self.round_step(least_step);
        let first = (self.low / step).ceil();
        let multiples = (0..=(self.span() / step) as usize).map(|i| (first + i as f64) * step);
        multiples.take_while(|&tick| tick <= self.high).collect()
    }

    fn ticks_within_decades(&self, least_step: f64) -> Vec<f64> {
        let factors: &[f64] = match least_step {
            0.55.. => &[1.0],
            0.33.. => &[1.0, 3.0],
            0.1.. => &[1.0, 2.0, 5.0],
            0.05.. => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
            _ => &[1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0],
        };
        let mut ticks = Vec::new();
        for decade in self.low.floor() as i64..=self.high.floor() as i64 {
            ticks.extend(factors.iter().map(|&factor| decade as f64 + libm::log10(factor)));
        }
        ticks.retain(|tick| (self.low..=self.high).contains(tick));
        ticks
    }

    /// The least of 1, 2 or 5 times a power of ten that reaches `least_step`.
    /// A log axis steps by whole decades, and may also step by three or four.
    fn round_step(&self, least_step: f64) -> f64 {
        let power = libm::pow(10.0, libm::log10(least_step).floor());
        let factors: &[f64] =
            if self.is_log && power == 1.0 { &[1.0, 2.0, 3.0, 4.0, 5.0] } else { &[1.0, 2.0, 5.0] };
        let mut steps = factors.iter().map(|factor| factor * power);
        let step = steps.find(|&step| step >= least_step).unwrap_or(10.0 * power);
        if self.is_log { step.max(1.0) } else { step }
    }

    pub(crate) fn label(&self, tick: f64) -> String {
        if !self.is_log {
            // All the ticks of an axis are written one way, which its larger end decides.
            let is_plain = (1e-3..1e5).contains(&self.low.abs().max(self.high.abs()));
            // Eleven digits tell any two ticks apart, and hide the rounding in their sums.
            number_plain_within(tick, 11, if is_plain { -9..9 } else { 0..1 })
        } else if self.is_short_log() {
            number(libm::pow(10.0, tick), 2)
        } else if tick == 0.0 {
            "1".into()
        } else {
            power_of_ten(tick.round() as i64)
        }
    }
}

#[test]
fn every_axis_has_three_ticks_or_more() {
    use crate::base::random::{Random, Stream};
    let mut random = Random::new(0, Stream::Start);
    for most in (0..3000).map(|case| case % 10) {
        let low = 5.0 * random.normal();
        let ends = [low, low + libm::exp(2.0 * random.normal()).min(200.0)];
        for axis in [Axis::linear(ends), Axis::log(ends)] {
            assert!((3..=most.max(4) + 4).contains(&axis.ticks(most).len()), "{axis:?}, {most}");
        }
    }
    assert_eq!([[70.0, 130.0], [410.0, 620.0], [-3.0, 2.0]].map(roundest), [100.0, 500.0, 0.0].map(Some));
}

#[test]
fn the_ticks_of_an_axis_are_written_one_way() {
    let labels = |ends| {
        let axis = Axis::linear(ends);
        axis.ticks(3).into_iter().map(|tick| axis.label(tick)).collect::<Vec<_>>()
    };
    assert_eq!(labels([-1.4e-3, 0.0]), ["−0.001", "−0.0005", "0"]);
    assert_eq!(labels([0.0, 1.4e5]), ["0", "5×10⁴", "10⁵"]);
}
