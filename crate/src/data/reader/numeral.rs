//! A number as people write it: with a currency or a unit, and with marks between its thousands.

use super::cells::plain;
use crate::base::decimal::decimal;

const LONGEST_UNIT: usize = 10;

/// The mark before the decimals. The other one then stands between thousands.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

/// What a number's marks show.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Marks {
    None,
    Certain(Decimal),
    /// One mark before three digits, as in 1,250: a decimal mark of this kind, or a mark of thousands.
    Ambiguous(Decimal),
}

#[derive(Debug)]
pub(crate) struct Numeral {
    /// What stands before or after the digits.
    pub unit: String,
    pub marks: Marks,
    /// If its last mark comes before decimals.
    as_decimal: f64,
    /// How many decimals it then has.
    places: usize,
}

fn is_currency_sign(c: char) -> bool {
    matches!(c, '$' | '£' | '¥' | '¢' | '₠'..='₿' | '฿' | '￥')
}

/// Letters before a whole number make a label, such as "model 3", unless they are a currency's code.
fn is_prefix(prefix: &str, digits: &str) -> bool {
    let letters = prefix.trim();
    let is_code = letters.len() == 3 && letters.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_set_off = prefix.ends_with(' ') && letters.chars().all(char::is_alphabetic);
    let is_money =
        prefix.contains(is_currency_sign) || is_set_off && (is_code || digits.contains(['.', ',']));
    letters.is_empty() || letters.chars().count() <= 3 && is_money
}

fn is_suffix(suffix: &str) -> bool {
    let is_part = |c: char| c.is_alphabetic() || is_currency_sign(c) || "%‰°/²³. ".contains(c);
    // The 2 of m2 is a power.
    let stem = suffix.strip_suffix(['2', '3']).filter(|stem| stem.ends_with('m')).unwrap_or(suffix);
    suffix.chars().count() <= LONGEST_UNIT && stem.chars().all(is_part) && !suffix.starts_with('/')
}

/// Groups of three after a first of up to three. India's middle groups have two.
fn is_grouped(whole: &str) -> bool {
    let groups: Vec<_> = whole.split([',', '.', ' ', '\'']).collect();
    let [first, middle @ .., last] = &groups[..] else { return true };
    let is_first = (1..=3).contains(&first.len()) && !first.starts_with('0');
    is_first && last.len() == 3 && middle.iter().all(|group| (2..=3).contains(&group.len()))
}

/// What the marks of some digits show, and how many digits follow a last mark that may be decimal.
fn marks_of(digits: &str) -> Option<(Marks, usize)> {
    let Some(place) = digits.rfind(['.', ',']) else { return is_grouped(digits).then_some((Marks::None, 0)) };
    let (whole, decimals) = (&digits[..place], &digits[place + 1..]);
    let mark = &digits[place..=place];
    let [own, other] =
        if mark == "." { [Decimal::Point, Decimal::Comma] } else { [Decimal::Comma, Decimal::Point] };
    if whole.contains(mark) {
        return is_grouped(digits).then_some((Marks::Certain(other), 0));
    }
    let is_ambiguous = whole.len() <= 3 && is_grouped(digits);
    let marks = if is_ambiguous { Marks::Ambiguous(own) } else { Marks::Certain(own) };
    (is_grouped(whole) && !decimals.contains([' ', '\''])).then_some((marks, decimals.len()))
}

impl Numeral {
    pub fn read(cell: &str) -> Option<Self> {
        // Nearly every cell is one of these.
        if let Some(value) = decimal(cell) {
            let bare = &cell[usize::from(matches!(cell.as_bytes(), [b'-' | b'+', ..]))..];
            let (whole, decimals) = bare.split_once('.').unwrap_or((bare, ""));
            let has_exponent = bare.bytes().any(|byte| byte.eq_ignore_ascii_case(&b'e'));
            let is_ambiguous =
                decimals.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
            let marks = match bare.len() > whole.len() {
                false => Marks::None,
                true if is_ambiguous && !has_exponent => Marks::Ambiguous(Decimal::Point),
                true => Marks::Certain(Decimal::Point),
            };
            let places = if has_exponent { 15 } else { decimals.len() };
            return value.is_finite().then(|| Self { unit: String::new(), marks, as_decimal: value, places });
        }
        let cell = plain(cell);
        if cell.contains(['e', 'E'])
            && let Some(value) = decimal(&cell.replacen(',', ".", 1)).filter(|value: &f64| value.is_finite())
        {
            let marks = if cell.contains(',') { Marks::Certain(Decimal::Comma) } else { Marks::None };
            return Some(Self { unit: String::new(), marks, as_decimal: value, places: 15 });
        }
        Self::dressed(&cell)
    }

