//! The names that a formula may use besides its variables: constants that are given with it.

use super::cursor::Cursor;
use super::token::{Kind, meaning};

/// Each letter is followed by its name. π is a constant already, and ο looks like o.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ϵepsilon εvarepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu µmu νnu ξxi ρrho σsigma τtau φphi ϕphi φvarphi χchi ψpsi ωomega ℓell";
const LONGEST_NAME: usize = 30;

fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at(entry.chars().next().map_or(0, char::len_utf8)))
}

/// A name as its stem, with any Greek letter spelt out, and its subscript: `α_0` is ("alpha", "0").
fn parts(name: &str) -> (&str, &str) {
    let stem = name.split('_').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = name[stem.len()..].trim_start_matches('_');
    (greek().find(|&(letter, _)| letter == stem).map_or(stem, |(_, spelt)| spelt), subscript)
}

/// A name's stem as it is printed, and its subscript.
pub(crate) fn printed(name: &str) -> (&str, &str) {
    let (stem, subscript) = parts(name);
    (greek().find(|&(_, spelt)| spelt == stem).map_or(stem, |(letter, _)| letter), subscript)
}

/// Whether two spellings, such as `α_0` and `alpha0`, are one name.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    parts(a) == parts(b)
}

/// Whether `word` is a Greek letter, spelt out.
#[cfg(any(test, feature = "playground"))]
pub(super) fn is_greek(word: &str) -> bool {
    greek().any(|(_, spelt)| spelt == word)
}

/// Why a constant cannot have this name, if it cannot.
pub(crate) fn fault_of_name(name: &str) -> Option<&'static str> {
    let is_plain =
        name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && GREEK.contains(c));
    if !is_plain || !name.starts_with(char::is_alphabetic) || name.len() > LONGEST_NAME {
        Some("a name is a letter, followed by letters, digits or _")
    } else if matches!(meaning(name), Some(Kind::Function(_) | Kind::Binary(_) | Kind::Constant(..))) {
        Some("that is a function, or a constant of mathematics")
    } else {
        None
    }
}

/// What stands around a formula.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    /// Each name with its value. Capitals count.
    pub constants: Vec<(String, f64)>,
    /// The number of variables, if it is given.
    pub size: Option<usize>,
}

impl Vocabulary {
    pub(super) fn declares(&self, name: &str) -> bool {
        let name = name.replace(['\\', '{', '}'], "");
        self.constants.iter().any(|(constant, _)| is_same_name(&constant.to_ascii_lowercase(), &name))
    }

    /// The length of the longest constant that comes next in any spelling, and its place among the constants.
    pub(super) fn constant_ahead(&self, cursor: &Cursor) -> Option<(usize, usize)> {
        let found = |(place, (name, _)): (usize, &(String, f64))| Some((spelt_length(cursor, name)?, place));
        // Of two that are equally long, the later stands in for the earlier.
        self.constants.iter().enumerate().filter_map(found).max()
    }
}

/// How many characters ahead spell `name`, if they do.
fn spelt_length(cursor: &Cursor, name: &str) -> Option<usize> {
    let (stem, subscript) = parts(name);
    let letters = greek().filter(|&(_, spelt)| spelt == stem).map(|(letter, _)| letter.to_string());
    // f* is a product unless nothing that could be a factor follows.
    if name == "fstar" {
        let is_bare = cursor.sees("f*")
            && cursor.rest()[2..].trim_start().chars().next().is_none_or(|c| ")}],/<>".contains(c));
        let raised = ["f_star", "f^*", "f^{*}", "f_*", r"f^\star", r"f^{\star}"]
            .into_iter()
            .find(|spelling| cursor.sees(spelling));
        if let Some(spelling) = raised.or(is_bare.then_some("f*")) {
            return Some(spelling.len());
        }
    }
    let mut stems =
        [stem.to_string(), format!("\\{stem}"), format!("\\var{stem}")].into_iter().chain(letters);
    let stem = stems.find(|stem| cursor.sees_with_capitals(stem))?;
    let length = stem.chars().count();
    if stem.starts_with('\\') && cursor.peek(length).is_ascii_alphabetic() {
        return None;
    }
    let endings = [subscript.to_string(), format!("_{subscript}"), format!("_{{{subscript}}}")];
    let ending = endings.iter().find(|ending| cursor.sees_with_capitals(&format!("{stem}{ending}")))?;
    Some(length + ending.chars().count())
}
