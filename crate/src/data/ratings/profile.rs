//! What a column seems to hold, judged by a sample of its cells.

use crate::data::reader::cells::{canonical_id, is_digits, is_missing, parse_number};
use std::collections::HashSet;

/// A number this large is taken for seconds since 1970.
const EARLIEST_TIMESTAMP: f64 = 1e8;

pub(super) struct Profile {
    /// Every cell is missing.
    pub is_blank: bool,
    /// Most cells are numbers.
    pub is_numeric: bool,
    pub has_fractions: bool,
    /// In absolute value.
    pub largest: f64,
    /// Most cells are dates or timestamps.
    pub is_time: bool,
    /// Most cells are dates, which unlike timestamps cannot be ids.
    pub is_date: bool,
    /// Every cell could be the year of a film or a book.
    pub is_year: bool,
    /// Some cell occurs twice.
    pub repeats: bool,
    /// The cells are numbers that rise from each row to the next.
    pub counts_rows: bool,
}

impl Profile {
    pub fn new(sample: &[Vec<String>], column: usize) -> Self {
        let written: Vec<&str> = sample
            .iter()
            .filter_map(|row| row.get(column))
            .map(String::as_str)
            .filter(|cell| !is_missing(cell))
            .collect();
        // Beside 1.25, the cell 1.682 has a fraction; beside whole numbers only, it has a thousands mark.
        let as_ids: Vec<_> = written.iter().map(|cell| canonical_id(cell)).collect();
        let are_whole = as_ids.iter().all(|cell| cell.parse::<u64>().is_ok());
        let cells = if are_whole { as_ids.iter().map(AsRef::as_ref).collect() } else { written };

        let numbers: Vec<f64> = cells.iter().filter_map(|cell| parse_number(cell)).collect();
        let dates = cells.iter().filter(|cell| is_date(cell)).count();
        let timestamps = numbers.iter().filter(|&&value| value >= EARLIEST_TIMESTAMP).count();
        let is_rising = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b);
        let is_year = |value: &f64| (1850.0..2100.0).contains(value);
        let distinct: HashSet<&str> = cells.iter().copied().collect();
        Self {
            is_blank: cells.is_empty(),
            is_numeric: 2 * numbers.len() > cells.len(),
            has_fractions: numbers.iter().any(|value| value.fract() != 0.0),
            largest: numbers.iter().map(|value| value.abs()).fold(0.0, f64::max),
            is_time: 2 * (dates + timestamps) > cells.len(),
            is_date: 2 * dates > cells.len(),
            is_year: numbers.len() == cells.len() && numbers.iter().all(is_year),
            repeats: distinct.len() < cells.len(),
            counts_rows: is_rising && numbers.len() == cells.len(),
        }
    }

    pub fn looks_like_ratings(&self) -> bool {
        self.is_numeric && (self.has_fractions || self.largest <= 10.0)
    }
}

/// Such as 2024-05-01, 1.5.2024, 01-Jan-1995 or 12:30:00, but not a UUID or an ISBN.
fn is_date(cell: &str) -> bool {
    // Nearly every cell is an id, which need not be split to tell.
    if is_digits(cell) {
        return false;
    }
    let day = cell.split([' ', 'T']).next().unwrap_or("");
    let parts: Vec<&str> = day.split(['-', '/', '.', ':']).collect();
    let [first, middle, last] = parts[..] else { return false };
    let is_number = |part: &str, digits: usize| part.len() <= digits && part.parse::<u32>().is_ok();
    let is_month_name = middle.len() == 3 && middle.chars().all(char::is_alphabetic);
    is_number(first, 4) && (is_number(middle, 2) || is_month_name) && is_number(last, 4)
}
