//! The places where people read the same signs in two ways. Each check returns what to write instead.

use super::functions::{Function, LN, SQRT};
use super::node::Node;
use super::token::Kind::{self, Constant, End, Fraction, Number, Sign, Symbol, Variable};
use super::token::Symbol::Index;
use super::token::Token;

const MAY_BE_ARGUMENT: &str =
    "ambiguous: is this part of the function's argument? Put the argument in brackets.";
const MAY_BE_UNDER_ROOT: &str = "ambiguous: is this under the root? Write √(2x) or √2*x.";
const MAY_BE_MIXED: &str = "ambiguous: a mixed number, or a product? Write + or * before the fraction.";
const MAY_BE_TAG: &str =
    "ambiguous: a factor, or the number of an equation? Write * before it, or remove it.";
const MAY_BE_ANOTHER: &str = "ambiguous: a factor, or another formula? Write an operator before it.";

/// The doubts that version 1 settled by reading a product. A figure stored then must still open.
pub(super) const SETTLED_IN_VERSION_1: &[&str] =
    &[MAY_BE_ARGUMENT, MAY_BE_UNDER_ROOT, MAY_BE_MIXED, MAY_BE_TAG, MAY_BE_ANOTHER];

fn kinds(tokens: &[Token], count: usize) -> Vec<Kind> {
    tokens.iter().take(count).map(|token| token.kind).collect()
}

fn is_constant(tokens: &[Token]) -> bool {
    !tokens.iter().any(|token| matches!(token.kind, Variable(_) | Symbol(_)))
}

/// Whether `next` is a letter that touches the unbracketed `last`.
fn runs_on(last: &Token, next: &Token) -> bool {
    let is_bare = matches!(last.kind, Number(_) | Variable(_) | Symbol(_) | Constant(..));
    is_bare && matches!(next.kind, Variable(_) | Symbol(_) | Constant(_, "π")) && last.touches(next)
}

/// For the factor at `at`, which has no operator before it.
pub(super) fn in_product(tokens: &[Token], at: usize) -> Option<&'static str> {
    let last = &tokens[at - 1];
    let next = &tokens[at];
    let before_last = at.checked_sub(2).map(|place| tokens[place].kind);
    // The last number may be a script, or the end of \frac12.
    let is_argument = matches!(before_last, Some(Sign('^' | '_') | Number(_)));
    match (last.kind, &kinds(&tokens[at..], 7)[..]) {
        // "(x - 1)2" and "x 2" are what a PDF leaves of a square.
        (_, [Number(_), ..]) => {
            Some("an operator is missing before this number: * for a product, ^ for a power.")
        }
        (_, [Sign('('), Number(_), Sign(')'), End]) if !last.touches(next) => Some(MAY_BE_TAG),
        (Symbol(Index(_)), [Symbol(Index(_)), ..]) if last.touches(next) => {
            Some("ambiguous: two indices, or their product? x has one index; write i*j for a product.")
        }
        // A long product is broken between its brackets.
        (Sign(')' | ']'), [Sign('(' | '['), ..]) => None,
        _ if next.follows_break => Some(MAY_BE_ANOTHER),
        // |x|y|x| is |x|·y·|x| or |x·|y|·x|.
        (Number(_) | Variable(_) | Symbol(_), [Sign('|'), ..]) if matches!(before_last, Some(Sign('|'))) => {
            Some("ambiguous: these bars pair up in two ways. Write abs(…).")
        }
        (
            Number(whole),
            [Fraction, Sign('{'), Number(above), Sign('}'), Sign('{'), Number(below), Sign('}')],
        )
        | (Number(whole), [Fraction, Number(above), Number(below), ..])
            if !is_argument && above < below && [whole, *above, *below].iter().all(|n| n.fract() == 0.0) =>
        {
            Some(MAY_BE_MIXED)
        }
        _ => None,
    }
}

/// For e^2x and e^2(x + 1). Unlike x^2y, people mean those both ways. `tokens` are the exponent and one more.
pub(super) fn after_exponent(base: Node, tokens: &[Token]) -> Option<&'static str> {
    let [.., last, next] = tokens else { return None };
    let is_e = matches!(base, Node::Constant(_, "e"));
    let is_exponential = is_e || matches!(base, Node::Number(_));
    let is_bare_constant = matches!(last.kind, Number(_) | Constant(..)) && is_constant(tokens);
    let bracket_touches = matches!(next.kind, Sign('(')) && last.touches(next);
    let may_go_on = (is_exponential && runs_on(last, next)) || (is_e && is_bare_constant && bracket_touches);
    may_go_on.then_some("ambiguous: is this part of the exponent? Write e^(2x) or e^2*x.")
}

/// For √2x, where `last` ends what is certainly under the root.
pub(super) fn after_root_sign(last: &Token, next: &Token) -> Option<&'static str> {
    runs_on(last, next).then_some(MAY_BE_UNDER_ROOT)
}

/// For log3(x), sin2 x and sine x, where what touches a name may be part of it. `tokens` begin with the name.
pub(super) fn in_name(function: &Function, tokens: &[Token]) -> Option<&'static str> {
    let [name, suffix, next, ..] = tokens else { return None };
    let is_bracket = matches!(next.kind, Sign('(' | '[' | '{'));
    let is_variable = matches!(next.kind, Variable(_) | Symbol(_));
    // ln has one base, but log3x may mean the base 3.
    let takes_base = std::ptr::eq(function, &LN) && name.span.len() == "log".len() && !is_bracket;
    let stands_apart = is_bracket || (is_variable && (takes_base || !suffix.touches(next)));
    let is_suffix = matches!(suffix.kind, Number(_) | Constant(_, "e")) && name.touches(suffix);
    (is_suffix && stands_apart).then_some(
        "unknown function, or ambiguous. Write a base as log_3(x), a power as sin(x)^2, and an argument as sin(2x).",
    )
}

/// For sin x e^y and ln|x| y, where the `next` letter more often begins a factor than goes on with the `argument`.
pub(super) fn in_bare_argument(argument: &[Token], next: &Token) -> Option<&'static str> {
    let is_exponential = matches!(next.kind, Constant(_, "e")) && !is_constant(argument);
    let is_in_bars = matches!(argument, [Token { kind: Sign('|' | '<'), .. }, ..]);
    (is_exponential || is_in_bars).then_some(MAY_BE_ARGUMENT)
}

/// For what comes `ahead` of an `argument` without brackets, and may or may not belong to it.
pub(super) fn after_bare_argument(
    function: &Function,
    argument: &[Token],
    ahead: &[Token],
    factor_follows: bool,
) -> Option<&'static str> {
    // ln 2 and sqrt 2 are familiar coefficients, but cos 2*x is seldom meant as one.
    let is_coefficient = std::ptr::eq(function, &LN) || std::ptr::eq(function, &SQRT);
    let is_closed = argument.last().is_some_and(|last| matches!(last.kind, Sign('|' | '>' | '}')))
        && !matches!(argument[0].kind, Number(_) | Variable(_) | Symbol(_) | Constant(..));
    match kinds(ahead, 2)[..] {
        // sin x cos x and sin x/cos x have one reading each.
        [Kind::Function(_) | Kind::Binary(_) | Number(_), ..] | [Sign('/' | '*'), Kind::Function(_)] => None,
        [Sign('/'), ..] => {
            Some("ambiguous: is the argument divided, or the result? Put the argument in brackets.")
        }
        [Sign('*'), ..] if is_constant(argument) && !is_coefficient => Some(MAY_BE_ARGUMENT),
        _ => (factor_follows && !is_closed).then_some(MAY_BE_ARGUMENT),
    }
}
