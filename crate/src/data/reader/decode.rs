//! From bytes to characters, with plain line ends.

use std::borrow::Cow;

/// Where Windows-1252 differs from Latin-1: the bytes from 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    Utf8,
    /// With the order of its bytes.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// UTF-16 shows by its byte order mark, or by the zero bytes of its first ASCII characters.
    pub fn of(opening: &[u8]) -> Self {
        match opening {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, _, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    /// The last place to cut `bytes` that splits no character, no line end and no `::`.
    pub fn last_boundary(self, bytes: &[u8]) -> Option<usize> {
        let can_end = |unit: u16| unit < 0x80 && unit != u16::from(b'\r') && unit != u16::from(b':');
        match self {
            Self::Utf8 => bytes.iter().rposition(|&byte| can_end(byte.into())).map(|last| last + 1),
            Self::Utf16(unit) => {
                let pairs = bytes.as_chunks().0;
                pairs.iter().rposition(|&pair| can_end(unit(pair))).map(|last| 2 * (last + 1))
            }
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Decoded {
        let (text, is_guess) = match self {
            Self::Utf16(unit) => (utf16(bytes, unit), false),
            Self::Utf8 => match std::str::from_utf8(bytes) {
                Ok(text) => (text.into(), false),
                Err(_) => (mostly_utf8(bytes).into(), true),
            },
        };
        Decoded { text: tidied(text).into_owned(), is_guess }
    }
}

pub(crate) struct Decoded {
    pub text: String,
    /// Nothing in the file names its encoding, and it is not UTF-8.
    pub is_guess: bool,
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()),
        _ => byte.into(),
    }
}

/// Only the bytes that are not UTF-8 are read as Windows-1252, so that one stray byte garbles nothing else.
fn mostly_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    text
}

/// With \n for every line end, and without byte order marks or the end-of-file mark of DOS.
fn tidied(mut text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') {
        text = without_returns(&text).into();
    }
    for mark in ['\u{feff}', '\u{1a}'] {
        if text.contains(mark) {
            text = text.replace(mark, "").into();
        }
    }
    text
}

fn without_returns(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((line, after)) = rest.split_once('\r') {
        plain.push_str(line);
        // Python's csv module writes \r\r\n on Windows, to a file that was opened without newline="".
        if !after.starts_with('\n') && !after.starts_with("\r\n") {
            plain.push('\n');
        }
        rest = after;
    }
    plain + rest
}
