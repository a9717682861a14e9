//! From calculator, Python or LaTeX text to one stream of tokens.

use super::cursor::{BREAK, Cursor};
use super::fault::{CONSTRAINT, EQUATION, fault};
use super::functions::{CBRT, SQRT};
use super::token::{Kind, Mark, Symbol, Token, is_among, meaning, names};
use super::variables::Variables;
use super::vocabulary::Vocabulary;
use super::{array_signs, family, goal, heading, markup, rule_words, wrapping};
use crate::base::error::{Error, Result};
use std::f64::consts::{E, PI};

const NEEDS_VALUE: &str = "A constant needs a value in parameters.";
/// What may stand before a function or a constant, as in `np.sin` and `scipy.special.erf`.
const MODULES: &str =
    "np. numpy. la. math. jnp. torch. sp. sympy. scipy. special. jax. tf. nn. mpmath. base. std::";
/// JavaScript's constants that spell out their own value: `Math.LN2` is ln 2.
const SPELT_CONSTANTS: [&str; 5] = ["ln2", "ln10", "log2e", "log10e", "sqrt2"];
/// Names that count only before a bracket, since `exp2x` is exp(2x).
const CALLS_ONLY: [&str; 3] = ["exp2", "exp10", "abs2"];
/// Words that begin a condition.
const CONDITIONS: &str = "st subject such where with for if when given on over in and otherwise";
/// LaTeX commands that belong to a condition.
const RELATIONS: &str = "le leq leqslant ge geq geqslant lt gt ne neq in forall";
/// The operators of two characters in Python, MATLAB and Julia, and the sign that each stands for.
const LONG_SIGNS: [(&str, char); 6] =
    [("**", '^'), (".^", '^'), (".*", '*'), ("./", '/'), (".+", '+'), (".-", '-')];

pub(super) struct Lexed {
    /// The last is [`Kind::End`].
    pub tokens: Vec<Token>,
    /// How many are listed.
    pub variables: usize,
    /// Whether the variables were written x1 and x2.
    pub indexed: bool,
    /// Whether it has sums, or indices that are not numbers.
    pub is_family: bool,
    pub counts_from_zero: bool,
}

struct Lexer<'a> {
    vocabulary: &'a Vocabulary,
    is_family: bool,
    /// A stepsize rule has conditions, and no variables.
    is_rule: bool,
    /// With arrays, the variables are among the names of the vocabulary, and there are conditions too.
    has_arrays: bool,
    cursor: Cursor,
    tokens: Vec<Token>,
    variables: Variables,
    /// Whether a break was passed since the last token.
    follows_break: bool,
}

pub(super) fn lex(source: &str, vocabulary: &Vocabulary) -> Result<Lexed> {
    let mut cursor = Cursor::new(source);
    markup::erase(&mut cursor);
    goal::refuse_maximum(&mut cursor)?;
    wrapping::peel(&mut cursor);
    let heading = heading::read(&mut cursor, vocabulary)?;
    wrapping::peel(&mut cursor);

    let body = cursor.rest();
    let variables = Variables::new(heading, &body);
    let is_family = family::is_announced(&body);
    let counts_from_zero =
        variables.first_index().map_or(family::is_python(&body), |first| first == 0 && body.contains('['));
    let mut lexer = Lexer {
        vocabulary,
        is_family,
        is_rule: false,
        has_arrays: false,
        cursor,
        tokens: Vec::new(),
        variables,
        follows_break: false,
    };
    lexer.read_all(source)?;
    lexer.variables.check(vocabulary.size)?;
    Ok(Lexed {
        tokens: lexer.tokens,
        variables: lexer.variables.count(),
        indexed: lexer.variables.are_indexed(),
        is_family,
        counts_from_zero,
    })
}

/// One expression of a stepsize rule.
pub(super) fn lex_rule(source: &str, vocabulary: &Vocabulary) -> Result<Vec<Token>> {
    lex_line(source, vocabulary, Line { is_rule: true, has_arrays: false, may_have_heading: false })
}

/// What kind of line is read.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub is_rule: bool,
    pub has_arrays: bool,
    pub may_have_heading: bool,
}

