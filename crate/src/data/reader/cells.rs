//! What one cell says, however a spreadsheet, pandas or R has spelt it.

use crate::base::decimal::decimal;
use std::borrow::Cow;

/// What stands between the thousands, in one country or another.
const GROUP_MARKS: [char; 4] = [',', '.', ' ', '\''];

/// With the digits, signs, quotes and spaces of ASCII in place of their look-alikes.
pub(super) fn plain(cell: &str) -> Cow<'_, str> {
    let narrow = |c: char| match c {
        '０'..='９' | '．' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        '−' => '-',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '\u{a0}' | '\u{202f}' | '\u{2009}' => ' ',
        _ => c,
    };
    if cell.is_ascii() { cell.into() } else { cell.chars().map(narrow).collect() }
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Empty, or a mark that a program writes where it has no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    let is_spreadsheet_error = cell.starts_with('#') && (cell.ends_with(['!', '?']) || cell == "#N/A");
    is_spreadsheet_error
        || matches!(cell, "" | "NA" | "<NA>" | "NaN" | "nan" | "N/A" | "n/a" | "NULL" | "null" | "inf")
}

/// A finite number with a point or a comma as its decimal mark.
pub(crate) fn parse_number(cell: &str) -> Option<f64> {
    let value = decimal(cell).or_else(|| decimal(&plain(cell).replacen(',', ".", 1)))?;
    value.is_finite().then_some(value)
}

/// In Unicode's composed form, NFC: some systems write é as an e and an accent.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { normal_form(text).into() }
}

/// JavaScript has Unicode's tables already, which keeps them out of the module.
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
fn normal_form(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
fn normal_form(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

/// Whole numbers in their plain digits: pandas writes 7.0, R writes 1e+05 and Excel writes 1,682.
pub(crate) fn canonical_id(id: &str) -> Cow<'_, str> {
    if is_digits(id) {
        return id.into();
    }
    let id = plain(id);
    if let Some(number) = whole_number_with_exponent(&id) {
        number.to_string().into()
    } else if has_thousands_marks(&id) {
        id.replace(GROUP_MARKS, "").into()
    } else if let Some(digits) = before_zero_decimal(&id) {
        digits.to_string().into()
    } else {
        id
    }
}

/// The value of 1e+05. Without the plus sign, as in 12e3, it is more likely a code than a number.
fn whole_number_with_exponent(id: &str) -> Option<f64> {
    if !id.contains('+') || !id.contains(['e', 'E']) {
        return None;
    }
    parse_number(id).filter(|value| value.fract() == 0.0 && (0.0..1e15).contains(value))
}

/// One to three digits without a leading zero, then groups of three.
fn has_thousands_marks(id: &str) -> bool {
    let mut groups = id.split(GROUP_MARKS);
    let first = groups.next().unwrap_or("");
    let starts_well = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
    starts_well && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// The 7 of 7.0 or 7,0.
fn before_zero_decimal(id: &str) -> Option<&str> {
    let (whole, decimals) = id.split_once(GROUP_MARKS)?;
    (is_digits(whole) && decimals == "0").then_some(whole)
}

#[test]
fn ids_are_the_same_however_they_are_spelt() {
    for id in ["100000", "100000.0", "1e+05", "100,000", "100.000", "100\u{a0}000", "１００000"] {
        assert_eq!(canonical_id(id), "100000");
    }
    assert_eq!(canonical_id("O’Neil"), "O'Neil");
    for id in ["007", "12e3", "1.5", "0.125", "+44", "a,123", "Zoë"] {
        assert_eq!(canonical_id(id), id);
    }
}
