//! The spellings of one name: `alpha0`, `alpha_0` and `α_0` are the same.

/// Each letter is followed by its name. π is a constant already, and ο looks like o.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ϵepsilon ζzeta ηeta θtheta ϑtheta ιiota κkappa \
    λlambda μmu µmu νnu ξxi ρrho σsigma τtau φphi ϕphi χchi ψpsi ωomega ℓell";

pub const LONGEST_NAME: usize = 30;

fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at(entry.chars().next().map_or(0, char::len_utf8)))
}

pub fn is_greek_letter(c: char) -> bool {
    !c.is_ascii() && GREEK.contains(c)
}

/// Whether `word` is a Greek letter, or the name of one.
pub fn is_greek(word: &str) -> bool {
    greek().any(|(_, spelt)| parts(word) == (spelt, ""))
}

/// A name as its stem, with any Greek letter spelt out, and its subscript: `α_0` is ("alpha", "0").
pub fn parts(name: &str) -> (&str, &str) {
    let stem = name.split('_').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    let subscript = name[stem.len()..].trim_start_matches('_');
    let is_plain = stem.is_ascii() && !stem.starts_with("var");
    if is_plain {
        return (stem, subscript);
    }
    // LaTeX has a second form of some letters, such as \varepsilon.
    let same = greek().find(|&(letter, spelt)| letter == stem || stem.strip_prefix("var") == Some(spelt));
    (same.map_or(stem, |(_, spelt)| spelt), subscript)
}

/// A name's stem as it is printed, and its subscript.
pub fn printed(name: &str) -> (&str, &str) {
    let (stem, subscript) = parts(name);
    (greek().find(|&(_, spelt)| spelt == stem).map_or(stem, |(letter, _)| letter), subscript)
}

pub fn is_same_name(a: &str, b: &str) -> bool {
    parts(a) == parts(b)
}

/// Whether a name is such as `x1` or `x_2`.
pub fn is_entry_of_x(name: &str) -> bool {
    matches!(parts(name), ("x" | "X", index) if index.parse::<usize>().is_ok())
}

/// Whether `word` is in a `list` of words parted by spaces.
pub fn is_among(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|entry| entry == word.as_bytes())
}
