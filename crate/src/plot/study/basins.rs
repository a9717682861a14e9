//! The map of basins: which minimum each start reaches.

use super::cells;
use crate::lab::study::{Basins, MOST_BASINS, Study};
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::backend::theme::Ink;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;

/// From light to dark, so that basins differ in grey and without colour vision.
const RAMP: [u32; 5] = [0xF6E88E, 0xA2D17A, 0x45A58F, 0x3A6C94, 0x45357A];

/// The basins share the ramp evenly.
fn shade(basin: usize, basins: usize) -> Ink {
    let place = (RAMP.len() - 1) as f64 * basin as f64 / (basins.max(2) - 1) as f64;
    let below = (place as usize).min(RAMP.len() - 2);
    Ink::solid(RAMP[below]).towards(Ink::solid(RAMP[below + 1]), place - below as f64)
}

pub(crate) fn draw(sheet: &Sheet, study: &Study) -> Option<Frame> {
    let [left, right, bottom, top] = study.plan.region(0)?;
    let Basins { minima, reached } = study.basins();
    let theme = &sheet.theme;
    let ink = |index: Option<usize>| match index {
        Some(MOST_BASINS..) => Ink::solid(0xFBFBFC),
        Some(basin) => shade(basin, minima.len()),
        None => Ink::solid(0x0B0C10),
    };
    let key = |basin: usize| (format!("{}: {}", basin + 1, Basins::name(minima[basin])), ink(Some(basin)));
    let mut legend: Vec<_> = (0..minima.len()).map(key).collect();
    for (index, name) in [(Some(MOST_BASINS), "others"), (None, "none")] {
        legend.extend(reached.contains(&Some(index)).then(|| (name.into(), ink(index))));
    }
    let title = format!("Where {} ends from each start", study.plan.variants[0].label());
    let captions =
        Captions { title, x_label: Some(String::new()), legend, keys_are_areas: true, ..Captions::default() };
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));
    cells::draw(sheet, &frame, &study.plan, &|run| reached[run].map(ink));
    sheet.axes(&frame, &captions, false);
    for (number, &minimum) in (1..).zip(&minima) {
        let at = frame.pixel(minimum.into());
        if frame.holds(at) {
            sheet.hollow_marker(&frame, at, 8.5, theme.text);
            sheet.pen.text(&format!("{number}"), at, FONT_SIZE, theme.text, Align::Centre);
        }
    }
    Some(frame)
}
