//! Finds the numbers that stand for "not rated" among real ratings.

use super::entry::Entry;
use crate::core::text::{number, plural};

/// What surveys and databases write where there is no answer.
const CODES: [f64; 16] = [
    -9999.0, -999.0, -99.0, -9.0, -1.0, 0.0, 9.0, 77.0, 88.0, 97.0, 98.0, 99.0, 255.0, 999.0, 9999.0, 99999.0,
];

/// One warning for each code that lies off the scale of the other ratings.
pub(super) fn warnings(entries: &[Entry]) -> Vec<String> {
    let mut counts = [0; CODES.len()];
    let mut lowest = f64::INFINITY;
    let mut highest = f64::NEG_INFINITY;
    for &Entry { value, .. } in entries {
        // No code lies here, where nearly all ratings do.
        let is_ordinary = value > 0.0 && value < 9.0;
        if !is_ordinary && let Some(index) = CODES.iter().position(|&code| code == value) {
            counts[index] += 1;
        } else {
            lowest = lowest.min(value);
            highest = highest.max(value);
        }
    }
    if lowest > highest {
        return Vec::new();
    }

    let is_off_the_scale = |code: f64, times: usize| {
        if code == 0.0 {
            // Many scales begin at 0, but then few ratings are 0.
            lowest > 0.0 && highest > 2.0 && 3 * times > entries.len()
        } else if code < 0.0 {
            // Likes and dislikes are written 1 and −1.
            code < 2.0 * lowest.min(0.0) && code != -highest
        } else {
            code > 1.75 * highest
        }
    };
    let warning = |(code, times): (f64, usize)| {
        let ratings = plural(times, "rating");
        let [code, lowest, highest] = [code, lowest, highest].map(|value| number(value, 5));
        format!(
            "Counted {ratings} of {code} beside a scale of {lowest} to {highest}. If {code} means \
             \"not rated\", remove those rows or leave the rating empty."
        )
    };
    let suspects =
        CODES.into_iter().zip(counts).filter(|&(code, times)| times > 0 && is_off_the_scale(code, times));
    suspects.map(warning).collect()
}
