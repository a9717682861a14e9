//! Figures on a canvas, as SVG and as LaTeX.

use super::convert::{JsResult, get, to_js};
use super::display;
use crate::plot::{self, Figure, Subject, UNITS_PER_PIXEL};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Draws the figure over the whole canvas, whatever its pixel ratio, and returns its frame.
pub fn draw(canvas: HtmlCanvasElement, subject: Subject, figure: JsValue) -> JsResult {
    let display = display::read(&get(&figure, "display"))?;
    let figure: Figure = serde_wasm_bindgen::from_value(figure)?;
    let unusable = || js_sys::Error::new("The browser gave no canvas to draw on.");
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or_else(unusable)?.unchecked_into();
    let across = f64::from(canvas.width()) / (figure.width * UNITS_PER_PIXEL);
    let down = f64::from(canvas.height()) / (figure.height * UNITS_PER_PIXEL);
    context.save();
    context.scale(across, down)?;
    context.set_line_join("round");
    let frame = CanvasBackend::with_canvas_object(canvas)
        .and_then(|backend| plot::draw_with(backend, subject, &figure, &display, 1.0));
    context.restore();
    to_js(&frame)
}

pub fn svg(subject: Subject, figure: JsValue) -> JsResult<String> {
    let display = display::read(&get(&figure, "display"))?;
    Ok(plot::svg_with(subject, &serde_wasm_bindgen::from_value(figure)?, &display))
}

/// Any text, for a LaTeX file that the page puts together.
#[wasm_bindgen(js_name = latexText)]
pub fn latex_text(text: &str) -> String {
    crate::lab::study::escaped(text)
}

pub fn pgfplots(subject: Subject, figure: JsValue) -> JsResult<String> {
    let display = display::read(&get(&figure, "display"))?;
    Ok(plot::pgfplots(subject, &serde_wasm_bindgen::from_value(figure)?, &display))
}
