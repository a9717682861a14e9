//! Brings ratings of any scale to that of five stars, for which the recommender's ridge and start are chosen.

use super::set::Ratings;

/// From one star to five.
const STAR_RANGE: f64 = 4.0;
/// Ratings in stars seldom have a smaller standard deviation.
const LEAST_STAR_DEVIATION: f64 = 0.9;

impl Ratings {
    /// The step on their scale that counts as one star: exactly 1 if they are stars already.
    pub(crate) fn star(&self) -> f64 {
        let values = || self.entries().iter().map(|entry| entry.value);
        let lowest = values().fold(f64::INFINITY, f64::min);
        let highest = values().fold(f64::NEG_INFINITY, f64::max);
        // A few ratings in stars need not reach the top of the scale.
        let are_half_stars = || lowest >= 0.5 && values().all(|value| (2.0 * value).fract() == 0.0);
        if lowest >= 0.0 && highest <= 5.0 && (highest >= 3.0 || are_half_stars()) {
            return 1.0;
        }

        let mean = self.mean();
        let sum_of_squares: f64 = values().map(|value| (value - mean) * (value - mean)).sum();
        let deviation = (sum_of_squares / self.entries().len() as f64).sqrt();
        // By the range alone, one stray rating would squeeze all the others together.
        let star = ((highest - lowest) / STAR_RANGE).min(deviation / LEAST_STAR_DEVIATION);
        if star.is_normal() { star } else { 1.0 }
    }
}
