use super::fixtures::figure;
use super::recording::{Recording, Shape};
use crate::lab::race::Race;
use crate::methods::METHODS;
use crate::plot::backend::pen::FONT_SIZE;
use crate::plot::figure::{Figure, Subject};
use crate::testing::value;
use serde_json::json;

/// The advance widths of DejaVu Sans, a wide system font, from ' ' to '~' in thousandths of an em.
const ADVANCES: [u16; 95] = [
    318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361, 318, 337, 636, 636, 636, 636, 636,
    636, 636, 636, 636, 636, 337, 337, 838, 838, 838, 531, 1000, 684, 686, 698, 770, 632, 575, 775, 752, 295,
    295, 656, 557, 863, 748, 787, 603, 787, 695, 635, 611, 732, 684, 989, 685, 611, 685, 390, 337, 390, 838,
    500, 500, 613, 635, 550, 635, 615, 352, 635, 634, 278, 278, 579, 278, 974, 634, 612, 635, 635, 411, 521,
    392, 634, 592, 818, 592, 592, 525, 636, 337, 636, 838,
];

/// The width in a real font, which owes nothing to the estimate that lays a legend out.
/// A character outside ASCII counts as a whole em.
fn typeset_width(text: &str) -> f64 {
    let advance = |c: char| ADVANCES.get(c as usize - ' ' as usize).copied().unwrap_or(1000);
    FONT_SIZE * text.chars().map(|c| f64::from(advance(c))).sum::<f64>() / 1000.0
}

/// The room that a swatch and its label take.
struct Entry {
    left: f64,
    right: f64,
    y: f64,
}

fn entry(recording: &Recording, label: &str) -> Entry {
    let index = recording.marks.iter().position(|mark| mark.shape == Shape::Text(label.into())).unwrap();
    // A swatch is drawn just before its label.
    let (left, _) = recording.marks[index - 1].points[0];
    let (label_x, y) = recording.marks[index].points[0];
    Entry { left, right: label_x + typeset_width(label), y }
}

#[test]
fn the_legend_of_every_method_fits_without_overlap() {
    let kinds: Vec<_> = METHODS.iter().map(|spec| spec.kind).collect();
    let race = Race::new(&value(json!({"problem": "beale", "methods": kinds}))).unwrap();
    for width in (320..1000).step_by(10).map(f64::from) {
        let recording = Recording::of(Subject::Race(&race), &Figure { width, ..figure("norm") });
        let frame = recording.frame.unwrap();
        let mut earlier: Vec<Entry> = Vec::new();
        for label in METHODS.iter().map(|spec| spec.label) {
            let entry = entry(&recording, label);
            assert!(entry.right <= width, "{label} leaves a figure {width} px wide");
            assert!(entry.y + 0.5 * FONT_SIZE <= frame.top, "{label} covers the axes at {width} px");
            let is_clear = |other: &Entry| other.right < entry.left || other.y + FONT_SIZE <= entry.y;
            assert!(earlier.iter().all(is_clear), "{label} overlaps another entry at {width} px");
            earlier.push(entry);
        }
    }
}
