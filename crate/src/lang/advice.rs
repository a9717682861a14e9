//! What to write instead, for notations that people bring and that are not read.

use crate::base::error::Error;

/// Signs of a notation, and the advice for it.
type Advice = (&'static [&'static str], &'static str);

/// A problem reads these itself, so only [`Formula::parse`](super::Formula::parse) gives this advice.
pub(super) const ON_FORMULAS: &[Advice] = &[(
    &["norm(", "dot(", "@ x", "^T ", "^T x", r"^\top", "^{T}", r"^{\top}", "ᵀ", r"\|_", "‖_", r"\rVert_"],
    "vectors and matrices are read only in the f of a problem. Here, write the sum out, as in sum(x_i^2) for ‖x‖².",
)];

pub(super) const ON_RULES: &[Advice] = &[
    (&["elif", "where(", "?", "{cases}"], "write a choice as if(condition, value, otherwise)."),
    (&["//"], "write floor(k/10) for a whole quotient."),
    (
        &["k-2", "k - 2"],
        "ratio is the last stepsize over the one before, and prev(alpha, first) the one before.",
    ),
];

/// Replaces the message of a fault if `source` is in one of these notations. Its place stays.
pub(super) fn advised(error: Error, source: &str, advice: &[Advice]) -> Error {
    let applies = |signs: &[&str]| signs.iter().any(|sign| source.contains(sign));
    match (error, advice.iter().find(|(signs, _)| applies(signs))) {
        (Error::Formula { start, end, .. }, Some(&(_, message))) => {
            Error::Formula { message: message.into(), start, end }
        }
        (error, _) => error,
    }
}
