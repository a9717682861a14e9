//! A text with arrays, parsed line by line.

use super::respelling::{
    call_shapes, double_bars, drop_keywords, find, is_name, name_evaluations, take_generators,
};
use crate::base::error::Result;
use crate::lang::array_words::Notation;
use crate::lang::fault::fault;
use crate::lang::lexer::{self, lex_line};
use crate::lang::node::uses;
use crate::lang::parsed::check_length;
use crate::lang::parser::{Parsed, parse_arrays};
use crate::lang::statements::{definition, statements, without_wrapping};
use crate::lang::vocabulary::{Vocabulary, fault_of_name, is_same_name};
use std::ops::Range;

pub(super) struct Line {
    /// The place of its name. The last line has none.
    pub name: Option<usize>,
    /// Whether it declares a variable, and gives its start.
    pub is_start: bool,
    pub expression: Parsed,
    pub span: Range<usize>,
}

pub(super) struct Script {
    /// The given names, and then those of the lines. Of two that are the same, the later hides the earlier.
    pub vocabulary: Vocabulary,
    /// Names that stand for others, by their places.
    pub aliases: Vec<(usize, usize)>,
    pub lines: Vec<Line>,
    pub notation: Notation,
}

/// The one parameter of a heading such as `lambda w:`, `def f(w):`, `@(w)` or `f(w) =`.
pub(super) fn parameter_of(source: &str) -> Option<&str> {
    source.lines().map(str::trim).find_map(|line| {
        let of_lambda =
            line.split_once("lambda ").and_then(|(_, rest)| rest.split_once(':')).map(|(name, _)| name);
        let of_call = line.split_once('(').and_then(|(before, rest)| {
            let (name, after) = rest.split_once(')')?;
            let is_defined =
                after.trim_start().starts_with('=') && !after.contains("==") && !before.contains('=');
            (before.starts_with("def ")
                || before.ends_with('@') && !before.contains(" @")
                || before.ends_with("= @")
                || is_defined)
                .then_some(name)
        });
        of_lambda.or(of_call).map(|name| name.trim().trim_start_matches('\\')).filter(|name| is_name(name))
    })
}

/// A statement's name, whether it is a `start`, and where its expression begins.
fn heading(characters: &[char], statement: &Range<usize>) -> Option<(String, bool, usize)> {
    let first =
        statement.start + characters[statement.clone()].iter().take_while(|c| c.is_whitespace()).count();
    let is_start = find(characters, "start ", first) == Some(first);
    let from = if is_start { statement.end.min(first + "start ".len()) } else { first };
    let (name, offset) = definition(&characters[from..statement.end]).filter(|(name, _)| !name.is_empty())?;
    Some((name, is_start, from + offset))
}

/// Whether a text has a line that names a value, and another after it.
pub(super) fn has_lines(source: &str) -> bool {
    let characters = without_wrapping(source);
    matches!(&statements(&characters)[..], [first, _, ..] if heading(&characters, first).is_some())
}

