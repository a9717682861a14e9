//! A formula's variables at the cursor: a vector as a curve or as stems, and a matrix as an image.

use crate::core::kernels::dot;
use crate::core::text::number;
use crate::lab::race::{Lane, Race};
use crate::lang::{Sides, Variable};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::legend;
use crate::plot::marks::sheet::Sheet;

const MOST_VARIABLES: usize = 3;
/// An image shows at most this many rows and columns, evenly chosen.
const MOST_CELLS: usize = 40;
/// Images are for the first methods only.
const MOST_IMAGES: usize = 2;
const TITLE_HEIGHT: f64 = 24.0;

/// One variable: its truth if it has one, and each method's value.
struct Picture<'a> {
    variable: &'a Variable,
    truth: Option<Vec<f64>>,
    values: Vec<(&'a Lane, Vec<f64>)>,
    /// Of the values at the start and at the end too, so that the scale stays as the cursor moves.
    range: [f64; 2],
    is_sparse: bool,
    /// Whether the truth is shown negated. Where f is even, the runs may as well find that.
    is_mirrored: bool,
}

impl<'a> Picture<'a> {
    fn new(race: &'a Race, figure: &Figure, variable: &'a Variable, first: usize) -> Self {
        let indices = first..first + variable.sides.entries();
        let part = |x: &[f32]| x[indices.clone()].iter().map(|&entry| f64::from(entry)).collect::<Vec<_>>();
        let truth = race
            .features()
            .and_then(|features| features.truth.get(indices.clone()))
            .filter(|truth| !truth[0].is_nan());
        let at_cursor =
            |lane: &'a Lane| Some((lane, part(&lane.trace.iterate_at(figure.measure, figure.position())?.x)));
        let ends =
            race.lanes.iter().flat_map(|lane| [lane.trace.iterates.first(), lane.trace.iterates.last()]);
        let ends: Vec<_> = ends.flatten().map(|iterate| part(&iterate.x)).collect();
        let is_mirrored = truth.is_some_and(|truth| {
            let opposes =
                |end: &Vec<f64>| dot(end, truth) < -0.5 * (dot(end, end) * dot(truth, truth)).sqrt();
            !variable.sides.is_matrix() && !ends.is_empty() && ends.iter().skip(1).step_by(2).all(opposes)
        });
        let sign = if is_mirrored { -1.0 } else { 1.0 };
        let truth: Option<Vec<f64>> = truth.map(|truth| truth.iter().map(|entry| sign * entry).collect());
        let range = bounds(ends.iter().chain(&truth).flatten().copied().chain([0.0]));
        let answer = truth.as_ref().or(ends.last()).map_or(&[][..], Vec::as_slice);
        let is_sparse = 2 * answer.iter().filter(|&&entry| entry == 0.0).count() > answer.len();
        Self {
            variable,
            truth,
            values: race.lanes.iter().filter_map(at_cursor).collect(),
            range,
            is_sparse,
            is_mirrored,
        }
    }

    fn has_stems(&self, width: f64) -> bool {
        let length = self.variable.sides.entries() as f64;
        self.is_sparse && length <= width || length <= 12.0
    }

    fn draw_vector(&self, sheet: &Sheet, room: Frame) {
        let length = self.variable.sides.entries() as f64;
        let frame = Frame {
            x: Axis::linear([0.5, length + 0.5]),
            y: Axis::linear(self.range).padded(0.08),
            height: room.height - 16.0,
            ..room
        };
        sheet.axes(&frame, &Captions { x_label: Some(String::new()), ..Captions::default() }, true);
        let pixels = |values: &[f64], shift: f64| -> Vec<_> {
            (1..)
                .zip(values)
                .map(|(i, &value)| frame.pixel((f64::from(i), frame.y.clamp(value))))
                .map(|(x, y)| (x + shift, y))
                .collect()
        };
        let has_stems = self.has_stems(frame.width);
        let (_, floor) = frame.pixel((0.0, 0.0));
        if let Some(truth) = &self.truth {
            if has_stems {
                let spikes = pixels(truth, 0.0).into_iter().zip(truth).filter(|&(_, &value)| value != 0.0);
                spikes.for_each(|(pixel, _)| sheet.hollow_marker(&frame, pixel, 4.5, sheet.theme.text));
            } else {
                sheet.polyline(&frame, &pixels(truth, 0.0), sheet.theme.muted.faded(0.35), 6.0);
            }
        }
        // Methods that agree would hide each other, so each is drawn a little aside.
        for (index, (lane, values)) in self.values.iter().enumerate().rev() {
            let (ink, pixels) = (Ink::solid(lane.color), pixels(values, 1.5 * index as f64));
            if has_stems {
                pixels.iter().for_each(|&(x, y)| sheet.polyline(&frame, &[(x, floor), (x, y)], ink, 1.5));
            } else {
                sheet.polyline(&frame, &pixels, ink, 1.5);
            }
        }
    }

