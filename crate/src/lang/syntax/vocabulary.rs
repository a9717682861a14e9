//! The names that a text has, as far as its grammar depends on them.

use crate::lang::spelling::{is_among, parts};

/// The letters that a sum may run over without saying so.
pub const INDICES: &str = "i j k l";
/// What books call the number of variables.
pub const SIZES: &str = "n d";

#[derive(Default)]
pub struct Vocabulary {
    /// Those that are given, those of the lines and the heading, and those that a `for` binds.
    pub declared: Vec<String>,
    /// The given ones that are numbers, and so have no entries.
    pub numbers: Vec<String>,
    /// The given ones that are arrays.
    pub arrays: Vec<String>,
    pub lines: Vec<String>,
    /// Those that f is a function of. A heading's may be written in capitals or not.
    pub variables: Vec<String>,
    pub is_rule: bool,
    /// Whether the text has a sum, or an index that is a letter.
    pub has_sums: bool,
}

fn holds(names: &[String], name: &str) -> bool {
    names.iter().any(|own| own == name)
}

impl Vocabulary {
    /// The declared name, or the variable, that a word spells.
    pub fn find(&self, word: &str) -> Option<&str> {
        let key = parts(word);
        let found = self.declared.iter().find(|name| *name == word);
        let found = found.or_else(|| {
            self.declared.iter().find(|name| name.len() < 4 * word.len() + 8 && parts(name) == key)
        });
        found
            .or_else(|| self.variables.iter().find(|name| name.eq_ignore_ascii_case(word)))
            .map(String::as_str)
    }

    pub fn declares(&self, name: &str) -> bool {
        holds(&self.declared, name)
    }

    pub fn is_line(&self, name: &str) -> bool {
        holds(&self.lines, name)
    }

    pub fn is_number(&self, name: &str) -> bool {
        holds(&self.numbers, name) && !self.is_line(name)
    }

    pub fn is_array(&self, name: &str) -> bool {
        holds(&self.arrays, name) && !self.is_line(name)
    }

    pub fn is_variable(&self, name: &str) -> bool {
        holds(&self.variables, name)
    }

    /// Whether a name can only be the index of a sum.
    pub fn is_index(&self, name: &str) -> bool {
        is_among(INDICES, name) && !holds(&self.numbers, name) && !self.is_line(name)
    }
}
