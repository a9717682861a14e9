//! Reads a decimal number exactly as `str::parse` does, without the 12 KB that this would add to the WebAssembly.

/// 5 to this power fits 64 bits.
const MOST_EXPONENT: i32 = 27;
/// These are exact as floats.
const POWERS_OF_TEN: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

pub(crate) fn decimal(text: &str) -> Option<f64> {
    let (sign, unsigned) = match text.as_bytes() {
        [b'-', rest @ ..] => (-1.0, rest),
        [b'+', rest @ ..] => (1.0, rest),
        bytes => (1.0, bytes),
    };
    let (mut digits, mut exponent, mut has_digit, mut has_point) = (Some(0u64), 0i32, false, false);
    for (place, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' => {
                digits = digits
                    .filter(|&digits| digits < u64::MAX / 10)
                    .map(|digits| 10 * digits + u64::from(byte - b'0'));
                exponent -= i32::from(has_point);
                has_digit = true;
            }
            b'.' if !has_point => has_point = true,
            b'e' | b'E' if has_digit => {
                exponent = exponent.saturating_add(power(&unsigned[place + 1..])?);
                break;
            }
            _ => return named(unsigned).map(|value| sign * value),
        }
    }
    let quickly = digits.filter(|_| exponent.unsigned_abs() <= MOST_EXPONENT as u32);
    has_digit.then(|| quickly.map_or_else(|| in_full(text), |digits| sign * scaled(digits, exponent)))
}

fn named(word: &[u8]) -> Option<f64> {
    let is = |name: &str| word.eq_ignore_ascii_case(name.as_bytes());
    if is("inf") || is("infinity") { Some(f64::INFINITY) } else { is("nan").then_some(f64::NAN) }
}

/// What follows the e.
fn power(written: &[u8]) -> Option<i32> {
    let digits = written.strip_prefix(b"-").or(written.strip_prefix(b"+")).unwrap_or(written);
    let add = |size: i32, byte: &u8| {
        byte.is_ascii_digit().then(|| size.saturating_mul(10).saturating_add((byte - b'0').into()))
    };
    let size = digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())?;
    Some(if written[0] == b'-' { -size } else { size })
}

/// `digits` times ten to the `exponent`, rounded once.
fn scaled(digits: u64, exponent: i32) -> f64 {
    let is_exact = digits < 1 << f64::MANTISSA_DIGITS;
    if let Some(divisor) = POWERS_OF_TEN.get(-exponent as usize).filter(|_| is_exact) {
        return digits as f64 / divisor;
    }
    let fives = u128::from(5u64.pow(exponent.unsigned_abs()));
    if exponent >= 0 || digits == 0 {
        return libm::scalbn((u128::from(digits) * fives) as f64, exponent);
    }
    // The quotient has at least 64 bits, and its last one is set if there is a remainder, so that it rounds rightly.
    let shift = u128::from(digits).leading_zeros();
    let dividend = u128::from(digits) << shift;
    let quotient = dividend / fives;
    libm::scalbn((quotient | u128::from(quotient * fives != dividend)) as f64, exponent - shift as i32)
}

/// For a well-formed number with many digits or a large exponent.
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
fn in_full(text: &str) -> f64 {
    js_sys::parse_float(text)
}

#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
fn in_full(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::seeded(20_000))]

    #[test]
    fn gives_the_bits_of_the_standard_library(
        text in r"[-+]?[0-9]{0,11}\.?[0-9]{0,13}([eE][-+]?[0-3]?[0-9]{0,1})?|[-+.eE09_]{0,6}|-?(inf|INFINITY|NaN|infin)|9007199254740993(\.0{1,3})?|1e-?[0-9]{3,12}"
    ) {
        let bits = |value: f64| if value.is_nan() { 1 } else { value.to_bits() };
        proptest::prop_assert_eq!(decimal(&text).map(bits), text.parse().ok().map(bits));
    }
}
