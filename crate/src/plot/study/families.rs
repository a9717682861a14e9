//! One row a family of problems, with the ratio of costs and its interval.

use crate::core::text::number;
use crate::lab::study::{FamilyOutcome, FamilyRow, Study, percent};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::sheet::Sheet;

/// The axis reaches at least this far either way, as a logarithm, so that noise does not look like a lead.
const LEAST_REACH: f64 = 0.1;
/// A ratio beyond this is written at the edge. The first intervals of a study are very wide.
const MOST_REACH: f64 = 1.3;
/// For "failed 10 : 10", right of the axis.
const FAILURES_WIDTH: f64 = 80.0;

/// The frame's y counts rows from the top, downwards from 0.
pub(crate) fn draw(sheet: &Sheet, study: &Study) -> Option<Frame> {
    let plan = &study.plan;
    let rivals = &plan.variants[1..];
    let of_case = |case| (1..=rivals.len()).map(|rival| study.family_row(case, rival)).collect();
    let rows: Vec<Vec<FamilyRow>> = (0..plan.cases.len()).map(of_case).collect();
    let ends = rows.iter().flatten().filter_map(|row| row.ratio).flat_map(|ratio| [ratio.low, ratio.high]);
    let logs = ends.map(|end| libm::log10(end).clamp(-MOST_REACH, MOST_REACH));
    let x = Axis::log(bounds(logs.chain([-LEAST_REACH, LEAST_REACH]))).padded(0.03);

    let first = plan.variants[0].label();
    let captions = Captions {
        title: format!("{first}'s {} over its rival's", plan.cost.unit()),
        x_label: Some(format!(
            "left of 1, {first} is cheaper, and hollow is a tie; a worse end than the rival's counts as failed"
        )),
        legend: rivals
            .iter()
            .map(|rival| (format!("against {}", rival.label()), Ink::solid(rival.color)))
            .collect(),
        ..Captions::default()
    };
    let mut frame = sheet.frame(&captions, x, Axis::linear([-(rows.len() as f64), 0.0]));
    let widest = plan.cases.iter().map(|(label, _)| text_width(label, FONT_SIZE + 1.0)).fold(0.0, f64::max);
    let left = (widest + 14.0).max(140.0).min(0.45 * sheet.width);
    let margin = if rows.iter().flatten().any(|row| row.failures != [0, 0]) { FAILURES_WIDTH } else { 0.0 };
    (frame.left, frame.width) = (left, frame.right() - left - margin);
    sheet.horizontal_axis(&frame, &captions);
    let (tie, _) = frame.pixel((0.0, 0.0));
    sheet.pen.dashed_line([(tie, frame.top), (tie, frame.bottom())], sheet.theme.muted, 1.0);

    for (case, rows) in rows.iter().enumerate() {
        write_label(sheet, &frame, -(case as f64) - 0.5, &rows[0]);
        for (index, (row, rival)) in rows.iter().zip(rivals).enumerate() {
            let y = -(case as f64) - (index + 1) as f64 / (rivals.len() + 1) as f64;
            draw_interval(sheet, &frame, y, row, Ink::solid(rival.color));
        }
    }
    Some(frame)
}

fn write_label(sheet: &Sheet, frame: &Frame, y: f64, row: &FamilyRow) {
    let (_, y) = frame.pixel((0.0, y));
    let right = frame.left - 8.0;
    sheet.pen.text(&row.problem, (right, y - 6.0), FONT_SIZE + 1.0, sheet.theme.text, Align::Right);
    if row.nonconvex_share.is_finite() {
        let share = format!("{} nonconvex steps", percent(row.nonconvex_share));
        sheet.pen.text(&share, (right, y + 7.0), FONT_SIZE - 1.0, sheet.theme.muted, Align::Right);
    }
}

fn draw_interval(sheet: &Sheet, frame: &Frame, y: f64, row: &FamilyRow, ink: Ink) {
    if row.outcome == FamilyOutcome::DoesNotApply {
        let (x, y) = frame.pixel((0.0, y));
        let (x, align) =
            if x > frame.left + frame.width / 2.0 { (x - 6.0, Align::Right) } else { (x + 6.0, Align::Left) };
        sheet.pen.text("does not apply", (x, y), FONT_SIZE - 1.0, ink, align);
    }
    if row.failures != [0, 0] {
        let [ours, theirs] = row.failures;
        let at = (frame.right() + FAILURES_WIDTH, frame.pixel((0.0, y)).1);
        sheet.pen.text(&format!("failed {ours} : {theirs}"), at, FONT_SIZE - 1.0, ink, Align::Right);
    }
    let Some(ratio) = row.ratio else { return };
    let at = |ratio: f64| frame.pixel((frame.x.clamp(libm::log10(ratio)), y));
    sheet.polyline(frame, &[at(ratio.low), at(ratio.high)], ink, 2.0);
    let exponent = libm::log10(ratio.estimate);
    if frame.x.clamp(exponent) != exponent {
        // A dot at the edge would pass for that value.
        let (x, y) = at(ratio.estimate);
        let value = number(ratio.estimate, 2);
        let (text, align) = if exponent > 0.0 {
            (format!("{value} →"), Align::Right)
        } else {
            (format!("← {value}"), Align::Left)
        };
        sheet.pen.text(&text, (x, y - 7.0), FONT_SIZE, ink, align);
    } else if matches!(row.outcome, FamilyOutcome::Tie | FamilyOutcome::Open) {
        sheet.hollow_marker(frame, at(ratio.estimate), 4.0, ink);
    } else {
        sheet.marker(frame, at(ratio.estimate), 4.5, ink);
    }
}
