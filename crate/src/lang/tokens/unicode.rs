//! The plain characters behind the Unicode of PDFs and word processors.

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

fn translated(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|&(small, _)| small == c).map(|(_, plain)| plain)
}

/// The plain form of a superscript character.
fn raised(c: char) -> Option<char> {
    match SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c) {
        Some(digit) => char::from_digit(digit as u32, 10),
        None => translated(c, "⁻⁺⁽⁾ⁿˣʸᵏ", "-+()nxyk"),
    }
}

/// The plain form of a subscript character.
fn lowered(c: char) -> Option<char> {
    translated(c, "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₙ", "0123456789+-=ijkn")
}

/// The character that the lexer knows in place of a look-alike.
fn plain(c: char) -> char {
    let code = c as u32;
    match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '×' | '•' | '∗' | '\u{2062}' => '*',
        '⋅' | '∙' => '·',
        '∕' | '⁄' => '/',
        '∣' | '│' => '|',
        '∥' => '‖',
        '∘' => '⊙',
        'ᵀ' => '⊤',
        '′' | '’' => '\'',
        'ˆ' | '∧' => '^',
        '≔' | '≡' | '≜' => '=',
        '⩽' => '≤',
        '⩾' => '≥',
        '⟼' | '→' | '⟶' => '↦',
        'Σ' => '∑',
        'Π' => '∏',
        '。' => '.',
        'ℝ' => 'R',
        '𝜋' | '𝛑' | '𝝅' => 'π',
        'ℎ' => 'h',
        'ℯ' | 'ⅇ' => 'e',
        // Invisible characters.
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}' | '\u{ad}' => ' ',
        // The full-width forms of ASCII.
        '！'..='～' => char::from_u32(code - 0xFEE0).unwrap_or(c),
        // Thirteen mathematical alphabets of 26 capitals and 26 small letters, and five sets of digits.
        '\u{1D400}'..='\u{1D6A3}' => match ((code - 0x1D400) % 52) as u8 {
            capital @ 0..26 => (b'A' + capital) as char,
            small => (b'a' + small - 26) as char,
        },
        '𝛼'..='𝜔' => char::from_u32(code - '𝛼' as u32 + 'α' as u32).unwrap_or(c),
        '\u{1D7CE}'..='\u{1D7FF}' => (b'0' + ((code - 0x1D7CE) % 10) as u8) as char,
        _ => c,
    }
}

/// The text for a raised or lowered character, if the one at `index` is such by `convert`.
/// A run of them shares one pair of braces: `x⁻¹` is `x^{-1}`.
fn script(chars: &[char], index: usize, opening: &str, convert: fn(char) -> Option<char>) -> Option<String> {
    let converted = convert(chars[index])?;
    let is_first = index == 0 || convert(chars[index - 1]).is_none();
    let is_last = chars.get(index + 1).is_none_or(|&next| convert(next).is_none());
    let opening = if is_first { opening } else { "" };
    let closing = if is_last { "}" } else { "" };
    Some(format!("{opening}{converted}{closing}"))
}

/// The text for a fraction such as ½, if the character at `index` is one.
fn fraction(chars: &[char], index: usize) -> Option<String> {
    let (_, text) = FRACTIONS.into_iter().find(|&(sign, _)| sign == chars[index])?;
    // After a digit it is a mixed number, not a product; the parser refuses two numbers in a row.
    let is_mixed_number = index > 0 && chars[index - 1].is_ascii_digit();
    Some(if is_mixed_number { " 1" } else { text }.into())
}

/// The plain characters, each with the position of the one it came from.
pub fn plain_characters(source: &str) -> Vec<(char, usize)> {
    let chars: Vec<char> = source.chars().collect();
    let mut output = Vec::new();
    for (index, &c) in chars.iter().enumerate() {
        if c.is_ascii() {
            output.push((c, index));
            continue;
        }
        let spelt_out = script(&chars, index, "^{", raised)
            .or_else(|| script(&chars, index, "_{", lowered))
            .or_else(|| fraction(&chars, index));
        match spelt_out {
            Some(text) => output.extend(text.chars().map(|c| (c, index))),
            None => output.push((plain(c), index)),
        }
    }
    output
}