/// One expression of a text of several lines, whose variables are among the names of the vocabulary.
pub(super) fn lex_line(source: &str, vocabulary: &Vocabulary, line: Line) -> Result<Vec<Token>> {
    let Line { is_rule, has_arrays, may_have_heading } = line;
    // A lone & only aligns LaTeX, and would be erased.
    let mut cursor = Cursor::new(&source.replace("&&", "∩∩"));
    markup::erase(&mut cursor);
    if may_have_heading {
        if cursor.rest().trim_start().starts_with(['m', 'a', '\\']) {
            goal::refuse_maximum(&mut cursor)?;
        }
        wrapping::peel(&mut cursor);
        heading::read(&mut cursor, vocabulary)?;
        wrapping::peel(&mut cursor);
    }
    let variables = Variables::none();
    let mut lexer = Lexer {
        vocabulary,
        is_family: has_arrays && !is_rule && family::has_index(&cursor.rest()),
        is_rule,
        has_arrays,
        cursor,
        tokens: Vec::new(),
        variables,
        follows_break: false,
    };
    lexer.read_all(source)?;
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    fn read_all(&mut self, source: &str) -> Result<()> {
        while !self.cursor.is_at_end() {
            self.advance()?;
        }
        let end = source.chars().count();
        self.tokens.push(Token { kind: Kind::End, span: end..end, follows_break: false });
        Ok(())
    }

    /// Moves past the subscript of α_{k−1} or L_k, which says only what the name means anyway.
    fn eat_iteration(&mut self, name: &str) -> Result<()> {
        let start = self.cursor.at;
        let is_earlier = matches!(name, "alpha" | "rho");
        if self.has_arrays {
            if is_earlier && ["_{k}", "_k"].iter().any(|subscript| self.cursor.eat_spaced(subscript)) {
                return Err(
                    self.fault(start, format!("{name}_k has no value yet. The last one is {name}_{{k-1}}."))
                );
            }
            self.eat_iterations(if is_earlier { 1 } else { 0 });
            return Ok(());
        }
        let own = if is_earlier { ["_{k-1}", "_(k-1)"] } else { ["_{k}", "_k"] };
        if !own.iter().any(|subscript| self.cursor.eat_spaced(subscript)) && self.cursor.eat("_") {
            return Err(self.fault(start, format!("a rule sees only {name}{}.", own[0])));
        }
        Ok(())
    }

    /// Moves past a subscript k, k−1 or k−2, with a mark for each iteration that it lies before the name's `own`.
    fn eat_iterations(&mut self, own: usize) {
        let start = self.cursor.at;
        let subscripts = [["_{k}", "_k"], ["_{k-1}", "_(k-1)"], ["_{k-2}", "_(k-2)"]];
        let back =
            (own..3).find(|&back| subscripts[back].iter().any(|subscript| self.cursor.eat_spaced(subscript)));
        for _ in own..back.unwrap_or(own) {
            self.push(Kind::Mark(Mark::Earlier), start);
        }
    }

    /// Adds a token for what was read from `start` on.
    fn push(&mut self, kind: Kind, start: usize) {
        let follows_break = std::mem::take(&mut self.follows_break);
        self.tokens.push(Token { kind, span: self.cursor.span_from(start), follows_break });
    }

    /// An error that points at what was read from `start` on.
    fn fault(&self, start: usize, message: impl Into<String>) -> Error {
        fault(&self.cursor.span_from(start), message)
    }

    /// Reads whatever comes next, which may give no token or several.
    fn advance(&mut self) -> Result<()> {
        let next = self.cursor.peek(0);
        if next.is_whitespace() {
            self.follows_break |= next == BREAK;
            self.cursor.at += 1;
            Ok(())
        } else if self.module().is_some() {
            self.qualified_name()
        } else if !next.is_ascii_alphabetic() && self.eat_symbol(0)? {
            Ok(())
        } else if !next.is_ascii_alphabetic() && self.variables.length_ahead(&self.cursor).is_some() {
            self.variable()
        } else if next.is_ascii_digit() || (next == '.' && self.cursor.peek(1).is_ascii_digit()) {
            self.number()
        } else if next.is_ascii_alphabetic() {
            self.word()
        } else if next == '\\' {
            self.command()
        } else {
            self.sign()
        }
    }

    /// Reads a named constant, or a word of a sum, if one comes next that is longer than its `rival`.
    fn eat_symbol(&mut self, rival: usize) -> Result<bool> {
        let constant = self.vocabulary.constant_ahead(&self.cursor);
        let constant = constant.map(|(length, place)| (length, Kind::Symbol(Symbol::Named(place))));
        let word = match (self.is_family, self.is_rule) {
            _ if self.has_arrays => self.array_word(),
            (true, _) => family::word_ahead(&self.cursor),
            (_, true) => rule_words::word_ahead(&self.cursor),
            _ => None,
        };
        // Of two that are equally long, this takes the later.
        let longest = word.into_iter().chain(constant).max_by_key(|&(length, _)| length);
        // With arrays, a name of the user's hides a word that is as long.
        let hides = |kind: Kind| self.has_arrays && matches!(kind, Kind::Symbol(Symbol::Named(_)));
        let Some((length, kind)) =
            longest.filter(|&(length, kind)| length + usize::from(hides(kind)) > rival)
        else {
            return Ok(false);
        };
        let start = self.cursor.at;
        self.cursor.at += length;
        self.push(kind, start);
        if let (true, Kind::Symbol(Symbol::Named(place))) = (self.is_rule, kind) {
            let own = self.tokens.len() - 1;
            self.eat_iteration(&self.vocabulary.constants[place].0)?;
            self.tokens[own].span = self.cursor.span_from(start);
        }
        Ok(true)
    }

    /// A text with arrays has the words of conditions, and of sums if it has an index.
    fn array_word(&self) -> Option<(usize, Kind)> {
        let last = self.tokens.last().map(|token| token.kind);
        let has_t = self.vocabulary.constants.iter().any(|(name, _)| name == "T");
        let of_sums = family::word_ahead(&self.cursor)
            .filter(|(_, kind)| self.is_family || matches!(kind, Kind::Fold { is_typed: false, .. }));
        let of_arrays = array_signs::word_ahead(&self.cursor, last, has_t);
        let of_conditions = rule_words::word_ahead(&self.cursor);
        // Of two that are equally long, the later wins.
        [of_conditions, of_arrays, of_sums].into_iter().flatten().max_by_key(|&(length, _)| length)
    }

    fn sign(&mut self) -> Result<()> {
        let start = self.cursor.at;
        let (length, sign) = match LONG_SIGNS.into_iter().find(|(text, _)| self.cursor.sees(text)) {
            Some((text, sign)) => (text.len(), sign),
            None => (1, self.cursor.peek(0)),
        };
        self.cursor.at += length;
        let kind = match sign {
            'π' => Kind::Constant(PI, "π"),
            '√' => Kind::Radical(&SQRT),
            '∛' => Kind::Radical(&CBRT),
            '=' => return Err(self.fault(start, EQUATION)),
            '<' | '>' | '≤' | '≥' | '≠' | '∈' | '⩽' | '⩾' => {
                return Err(self.fault(start, CONSTRAINT));
            }
            ';' => return Err(self.fault(start, "give one expression, not several statements.")),
            _ if "+-*/^_,|()[]{}".contains(sign) => Kind::Sign(sign),
            _ if sign.is_alphabetic() => {
                return Err(self.fault(start, format!("unknown name {sign}. {NEEDS_VALUE}")));
            }
            _ => return Err(self.fault(start, format!("the sign {sign} has no meaning here."))),
        };
        self.push(kind, start);
        Ok(())
    }

    fn number(&mut self) -> Result<()> {
        let start = self.cursor.at;
        // In \frac12 each digit is an argument of its own.
        let is_bare_argument = match self.tokens[..] {
            [.., Token { kind: Kind::Fraction, .. }] => true,
            [.., Token { kind: Kind::Fraction, .. }, Token { kind, .. }] => !matches!(kind, Kind::Sign(_)),
            _ => false,
        };
        if is_bare_argument {
            self.cursor.at += 1;
        } else {
            self.cursor.eat_while(|c| c.is_ascii_digit() || *c == '.');
            // In 1..n both points belong to the range.
            if let Some(points) = self.cursor.text_from(start).find("..").filter(|_| self.is_family) {
                self.cursor.at = start + points;
            }
            // In 0.5.^x the second point belongs to the operator.
            if self.cursor.text_from(start).strip_suffix('.').is_some_and(|digits| digits.contains('.')) {
                self.cursor.at -= 1;
            }
            self.eat_exponent();
        }
        let text = self.cursor.text_from(start);
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() => {
                self.push(Kind::Number(value), start);
                Ok(())
            }
            _ => Err(self.fault(start, format!("{text} is not a finite number."))),
        }
    }

    /// Moves past `e5` or `e-5`. An e with no digits after it is Euler's number, and stays.
    fn eat_exponent(&mut self) {
        let has_sign = "+-".contains(self.cursor.peek(1));
        let first_digit = if has_sign { 2 } else { 1 };
        if self.cursor.peek(0) == 'e' && self.cursor.peek(first_digit).is_ascii_digit() {
            self.cursor.at += first_digit;
            self.cursor.eat_while(char::is_ascii_digit);
        }
    }

    fn module(&self) -> Option<&'static str> {
        MODULES.split(' ').find(|module| self.cursor.sees(module))
    }

    /// `np.sin`. What follows a module is one whole name, never a product.
    fn qualified_name(&mut self) -> Result<()> {
        let start = self.cursor.at;
        while let Some(module) = self.module() {
            self.cursor.at += module.len();
        }
        while self.has_arrays && ["linalg.", "random."].iter().any(|module| self.cursor.eat(module)) {}
        let name = self.cursor.peek_while(|c| c.is_ascii_alphanumeric() || *c == '_');
        if self.has_arrays && self.array_word().is_some_and(|(length, _)| length == name.len()) {
            return Ok(());
        }
        if SPELT_CONSTANTS.contains(&name.as_str()) || ["sum", "prod"].contains(&name.as_str()) {
            return Ok(());
        }
        self.cursor.at += name.len();
        match meaning(&name) {
            None | Some(Kind::Variable(_)) => {
                self.cursor.eat_while(|c| c.is_ascii_alphanumeric() || "._".contains(*c));
                Err(self.fault(start, format!("unknown function {}.", self.cursor.text_from(start))))
            }
            Some(kind) => {
                self.push(kind, start);
                Ok(())
            }
        }
    }

    /// The longest name of a function or a constant that comes next.
    fn longest_name(&self) -> Option<(&'static str, Kind)> {
        let is_called =
            |name: &str| ["(", ".("].iter().any(|call| self.cursor.sees(&format!("{name}{call}")));
        names()
            .filter(|(name, kind)| self.cursor.sees(name) && !matches!(kind, Kind::Variable(_)))
            .filter(|(name, _)| !CALLS_ONLY.contains(name) || is_called(name))
            .max_by_key(|(name, _)| name.len())
    }

    /// A run of letters, read as the longest known names one after another: `xsinx` is x·sin x.
    fn word(&mut self) -> Result<()> {
        let word_start = self.cursor.at;
        let word_end = word_start + self.cursor.peek_while(char::is_ascii_alphabetic).len();
        while self.cursor.at < word_end {
            let variable_length = self.variables.length_ahead(&self.cursor);
            let name = self.longest_name();
            if self.eat_symbol(variable_length.max(name.map(|(name, _)| name.len())).unwrap_or(0))? {
                continue;
            }
            match name {
                Some((name, kind)) if variable_length < Some(name.len()) => self.name(name, kind)?,
                _ if variable_length.is_some() => self.variable()?,
                _ => return Err(self.unknown_word(word_start)),
            }
        }
        Ok(())
    }

    /// The function or constant that comes next.
    fn name(&mut self, name: &str, kind: Kind) -> Result<()> {
        let start = self.cursor.at;
        self.cursor.at += name.len();
        let next = self.cursor.peek(0);
        // Julia applies a function to each element with sin.(x).
        if self.cursor.sees(".(") {
            self.cursor.at += 1;
        } else if name.ends_with(|c: char| c.is_ascii_digit()) && "0123456789.xy".contains(next) {
            let message = "ambiguous: where does the function's name end? Write log(2x) or log_2(x).";
            return Err(self.fault(start, message));
        }
        self.push(kind, start);
        Ok(())
    }

    fn unknown_word(&mut self, start: usize) -> Error {
        self.cursor.at = start;
        let word = self.cursor.eat_while(|c| c.is_ascii_alphanumeric() || *c == '_');
        let is_condition =
            !self.is_rule && is_among(CONDITIONS, &word) || (word == "s" && self.cursor.eat_spaced(".t"));
        if is_condition {
            return self.fault(start, CONSTRAINT);
        }
        let message = if self.cursor.sees("(") && word.len() > 1 {
            format!("unknown function {word}.")
        } else {
            // A subscript in braces is part of the name.
            if word.ends_with('_') && self.cursor.sees("{") {
                self.cursor.eat_group('{');
            }
            let written = self.cursor.written_from(start);
            let known = if self.is_rule {
                "A rule sees k, alpha, alpha0, L, ell, c, rho, f, fstar, G and ratio, and the vectors x, x0, grad, s and y."
            } else if self.has_arrays {
                "Name it on a line above, as in b = randn(20)."
            } else {
                "The variables are x and y, or x1, x2, x3 and so on."
            };
            format!("unknown name {written}. {known} {NEEDS_VALUE}")
        };
        self.fault(start, message)
    }

    fn variable(&mut self) -> Result<()> {
        let start = self.cursor.at;
        if self.is_family {
            let symbol =
                self.variables.eat_vector(&mut self.cursor).then(|| family::read_vector(&mut self.cursor));
            let message = "with a sum, the variables are x_1 to x_n; or x, x[1:] and x[:-1] within sum(…).";
            let symbol = symbol.flatten().ok_or_else(|| self.fault(start, message))?;
            self.push(Kind::Symbol(symbol), start);
            return Ok(());
        }
        let variable = self.variables.read(&mut self.cursor)?;
        self.push(Kind::Variable(variable), start);
        Ok(())
    }

    /// A LaTeX command, from its backslash on.
    fn command(&mut self) -> Result<()> {
        let start = self.cursor.at;
        self.cursor.at += 1;
        let name = self.cursor.eat_while(char::is_ascii_alphabetic);
        let next = self.cursor.peek(0);
        let kind = match name.as_str() {
            // An escaped brace or bar is read next, as a plain one.
            "" if "{}|".contains(next) => return Ok(()),
            // Inline mathematics whose end was not copied.
            "" if next == '(' => {
                self.cursor.at += 1;
                return Ok(());
            }
            "left" | "mleft" | "right" | "mright" => {
                self.cursor.eat_any(&markup::BARS);
                Kind::Sign(if name.ends_with("left") { '<' } else { '>' })
            }
            "lvert" => Kind::Sign('<'),
            "rvert" => Kind::Sign('>'),
            "vert" | "mid" => Kind::Sign('|'),
            "lparen" => Kind::Sign('('),
            "rparen" => Kind::Sign(')'),
            "lbrack" => Kind::Sign('['),
            "rbrack" => Kind::Sign(']'),
            "lbrace" => Kind::Sign('{'),
            "rbrace" => Kind::Sign('}'),
            "exponentiale" => Kind::Constant(E, "e"),
            "over" => Kind::Over,
            "cdot" | "cdotp" | "times" | "ast" => Kind::Sign('*'),
            "div" => Kind::Sign('/'),
            "frac" | "dfrac" | "cfrac" | "nicefrac" | "tfrac" => Kind::Fraction,
            "sqrt" => Kind::Radical(&SQRT),

            "begin" => {
                return Err(self.fault(start, "give one expression; write cases with min, max or abs."));
            }
            _ if is_among(RELATIONS, &name) => return Err(self.fault(start, CONSTRAINT)),
            _ => match meaning(&name) {
                None | Some(Kind::Variable(_)) => {
                    return Err(self.fault(start, format!("unknown LaTeX command \\{name}.")));
                }
                Some(kind) => kind,
            },
        };
        self.push(kind, start);
        Ok(())
    }
}
