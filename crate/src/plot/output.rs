//! Sends a figure to a plotters backend, or to an SVG document.

use super::axes::frame::Frame;
use super::backend::dashes::Dashing;
use super::backend::pen::Pen;
use super::backend::plotter::{Plotter, units};
use super::backend::resized::Resized;
use super::backend::theme::Theme;
use super::display::{DASHES, Display};
use super::figure::{Figure, Subject};
use super::marks::sheet::Sheet;
use super::render::render;
use plotters::prelude::{DrawingBackend, IntoDrawingArea, SVGBackend};

/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_DIVISOR: f64 = 1.24;

/// Draws on `backend`, whose coordinates must run to [`UNITS_PER_PIXEL`](crate::plot::UNITS_PER_PIXEL) times
/// the figure's size. Says where the axes are, if the figure has a flat pair.
pub fn draw<DB: DrawingBackend>(backend: DB, subject: Subject, figure: &Figure) -> Option<Frame> {
    draw_with(backend, subject, figure, &figure.into(), 1.0)
}

/// The figure as a standalone SVG document.
pub fn svg(subject: Subject, figure: &Figure) -> String {
    svg_with(subject, figure, &figure.into())
}

/// The same, with these display options in place of the figure's own.
pub(crate) fn svg_with(subject: Subject, figure: &Figure, display: &Display) -> String {
    let width = units(figure.width) as u32;
    let height = units(figure.height) as u32;
    let mut document = String::new();
    let backend = SVGBackend::with_string(&mut document, (width, height));
    draw_with(backend, subject, figure, display, SVG_FONT_DIVISOR);

    // The viewBox stays in units, so giving the root its size in pixels scales the drawing down.
    let as_drawn = format!("width=\"{width}\" height=\"{height}\"");
    let as_shown =
        format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\"", figure.width, figure.height);
    document.replacen(&as_drawn, &as_shown, 1)
}

pub(crate) fn draw_with<DB: DrawingBackend>(
    backend: DB,
    subject: Subject,
    figure: &Figure,
    display: &Display,
    font_scale: f64,
) -> Option<Frame> {
    let width = figure.width.clamp(120.0, 8000.0);
    let height = figure.height.clamp(60.0, 8000.0);
    let size = (units(width) as u32, units(height) as u32);
    let area = Resized { backend, size }.into_drawing_area();
    let pen = Plotter { area, font_scale };
    let dashing = Dashing { pen: &pen, colors: subject.colors() };
    let pen: &dyn Pen = if display.flag(&DASHES) { &dashing } else { &pen };
    let sheet = Sheet { pen, theme: Theme::new(figure.dark), display, width, height };
    render(&sheet, subject, figure)
}
