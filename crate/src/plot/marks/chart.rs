//! A line chart: series, level lines and a cursor on one pair of axes.

use super::captions::Captions;
use super::guides::Guide;
use super::legend::Entry;
use super::series::{Series, pinned_pixel};
use super::sheet::Sheet;
use super::trend::{Trend, is_tangled};
use crate::core::solver::Stop;
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::axes::scale::Scale;
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;

/// A run that explodes leaves a bounded log axis this many decades above where it began.
const DECADES_ABOVE: f64 = 16.0;
/// A run that vanishes leaves it this many decades below where it began, or below 1 if that is lower.
const DECADES_BELOW: f64 = 40.0;

/// A dashed, labelled line across a chart.
pub(crate) struct Level {
    /// In axis units.
    pub y: f64,
    pub label: String,
    /// By default, the muted ink.
    pub ink: Option<Ink>,
}

impl Level {
    pub fn new(y: f64, label: &str) -> Self {
        Self { y, label: label.into(), ink: None }
    }

    /// On a chart of ‖G‖. Where a target ends the runs long before it, it would only flatten their curves.
    pub fn of_tolerance(stop: &Stop, series: &[Series]) -> Option<Self> {
        let exponent = libm::log10(stop.tolerance);
        let has_target = stop.objective.is_some() || stop.distance.is_some();
        let is_near = series.iter().flat_map(Series::ys).any(|y| y < exponent + 1.0);
        (exponent.is_finite() && (is_near || !has_target)).then(|| Self::new(exponent, "tolerance"))
    }

    /// The label is `label_indent` pixels further from its side than usual.
    fn draw(&self, sheet: &Sheet, frame: &Frame, label_indent: f64) {
        let (_, y) = pinned_pixel(frame, (0.0, self.y));
        let ink = self.ink.unwrap_or(sheet.theme.muted);
        let Some(ends) = frame.clip((frame.left, y), (frame.right(), y)) else { return };
        sheet.pen.dashed_line(ends, ink, 1.25);

        let is_near_top = y < frame.top + 16.0;
        // Curves fall towards a low level at the right, which leaves the left free.
        let is_low = y > frame.top + 0.6 * frame.height;
        let (label_x, align) = if is_low {
            (frame.left + 4.0 + label_indent, Align::Left)
        } else {
            (frame.right() - 4.0 - label_indent, Align::Right)
        };
        let label_y = if is_near_top { y + 9.0 } else { y - 8.0 };
        sheet.pen.text(&self.label, (label_x, label_y), FONT_SIZE, sheet.theme.muted, align);
    }
}

#[derive(Default)]
pub(crate) struct Chart {
    pub captions: Captions,
    pub x_scale: Scale,
    pub y_scale: Scale,
    /// By default, that of the data.
    pub x_range: Option<[f64; 2]>,
    pub y_range: Option<[f64; 2]>,
    pub series: Vec<Series>,
    /// Where on the horizontal axis two methods part.
    pub partings: Vec<f64>,
    pub levels: Vec<Level>,
    pub guides: Vec<Guide>,
    /// What lies beyond it is drawn faintly.
    pub cursor: Option<f64>,
    /// How each run ended, in its colour.
    pub endings: Vec<Entry>,
    /// Drawn over every series, if one of them is a tangle.
    pub trend: Option<Trend>,
}

impl Chart {
    fn x_axis(&self) -> Axis {
        match self.x_range {
            Some(range) => self.x_scale.axis(range),
            None => self.x_scale.axis(bounds(self.series.iter().flat_map(Series::xs))).padded(0.04),
        }
    }

    fn y_axis(&self) -> Axis {
        if let Some(range) = self.y_range {
            return self.y_scale.axis(range).padded(0.02);
        }
        let on_lines = self.series.iter().flat_map(Series::ys);
        let spans = self.series.iter().flat_map(|series| &series.band);
        let in_bands = spans.flat_map(|span| [span.low, span.high]);
        let of_levels = self.levels.iter().map(|level| level.y);
        let [mut low, mut high] = bounds(on_lines.chain(in_bands).chain(of_levels));
        if self.y_scale == Scale::BoundedLog {
            let starts = self.series.iter().filter_map(|series| series.ys().find(|y| y.is_finite()));
            let [lowest_start, highest_start] = bounds(starts);
            low = low.max(lowest_start.min(0.0) - DECADES_BELOW);
            high = high.min(highest_start + DECADES_ABOVE);
        }
        self.y_scale.axis([low, high]).padded(0.05)
    }

