//! Rewrites the Unicode of PDFs and word processors as plain notation.

use crate::core::text::SUPERSCRIPT_DIGITS;

const FRACTIONS: [(char, &str); 9] = [
    ('½', "(1/2)"),
    ('⅓', "(1/3)"),
    ('⅔', "(2/3)"),
    ('¼', "(1/4)"),
    ('¾', "(3/4)"),
    ('⅕', "(1/5)"),
    ('⅙', "(1/6)"),
    ('⅛', "(1/8)"),
    ('⅒', "(1/10)"),
];

/// The plain form of a superscript character.
fn raised(c: char) -> Option<char> {
    if let Some(digit) = SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c) {
        return char::from_digit(digit as u32, 10);
    }
    match c {
        '⁻' => Some('-'),
        '⁺' => Some('+'),
        '⁽' => Some('('),
        '⁾' => Some(')'),
        'ⁿ' => Some('n'),
        'ˣ' => Some('x'),
        'ʸ' => Some('y'),
        _ => None,
    }
}

/// The plain form of a subscript character.
fn lowered(c: char) -> Option<char> {
    "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₙ"
        .chars()
        .zip("0123456789+-=ijkn".chars())
        .find(|&(small, _)| small == c)
        .map(|(_, plain)| plain)
}

/// The lower-case character that the lexer knows in place of a look-alike.
fn plain(c: char) -> char {
    let code = c as u32;
    match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        '∣' | '│' | '‖' | '∥' => '|',
        'ˆ' | '∧' => '^',
        '≔' | '≡' | '≜' => '=',
        '⟼' | '→' | '⟶' => '↦',
        'ℝ' => 'r',
        '𝜋' | '𝛑' | '𝝅' => 'π',
        'ℎ' => 'h',
        'ℯ' | 'ⅇ' => 'e',
        // Invisible characters.
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}' | '\u{ad}' => ' ',
        // The full-width forms of ASCII.
        '！'..='～' => char::from_u32(code - 0xFEE0).unwrap_or(c),
        // Thirteen mathematical alphabets of 52 letters, and five sets of digits.
        '\u{1D400}'..='\u{1D6A3}' => (b'a' + ((code - 0x1D400) % 26) as u8) as char,
        '𝛼'..='𝜔' => char::from_u32(code - '𝛼' as u32 + 'α' as u32).unwrap_or(c),
        '\u{1D7CE}'..='\u{1D7FF}' => (b'0' + ((code - 0x1D7CE) % 10) as u8) as char,
        _ => c.to_ascii_lowercase(),
    }
}

/// The text for a raised or lowered character, if the one at `place` is such by `convert`.
/// A run of them shares one pair of braces: `x⁻¹` is `x^{-1}`.
fn script(chars: &[char], place: usize, opening: &str, convert: fn(char) -> Option<char>) -> Option<String> {
    let converted = convert(chars[place])?;
    let is_first = place == 0 || convert(chars[place - 1]).is_none();
    let is_last = chars.get(place + 1).is_none_or(|&next| convert(next).is_none());
    let opening = if is_first { opening } else { "" };
    let closing = if is_last { "}" } else { "" };
    Some(format!("{opening}{converted}{closing}"))
}

/// The text for a fraction such as ½, if the character at `place` is one.
fn fraction(chars: &[char], place: usize) -> Option<String> {
    let (_, text) = FRACTIONS.into_iter().find(|&(sign, _)| sign == chars[place])?;
    // After a digit it is a mixed number, not a product; the parser refuses two numbers in a row.
    let is_mixed_number = place > 0 && chars[place - 1].is_ascii_digit();
    Some(if is_mixed_number { " 1" } else { text }.into())
}

/// The plain characters, each with the position of the one it came from.
pub(super) fn normalize(source: &str) -> Vec<(char, usize)> {
    let chars: Vec<char> = source.chars().collect();
    let mut output = Vec::new();
    for (place, &c) in chars.iter().enumerate() {
        let spelt_out = script(&chars, place, "^{", raised)
            .or_else(|| script(&chars, place, "_{", lowered))
            .or_else(|| fraction(&chars, place));
        match spelt_out {
            Some(text) => output.extend(text.chars().map(|c| (c, place))),
            None => output.push((plain(c), place)),
        }
    }
    output
}