    /// Accountants put a negative number in brackets, or its sign after it.
    fn dressed(cell: &str) -> Option<Self> {
        let first_digit = cell.find(|c: char| c.is_ascii_digit())?;
        let start = cell[..first_digit].strip_suffix(['.', ',']).map_or(first_digit, str::len);
        let body = cell[start..].split(|c: char| !c.is_ascii_digit() && !"., '".contains(c)).next()?;
        let digits = body.trim_end_matches(|c: char| !c.is_ascii_digit());
        let (before, after) = (&cell[..start], &cell[start + digits.len()..]);
        let is_bracketed = before.contains('(') && after.contains(')');
        let is_negative = is_bracketed || before.contains('-') || after == "-";
        let is_sign = |c: char| c == '-' || c == '+' || is_bracketed && "()".contains(c);
        let prefix = before.replace(is_sign, "");
        let suffix =
            if after == "-" { String::new() } else { after.replace(|c| is_bracketed && c == ')', "") };
        if !is_prefix(&prefix, digits) || !is_suffix(suffix.trim()) {
            return None;
        }
        let (marks, places) = marks_of(digits)?;
        let figures: String = digits.chars().filter(char::is_ascii_digit).collect();
        let size = decimal(&format!("{figures}e-{places}")).filter(|size: &f64| size.is_finite())?;
        let unit = format!("{}{}", prefix.trim(), suffix.trim());
        Some(Self { unit, marks, as_decimal: if is_negative { -size } else { size }, places })
    }

    fn has_thousands(&self, decimal: Decimal) -> bool {
        matches!(self.marks, Marks::Ambiguous(own) if own != decimal)
    }

    /// In a column whose decimal mark is this.
    pub fn value(&self, decimal: Decimal) -> f64 {
        if self.has_thousands(decimal) { (1000.0 * self.as_decimal).round() } else { self.as_decimal }
    }

    /// What its last digit stands for.
    pub fn precision(&self, decimal: Decimal) -> f64 {
        let places = if self.has_thousands(decimal) { 0 } else { self.places.min(15) };
        1.0 / 10_u64.pow(places as u32) as f64
    }

    pub fn is_money(&self) -> bool {
        self.unit.contains(is_currency_sign)
    }
}

#[test]
fn money_and_units_are_numbers_and_labels_are_not() {
    let numbers = [
        ("$1,250.00", 1250.0, "$"),
        ("-$3.50", -3.5, "$"),
        ("$ (1,200.10)", -1200.1, "$"),
        ("1.250,75 €", 1250.75, "€"),
        ("CHF 1'250.50", 1250.5, "CHF"),
        ("₹12,34,567", 1234567.0, "₹"),
        ("12,5 %", 12.5, "%"),
        ("70 m2", 70.0, "m2"),
        ("−4.5°C", -4.5, "°C"),
        ("1 250 000", 1250000.0, ""),
        ("1,5E-03", 0.0015, ""),
    ];
    for (cell, value, unit) in numbers {
        let numeral = Numeral::read(cell).unwrap_or_else(|| panic!("{cell}"));
        assert_eq!((numeral.value(Decimal::Point), numeral.unit.as_str()), (value, unit));
    }
    for label in
        ["p0", "model 3", "QX 100", "3+", "<5", "2020-01-31", "31.01.2020", "1/2", "12:30", "10-19", "1.2.3"]
    {
        assert!(Numeral::read(label).is_none(), "{label}");
    }
}
