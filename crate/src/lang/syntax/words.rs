//! Finds what each word stands for. In print, one word may be several factors: `xsinx` is x·sin x.

use super::statements::{is_name, name_length};
use super::vocabulary::{INDICES, SIZES, Vocabulary};
use crate::base::error::{Error, Result};
use crate::lang::builtins::{Callee, short_words, unknown_function};
use crate::lang::fault::{CONSTRAINT, fault};
use crate::lang::notation::{Dialect, Notation};
use crate::lang::spelling::{LONGEST_NAME, is_among, is_greek};
use crate::lang::tokens::{Kind, Token, joined, part_of_word, top_level};
use std::f64::consts::{E, LN_2, LN_10, LOG2_E, LOG10_E, PI, SQRT_2};

/// Each module with the one whose functions it has. Those of an empty one are the notation's own.
const MODULES: [(&str, &str); 4] = [
    ("np numpy jnp jax scipy la linalg special random rng tf", "np"),
    ("torch F functional", "torch"),
    ("nn", "nn"),
    ("math Math sp sympy mpmath Base LinearAlgebra Statistics std", ""),
];
const KEYWORDS: &str = "for in if else and or end zip enumerate";
/// Words that begin a condition on the variables.
const CONDITIONS: &str = "st subject such where with when given on over otherwise";
/// Names that count only before a bracket, since `exp2x` is exp(2x).
const CALLS_ONLY: &str = "exp2 exp10 abs2";

/// Each with its words, and the name that is typeset. JavaScript's spell out their own value: `Math.LN2` is ln 2.
pub const CONSTANTS: [(&str, f64, &str); 10] = [
    ("e E exponentialE", E, "e"),
    ("pi Pi PI π", PI, "π"),
    ("inf Inf INF infinity Infinity", f64::INFINITY, "∞"),
    ("True TRUE true", 1.0, "true"),
    ("False FALSE false", 0.0, "false"),
    ("LN2", LN_2, "ln 2"),
    ("LN10", LN_10, "ln 10"),
    ("LOG2E", LOG2_E, "log₂ e"),
    ("LOG10E", LOG10_E, "log₁₀ e"),
    ("SQRT2", SQRT_2, "√2"),
];

/// Whether the parser reads this word as it is: a constant, or Python's `None`.
fn is_literal(word: &str) -> bool {
    is_among("None newaxis", word) || CONSTANTS.iter().any(|(words, ..)| is_among(words, word))
}

struct Words<'a> {
    vocabulary: &'a Vocabulary,
    dialect: &'a mut Dialect,
    short_words: Vec<&'static str>,
    /// What is still to be read, in order.
    rest: Vec<Token>,
    read: Vec<Token>,
}

/// The tokens, with each word made into names and functions. Only keywords and constants stay words.
pub fn classify(tokens: &[Token], vocabulary: &Vocabulary, dialect: &mut Dialect) -> Result<Vec<Token>> {
    let mut words =
        Words { vocabulary, dialect, short_words: short_words(), rest: tokens.to_vec(), read: Vec::new() };
    while let Some(next) = words.rest.first() {
        if next.is_letters() && !words.is_member_or_keyword() {
            words.word()?;
        } else if words.sees_function_in_braces() {
            words.rest.remove(2);
            words.rest.remove(0);
        } else if let Some(length) = words.length_of_dtype() {
            words.rest.drain(..length);
        } else {
            words.read.push(words.rest.remove(0));
        }
    }
    Ok(words.read)
}

