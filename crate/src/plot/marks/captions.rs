//! The text around a pair of axes, and the room that it leaves for them.

use super::legend::{self, Entry};
use super::sheet::Sheet;
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::pen::{Align, FONT_SIZE, Mesh, text_width};

pub(crate) const TITLE_SIZE: f64 = 12.5;
const SMALLEST_TITLE_SIZE: f64 = 10.0;
const RIGHT_MARGIN: f64 = 14.0;

/// What surrounds a pair of axes.
#[derive(Default)]
pub(crate) struct Captions {
    pub title: String,
    /// Set at the right of the title, where there is room.
    pub remark: String,
    /// Without it, the ticks are not labelled either.
    pub x_label: Option<String>,
    pub legend: Vec<Entry>,
    /// Whether the legend explains filled regions rather than lines.
    pub keys_are_areas: bool,
}

/// The number of ticks depends on the room, so the room is judged from a typical six.
fn widest_tick_label(axis: &Axis) -> f64 {
    let ticks = axis.ticks(6);
    ticks.iter().map(|&tick| text_width(&axis.label(tick), FONT_SIZE)).fold(0.0, f64::max)
}

impl Sheet<'_> {
    /// The room that the captions leave for the axes.
    pub fn frame(&self, captions: &Captions, x: Axis, y: Axis) -> Frame {
        let title_height = if captions.title.is_empty() { 8.0 } else { 24.0 };
        let top = title_height + legend::height(self, &captions.legend);
        let bottom_margin = match captions.x_label.as_deref() {
            None => 7.0,
            Some("") => 22.0,
            Some(_) => 37.0,
        };
        let left = (widest_tick_label(&y) + 9.0).clamp(48.0, 0.4 * self.width);
        let width = self.width - left - RIGHT_MARGIN;
        let height = (self.height - top - bottom_margin).max(10.0);
        Frame { left, top, width, height, x, y }
    }

    /// The captions alone, for a figure without ticks.
    pub fn captions(&self, frame: &Frame, captions: &Captions) {
        self.title(&captions.title, (frame.left, 11.0));
        self.remark(frame, captions);
        if let Some(label) = self.x_label(captions) {
            let middle =
                (frame.left + 0.5 * frame.width).min(self.width - 0.5 * text_width(label, FONT_SIZE));
            let at = (middle.max(0.5 * self.width), frame.bottom() + 28.0);
            self.pen.text(label, at, FONT_SIZE, self.theme.muted, Align::Centre);
        }
        let legend_y = if captions.title.is_empty() { 10.0 } else { 29.0 };
        legend::draw(self, frame, &captions.legend, legend_y, captions.keys_are_areas);
    }

    /// A title too long to start at `left` moves to the left. Then it is set smaller, and at last loses words.
    pub fn title(&self, title: &str, (left, y): Point) {
        const MARGIN: f64 = 2.0;
        if title.is_empty() {
            return;
        }
        let room = self.width - MARGIN;
        let size = (room / text_width(title, 1.0)).floor().clamp(SMALLEST_TITLE_SIZE, TITLE_SIZE);
        let mut shown = title.to_owned();
        while text_width(&shown, size) > room
            && let Some((first, _)) = shown.rsplit_once(' ')
        {
            shown = format!("{first}…");
        }
        let left = left.min(self.width - text_width(&shown, size)).max(MARGIN);
        self.pen.text(&shown, (left, y), size, self.theme.text, Align::Left);
    }

    fn remark(&self, frame: &Frame, captions: &Captions) {
        if text_width(&captions.title, TITLE_SIZE) + text_width(&captions.remark, FONT_SIZE)
            < frame.width + 10.0
        {
            self.pen.text(&captions.remark, (frame.right(), 11.5), FONT_SIZE, self.theme.muted, Align::Right);
        }
    }

    /// A label too long for the sheet loses its last clause.
    fn x_label<'c>(&self, captions: &'c Captions) -> Option<&'c str> {
        let label = captions.x_label.as_deref()?;
        let is_too_long = text_width(label, FONT_SIZE) > self.width;
        Some(label.rsplit_once("; ").filter(|_| is_too_long).map_or(label, |(first, _)| first))
    }

    /// The same as [`Sheet::axes`], for rows that are named rather than measured.
    pub fn horizontal_axis(&self, frame: &Frame, captions: &Captions) {
        self.axes(&Frame { y: Axis::without_ticks(), ..*frame }, captions, true);
    }

    /// Tick labels and captions, with grid lines if wanted.
    pub fn axes(&self, frame: &Frame, captions: &Captions, has_grid: bool) {
        let x_tick_spacing = widest_tick_label(&frame.x).max(45.0) + 12.0;
        let y_tick_spacing = 22.0;
        let mesh = Mesh {
            most_x_ticks: (frame.width / x_tick_spacing) as usize,
            most_y_ticks: (frame.height / y_tick_spacing).min(9.0) as usize,
            grid_ink: self.theme.grid.faded(if has_grid { 1.0 } else { 0.0 }),
            label_ink: self.theme.muted,
            x_label: self.x_label(captions),
            title: &captions.title,
            legend: &captions.legend,
            keys_are_areas: captions.keys_are_areas,
        };
        self.pen.mesh(frame, &mesh);
        if self.pen.writes_tex() {
            self.remark(frame, captions);
        } else {
            self.captions(frame, captions);
        }
    }
}
