//! The options and coordinates of a pgfplots `axis`.

use crate::base::decimal::decimal;
use crate::lab::study::escaped;
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{FONT_SIZE, Mesh, text_width};

/// At this scale a label is as wide in `\scriptsize` as the layout expects.
pub(super) const POINTS_PER_PIXEL: f64 = 0.64;

/// A key's line and the space after its label, in pixels.
const KEY_WIDTH: f64 = 42.0;
const LEGEND_ROW_HEIGHT: f64 = 17.0;

pub(super) fn length(pixels: f64) -> String {
    format!("{:.2}pt", POINTS_PER_PIXEL * pixels)
}

/// A place on an axis in the data's units, with digits enough for a millionth of its length.
fn datum(axis: &Axis, at: f64) -> String {
    if axis.is_log() {
        return format!("{:.4}e{}", libm::pow(10.0, at - at.floor()), at.floor());
    }
    let digits = libm::log10(at.abs() / axis.span()) + 6.0;
    let rounded = decimal(&format!("{at:.*e}", digits as usize)).unwrap_or(at);
    match rounded.abs() {
        _ if digits < -1.0 => "0".into(),
        1e-4..1e7 => format!("{rounded}"),
        _ => format!("{rounded:e}"),
    }
}

/// A pixel in the data's units.
pub(super) fn coordinates(frame: &Frame, (x, y): Point) -> String {
    let (x, y) = frame.point_at(x - frame.left, y - frame.top);
    format!("({},{})", datum(&frame.x, x), datum(&frame.y, y))
}

/// The range on one line, and the ticks on another, which an author deletes to have pgfplots choose them.
fn scale(name: char, axis: &Axis, most_ticks: usize, is_labelled: bool) -> String {
    let mode = if axis.is_log() { "log" } else { "normal" };
    let [min, max] = [axis.low, axis.high].map(|end| datum(axis, end));
    let ticks = axis.ticks(most_ticks);
    let places: Vec<_> = ticks.iter().map(|&tick| datum(axis, tick)).collect();
    let places = if ticks.is_empty() { r"\empty".into() } else { format!("{{{}}}", places.join(",")) };
    let label = |&tick: &f64| format!("{{{}}}", escaped(&axis.label(tick)));
    let labels: Vec<_> = ticks.iter().filter(|_| is_labelled).map(label).collect();
    format!(
        "  {name}mode={mode}, {name}min={min}, {name}max={max},\n  {name}tick={places}, {name}ticklabels={{{}}},\n",
        labels.join(",")
    )
}

/// Above the frame, the legend and over it the title. Each moves into the left margin if it needs the room.
fn captions(frame: &Frame, mesh: &Mesh) -> String {
    let shift = |width: f64| length((frame.width - width).clamp(2.0 - frame.left, 0.0));
    let widths = || mesh.legend.iter().map(|(label, _)| KEY_WIDTH + text_width(label, FONT_SIZE));
    let (total, widest) = (widths().sum::<f64>(), widths().fold(0.0, f64::max));
    let columns =
        if total <= frame.right() { mesh.legend.len() } else { (frame.right() / widest) as usize }.max(1);
    format!(
        "  title={{{}}}, xlabel={{{}}},\n  title style={{xshift={}, yshift={}}},\n  \
         legend columns={columns}, legend style={{xshift={}}}",
        escaped(mesh.title),
        escaped(mesh.x_label.unwrap_or_default()),
        shift(text_width(mesh.title, FONT_SIZE + 1.5)),
        length(LEGEND_ROW_HEIGHT * mesh.legend.len().div_ceil(columns) as f64),
        shift(total),
    )
}

/// The style `panel` is defined by the picture around it.
pub(super) fn opening(frame: &Frame, mesh: &Mesh) -> String {
    format!(
        "\\begin{{axis}}[panel, name=panel, at={{({},{})}}, width={}, height={}, grid={},\n{}{}{}]\n",
        length(frame.left),
        length(-frame.top),
        length(frame.width),
        length(frame.height),
        if mesh.grid_ink.opacity > 0.0 { "major" } else { "none" },
        scale('x', &frame.x, mesh.most_x_ticks, mesh.x_label.is_some()),
        scale('y', &frame.y, mesh.most_y_ticks, true),
        captions(frame, mesh),
    )
}
