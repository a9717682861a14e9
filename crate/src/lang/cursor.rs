//! A reading position in the plain characters of a formula, each of which knows its place in the source.

use super::symbols::normalize;
use std::ops::Range;
use std::rc::Rc;

/// Stands for whatever parts one piece of a display from the next: a line, a column or a wide space.
pub(super) const BREAK: char = '\n';

#[derive(Clone)]
pub(super) struct Cursor {
    /// Each character, with the position in the source of the one it came from.
    chars: Vec<(char, usize)>,
    /// The place in `chars` of the next character to read.
    pub at: usize,
    /// As it is written. `chars` has no capitals, and one sign for several look-alikes.
    source: Rc<[char]>,
}

impl Cursor {
    /// At the start of `source`.
    pub fn new(source: &str) -> Self {
        Self { chars: normalize(source), at: 0, source: source.chars().collect() }
    }

    pub fn is_at_end(&self) -> bool {
        self.at >= self.chars.len()
    }

    /// The character this far ahead, or NUL past the end.
    pub fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).map_or('\0', |&(c, _)| c)
    }

    /// The same, as the source has it.
    pub fn written(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).map_or('\0', |&(_, place)| self.source[place])
    }

    /// Whether `text` comes next.
    pub fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == c)
    }

    /// The same, where a capital is another letter.
    pub fn sees_with_capitals(&self, text: &str) -> bool {
        let is_capital = |ahead: usize| self.written(ahead).is_uppercase();
        self.sees(&text.to_ascii_lowercase())
            && text.chars().enumerate().all(|(ahead, c)| c.is_uppercase() == is_capital(ahead))
    }

    /// Moves past `text` if it comes next, and says whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.sees(text);
        if found {
            self.at += text.chars().count();
        }
        found
    }

    /// Moves past `text` if it comes next, whatever spaces stand before or within it.
    pub fn eat_spaced(&mut self, text: &str) -> bool {
        let start = self.at;
        for expected in text.chars() {
            self.skip_spaces();
            if self.peek(0) != expected {
                self.at = start;
                return false;
            }
            self.at += 1;
        }
        true
    }

    /// Moves past any spaces and the first of `texts` that follows them, unless that would cut a word in two.
    pub fn eat_any(&mut self, texts: &[&str]) -> bool {
        let start = self.at;
        for text in texts {
            self.skip_spaces();
            if self.eat(text) && !(text.ends_with(char::is_alphabetic) && self.peek(0).is_alphabetic()) {
                return true;
            }
            self.at = start;
        }
        false
    }

    pub fn skip_spaces(&mut self) {
        while self.peek(0).is_whitespace() {
            self.at += 1;
        }
    }

    /// All that is still to be read.
    pub fn rest(&self) -> String {
        self.peek_while(|_| true)
    }

    /// The last character before `place` that is no space, or NUL.
    pub fn visible_before(&self, place: usize) -> char {
        self.chars[..place].iter().rev().map(|&(c, _)| c).find(|c| !c.is_whitespace()).unwrap_or('\0')
    }

    /// The characters ahead, up to the first that does not belong.
    pub fn peek_while(&self, belongs: fn(&char) -> bool) -> String {
        self.chars[self.at..].iter().map(|&(c, _)| c).take_while(belongs).collect()
    }

    /// Moves past the characters that belong, and returns them.
    pub fn eat_while(&mut self, belongs: fn(&char) -> bool) -> String {
        let run = self.peek_while(belongs);
        self.at += run.chars().count();
        run
    }

    /// What was read from `start` on.
    pub fn text_from(&self, start: usize) -> String {
        self.chars[start..self.at].iter().map(|&(c, _)| c).collect()
    }

    /// The same, with its capitals.
    pub fn written_from(&self, start: usize) -> String {
        let written = |&(c, place): &(char, usize)| {
            if self.source[place].is_uppercase() { c.to_ascii_uppercase() } else { c }
        };
        self.chars[start..self.at].iter().map(written).collect()
    }

    /// Where in the source the characters read from `start` on stand. It covers at least one.
    pub fn span_from(&self, start: usize) -> Range<usize> {
        let end = self.at.clamp(start + 1, self.chars.len());
        let (_, first) = self.chars[start];
        let (_, last) = self.chars[end - 1];
        first..last + 1
    }

    /// The place of the bracket that closes the one that comes next, if one does.
    pub fn partner(&self) -> Option<usize> {
        let opening = self.peek(0);
        let closing = match opening {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => return None,
        };
        let mut depth = 0;
        for (place, &(c, _)) in self.chars.iter().enumerate().skip(self.at) {
            depth += i32::from(c == opening) - i32::from(c == closing);
            if depth == 0 {
                return Some(place);
            }
        }
        None
    }

    /// What stands between the bracket that comes next and its partner.
    pub fn peek_group(&self) -> Option<String> {
        Some(self.chars[self.at + 1..self.partner()?].iter().map(|&(c, _)| c).collect())
    }

    /// Moves past any spaces and a group that begins with `opening`, and returns what is inside.
    pub fn eat_group(&mut self, opening: char) -> Option<String> {
        self.skip_spaces();
        let inside = self.peek_group().filter(|_| self.peek(0) == opening)?;
        self.at = self.partner()? + 1;
        Some(inside)
    }

    /// Turns the bracket that comes next, and its partner, into `filler`. Says whether there was such a pair.
    pub fn dissolve_group(&mut self, filler: char) -> bool {
        let Some(closing) = self.partner() else { return false };
        self.chars[self.at].0 = filler;
        self.chars[closing].0 = filler;
        true
    }

    /// Turns what was read from `start` on into `filler`.
    pub fn fill_from(&mut self, start: usize, filler: char) {
        for (c, _) in &mut self.chars[start..self.at] {
            *c = filler;
        }
    }

    /// Drops all but the next `count` characters.
    pub fn keep(&mut self, count: usize) {
        self.chars.truncate(self.at + count);
    }
}
