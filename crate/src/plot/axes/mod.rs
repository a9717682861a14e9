//! From data to pixels: the range and scale of an axis, and the rectangle that two axes span.

pub(crate) mod axis;
pub(crate) mod frame;
pub(crate) mod scale;
