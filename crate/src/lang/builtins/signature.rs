//! How a function is called. Its signatures are parted by semicolons:
//!
//! ```text
//! diff(a); python: diff(a, n=1, axis=-1); julia: diff(a, *axis)
//! ```
//!
//! - Before a colon stand the languages in which it holds, where it hides the signatures that name none. Within
//!   Python, `np` is any module, `torch` and `nn` are those, and `builtin` is no module. `rule` is a stepsize rule.
//! - `a|b` are two words for the function.
//! - A parameter may be left out if it has a default or a `?`. With `*` it may be left out, and can only be given by
//!   its name. With `...` it takes all the remaining arguments.

use crate::base::decimal::decimal;
use crate::lang::spelling::is_among;

#[derive(Clone, Copy)]
pub struct Signature {
    pub languages: &'static str,
    words: &'static str,
    parameters: &'static str,
}

/// An argument, by what stands for it.
#[derive(Clone, Copy)]
pub enum Argument<T> {
    Given(T),
    Default(f64),
}

pub fn signatures(text: &'static str) -> impl Iterator<Item = Signature> {
    text.split(';').filter_map(|signature| {
        let (languages, call) = signature.split_once(':').unwrap_or(("", signature));
        let (words, parameters) = call.split_once('(')?;
        Some(Signature {
            languages: languages.trim(),
            words: words.trim(),
            parameters: parameters.trim_end_matches(')'),
        })
    })
}

/// The name that the signatures give to a keyword of some language.
fn usual_keyword(keyword: &str) -> &str {
    let others =
        [("axis", "dim dims"), ("keepdims", "keepdim"), ("ord", "p type"), ("shape", "size newshape")];
    others.into_iter().find(|(_, spellings)| is_among(spellings, keyword)).map_or(keyword, |(usual, _)| usual)
}

impl Signature {
    pub fn words(self) -> impl Iterator<Item = &'static str> {
        self.words.split('|')
    }

    pub fn parameters(self) -> impl Iterator<Item = &'static str> {
        self.parameters.split(',').map(str::trim).filter(|parameter| !parameter.is_empty())
    }

    /// As a user would read it.
    pub fn describe(self, word: &str) -> String {
        let parameters: Vec<_> = self.parameters().filter(|parameter| !parameter.starts_with('*')).collect();
        format!("{word}({})", parameters.join(", ").replace('?', ""))
    }

    /// Each argument with the name of its parameter, if they fit. An argument has its keyword, or an empty one.
    pub fn bind<T: Copy>(self, arguments: &[(String, T)]) -> Option<Vec<(&'static str, Argument<T>)>> {
        let mut positional = arguments.iter().filter(|(keyword, _)| keyword.is_empty());
        let mut bound = Vec::new();
        let mut taken = 0;
        for parameter in self.parameters() {
            let (name, default) = parameter.split_once('=').unwrap_or((parameter, ""));
            let name = name.trim_matches(['*', '?', '.']);
            let most = if parameter.ends_with("...") {
                arguments.len()
            } else {
                usize::from(!parameter.starts_with('*'))
            };
            let mut given: Vec<_> = positional.by_ref().take(most).collect();
            if given.is_empty() {
                given.extend(arguments.iter().find(|(keyword, _)| usual_keyword(keyword) == name));
            }
            taken += given.len();
            match decimal(default) {
                _ if !given.is_empty() => {
                    bound.extend(given.iter().map(|(_, value)| (name, Argument::Given(*value))))
                }
                Some(default) => bound.push((name, Argument::Default(default))),
                None if name == parameter => return None,
                None => {}
            }
        }
        (taken == arguments.len()).then_some(bound)
    }
}
