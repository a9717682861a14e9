//! The figures, drawn with plotters on any backend. The canvas and the SVG export share all of this code.

mod axes;
mod backend;
#[cfg(feature = "playground")]
pub(crate) mod catalog;
pub(crate) mod display;
mod figure;
mod landscape;
mod marks;
mod output;
#[cfg(feature = "playground")]
mod pgfplots;
pub(crate) mod race;
mod render;
pub(crate) mod study;
#[cfg(test)]
mod tests;

pub use axes::frame::Frame;
pub use backend::plotter::UNITS_PER_PIXEL;
pub use figure::{Figure, Layer, Subject};
pub use landscape::view::fitted_view;
pub use output::{draw, svg};
pub use study::plots::study_plots;
#[cfg(feature = "playground")]
pub(crate) use {
    landscape::{field::is_sampled, view::usual_view},
    output::{draw_with, svg_with},
    pgfplots::pgfplots,
};
