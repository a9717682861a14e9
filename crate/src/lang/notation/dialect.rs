//! Decides, once, how a text is read.

use super::marks::Marks;
use super::table::{C_LIKE_PRINT, Conventions, DOTTED_PRINT, Lists, Notation, PRINT, Star};
use super::{comments, markup};
use crate::base::error::Result;
use crate::lang::fault::{Span, fault};
use crate::lang::tokens::{Kind, Token, lex};

/// How one text is read.
#[derive(Clone)]
pub struct Dialect {
    pub conventions: Conventions,
    /// Whether a programming language was asked for by name. Only then is the text held to its grammar. Otherwise
    /// what means nothing in the language, such as `2x` in Python, means what it does in print.
    pub is_strict: bool,
    /// Whether a programming language was asked for, or shown by a mark that only it has.
    pub is_certain: bool,
    /// The other languages that the text may be in, for all that it shows.
    open: Vec<Notation>,
    /// Each construct that was met, with a language in which it means something else.
    differences: Vec<(&'static str, Notation)>,
    remarks: Vec<String>,
    /// Whether methods such as `.var()` are PyTorch's.
    pub is_torch: bool,
    /// Whether the text names a module for its functions, so that a bare `sum` is Python's own.
    pub has_modules: bool,
}

/// The dialect, and the tokens without comments and markup. `is_given` tells the names that have a value.
pub fn read(
    tokens: &[Token],
    given: Option<Notation>,
    is_given: &dyn Fn(&str) -> bool,
) -> (Dialect, Vec<Token>) {
    let tokens = comments::strip(tokens, given, is_given);
    let marks = Marks::of(&tokens);
    let shown = given.or(marks.heading).or(marks.certain.filter(|_| !marks.is_c_like));
    let may_be_python = marks.possible.contains(&Notation::Python);
    let looks_like_python = marks.has_double_star || marks.has_python_index && may_be_python;
    let conventions = match shown {
        Some(notation) if notation != Notation::Print => notation.conventions(),
        _ if marks.is_c_like => C_LIKE_PRINT,
        _ if marks.is_dotted && !(looks_like_python && may_be_python) => DOTTED_PRINT,
        None if looks_like_python => Notation::Python.conventions(),
        _ if marks.has_rows => Conventions { star: Star::Matrix, ..PRINT },
        _ => PRINT,
    };
    let mut open = marks.possible.clone();
    open.retain(|&language| shown.is_none() && !marks.is_c_like && language != conventions.notation);
    let is_strict = given.is_some_and(|notation| notation != Notation::Print);
    let is_torch = tokens.iter().any(|token| token.is("torch"));
    let has_modules = tokens.windows(2).any(|pair| pair[0].is("np numpy jnp torch") && pair[1].is("."));
    let is_certain = shown.is_some_and(|notation| notation != Notation::Print);
    let mut dialect = Dialect {
        conventions,
        is_strict,
        open,
        differences: Vec::new(),
        remarks: Vec::new(),
        is_torch,
        is_certain,
        has_modules,
    };
    if marks.may_divide_by_call && !marks.has_other_latex && dialect.is(Notation::Print) && given.is_none() {
        dialect.remark("A backslash before a function is read as LaTeX. If it divides, choose the notation matlab or julia.".into());
    }
    let tokens = dialect.signs_of_code(tokens, &marks);
    let tokens = if is_strict && !marks.has_fence { tokens } else { markup::without_markup(tokens) };
    (dialect, tokens)
}

impl Dialect {
    pub fn notation(&self) -> Notation {
        self.conventions.notation
    }

    pub fn is(&self, notation: Notation) -> bool {
        self.notation() == notation
    }

    /// For a line `start x = …`, which no other language has. It writes its arrays as print does.
    pub fn for_start(&self) -> Self {
        let lists = if self.is(Notation::Python) { Lists::Nested } else { Lists::Print };
        let conventions =
            Conventions { lists, lone_size_is_square: false, ranges_are_rows: false, ..self.conventions };
        Self { conventions, is_strict: false, open: Vec::new(), ..self.clone() }
    }

    /// For a text whose `**` suggested Python, but whose indices count from 1.
    pub fn fall_back_to_print(&mut self) {
        self.open.insert(0, self.notation());
        self.conventions = PRINT;
    }

    pub fn may_be(&self, language: Notation) -> bool {
        self.open.contains(&language)
    }

    /// Takes note of a construct that only print and these `languages` have. A text that is held to another
    /// language is refused, with `advice` on what to write.
    pub fn only_in(
        &mut self,
        languages: &[Notation],
        span: &Span,
        construct: &str,
        advice: &str,
    ) -> Result<()> {
        self.narrow(languages);
        if self.is_strict && !languages.contains(&self.notation()) {
            let language = self.notation().label();
            return Err(fault(span, format!("{construct} is not read in {language}. {advice}.")));
        }
        Ok(())
    }