    /// A row of diamonds along the top, without those that would overlap.
    fn draw_partings(&self, sheet: &Sheet, frame: &Frame) {
        const RADIUS: f64 = 3.0;
        let mut last = f64::NEG_INFINITY;
        for &at in &self.partings {
            let (x, _) = frame.pixel((at, 0.0));
            if x >= last + 2.0 * RADIUS {
                sheet.diamond(frame, (x, frame.top), RADIUS);
                last = x;
            }
        }
    }

    pub fn draw(mut self, sheet: &Sheet, figure: &Figure) -> Frame {
        if figure.hide_x_labels {
            self.captions.x_label = None;
        }
        let frame = sheet.frame(&self.captions, self.x_axis(), self.y_axis());
        if let Some(trend) = self.trend
            && self.series.iter().any(|series| is_tangled(&series.points, &frame))
        {
            let trends: Vec<_> = self.series.iter_mut().map(|series| series.yield_to(trend)).collect();
            self.series.splice(..0, trends);
            self.captions.title += &format!(", {}", trend.words());
        }
        sheet.axes(&frame, &self.captions, true);
        for series in &self.series {
            series.draw_band(sheet, &frame);
        }
        for (index, level) in self.levels.iter().enumerate() {
            // Every other label moves left, so that those of close levels do not overlap.
            let label_indent = if index % 2 == 1 { 0.4 * frame.width } else { 0.0 };
            if !level.y.is_nan() {
                level.draw(sheet, &frame, label_indent);
            }
        }
        for guide in &self.guides {
            guide.draw(sheet, &frame, self.x_scale);
        }
        let cursor = self.cursor.unwrap_or(f64::INFINITY);
        if (frame.x.low..frame.x.high).contains(&cursor) {
            let (x, _) = frame.pixel((cursor, 0.0));
            sheet.polyline(&frame, &[(x, frame.top), (x, frame.bottom())], sheet.theme.muted, 1.0);
        }
        // The first series is drawn last, on top.
        for (place, series) in self.series.iter().enumerate().rev() {
            let is_hidden = self.series[..place]
                .iter()
                .any(|above| above.width == series.width && above.points == series.points);
            series.draw(sheet, &frame, cursor, is_hidden);
        }
        self.draw_endings(sheet, &frame);
        self.draw_partings(sheet, &frame);
        frame
    }

    /// Where no level strikes them through and the fewest points lie: top right, bottom left, or left on a level.
    fn draw_endings(&self, sheet: &Sheet, frame: &Frame) {
        const LINE: f64 = 13.0;
        let width = self.endings.iter().map(|(words, _)| text_width(words, FONT_SIZE)).fold(0.0, f64::max);
        let height = LINE * self.endings.len() as f64;
        let past_level_label = (frame.left + 70.0).min(frame.right() - 4.0 - width);
        let corners = [(frame.right() - 4.0 - width, frame.top), (past_level_label, frame.bottom() - height)];
        let level_ys = || self.levels.iter().map(|level| pinned_pixel(frame, (0.0, level.y)).1);
        let on_levels = level_ys().map(|y| (past_level_label, y - 2.0 - height));
        let places = corners.into_iter().chain(on_levels.filter(|&(_, top)| top >= frame.top));
        let is_struck = |&(_, top): &Point| level_ys().any(|y| top < y && y < top + height);
        let covered = |&(left, top): &Point| {
            let words = Frame { left, top, width, height, ..*frame };
            let segments = self.series.iter().flat_map(|series| series.points.windows(2));
            segments.filter(|ends| words.clip(frame.pixel(ends[0]), frame.pixel(ends[1])).is_some()).count()
        };
        let (left, top) = places.min_by_key(|place| (is_struck(place), covered(place))).unwrap_or_default();
        // In a small chart they would hide the curves that they are about.
        if 4.0 * height > frame.height && (is_struck(&(left, top)) || covered(&(left, top)) > 0) {
            return;
        }
        for (row, (words, ink)) in (0..).zip(&self.endings) {
            let at = (left + width, top + LINE * (f64::from(row) + 0.5));
            sheet.pen.text(words, at, FONT_SIZE, *ink, Align::Right);
        }
    }
}
