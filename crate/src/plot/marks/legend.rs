//! A legend in rows above the axes.
//!
//! plotters' own (`configure_series_labels`) is a single column inside the plotting area. It covers the
//! data, and it cannot wrap, so with many methods it runs out of the frame.

use super::sheet::Sheet;
use crate::lab::race::{Lane, Race};
use crate::lab::study::Study;
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;

/// A label and the colour that it explains.
pub(crate) type Entry = (String, Ink);

const ROW_HEIGHT: f64 = 17.0;
const MARGIN: f64 = 8.0;
/// Long enough to show a whole pattern of dashes.
const SWATCH_LENGTH: f64 = 25.0;
/// From the start of a swatch to its label.
const LABEL_OFFSET: f64 = 30.0;
/// From the end of a label to the next swatch.
const GAP: f64 = 12.0;
/// What the last entry needs for a single row to line up with the frame.
const ROOM_FOR_LAST_ENTRY: f64 = 160.0;

/// A method's label, cut short enough to stand among the curves.
pub(crate) fn short_label(lane: &Lane) -> String {
    const MOST_LETTERS: usize = 20;
    let label = lane.method.label();
    label.char_indices().nth(MOST_LETTERS).map_or(label.into(), |(end, _)| format!("{}…", &label[..end]))
}

/// The methods of a race, if the figure asks for their names.
pub(crate) fn of_race(race: &Race, figure: &Figure) -> Vec<Entry> {
    if !figure.legend {
        return Vec::new();
    }
    race.lanes.iter().map(|lane| (lane.method.label().into(), Ink::solid(lane.color))).collect()
}

/// The methods of a study, each once however many settings it runs with.
pub(crate) fn of_study(study: &Study) -> Vec<Entry> {
    let families = study.plan.variants.chunk_by(|a, b| a.family == b.family);
    let first_of_each = families.filter_map(|family| family.first());
    first_of_each.map(|variant| (variant.method.label().into(), Ink::solid(variant.color))).collect()
}

/// Where an entry goes.
struct Slot {
    row: usize,
    /// From the start of its row.
    offset: f64,
}

fn slots(sheet: &Sheet, entries: &[Entry]) -> Vec<Slot> {
    let mut slots = Vec::new();
    let mut row = 0;
    let mut offset = 0.0;
    for (label, _) in entries {
        let width = LABEL_OFFSET + GAP + text_width(label, FONT_SIZE);
        if offset > 0.0 && offset + width > sheet.width - MARGIN {
            row += 1;
            offset = 0.0;
        }
        slots.push(Slot { row, offset });
        offset += width;
    }
    slots
}

pub(crate) fn height(sheet: &Sheet, entries: &[Entry]) -> f64 {
    let rows = slots(sheet, entries).last().map_or(0, |slot| slot.row + 1);
    ROW_HEIGHT * rows as f64
}

pub(crate) fn draw(sheet: &Sheet, frame: &Frame, entries: &[Entry], first_row_y: f64, are_areas: bool) {
    let slots = slots(sheet, entries);
    let is_short =
        slots.last().is_some_and(|last| last.row == 0 && last.offset + ROOM_FOR_LAST_ENTRY < frame.width);
    let indent = if is_short { frame.left } else { MARGIN };
    for ((label, ink), slot) in entries.iter().zip(slots) {
        let x = indent + slot.offset;
        let y = first_row_y + ROW_HEIGHT * slot.row as f64;
        if are_areas {
            sheet.rectangle((x + 7.0, y - 5.5), (x + SWATCH_LENGTH, y + 5.5), *ink);
        } else {
            sheet.pen.line(&[(x, y), (x + SWATCH_LENGTH, y)], *ink, 2.25);
        }
        sheet.pen.text(label, (x + LABEL_OFFSET, y), FONT_SIZE, sheet.theme.text, Align::Left);
    }
}