    /// Takes note that the text is in none but these `languages`, or print.
    pub fn narrow(&mut self, languages: &[Notation]) {
        self.open.retain(|language| languages.contains(language));
    }

    /// Asks a question of the conventions, at a `construct` where the answer matters. An open language that
    /// answers otherwise gets a note.
    pub fn asks(&mut self, construct: &'static str, question: fn(&Conventions) -> bool) -> bool {
        let answer = question(&self.conventions);
        self.takes(construct, answer, question);
        answer
    }

    /// The same, for an answer that did not come from the conventions alone.
    pub fn takes(&mut self, construct: &'static str, answer: bool, question: fn(&Conventions) -> bool) {
        for &language in &self.open {
            if question(&language.conventions()) != answer
                && !self.differences.contains(&(construct, language))
            {
                self.differences.push((construct, language));
            }
        }
    }

    /// Adds a note on something that a reader might take otherwise.
    pub fn remark(&mut self, note: String) {
        if !self.remarks.contains(&note) {
            self.remarks.push(note);
        }
    }

    /// The remarks, and a sentence on each language that the text may be in, and would have another value in.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.remarks.clone();
        let first_difference =
            |language: Notation| self.differences.iter().find(|&&(_, other)| other == language);
        let differing: Vec<_> = self.open.iter().filter_map(|&language| first_difference(language)).collect();
        for (index, &&(construct, _)) in differing.iter().enumerate() {
            let alike = differing.iter().filter(|(own, _)| *own == construct);
            let languages: Vec<_> = alike.map(|(_, language)| language.label()).collect();
            if differing[..index].iter().all(|(earlier, _)| *earlier != construct) {
                let (taken, languages) = (self.notation().label(), languages.join(" or "));
                notes.push(format!(
                    "The text is read in the {taken} notation. It could also be {languages}, where {construct} \
                     means something else: if so, choose that notation."
                ));
            }
        }
        notes
    }

    /// Respells the tokens that a programming language sees otherwise than LaTeX does.
    fn signs_of_code(&self, tokens: Vec<Token>, marks: &Marks) -> Vec<Token> {
        let divides_from_left = self.is(Notation::Matlab) || self.is(Notation::Julia);
        let mut signs: Vec<Token> = Vec::new();
        let mut joins_lines = false;
        for (index, token) in tokens.iter().enumerate() {
            let mut token = token.clone();
            if std::mem::take(&mut joins_lines) {
                (token.starts_line, token.follows_break) = (false, false);
            }
            let last = signs.last().filter(|last| last.ends_value());
            let ends_line = tokens.get(index + 1).is_some_and(|next| next.starts_line);
            // After a heading of MATLAB's or Julia's, a text may still go on in LaTeX: x -> 2\pi \sin x.
            let is_latex = |last: &Token| {
                token.is_letters() && (!last.touches(&token) || last.kind == Kind::Number)
                    || marks.has_latex && !token.is_letters()
            };
            let is_backslash =
                token.kind == Kind::Command && last.is_some_and(|last| self.is_strict || !is_latex(last));
            let is_spaced =
                token.text == " " && !marks.has_latex && last.is_some_and(|last| !last.touches(&token));
            if token.is("...") && ends_line && (self.is(Notation::Matlab) || marks.is_dotted) {
                joins_lines = true;
            } else if token.kind == Kind::Command && token.text.ends_with('\n') {
                // The backslash has taken the end of its line with it.
            } else if is_backslash && (divides_from_left || is_spaced) {
                let start = token.span.start;
                signs.push(Token { span: start..start + 1, ..token.respelt(Kind::Sign, "\\") });
                let moved = |rest: Token| Token::new(rest.kind, &rest.text, start + 1..token.span.end);
                signs.extend(lex(&token.text).into_iter().map(moved));
            } else if token.is_command("(") && self.is(Notation::R) {
                signs
                    .extend([token.respelt(Kind::Word, "function"), Token::new(Kind::Sign, "(", token.span)]);
            } else if token.is("&") && !self.is(Notation::Print) && !marks.has_latex {
                signs.push(token.respelt(Kind::Sign, "&&"));
            } else if token.is("~") && self.is(Notation::Matlab) && tokens[index..].iter().any(|t| t.is("="))
            {
                signs.push(token.respelt(Kind::Sign, "_"));
            } else if token.is(".* ./ .^")
                && self.conventions.star == Star::Entrywise
                && last.is_some_and(|last| last.is_whole_number() && last.touches(&token))
            {
                signs.push(token.respelt(Kind::Sign, &token.text[1..]));
            } else {
                signs.push(token);
            }
        }
        signs
    }
}
