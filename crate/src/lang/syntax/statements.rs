//! Where a statement ends, and what it gives a name to.

use crate::lang::tokens::{Kind, Token, joined, partner, top_level};

/// After one of these, a statement goes on in the next line.
const DANGLING: &str = "+ - / = , @ ** .* ./ .^ %*% && and or";

/// How many tokens the first statement has.
pub fn statement_length(tokens: &[Token]) -> usize {
    let ends_before = |&index: &usize| match &tokens[..index] {
        _ if tokens[index].is(";") => true,
        _ if index == 0 || !tokens[index].starts_line => false,
        // The signs of x_+ and f^* are no operators.
        [.., script, last] if last.is("+ *") && script.is("_ ^") || last.is("*") && script.is("f") => true,
        [.., last] => !last.is(DANGLING) && !last.is("*"),
        [] => false,
    };
    top_level(tokens).into_iter().find(ends_before).unwrap_or(tokens.len())
}

/// How many tokens spell the name that comes first, such as `f`, `\phi`, `my_loss` or `f_{1}`. It may be none.
pub fn name_length(tokens: &[Token]) -> usize {
    match tokens {
        [first, ..] if !first.is_letters() => 0,
        [_, bar, next, ..] if bar.is("_") && next.is("{") => partner(tokens, 2).map_or(1, |end| end + 1),
        [_, bar, next, ..] if bar.is("_") && next.kind != Kind::Sign && bar.touches(next) => 3,
        [_, bar, ..] if bar.is("_") => 2,
        [_, ..] => 1,
        [] => 0,
    }
}

/// The tokens between the commas or semicolons that stand in no further bracket.
pub fn split_at_commas(tokens: &[Token]) -> Vec<&[Token]> {
    let commas = top_level(tokens).into_iter().filter(|&index| tokens[index].is(", ;"));
    let mut start = 0;
    commas.chain([tokens.len()]).map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// `name = value`, in the spelling of any language.
pub struct Assignment {
    /// Several names take a tuple apart. An empty one drops its part.
    pub names: Vec<String>,
    /// Whether it declares a variable, and gives its start.
    pub is_start: bool,
    /// Whether it is `+=` or its like.
    pub is_update: bool,
    pub value: Vec<Token>,
}

impl Assignment {
    pub fn of(statement: &[Token]) -> Option<Self> {
        let [first, second, ..] = statement else { return None };
        let has_keyword = first.is("start const let var double float") && second.is_letters();
        let statement = &statement[usize::from(has_keyword)..];
        let sign =
            top_level(statement).into_iter().find(|&index| statement[index].is("= := += -= *= /= <"))?;
        let is_arrow = statement[sign].is("<");
        if is_arrow
            && !statement.get(sign + 1).is_some_and(|next| next.is("-") && statement[sign].touches(next))
        {
            return None;
        }
        let (mut target, value) = (&statement[..sign], &statement[sign + 1 + usize::from(is_arrow)..]);
        if partner(target, 0).is_some_and(|end| end + 1 == sign) {
            target = &target[1..sign - 1];
        }
        let name = |tokens: &[Token]| match tokens {
            [ignored] if ignored.is("_ ~") => Some(String::new()),
            _ => Some(joined(tokens)).filter(|name| is_name(name) && name_length(tokens) == tokens.len()),
        };
        let names: Vec<String> = split_at_commas(target).into_iter().map(name).collect::<Option<_>>()?;
        let is_update = statement[sign].is("+= -= *= /=");
        let mut value = value.to_vec();
        if is_update {
            let sign = |text: &str| statement[sign].respelt(Kind::Sign, text);
            let closing = Token::new(Kind::Sign, ")", value.last()?.span.clone());
            value =
                [target, &[sign(&statement[target.len()].text[..1]), sign("(")], &value, &[closing]].concat();
        }
        Some(Self { names, is_start: has_keyword && first.is("start"), is_update, value })
    }
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}
