//! The places where people read the same signs in two ways. Each check returns what to write instead.

use super::tree::Expr;
use crate::lang::spelling::is_among;
use crate::lang::tokens::{Kind, Token};

const MAY_BE_ARGUMENT: &str =
    "ambiguous: is this part of the function's argument? Put the argument in brackets.";
const MAY_BE_UNDER_ROOT: &str = "ambiguous: is this under the root? Write √(2x) or √2*x.";
const MAY_BE_MIXED: &str = "ambiguous: a mixed number, or a product? Write + or * before the fraction.";
const MAY_BE_TAG: &str =
    "ambiguous: a factor, or the number of an equation? Write * before it, or remove it.";
const MAY_BE_ANOTHER: &str = "ambiguous: a factor, or another formula? Write an operator before it.";

/// The ambiguities that version 1 settled by reading a product. A figure stored then must still open.
pub const SETTLED_IN_VERSION_1: &[&str] =
    &[MAY_BE_ARGUMENT, MAY_BE_UNDER_ROOT, MAY_BE_MIXED, MAY_BE_TAG, MAY_BE_ANOTHER];

const EULER: &str = "e E exponentialE";
const PI: &str = "pi Pi PI π";

/// A name, or a constant such as π.
pub fn is_letter(token: &Token) -> bool {
    token.kind == Kind::Name || token.is(EULER) || token.is(PI)
}

fn is_constant(tokens: &[Token]) -> bool {
    tokens.iter().all(|token| token.kind != Kind::Name)
}

/// Whether `next` is a letter that touches the unbracketed `last`.
fn runs_on(last: &Token, next: &Token) -> bool {
    (last.kind == Kind::Number || is_letter(last))
        && (next.kind == Kind::Name || next.is(PI))
        && last.touches(next)
}

/// For the factor that begins `ahead`, with no operator between it and what was `read`.
pub fn in_product(
    read: &[Token],
    ahead: &[Token],
    is_index: &dyn Fn(&Token) -> bool,
) -> Option<&'static str> {
    let (last, before_last) = (read.last()?, read.len().checked_sub(2).map(|index| &read[index]));
    let next = ahead.first()?;
    let whole = |token: &Token| token.text.parse::<u64>().ok().filter(|_| token.kind == Kind::Number);
    // The last number may be a script, or the end of \frac12.
    let is_argument = before_last.is_some_and(|token| token.is("^ _") || token.kind == Kind::Number);
    let is_proper = |above: &Token, below: &Token| {
        whole(above).zip(whole(below)).is_some_and(|(above, below)| above < below)
    };
    let is_proper_fraction = match ahead {
        [_, _, above, closing, _, below, end, ..]
            if closing.is("}") && end.is("}") && is_proper(above, below) =>
        {
            true
        }
        [_, above, below, ..] => is_proper(above, below),
        _ => false,
    };
    match ahead {
        // "(x - 1)2" and "x 2" are what a PDF leaves of a square.
        _ if next.kind == Kind::Number => {
            Some("an operator is missing before this number: * for a product, ^ for a power.")
        }
        [_, number, _, end]
            if next.is("(")
                && number.kind == Kind::Number
                && end.kind == Kind::End
                && !last.touches(next) =>
        {
            Some(MAY_BE_TAG)
        }
        _ if is_index(last) && is_index(next) && last.touches(next) => Some(
            "ambiguous: two indices, or their product? Write A_{ij} or A[i, j] for two, and i*j for a product.",
        ),
        // A long product is broken between its brackets.
        _ if last.is(") ]") && next.is("( [") => None,
        _ if next.follows_break => Some(MAY_BE_ANOTHER),
        // |x|y|x| is |x|·y·|x| or |x·|y|·x|.
        _ if next.is("|") && last.kind != Kind::Sign && before_last.is_some_and(|token| token.is("|")) => {
            Some("ambiguous: these bars pair up in two ways. Write abs(…).")
        }
        _ if next.is_command("frac") && whole(last).is_some() && !is_argument && is_proper_fraction => {
            Some(MAY_BE_MIXED)
        }
        _ => None,
    }
}

/// For e^2x and e^2(x + 1). Unlike x^2y, people mean those both ways. `tokens` are the exponent and one more.
pub fn after_exponent(base: &Expr, tokens: &[Token]) -> Option<&'static str> {
    let [.., last, next] = tokens else { return None };
    let is_e = matches!(base, Expr::Constant(_, "e"));
    let is_exponential = is_e || matches!(base, Expr::Number(_));
    let is_bare_constant = (last.kind == Kind::Number || is_letter(last)) && is_constant(tokens);
    let bracket_touches = next.is("(") && last.touches(next);
    let may_go_on = (is_exponential && runs_on(last, next)) || (is_e && is_bare_constant && bracket_touches);
    may_go_on.then_some("ambiguous: is this part of the exponent? Write e^(2x) or e^2*x.")
}

/// For √2x, where `last` ends what is certainly under the root.
pub fn after_root_sign(last: &Token, next: &Token) -> Option<&'static str> {
    runs_on(last, next).then_some(MAY_BE_UNDER_ROOT)
}

/// For log3(x), sin2 x and sine x, where what touches a name may be part of it. `tokens` begin with the name.
pub fn in_name(word: &str, tokens: &[Token]) -> Option<&'static str> {
    let [name, suffix, next, ..] = tokens else { return None };
    let is_bracket = next.nesting() == 1;
    // ln has one base, but log3x may mean the base 3.
    let takes_base = word == "log" && !is_bracket;
    let stands_apart = is_bracket || (next.kind == Kind::Name && (takes_base || !suffix.touches(next)));
    let is_suffix = (suffix.kind == Kind::Number || suffix.is(EULER)) && name.touches(suffix);
    (is_suffix && stands_apart).then_some(
        "unknown function, or ambiguous. Write a base as log_3(x), a power as sin(x)^2, and an argument as sin(2x).",
    )
}

/// For sin x e^y and ln|x| y, where the `next` letter more often begins a factor than goes on with the `argument`.
pub fn in_bare_argument(argument: &[Token], next: &Token) -> Option<&'static str> {
    let is_exponential = next.is(EULER) && !is_constant(argument);
    (is_exponential || argument.first()?.is("| |< ‖")).then_some(MAY_BE_ARGUMENT)
}

/// For what comes `ahead` of an `argument` without brackets, and may or may not belong to it.
pub fn after_bare_argument(
    word: &str,
    argument: &[Token],
    ahead: &[Token],
    factor_follows: bool,
) -> Option<&'static str> {
    // ln 2 and sqrt 2 are familiar coefficients, but cos 2*x is seldom meant as one.
    let is_coefficient = is_among("ln log sqrt", word);
    let first = argument.first()?;
    let is_closed = argument.last()?.is("| |> ‖ }") && first.kind != Kind::Number && !is_letter(first);
    let next = ahead.first()?;
    let precedes_function = ahead.get(1).is_some_and(|after| after.kind == Kind::Function);
    // sin x cos x and sin x/cos x have one reading each.
    if matches!(next.kind, Kind::Function | Kind::Number) || next.is("/ ÷ * ·") && precedes_function {
        None
    } else if next.is("/ ÷ ./") {
        Some("ambiguous: is the argument divided, or the result? Put the argument in brackets.")
    } else if next.is("* · .*") && is_constant(argument) && !is_coefficient {
        Some(MAY_BE_ARGUMENT)
    } else {
        (factor_follows && !is_closed).then_some(MAY_BE_ARGUMENT)
    }
}
