//! What the parser knows of a text's names, even where it refuses the text.

use super::any_rule::AnyRule;
use super::arrays::{ArrayFormula, TABLE_NAMES};
use super::node::{has_size, uses};
use super::parsed::{Formula, check_length};
use super::vocabulary::{Vocabulary, fault_of_name, is_greek, is_same_name};
use super::{lexer, parser};
use crate::base::error::{Error, Result};
use serde::Serialize;

/// More than a formula is likely to have, so that a paste of prose is not turned into constants.
const MOST_UNKNOWN: usize = 8;

type Constants = Vec<(String, f64)>;

#[derive(Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Names {
    /// The given names that it uses.
    pub used: Vec<String>,
    /// The letters that it lacks, if it can be read with them as constants.
    pub unknown: Vec<String>,
    /// Whether the number of variables is open, as in a sum up to n.
    pub has_any_size: bool,
    /// Whether its A and b are those of a table.
    pub takes_table: bool,
}

impl Names {
    pub fn of_formula(source: &str, given: &[String]) -> Self {
        let is_in_numbers = || {
            Formula::parse_with(
                source,
                Vocabulary { constants: given.iter().map(|name| (name.clone(), 1.0)).collect(), size: None },
            )
            .is_ok()
        };
        if ArrayFormula::is_meant(source) && !is_in_numbers() {
            return Self::of_arrays(source, given);
        }
        let lex = |constants: Constants| {
            check_length(source)?;
            lexer::lex(source, &Vocabulary { constants, size: None })
        };
        // The parser refuses an index outside its sum, which no constant should mend.
        let Some((lexed, unknown)) = with_unknown(source, given, &lex) else { return Self::default() };
        let Ok(nodes) = parser::parse(&lexed.tokens, lexed.counts_from_zero, &[]) else {
            return Self::default();
        };
        Self {
            used: those_used(given, &|name| uses(&nodes, name)),
            unknown,
            has_any_size: has_size(&nodes),
            takes_table: false,
        }
    }

    fn of_arrays(source: &str, given: &[String]) -> Self {
        let names = |constants: Constants| constants.into_iter().map(|(name, _)| name).collect::<Vec<_>>();
        let with_table = [&TABLE_NAMES.map(String::from), given].concat();
        let read = |constants| ArrayFormula::names_used(source, &names(constants));
        let Some((mut used, mut unknown)) = with_unknown(source, &with_table, &read) else {
            return Self::default();
        };
        let takes_table = ArrayFormula::takes_table(source, &[given, &unknown].concat());
        // Without an A, b is a letter like any other.
        unknown.extend(
            used.iter()
                .find(|name| *name == TABLE_NAMES[1] && !takes_table && !given.contains(name))
                .cloned(),
        );
        used.retain(|name| given.contains(name));
        // A length that its arrays do not settle is open, and one that they do is never wrong.
        Self { used, unknown, has_any_size: true, takes_table }
    }

    /// The `inputs` count as given.
    pub fn of_rule(source: &str, inputs: &[&str], given: &[String]) -> Self {
        let parse = |constants: Constants| AnyRule::parse(source, inputs, &constants);
        let Some((rule, unknown)) = with_unknown(source, given, &parse) else { return Self::default() };
        let names: Vec<_> = inputs.iter().map(|&input| input.into()).chain(given.iter().cloned()).collect();
        Self { used: those_used(&names, &|name| rule.uses(name)), unknown, ..Self::default() }
    }
}

fn those_used(names: &[String], is_used: &dyn Fn(usize) -> bool) -> Vec<String> {
    (0..names.len()).filter(|&place| is_used(place)).map(|place| names[place].clone()).collect()
}

/// What `read` makes of the source once each letter at which it stops is a constant, and those letters.
fn with_unknown<T>(
    source: &str,
    given: &[String],
    read: &dyn Fn(Constants) -> Result<T>,
) -> Option<(T, Vec<String>)> {
    let mut names = given.to_vec();
    for _ in 0..=MOST_UNKNOWN {
        match read(names.iter().map(|name| (name.clone(), 1.0)).collect()) {
            Ok(reading) => return Some((reading, names.split_off(given.len()))),
            Err(Error::Formula { start, end, .. }) => {
                let word: String = source.chars().take(end).skip(start).collect();
                names.push(lone_letter(&word, &names)?);
            }
            Err(_) => break,
        }
    }
    None
}

/// The one new name in a word such as `a`, `\lambda`, `a_1`, `ax` or `bx_i`.
fn lone_letter(word: &str, known: &[String]) -> Option<String> {
    let is_new = |name: &String| !known.iter().any(|other| is_same_name(other, name));
    let spelt = word.trim_start_matches('\\');
    if is_greek(spelt) {
        return Some(spelt.to_string()).filter(is_new);
    }
    let mut letters: Vec<String> = Vec::new();
    for c in word.chars() {
        match letters.last_mut() {
            Some(letter) if !c.is_alphabetic() || letter.ends_with('_') => letter.push(c),
            // In xi, the i is an index.
            Some(letter) if letter == "x" && "ijk".contains(c) => letter.push(c),
            _ => letters.push(c.into()),
        }
    }
    letters.retain(|letter| !letter.starts_with(['x', 'y']) && is_new(letter));
    letters.pop().filter(|letter| letters.is_empty() && fault_of_name(letter).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lacking_letters_are_named_only_where_they_would_mend_the_text() {
        let cases = [
            (r"\sum_i (bx_i - \lambda)^2", "b lambda"),
            ("a x^2 + μ y + c_1 + ax", "μ c_1"),
            ("foo x", ""),
            ("sum(x_i) + i", ""),
            ("b x +", ""),
        ];
        for (source, unknown) in cases {
            assert_eq!(Names::of_formula(source, &["a".into()]).unknown.join(" "), unknown, "{source}");
        }
        assert_eq!(Names::of_rule("q = 2 alpha\nb q", &["alpha"], &[]).unknown, ["b"]);
    }

    #[test]
    fn a_name_is_used_however_it_is_spelt() {
        for source in ["alpha0/k", r"\alpha_{0}/k", "α_0/k", "α₀/k"] {
            assert_eq!(
                Names::of_rule(source, &["k", "alpha", "alpha0"], &["a".into()]).used,
                ["k", "alpha0"]
            );
        }
    }

    #[test]
    fn n_is_open_only_where_it_is_used() {
        let sources = ["sum(x_i^2)", "sum(x_i, i, 1, n) + x_20", "x^2 + y^2", "sum(x_i, i, 1, 3)"];
        assert_eq!(sources.map(|f| Names::of_formula(f, &[]).has_any_size), [true, true, false, false]);
    }
}