impl Script {
    /// `parameter` is the given name for which the one parameter of a heading stands, if that is a new name.
    pub fn parse(source: &str, given: Vec<String>, parameter: &str, is_rule: bool) -> Result<Self> {
        check_length(source)?;
        let mut characters = without_wrapping(source);
        let notation = Notation::of(
            &source.lines().map(|line| line.split('#').next().unwrap_or("")).collect::<Vec<_>>().join("\n"),
        );
        drop_keywords(&mut characters);
        call_shapes(&mut characters);
        if is_rule {
            double_bars(&mut characters);
            name_evaluations(&mut characters);
        }
        let mut aliases = take_generators(&mut characters);
        let vocabulary =
            Vocabulary { constants: given.into_iter().map(|name| (name, f64::NAN)).collect(), size: None };
        let mut script = Self { vocabulary, aliases: Vec::new(), lines: Vec::new(), notation };

        let mut statements = statements(&characters);
        // What follows the named lines is one expression, however it is broken.
        let first_unnamed = statements.iter().position(|statement| heading(&characters, statement).is_none());
        let named = first_unnamed.unwrap_or(statements.len().saturating_sub(1));
        let Some(end) = statements.last().map(|last| last.end) else {
            return Err(fault(&(0..0), "the text is empty."));
        };
        let is_ended = is_rule && characters.get(statements[named].end) == Some(&';');
        if statements[named..].iter().skip(1).any(|later| is_ended || heading(&characters, later).is_some()) {
            return Err(fault(
                &statements[named],
                "only the last line goes without a name. Name this value, as in r = A x - b.",
            ));
        }
        statements.truncate(named + 1);
        statements[named].end = end;

        let headings: Vec<_> = statements.iter().map(|statement| heading(&characters, statement)).collect();
        let first_line_name = script.vocabulary.constants.len();
        for (heading, statement) in headings[..named].iter().flatten().zip(&statements) {
            // A rule's `alpha` is the last stepsize, so a line alpha_k must not hide it.
            let stem = heading.0.strip_suffix("_k").filter(|stem| is_rule && !is_same_name(stem, "alpha"));
            let name = stem.unwrap_or(&heading.0);
            let is_taken = script.place_of(name).is_some_and(|place| place >= first_line_name);
            if let Some(why) = fault_of_name(name).or(is_taken.then_some("that name is taken")) {
                return Err(fault(statement, format!("{why}.")));
            }
            script.vocabulary.constants.push((name.into(), f64::NAN));
        }
        let new_parameter = parameter_of(source).filter(|name| script.place_of(name).is_none());
        aliases.splice(..0, new_parameter.map(|name| (name.into(), parameter.into())));
        // Print calls the rows of A aᵢ.
        let has_rows = ["a_", "a}_", "aᵢ"].iter().any(|row| source.contains(row));
        if has_rows && script.place_of("a").is_none() && script.place_of("A").is_some() {
            aliases.push(("a".into(), "A".into()));
        }
        for (name, meant) in aliases {
            script
                .aliases
                .extend(script.place_of(&meant).map(|meant| (script.vocabulary.constants.len(), meant)));
            script.vocabulary.constants.push((name, f64::NAN));
        }

        for (number, (span, heading)) in statements.into_iter().zip(headings).enumerate() {
            let is_last = number == named;
            let (_, is_start, begins) = heading.unwrap_or((String::new(), false, span.start));
            if is_last && is_start {
                return Err(fault(&span, "the last line is the function itself."));
            }
            // What comes before the expression is blanked, so that a fault keeps its place.
            let text: String =
                std::iter::repeat_n(&' ', begins).chain(&characters[begins..span.end]).collect();
            let kind = lexer::Line { is_rule, has_arrays: true, may_have_heading: is_last && !is_rule };
            let text = if kind.may_have_heading { text } else { text.replace('\n', " ") };
            let expression = parse_arrays(&lex_line(&text, &script.vocabulary, kind)?, notation)?;
            script.lines.push(Line {
                name: (!is_last).then_some(first_line_name + number),
                is_start,
                expression,
                span,
            });
        }
        Ok(script)
    }

    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.vocabulary.constants.iter().rposition(|(own, _)| is_same_name(own, name))
    }

    pub fn name(&self, place: usize) -> &str {
        &self.vocabulary.constants[place].0
    }

    /// The place of the name that this one stands for.
    pub fn meant(&self, place: usize) -> usize {
        self.aliases.iter().find(|&&(alias, _)| alias == place).map_or(place, |&(_, meant)| self.meant(meant))
    }

    /// Whether any line has the name at this place, or one that stands for it.
    pub fn uses(&self, place: usize) -> bool {
        let mut names = (0..self.vocabulary.constants.len()).filter(|&name| self.meant(name) == place);
        names.any(|name| self.lines.iter().any(|line| uses(&line.expression.nodes, name)))
    }
}
