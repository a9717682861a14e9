//! The map of basins: which minimum each start reaches.

use super::cells;
use crate::lab::study::{Basins, MOST_BASINS, Study};
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::Frame;
use crate::plot::backend::theme::Ink;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::paths;
use crate::plot::marks::sheet::Sheet;

const COLORS: [u32; MOST_BASINS] =
    [0x2FAAA0, 0xC99700, 0x8868D8, 0xCC79A7, 0x6E9E20, 0x6C8CF0, 0xA8703C, 0xD23F3F];

pub(crate) fn draw(sheet: &Sheet, study: &Study) -> Option<Frame> {
    let [left, right, bottom, top] = study.plan.region(0)?;
    let Basins { minima, reached } = study.basins();
    let theme = &sheet.theme;
    let ink = |index: Option<usize>| match index.map(|index| COLORS.get(index)) {
        Some(Some(&color)) => theme.paper.towards(Ink::solid(color), 0.62),
        Some(None) => theme.grid,
        None => theme.muted,
    };
    let mut legend: Vec<_> =
        (0..minima.len()).map(|index| (Basins::name(minima[index]), ink(Some(index)))).collect();
    for (index, name) in [(Some(MOST_BASINS), "others"), (None, "none")] {
        legend.extend(reached.contains(&Some(index)).then(|| (name.into(), ink(index))));
    }
    let title = format!("Where {} ends from each start", study.plan.variants[0].label());
    let captions = Captions { title, x_label: Some(String::new()), legend, ..Captions::default() };
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));
    cells::draw(sheet, &frame, &study.plan, &|run| reached[run].map(ink));
    sheet.axes(&frame, &captions, false);
    minima.iter().for_each(|minimum| paths::mark_minimiser(sheet, &frame, minimum));
    Some(frame)
}
