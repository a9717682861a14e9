//! Cuts a text into tokens.

use super::token::{Kind, Token};
use super::unicode::plain_characters;

/// The signs of several characters. A longer one stands before any that it begins with.
const LONG_SIGNS: &str = "%*% %/% %o% ... .<= .>= .== .!= %% .. .* ./ .^ .+ .- .% .' .< .> ** // <= >= == != ~= && \
                          -> => := += -= *= /=";

struct Lexer {
    characters: Vec<(char, usize)>,
    at: usize,
    tokens: Vec<Token>,
}

pub fn lex(source: &str) -> Vec<Token> {
    let mut lexer = Lexer { characters: plain_characters(source), at: 0, tokens: Vec::new() };
    let mut starts_line = true;
    while lexer.at < lexer.characters.len() {
        let start = lexer.at;
        match lexer.peek(0) {
            '#' => lexer.skip_while(|c| c != '\n'),
            space if space.is_whitespace() => {
                starts_line |= space == '\n' || space == '\r';
                lexer.at += 1;
            }
            _ => {
                let (kind, margins) = lexer.advance();
                let inside = &lexer.characters[start + margins[0]..lexer.at - margins[1]];
                let text = inside.iter().map(|&(c, _)| c).collect();
                let span = lexer.characters[start].1..lexer.characters[lexer.at - 1].1 + 1;
                lexer.tokens.push(Token { kind, text, span, starts_line, follows_break: starts_line });
                starts_line = false;
            }
        }
    }
    lexer.tokens
}

/// The tokens of what is left of a word after its first `bytes`. That may begin with digits or an underscore.
pub fn part_of_word(word: &Token, bytes: usize) -> Vec<Token> {
    let start = word.span.start + word.text[..bytes].chars().count();
    let mut tokens = lex(&word.text[bytes..]);
    for token in &mut tokens {
        // A superscript has fewer characters in the source than in its text.
        let within = |offset: usize| (start + offset).min(word.span.end);
        *token = Token::new(token.kind, &token.text, within(token.span.start)..within(token.span.end));
    }
    tokens
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

impl Lexer {
    /// The character this far ahead, or NUL past the end.
    fn peek(&self, ahead: usize) -> char {
        self.characters.get(self.at + ahead).map_or('\0', |&(c, _)| c)
    }

    fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == c)
    }

    fn skip_while(&mut self, belongs: fn(char) -> bool) {
        while self.at < self.characters.len() && belongs(self.peek(0)) {
            self.at += 1;
        }
    }

    /// Moves past one token. Returns its kind, and how many characters at each end are no part of its text.
    fn advance(&mut self) -> (Kind, [usize; 2]) {
        let first = self.peek(0);
        if is_digit(first) || first == '.' && is_digit(self.peek(1)) {
            self.number();
            (Kind::Number, [0, 0])
        } else if first.is_alphabetic() {
            self.word();
            (Kind::Word, [0, 0])
        } else if first == '\\' {
            self.command();
            (Kind::Command, [1, 0])
        } else if let Some(quotes) = self.quotation() {
            (Kind::Text, [quotes; 2])
        } else {
            self.at += LONG_SIGNS.split(' ').find(|sign| self.sees(sign)).map_or(1, str::len);
            (Kind::Sign, [0, 0])
        }
    }

    fn number(&mut self) {
        self.skip_while(is_digit);
        // In 2.*x and 1..n the point belongs to the sign after it.
        let begins_sign = "*/^'.".contains(self.peek(1)) && !self.sees(".**");
        if self.peek(0) == '.' && !begins_sign {
            self.at += 1;
            self.skip_while(is_digit);
        }
        // 1.2.3 stays one token, which the parser refuses.
        while self.peek(0) == '.' && is_digit(self.peek(1)) {
            self.at += 1;
            self.skip_while(is_digit);
        }
        // An e with no digits after it is Euler's number.
        let first_digit = if "+-".contains(self.peek(1)) { 2 } else { 1 };
        if "eE".contains(self.peek(0)) && is_digit(self.peek(first_digit)) {
            self.at += first_digit;
            self.skip_while(is_digit);
        }
    }

    fn word(&mut self) {
        loop {
            self.skip_while(char::is_alphabetic);
            let digits = (0..).take_while(|&ahead| is_digit(self.peek(ahead))).count();
            // In sin0.5x the digits begin a number.
            let is_decimal = self.peek(digits) == '.' && is_digit(self.peek(digits + 1));
            let has_underscore = self.peek(0) == '_' && self.peek(1).is_alphanumeric();
            match (digits, has_underscore) {
                (1.., _) if !is_decimal => self.at += digits,
                (_, true) => self.at += 1,
                _ => return,
            }
        }
    }

    fn command(&mut self) {
        self.at += 1;
        if self.peek(0).is_ascii_alphabetic() {
            self.skip_while(|c| c.is_ascii_alphabetic());
        } else if self.at < self.characters.len() && !self.peek(0).is_alphanumeric() {
            self.at += if self.sees("\r\n") { 2 } else { 1 };
        }
    }

    /// Moves past a quoted text if one comes next, and returns how many quotation marks stand at each end.
    fn quotation(&mut self) -> Option<usize> {
        let quote = self.peek(0);
        let position = self.characters[self.at].1;
        let follows_value =
            self.tokens.last().is_some_and(|last| last.ends_value() && last.span.end >= position);
        if quote != '"' && (quote != '\'' || follows_value) {
            return None;
        }
        let is_closing = |ahead: usize, count: usize| (0..count).all(|i| self.peek(ahead + i) == quote);
        let count = if is_closing(0, 3) { 3 } else { 1 };
        let mut inside = (count..self.characters.len() - self.at)
            .take_while(|&ahead| count == 3 || self.peek(ahead) != '\n');
        self.at += inside.find(|&ahead| is_closing(ahead, count))? + count;
        Some(count)
    }
}
