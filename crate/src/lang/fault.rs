//! The error that points at a place in a formula.

use crate::base::error::Error;
use std::ops::Range;

/// `span` counts the characters of the source, from 0.
pub(super) fn fault(span: &Range<usize>, message: impl Into<String>) -> Error {
    Error::Formula { message: message.into(), start: span.start, end: span.end }
}

/// What to do about an inequality, a domain or a condition.
pub(super) const CONSTRAINT: &str =
    "give one expression, with any parameters filled in; a constraint belongs in the term g.";

/// What to do about an equals sign that defines no function.
pub(super) const EQUATION: &str = "give one expression, not an equation. To solve a = b, minimise (a - b)^2; \
                                   a constraint belongs in the term g.";
