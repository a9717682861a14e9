//! The heat map of AdaBBNC's median cost over τ and θ.

use super::quartiles::Quartiles;
use crate::core::text::number;
use crate::lab::study::{Study, percent};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::Point;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;

/// A heat map has a single problem.
const ONLY_CASE: usize = 0;
/// A narrower cell shows no numbers.
const WIDTH_FOR_NUMBERS: f64 = 30.0;
/// A narrower cell abbreviates a share under 1%.
const WIDTH_FOR_SMALL_SHARES: f64 = 48.0;

/// One setting of τ and θ, and how it has fared.
struct Cell {
    tau: f64,
    theta: f64,
    color: u32,
    median_cost: f64,
    /// The share of iterations on the BB branch, once there are any iterations.
    bb_share: Option<f64>,
}

/// Row by row from the bottom, with τ changing along a row.
fn cells(study: &Study) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (index, variant) in study.plan.variants.iter().enumerate() {
        // The other variants are baselines, with no settings.
        let [(_, tau), (_, theta)] = variant.settings[..] else { continue };
        let summary = study.summary(ONLY_CASE, index);
        let median_cost = Quartiles::of_costs(&summary).median;
        let bb_share = summary.shares.iter().find(|(id, _)| *id == "bb").map(|&(_, share)| share);
        let bb_share = bb_share.filter(|share| share.is_finite());
        cells.push(Cell { tau, theta, color: variant.color, median_cost, bb_share });
    }
    cells
}

pub(crate) fn draw(sheet: &Sheet, study: &Study) {
    let theme = &sheet.theme;
    let cells = cells(study);
    let columns = cells.iter().take_while(|cell| cell.theta == cells[0].theta).count();
    let rows = cells.len().div_ceil(columns);
    let captions = Captions {
        title: format!("Median {}, and share of BB steps", study.plan.cost.unit()),
        remark: "stronger is cheaper".into(),
        x_label: Some("τ across, θ upwards".into()),
        ..Captions::default()
    };
    let frame = sheet.frame(&captions, Axis::linear([0.0, columns as f64]), Axis::linear([0.0, rows as f64]));
    let cost_range = bounds(cells.iter().map(|cell| cell.median_cost));
    let tick_label = |value: f64, at: Point, align: Align| {
        sheet.pen.text(&number(value, 3), at, FONT_SIZE, theme.muted, align);
    };

    for (index, cell) in cells.iter().enumerate() {
        let column = (index % columns) as f64;
        let row = (index / columns) as f64;
        let (left, top) = frame.pixel((column, row + 1.0));
        let (right, bottom) = frame.pixel((column + 1.0, row));
        let (x, y) = frame.pixel((column + 0.5, row + 0.5));
        sheet.rectangle((left + 1.0, top + 1.0), (right - 1.0, bottom - 1.0), cell.ink(theme, cost_range));
        cell.write_numbers(sheet, (x, y), right - left);
        if row == 0.0 {
            tick_label(cell.tau, (x, frame.bottom() + 11.0), Align::Centre);
        }
        if column == 0.0 {
            tick_label(cell.theta, (frame.left - 6.0, y), Align::Right);
        }
    }
    sheet.captions(&frame, &captions);
}

impl Cell {
    fn ink(&self, theme: &Theme, [cheapest, dearest]: [f64; 2]) -> Ink {
        if !self.median_cost.is_finite() {
            return theme.grid;
        }
        // Differences under a fifth use only part of the scale, so that noise does not look like structure.
        let full_scale = (dearest - cheapest).max(0.2 * dearest).max(1e-300);
        let strength = 0.12 + 0.55 * (dearest - self.median_cost) / full_scale;
        theme.paper.towards(Ink::solid(self.color), strength)
    }

    /// The median cost above the cell's centre, and the share of BB steps below it.
    fn write_numbers(&self, sheet: &Sheet, (x, y): Point, width: f64) {
        let Some(share) = self.bb_share else { return };
        if width <= WIDTH_FOR_NUMBERS {
            return;
        }
        let is_cramped = width < WIDTH_FOR_SMALL_SHARES && share > 0.0 && share < 0.01;
        let share = if is_cramped { "<1%".into() } else { percent(share) };
        let ink = sheet.theme.text;
        sheet.pen.text(&number(self.median_cost, 3), (x, y - 7.0), FONT_SIZE + 1.0, ink, Align::Centre);
        sheet.pen.text(&share, (x, y + 8.0), FONT_SIZE - 1.0, ink, Align::Centre);
    }
}
