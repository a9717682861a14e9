//! The landscape as a surface, seen from any side.

mod axes;
mod facets;
mod figure;
mod projection;
mod tracks;

pub(crate) use figure::draw;