    /// Side by side, each under its name. The lowest value is as pale as the ground's valleys.
    fn draw_matrix(&self, sheet: &Sheet, room: Frame) {
        let of_methods = self
            .values
            .iter()
            .take(MOST_IMAGES)
            .map(|(lane, values)| (lane.method.label(), Ink::solid(lane.color), values));
        let images: Vec<_> =
            of_methods.chain(self.truth.iter().map(|truth| ("truth", sheet.theme.text, truth))).collect();
        let Sides { rows, columns } = self.variable.sides;
        let [down, across] = [rows, columns].map(|side| side.min(MOST_CELLS));
        // Three square images are larger on two lines, where the room is tall.
        let lines = if images.len() > 2 && room.height > 0.8 * sheet.width { 2 } else { 1 };
        let per_line = images.len().div_ceil(lines).max(1);
        let (slot, line_height) = ((sheet.width - 16.0) / per_line as f64, room.height / lines as f64);
        let height = (line_height - 20.0).min((slot - 8.0) * (rows as f64 / columns as f64).max(1.0));
        let width = (slot - 8.0).min(height * (columns as f64 / rows as f64).max(0.7));
        let scale = Axis::linear(self.range);
        for (index, (label, ink, values)) in images.into_iter().enumerate() {
            let left = 8.0 + slot * ((index % per_line) as f64 + 0.5) - 0.5 * width;
            let top = room.top + line_height * (index / per_line) as f64;
            sheet.pen.text(label, (left + 0.5 * width, top + 6.0), FONT_SIZE, ink, Align::Centre);
            let corner = |row: usize, column: usize| {
                (left + width * column as f64 / across as f64, top + 14.0 + height * row as f64 / down as f64)
            };
            for (row, column) in (0..down * across).map(|cell| (cell / across, cell % across)) {
                let value = values[row * rows / down * columns + column * columns / across];
                // Each cell reaches under the next, so that no seam shows.
                let far = corner(down.min(row + 2), across.min(column + 2));
                sheet.rectangle(
                    corner(row, column),
                    far,
                    sheet.theme.valley.towards(sheet.theme.text, scale.share(value)),
                );
            }
        }
    }

    fn title(&self, width: f64) -> String {
        let Variable { name, sides } = self.variable;
        let [low, high] = self.range.map(|end| number(end, 2));
        let truth = if self.is_mirrored { "minus the truth" } else { "the truth" };
        match (sides.is_matrix(), &self.truth) {
            (true, _) => format!("{name}, shaded from {low} to {high}"),
            (false, Some(_)) if self.has_stems(width) => format!("{name}; rings mark {truth}"),
            (false, Some(_)) => format!("{name}; {truth} is grey"),
            (false, None) => name.clone(),
        }
    }
}

pub(crate) fn draw(sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
    let variables = race.variables();
    let captions = Captions { legend: legend::of_race(race, figure), ..Captions::default() };
    let whole = sheet.frame(&captions, Axis::linear([0.0, 1.0]), Axis::linear([0.0, 1.0]));
    sheet.captions(&whole, &captions);
    let share = (sheet.height - whole.top + 8.0) / variables.len().min(MOST_VARIABLES) as f64;
    let mut first = 0;
    for (index, variable) in variables.iter().take(MOST_VARIABLES).enumerate() {
        let picture = Picture::new(race, figure, variable, first);
        first += variable.sides.entries();
        let top = whole.top - 8.0 + share * index as f64;
        let room = Frame { top: top + TITLE_HEIGHT, height: (share - TITLE_HEIGHT - 6.0).max(30.0), ..whole };
        sheet.title(&picture.title(room.width), (whole.left, top + 11.0));
        if variable.sides.is_matrix() {
            picture.draw_matrix(sheet, room)
        } else {
            picture.draw_vector(sheet, room)
        }
    }
    None
}
