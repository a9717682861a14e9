//! What a constant may be called.

use super::builtins::is_reserved;
use super::spelling::{LONGEST_NAME, is_greek_letter};

/// Why a constant cannot have this name, if it cannot.
pub fn fault_of_name(name: &str) -> Option<&'static str> {
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || is_greek_letter(c));
    if !is_plain || !name.starts_with(char::is_alphabetic) || name.len() > LONGEST_NAME {
        Some("a name is a letter, followed by letters, digits or _")
    } else if is_reserved(name) {
        Some("that is a function, or a constant of mathematics")
    } else {
        None
    }
}
