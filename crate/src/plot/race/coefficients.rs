//! A regression's coefficients at the cursor, one row a feature.

use crate::base::statistics::order;
use crate::core::text::{count, number};
use crate::lab::race::Race;
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::Frame;
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::legend;
use crate::plot::marks::sheet::Sheet;

const ROW_HEIGHT: f64 = 17.0;
/// The names may take this share of the width.
const ROOM_FOR_NAMES: f64 = 0.42;

/// The features that end largest in any run or in truth, largest first. They do not change with the cursor.
fn largest(race: &Race, truth: &[f64], features: usize, most: usize) -> Vec<usize> {
    let ends: Vec<_> = race.lanes.iter().filter_map(|lane| lane.trace.iterates.last()).collect();
    let negated_size = |j: usize| {
        let sizes = ends.iter().map(|end| f64::from(end.x[j].abs()));
        -sizes.fold(truth.get(j).map_or(0.0, |truth| truth.abs()), f64::max)
    };
    let mut indices = order(&(0..features).map(negated_size).collect::<Vec<_>>());
    indices.truncate(most);
    indices
}

/// With its middle left out if need be, since a coded column's name ends in its value.
fn fitted(name: &str, room: f64) -> String {
    let letters: Vec<char> = name.chars().collect();
    let width = text_width(name, FONT_SIZE);
    if width <= room {
        return name.into();
    }
    let kept = (letters.len() as f64 * room / width - 1.0) as usize;
    let head = kept / 3;
    letters[..head].iter().chain(&['…']).chain(&letters[letters.len() - (kept - head)..]).collect()
}

/// The name and the values in the row at this height of the frame.
pub(crate) fn readout(race: &Race, figure: &Figure, [_, y]: [f64; 2]) -> Option<Vec<String>> {
    let features = race.features()?;
    let row = -y as usize;
    let j = *largest(race, &features.truth, features.count, row + 1).get(row)?;
    let mut lines = vec![features.names.split('\n').nth(j)?.to_string()];
    for lane in &race.lanes {
        let value = lane.trace.iterate_at(figure.measure, figure.position())?.x[j];
        lines.push(format!("{}: {}", lane.method.label(), number(value.into(), 4)));
    }
    Some(lines)
}

/// The frame's vertical axis counts rows, downwards from 0.
pub(crate) fn draw(sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
    let features = race.features()?;
    let names: Vec<_> = features.names.split('\n').collect();
    let mut captions = Captions {
        legend: legend::of_race(race, figure),
        title: "Coefficients".into(),
        ..Captions::default()
    };
    captions.x_label = Some(if features.truth.is_empty() { "" } else { "rings mark the truth" }.into());
    let room = sheet.frame(&captions, Axis::linear([0.0, 1.0]), Axis::linear([0.0, 1.0]));
    let shown = largest(race, &features.truth, names.len(), (room.height / ROW_HEIGHT).max(1.0) as usize);
    if shown.len() < names.len() {
        captions.title = format!("Largest {} of {} coefficients", shown.len(), count(names.len()));
    }

    let iterates = race.lanes.iter().flat_map(|lane| lane.trace.iterates.last());
    let values = iterates.flat_map(|iterate| shown.iter().map(|&j| f64::from(iterate.x[j])));
    let truths = shown.iter().filter_map(|&j| features.truth.get(j).copied());
    let x = Axis::linear(bounds(values.chain(truths).chain([0.0]))).padded(0.1);
    let labels: Vec<_> = shown.iter().map(|&j| fitted(names[j], ROOM_FOR_NAMES * sheet.width)).collect();
    let left = labels.iter().map(|label| text_width(label, FONT_SIZE)).fold(0.0, f64::max) + 12.0;
    let frame = Frame { left, width: room.right() - left, x, ..room };
    sheet.horizontal_axis(&frame, &captions);

    let height = (frame.height / shown.len() as f64).min(2.0 * ROW_HEIGHT);
    // Beyond the axis a coefficient stops at the edge.
    let across = |value: f64| frame.pixel((x.clamp(value), 0.0)).0;
    let lanes = race.lanes.len() as f64;
    let thickness = (0.62 * height / lanes).min(7.0);
    for (row, (&j, label)) in shown.iter().zip(&labels).enumerate() {
        let middle = frame.top + (row as f64 + 0.5) * height;
        sheet.pen.text(label, (left - 8.0, middle), FONT_SIZE, sheet.theme.text, Align::Right);
        if let Some(&truth) = features.truth.get(j).filter(|&&truth| truth != 0.0) {
            sheet.hollow_marker(&frame, (across(truth), middle), 6.5, sheet.theme.text);
        }
        for (index, lane) in race.lanes.iter().enumerate() {
            let Some(iterate) = lane.trace.iterate_at(figure.measure, figure.position()) else { continue };
            let y = middle + (index as f64 + 0.5 - 0.5 * lanes) * thickness;
            let bar = [(across(0.0), y), (across(iterate.x[j].into()), y)];
            // A bar is a thick line, so that it takes the run's dashes. The pale bar under it shows where it ends.
            let half = 0.425 * thickness;
            sheet.rectangle((bar[0].0, y - half), (bar[1].0, y + half), Ink::solid(lane.color).faded(0.2));
            sheet.pen.line(&bar, Ink::solid(lane.color), 2.0 * half);
        }
    }
    sheet.polyline(
        &frame,
        &[(across(0.0), frame.top), (across(0.0), frame.bottom())],
        sheet.theme.muted,
        1.0,
    );
    Some(Frame { y: Axis::linear([-frame.height / height, 0.0]), ..frame })
}
