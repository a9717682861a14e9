//! The pen that all figures draw with, its colours, and its implementation on a plotters backend.

pub(crate) mod dashes;
pub(crate) mod pen;
pub(crate) mod plotter;
pub(crate) mod resized;
pub(crate) mod theme;
