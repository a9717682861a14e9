//! How a slider, or a sweep, is spread over an option's values.

use crate::base::decimal::decimal;
use crate::core::range::Range;

/// The values between a slider's two ends.
enum Spread {
    /// In equal ratios, for a slider that starts above 0.
    Logarithmic {
        from: f64,
        to: f64,
    },
    /// For a long slider from 0, so that small values are easy to reach.
    Quadratic {
        to: f64,
    },
    Linear {
        from: f64,
        to: f64,
    },
}

impl Range {
    fn spread(&self) -> Spread {
        let [from, to] = self.slider.unwrap_or([self.min, self.max]);
        if from > 0.0 {
            Spread::Logarithmic { from, to }
        } else if from == 0.0 && to > 1.0 {
            Spread::Quadratic { to }
        } else {
            Spread::Linear { from, to }
        }
    }

    /// The value at this share of the slider's length, or of the range's if it has none. It is rounded to a whole
    /// number or to three digits.
    pub fn value_at(&self, share: f64) -> f64 {
        let value = match self.spread() {
            Spread::Logarithmic { from, to } => from * libm::pow(to / from, share),
            Spread::Quadratic { to } => to * share * share,
            Spread::Linear { from, to } => from + (to - from) * share,
        };
        if self.integer { value.round() } else { decimal(&format!("{value:.2e}")).unwrap_or(value) }
    }

    /// The inverse of [`Range::value_at`]. It is outside [0, 1] for a value beyond the slider's ends.
    pub fn share_of(&self, value: f64) -> f64 {
        match self.spread() {
            Spread::Logarithmic { from, to } => libm::log(value / from) / libm::log(to / from),
            Spread::Quadratic { to } => (value / to).sqrt(),
            Spread::Linear { from, to } => (value - from) / (to - from),
        }
    }

    /// Up to `count` different values, from one end of the slider to the other.
    pub(crate) fn samples(&self, count: usize) -> Vec<f64> {
        let mut samples: Vec<_> = (0..count).map(|i| self.value_at(i as f64 / (count - 1) as f64)).collect();
        samples.dedup();
        samples
    }
}

#[test]
fn the_middle_of_each_kind_of_slider() {
    for (from, to, middle) in [(0.01, 100.0, 1.0), (0.0, 20.0, 5.0), (0.0, 0.5, 0.25), (-3.0, 5.0, 1.0)] {
        let range = Range::ANY.slider(from, to);
        assert_eq!(range.value_at(0.5), middle);
        crate::testing::assert_close(range.share_of(middle), 0.5, 1e-15);
    }
}
