//! Numbers and users' text, as readers and other programs need them.

use std::ops::Range;

/// `digits` significant digits; outside 0.001 to 100,000 in the form 1.2×10⁻⁶.
pub fn number(value: f64, digits: usize) -> String {
    number_plain_within(value, digits, -3..5)
}

/// The same, with no power of ten while the exponent is one of `plain`.
pub(crate) fn number_plain_within(value: f64, digits: usize, plain: Range<i32>) -> String {
    if value.is_nan() {
        return "undefined".into();
    }
    let sign = if value < 0.0 { "−" } else { "" };
    if value.is_infinite() {
        return format!("{sign}∞");
    }
    // The exponent is read after rounding, which may raise it: 9.999 to three digits is 1.00e1.
    let scientific = format!("{:.*e}", digits.clamp(1, 17) - 1, value.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if plain.contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        let decimal = format!("{:.*}", decimals, value.abs());
        return format!("{sign}{}", without_trailing_zeros(&decimal));
    }
    let power = power_of_ten(exponent.into());
    match without_trailing_zeros(mantissa) {
        "1" => format!("{sign}{power}"),
        mantissa => format!("{sign}{mantissa}×{power}"),
    }
}

fn without_trailing_zeros(decimal: &str) -> &str {
    if decimal.contains('.') { decimal.trim_end_matches('0').trim_end_matches('.') } else { decimal }
}

/// The raised form of each digit, from 0 to 9.
pub(crate) const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Ten with a raised exponent, "10⁻⁶".
pub fn power_of_ten(exponent: i64) -> String {
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPT_DIGITS[digit as usize]);
    "10".chars().chain(exponent.to_string().chars().map(raise)).collect()
}

/// A whole number with commas between the thousands.
pub fn count(value: usize) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", count(value / 1000), value % 1000) }
}

/// "1 run", "2,000 runs".
pub fn plural(value: usize, noun: &str) -> String {
    let ending = if value == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", count(value))
}

/// The coordinates of a point, "(1, −2.5)".
pub fn point(x: &[f64]) -> String {
    let coordinates: Vec<String> = x.iter().map(|&value| number(value, 4)).collect();
    format!("({})", coordinates.join(", "))
}

/// Users' text in quotes, cut short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    let short: String = text.chars().take(40).collect();
    let ellipsis = if short.len() < text.len() { "…" } else { "" };
    format!("\"{short}{ellipsis}\"")
}

/// A quoted CSV field that a spreadsheet does not run as a formula.
pub fn csv_text(text: &str) -> String {
    let could_run = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    // A spreadsheet takes whatever follows an apostrophe as text.
    let guard = if could_run { "'" } else { "" };
    let escaped = text.replace('"', "\"\"");
    format!("\"{guard}{escaped}\"")
}

/// A CSV field that reads back to the same number; empty where there is none.
pub fn csv_number(value: f64) -> String {
    if value.is_nan() {
        String::new()
    } else if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_print() {
        let cases = [
            (0.0, "0"),
            (1e-6, "10⁻⁶"),
            (-1.234e-7, "−1.23×10⁻⁷"),
            (0.00199999, "0.002"),
            (24.2, "24.2"),
            (2800.0, "2800"),
            (9.999e9, "10¹⁰"),
            (f64::NAN, "undefined"),
            (f64::NEG_INFINITY, "−∞"),
        ];
        for (value, expected) in cases {
            assert_eq!(number(value, 3), expected);
        }
        assert_eq!(count(1_000_209), "1,000,209");
    }

    #[test]
    fn csv_fields_stay_text() {
        assert_eq!(csv_text("=SUM(A1)"), "\"'=SUM(A1)\"");
        assert_eq!(csv_text("Say \"hi\", Bob"), "\"Say \"\"hi\"\", Bob\"");
        assert_eq!(csv_number(1.5e-20), "1.5e-20");
    }
}
