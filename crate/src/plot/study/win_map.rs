//! The win map: which of two methods is cheaper from each start.

use super::cells;
use crate::lab::study::Study;
use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::Frame;
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::display::DASHES;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;
use crate::plot::marks::{legend, paths};

/// A win map has a single problem.
const ONLY_CASE: usize = 0;
/// A win deepens in colour at each of these cost ratios.
const MARGINS: [f64; 4] = [1.0, 1.05, 1.25, 2.0];

pub(crate) fn draw(sheet: &Sheet, study: &Study) -> Option<Frame> {
    let plan = &study.plan;
    let [left, right, bottom, top] = plan.region(ONLY_CASE)?;
    let palette = Palette::new(&sheet.theme, study, sheet.display.flag(&DASHES));
    let mut legend = legend::of_study(study);
    for ((_, ink), own) in legend.iter_mut().zip([palette.first, palette.second]) {
        *ink = own;
    }
    legend.push(("tie".into(), palette.tie));
    legend.push(("neither".into(), palette.neither));
    let has_worse_ends = study.has_worse_ends();
    let captions = Captions {
        title: format!("Fewer {} from each start", plan.cost.unit()),
        remark: if palette.is_for_grey {
            ""
        } else if has_worse_ends {
            "strongest: by half, or ends lower"
        } else {
            "strongest: by half or more"
        }
        .into(),
        x_label: Some(String::new()),
        legend,
        keys_are_areas: true,
    };
    let frame = sheet.frame(&captions, Axis::linear([left, right]), Axis::linear([bottom, top]));

    cells::draw(sheet, &frame, plan, &|run| study.ratio(run).map(|ratio| palette.ink(ratio)));
    sheet.axes(&frame, &captions, false);
    let (_, setup) = &plan.cases[ONLY_CASE];
    for minimiser in &setup.facts().minimisers {
        paths::mark_minimiser(sheet, &frame, minimiser);
    }
    Some(frame)
}

/// The colours of the outcomes.
struct Palette {
    paper: Ink,
    first: Ink,
    second: Ink,
    tie: Ink,
    neither: Ink,
    /// Lightness then tells the winner, and so cannot tell the margin.
    is_for_grey: bool,
}

impl Palette {
    fn new(theme: &Theme, study: &Study, is_for_grey: bool) -> Self {
        let [first, second] = [0, 1].map(|variant| Ink::solid(study.plan.variants[variant].color));
        let usual =
            Self { paper: theme.paper, first, second, tie: theme.grid, neither: theme.muted, is_for_grey };
        if !is_for_grey {
            return usual;
        }
        Self {
            first: theme.paper.towards(first, 0.55),
            second: second.towards(theme.text, 0.85),
            neither: theme.muted.towards(theme.paper, 0.15),
            ..usual
        }
    }

    /// For the first method's cost over the second's, which is NaN if neither converged.
    fn ink(&self, ratio: f64) -> Ink {
        if ratio.is_nan() {
            return self.neither;
        }
        let advantage = ratio.max(ratio.recip());
        let depth = MARGINS.iter().filter(|&&margin| advantage > margin).count();
        if depth == 0 {
            return self.tie;
        }
        let winner = if ratio > 1.0 { self.second } else { self.first };
        if self.is_for_grey { winner } else { self.paper.towards(winner, 0.1 + 0.225 * depth as f64) }
    }
}