impl Words<'_> {
    fn is_ahead(&self, index: usize, list: &str) -> bool {
        self.rest.get(index).is_some_and(|token| token.is(list))
    }

    fn follows(&self, list: &str) -> bool {
        self.read.last().is_some_and(|last| last.is(list))
    }

    /// Makes one token of the next `count`.
    fn take(&mut self, count: usize, kind: Kind, text: &str) {
        let span = self.rest[0].span.start..self.rest[count - 1].span.end;
        self.read.push(Token { span, ..self.rest[0].respelt(kind, text) });
        self.rest.drain(..count);
    }

    /// The `sum` of `x.sum()`, or the `axis` of `axis=0`.
    fn is_member_or_keyword(&self) -> bool {
        let is_member = matches!(&self.read[..], [.., value, point] if point.is(".") && value.touches(point) && point.touches(&self.rest[0]));
        is_member || self.follows("( , ;") && self.is_ahead(1, "=")
    }

    /// `{\rm erf}(x)`, whose braces part a function from its argument.
    fn sees_function_in_braces(&self) -> bool {
        let is_function =
            |token: &Token| token.is_letters() && self.short_words.contains(&token.text.as_str());
        self.is_ahead(0, "{") && self.is_ahead(2, "}") && is_function(&self.rest[1]) && !self.follows("_")
    }

    /// Of `, dtype=float`, which says what every array is anyway.
    fn length_of_dtype(&self) -> Option<usize> {
        if !self.is_ahead(0, ",") || !self.is_ahead(1, "dtype") {
            return None;
        }
        let ends = top_level(&self.rest).into_iter().skip(1).take_while(|&index| !self.rest[index].is(","));
        ends.last().filter(|&last| self.is_ahead(last, "float float64 double")).map(|last| last + 1)
    }

    fn callee(&self, word: &str, module: &str) -> Callee {
        Callee::new(word, module, self.dialect, self.vocabulary.is_rule)
    }

    /// The spelling in which a word is a function, if it is one. Print may write `Sin` and `ReLU`.
    fn function(&self, word: &str, module: &str) -> Option<String> {
        let small = word.to_ascii_lowercase();
        let spellings = [Some(word), (!self.dialect.is_strict && small != word).then_some(&small)];
        spellings.into_iter().flatten().find(|word| self.callee(word, module).exists()).map(String::from)
    }

    fn word(&mut self) -> Result<()> {
        let (first_piece, whole) = (self.read.len(), self.rest[0].clone());
        let later = self.rest.len() - 1;
        loop {
            // Two functions at the start of a word are more likely a third that is not known: logabsdet.
            let pieces = &self.read[first_piece..];
            let (count, follows_functions) =
                (pieces.len(), pieces.len() > 1 && pieces.iter().all(|piece| piece.kind == Kind::Function));
            let is_doubtful = follows_functions && self.is_ahead(1, "(");
            if !is_doubtful && (self.qualified_name()? || self.whole_word()?) {
                break;
            } else if is_doubtful || !self.peel(count)? {
                self.read.truncate(first_piece);
                self.rest.splice(..self.rest.len() - later, [whole]);
                return self.unknown_word();
            } else if self.rest.len() == later || !self.rest[0].is_letters() {
                break;
            }
        }
        Ok(())
    }

    /// `np.linalg.norm`. What follows a module is one whole name, never a product.
    fn qualified_name(&mut self) -> Result<bool> {
        let (mut at, mut module) = (0, None);
        while let Some(&(_, own)) = MODULES.iter().find(|(names, _)| self.is_ahead(at, names)) {
            let separator = if self.is_ahead(at + 1, ":") && self.is_ahead(at + 2, ":") {
                2
            } else {
                usize::from(self.is_ahead(at + 1, "."))
            };
            let is_hidden = at == 0 && self.vocabulary.declares(&self.rest[0].text);
            if separator == 0
                || is_hidden
                || !self.rest.get(at + 1 + separator).is_some_and(Token::is_letters)
            {
                break;
            }
            module = module.filter(|&first| first == "torch" || own != "nn").or(Some(own));
            at += 1 + separator;
        }
        let Some(module) = module else { return Ok(false) };
        let word = self.rest[at].text.clone();
        if is_literal(&word) {
            self.take(at + 1, Kind::Word, &word);
        } else if let Some(word) = self.function(&word, module).filter(|_| !self.is_ahead(at + 1, ".")) {
            self.take(at + 1, Kind::Function, &format!("{module}:{word}"));
        } else {
            at += if self.is_ahead(at + 1, ".") && at + 2 < self.rest.len() {
                2
            } else {
                usize::from(self.is_ahead(at + 1, "_"))
            };
            let span = self.rest[0].span.start..self.rest[at].span.end;
            return Err(fault(&span, format!("unknown function {}.", joined(&self.rest[..=at]))));
        }
        Ok(true)
    }

    /// Reads the next word if it stands for one thing.
    fn whole_word(&mut self) -> Result<bool> {
        let (vocabulary, token) = (self.vocabulary, self.rest[0].clone());
        let is_called = self.is_ahead(1, "(") || self.is_ahead(1, ".") && self.is_ahead(2, "(");
        let with_subscript = name_length(&self.rest);
        let in_r = self.dialect.is(Notation::R);
        if let Some(length) = self.length_of_fstar() {
            self.take(length, Kind::Name, "fstar");
        } else if let Some(word) = self
            .function(&joined(&self.rest[..self.rest.len().min(3)]), "")
            .filter(|_| in_r && self.is_ahead(1, "."))
        {
            self.take(3, Kind::Function, &format!(":{word}"));
        } else if in_r && is_called && self.callee(&token.text, "").exists() {
            self.take(1, Kind::Function, &format!(":{}", token.text));
        } else if let Some(name) =
            vocabulary.find(&joined(&self.rest[..with_subscript])).filter(|_| with_subscript > 2)
        {
            self.take(with_subscript, Kind::Name, name);
        } else if let Some(name) =
            vocabulary.find(&token.text).filter(|name| !self.dialect.is_strict || *name == token.text)
        {
            // In A\b the backslash divides.
            if token.kind == Kind::Command
                && !is_greek(name)
                && self.read.last().is_some_and(Token::ends_value)
            {
                self.read.push(token.respelt(Kind::Sign, "\\"));
            }
            self.take(1, Kind::Name, name);
        } else if token.is(KEYWORDS)
            || token.is("to") && vocabulary.has_sums
            || token.is_command("frac sqrt over")
        {
            self.read.push(self.rest.remove(0));
        } else if token.says(CONDITIONS) && !is_called && !vocabulary.is_rule {
            return Err(fault(&token.span, CONSTRAINT));
        } else if is_literal(&token.text) {
            self.take(1, Kind::Word, &token.text);
        } else if token.is("begin") && self.dialect.is(Notation::Julia) && self.follows("[ , :") {
            self.take(1, Kind::Number, "1");
        } else if in_r
            && token.is("L")
            && self.read.last().is_some_and(|last| last.is_whole_number() && last.touches(&token))
        {
            // It marks a whole number.
            self.read.last_mut().into_iter().for_each(|last| last.span.end = token.span.end);
            self.rest.remove(0);
        } else if in_r && token.is("T F") {
            self.take(1, Kind::Word, if token.is("T") { "TRUE" } else { "FALSE" });
        } else if let Some(word) =
            self.function(&token.text, "").filter(|word| is_called || self.needs_no_bracket(word))
        {
            self.take(1, Kind::Function, &format!(":{word}"));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether a word is a function even where no bracket follows it. The product `qr` of q and r is not.
    fn needs_no_bracket(&self, word: &str) -> bool {
        let is_product = word.chars().all(|letter| self.vocabulary.declares(&letter.to_string()));
        let is_argument = self.is_ahead(1, ",");
        self.short_words.contains(&word) && (is_argument || !is_among(CALLS_ONLY, word))
            || !is_product && word.len() > 1 && !is_among(CALLS_ONLY, word) && self.rest.len() > 1
    }

    /// Of `f^*`, `f_star` or `f*`, if one comes next. The last is a product if a factor could follow.
    fn length_of_fstar(&self) -> Option<usize> {
        let is_bare = self.rest.get(2).is_none_or(|next| next.is(") } ] , / < > <= >="));
        let in_braces = if self.is_ahead(2, "{") { 5 } else { 3 };
        let spellings =
            [(1, "f_star"), (in_braces, "f^*"), (in_braces, "f_*"), (if is_bare { 2 } else { 1 }, "f*")];
        let spells = |&(length, text): &(usize, &str)| {
            self.rest.get(..length).is_some_and(|tokens| joined(tokens) == text)
        };
        let is_possible = self.rest[0].text.starts_with('f') && self.vocabulary.declares("fstar");
        spellings.into_iter().filter(|_| is_possible).find(spells).map(|(length, _)| length)
    }

    /// Reads the longest name or function that the next word begins with, after so many `pieces` of the same word.
    fn peel(&mut self, pieces: usize) -> Result<bool> {
        let (vocabulary, token) = (self.vocabulary, self.rest[0].clone());
        if self.dialect.is_strict || token.kind == Kind::Command {
            return Ok(false);
        }
        let (text, small) = (&token.text, token.text.to_ascii_lowercase());
        let is_digit_at = |index: usize| text.as_bytes().get(index).is_some_and(u8::is_ascii_digit);
        let ends = text.char_indices().map(|(index, c)| index + c.len_utf8()).take(LONGEST_NAME);
        let ends: Vec<_> = ends
            .filter(|&end| !text[..end].ends_with('_'))
            .filter(|&end| !(is_digit_at(end - 1) && is_digit_at(end)))
            .collect();
        let mut found = ends
            .iter()
            .rev()
            .find_map(|&end| Some((end, Kind::Name, vocabulary.find(&text[..end])?.to_string())));
        let functions =
            self.short_words.iter().filter(|word| !is_among(CALLS_ONLY, word)).chain(&["sum", "prod"]);
        let others = functions
            .map(|word| (*word, Kind::Function))
            .chain(["e", "pi", "π"].map(|word| (word, Kind::Word)));
        for (word, kind) in others.filter(|(word, _)| small.starts_with(word)) {
            if found.as_ref().is_none_or(|&(end, ..)| word.len() > end) {
                found = Some((
                    word.len(),
                    kind,
                    if kind == Kind::Function { format!(":{word}") } else { word.into() },
                ));
            }
        }
        // After a power sign, T is the transpose, even in x^Tx.
        if text.starts_with('T')
            && pieces == 0
            && self.follows("^")
            && found.as_ref().is_none_or(|&(end, ..)| end == 1)
        {
            found = Some((1, Kind::Name, "T".into()));
        }
        let Some((end, kind, meant)) = found.or_else(|| self.lone_letter(text, pieces)) else {
            return Ok(false);
        };
        let span = token.span.start..token.span.end.min(token.span.start + text[..end].chars().count());
        if kind == Kind::Function
            && is_digit_at(end - 1)
            && small[end..].starts_with(|c: char| c.is_ascii_digit() || "xy".contains(c))
        {
            return Err(fault(
                &span,
                "ambiguous: where does the function's name end? Write log(2x) or log_2(x).",
            ));
        }
        self.read.push(Token { span, ..token.respelt(kind, &meant) });
        self.rest.splice(..1, part_of_word(&token, end));
        Ok(true)
    }

    /// A first letter that is an index, a size, part of a table, or a constant still to be given, as the a of `ax`.
    fn lone_letter(&self, text: &str, pieces: usize) -> Option<(usize, Kind, String)> {
        let letter = text.chars().next()?;
        let (own, after) = text.split_at(letter.len_utf8());
        let small = own.to_ascii_lowercase();
        let has_index = after.starts_with('_') || after.is_empty() && self.is_ahead(1, "_");
        let name = if self.vocabulary.has_sums && (is_among(INDICES, own) || is_among(SIZES, &small)) {
            small
        } else if !self.vocabulary.is_rule
            && is_among("A b a", own)
            && (pieces > 0 || has_index && self.vocabulary.has_sums || own == "A")
        {
            own.into()
        } else {
            let follows_variable =
                pieces > 0 && self.read.last().is_some_and(|last| self.vocabulary.is_variable(&last.text));
            let is_factor =
                after.starts_with(['x', 'y']) && pieces == 0 || after.is_empty() && follows_variable;
            Some(own.into()).filter(|_| {
                is_factor || is_greek(own) && !after.starts_with(|c: char| c == '_' || c.is_ascii_digit())
            })?
        };
        Some((own.len(), Kind::Name, name))
    }

    /// A word that means nothing here. As a name, it is refused later, and a page can offer to give it a value.
    fn unknown_word(&mut self) -> Result<()> {
        let token = &self.rest[0];
        let refusal = |message: String| -> Error { fault(&token.span, message) };
        if token.is_command("begin") {
            return Err(refusal("give one expression; write cases with if, min, max or abs.".into()));
        } else if token.is("s") && self.is_ahead(1, ".") && self.is_ahead(2, "t") {
            return Err(refusal(CONSTRAINT.into()));
        } else if token.is("elif while") {
            return Err(refusal("write a choice as if(condition, value, otherwise).".into()));
        } else if token.kind == Kind::Command && !is_greek(&token.text) {
            return Err(refusal(format!("unknown LaTeX command \\{}.", token.text)));
        } else if self.is_ahead(1, ".") && self.is_ahead(3, "(") && self.dialect.is(Notation::R) {
            return Err(refusal(format!("unknown function {}.", joined(&self.rest[..3]))));
        } else if self.is_ahead(1, "( .")
            && token.touches(&self.rest[1])
            && token.text.len() > 1
            && !is_greek(&token.text)
        {
            return Err(refusal(unknown_function(&token.text)));
        }
        let with_subscript = name_length(&self.rest);
        let is_numbered =
            self.rest[..with_subscript].iter().any(Token::is_whole_number) && with_subscript > 2;
        let length =
            if is_numbered && is_name(&joined(&self.rest[..with_subscript])) { with_subscript } else { 1 };
        self.take(length, Kind::Name, &joined(&self.rest[..length]));
        Ok(())
    }
}
