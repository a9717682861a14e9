//! Why a rule chose its stepsize: F along the path of one step, the parabolas that the rule measured, and its choice.

use crate::core::text::{count, number, plural};
use crate::lab::race::section::{Sample, Section};
use crate::lab::race::{Lane, Measure, Race, Row};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::dashes::OTHER_COLORS;
use crate::plot::backend::pen::{Align, FONT_SIZE};
use crate::plot::backend::theme::Ink;
use crate::plot::display::PARABOLAS;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::Captions;
use crate::plot::marks::labels::Labels;
use crate::plot::marks::legend::{self, short_label};
use crate::plot::marks::sheet::Sheet;

/// Curvatures that differ by less than this share are drawn as one.
const ALIKE: f64 = 0.02;
/// A change in F under this share of F is rounding.
const ROUNDING: f64 = 1e-13;

struct Curve {
    label: String,
    ink: Ink,
    width: f64,
    pixels: Vec<Point>,
}

/// Those that the display asks for, each with its label, curvature and colour. ℓ measures how far f bends down, so its
/// parabola has the curvature −ℓ.
fn parabolas(sheet: &Sheet, lane: &Lane, row: &Row) -> Vec<(String, f64, u32)> {
    let listed = sheet.display.names(&PARABOLAS);
    // A line search measures none of them.
    let is_shown = |name: &str| listed.as_ref().map_or(!lane.searches(), |listed| listed.contains(&name));
    let measured = [("L", "L", row.upper), ("c", "c", row.along), ("ell", "−ℓ", -row.lower)];
    let mut groups: Vec<(String, f64, u32)> = Vec::new();
    for ((name, symbol, curvature), color) in measured.into_iter().zip(OTHER_COLORS) {
        match groups.iter_mut().find(|group| (group.1 - curvature).abs() <= ALIKE * curvature.abs()) {
            _ if !is_shown(name) || !curvature.is_finite() => {}
            Some(group) => group.0 += &format!(" ≈ {symbol}"),
            None => groups.push((symbol.into(), curvature, color)),
        }
    }
    groups
}

/// It holds the dip of F and every choice, and lets the rest run off the top.
fn vertical_axis(section: &Section, parabolas: &[(String, f64, u32)]) -> Axis {
    let [lowest, highest] = bounds(section.samples.iter().map(|sample| sample.change));
    let reach = section.samples.last().map_or(0.0, |last| last.stepsize);
    let chosen = section.choices.iter().filter(|choice| choice.stepsize <= reach);
    let [_, highest_chosen] = bounds(chosen.clone().map(|choice| choice.change));
    let promised =
        chosen.flat_map(|choice| parabolas.iter().map(|(_, curvature, _)| choice.parabola(*curvature)));
    let low = bounds(promised)[0].max(3.0 * lowest).min(lowest);
    let last_trial = section.trials.last().map_or(0.0, |trial| trial.change.min(-4.0 * low));
    let high = highest.min(-0.6 * low).max(highest_chosen).max(last_trial).max(-0.1 * low);
    Axis::linear([low - 0.22 * (high - low), high]).padded(0.04)
}

fn draw_curves(
    sheet: &Sheet,
    frame: &Frame,
    section: &Section,
    lane: &Lane,
    parabolas: Vec<(String, f64, u32)>,
) -> Vec<Curve> {
    let curve = |label: String, ink: Ink, width: f64, height: &dyn Fn(&Sample) -> f64| {
        let pixels =
            section.samples.iter().map(|sample| frame.pixel((sample.stepsize, height(sample)))).collect();
        Curve { label, ink, width, pixels }
    };
    let mut curves = vec![
        curve("F".into(), sheet.theme.text, 2.5, &|sample| sample.change),
        curve("tangent".into(), sheet.theme.muted, 0.75, &|sample| sample.tangent),
    ];
    for (symbols, curvature, color) in parabolas {
        let label = format!("{symbols} = {}", number(curvature, 2));
        curves.push(curve(label, Ink::solid(color), 1.25, &|sample| sample.parabola(curvature)));
    }
    if section.samples[0].acceptance(&lane.method).is_some() {
        let height = |sample: &Sample| sample.acceptance(&lane.method).unwrap_or(f64::NAN);
        curves.push(curve("accepted below".into(), Ink::solid(lane.color), 1.25, &height));
    }
    for curve in &curves {
        sheet.polyline(frame, &curve.pixels, curve.ink, curve.width);
    }
    curves
}

/// Labels a stepsize near the axis. One beyond the range gets an arrow.
fn mark_stepsize(labels: &mut Labels, frame: &Frame, name: &str, stepsize: f64, ink: Ink) {
    let is_beyond = stepsize > frame.x.high;
    let (x, _) = frame.pixel((frame.x.clamp(stepsize), 0.0));
    let anchors = [0.0, 1.0, 2.0, 3.0].map(|lines| (x, frame.bottom() - 14.0 * lines));
    labels.add(
        &format!("{name} {}{}", number(stepsize, 3), if is_beyond { " →" } else { "" }),
        &anchors,
        ink,
    );
}

fn draw_choices(
    sheet: &Sheet,
    frame: &Frame,
    race: &Race,
    section: &Section,
    row: &Row,
    labels: &mut Labels,
) {
    let choices =
        || race.lanes.iter().zip(&section.choices).filter(|(_, choice)| choice.stepsize.is_finite());
    for (place, (lane, choice)) in choices().enumerate().collect::<Vec<_>>().into_iter().rev() {
        let (ink, top) =
            (Ink::solid(lane.color), frame.pixel((choice.stepsize, frame.y.clamp(choice.change))));
        // A choice under an equal one is larger, so that it still shows.
        let is_covered = choices()
            .take(place)
            .any(|(_, above)| (frame.x.share(above.stepsize - choice.stepsize)).abs() < 0.01);
        let stem = [(top.0, frame.bottom()), top];
        sheet.polyline(frame, &stem, ink, if is_covered { 4.0 } else { 1.5 });
        sheet.marker(frame, top, if is_covered { 6.5 } else { 4.0 }, ink);
        labels.avoid(&stem);
    }
    for (lane, choice) in choices() {
        mark_stepsize(labels, frame, &short_label(lane), choice.stepsize, Ink::solid(lane.color));
    }
    let cap = (1.0 + row.rho).sqrt() * row.previous_stepsize;
    if cap.is_finite() {
        let (x, _) = frame.pixel((cap, 0.0));
        if cap <= frame.x.high {
            sheet.pen.dashed_line([(x, frame.top), (x, frame.bottom())], sheet.theme.muted, 1.0);
        }
        mark_stepsize(labels, frame, "cap", cap, sheet.theme.muted);
    }
}

fn draw_trials(sheet: &Sheet, frame: &Frame, section: &Section, ink: Ink, labels: &mut Labels) {
    let mut rings = Vec::new();
    for trial in section.trials.iter().filter(|trial| trial.stepsize <= frame.x.high) {
        // One that is too high, or where F is undefined, sits on the top edge.
        rings.push(frame.pixel((trial.stepsize, frame.y.clamp(trial.change.min(frame.y.high)))));
        sheet.hollow_marker(frame, rings[rings.len() - 1], 4.5, ink);
    }
    labels.add("tried", &rings, ink);
    if let further @ 1.. = section.trials.len() - rings.len() {
        labels.add(
            &format!("{} →", plural(further, "longer trial")),
            &[(frame.right(), frame.top + 24.0)],
            ink,
        );
    }
}

/// What the picture cannot show, if anything.
fn caveat(race: &Race, section: &Section, row: &Row) -> String {
    let unknown = race.lanes.iter().zip(&section.choices).filter(|(_, choice)| choice.stepsize.is_nan());
    let unknown: Vec<_> = unknown.map(|(lane, _)| short_label(lane)).collect();
    if section.samples.iter().all(|sample| sample.change.abs() <= ROUNDING * row.objective.abs()) {
        "; the change in F is only rounding".into()
    } else if !section.is_followed {
        "; its own step leaves this path".into()
    } else if !unknown.is_empty() {
        format!("; no choice is known for {}", unknown.join(", "))
    } else {
        String::new()
    }
}

pub(crate) fn draw(sheet: &Sheet, race: &Race, figure: &Figure) -> Option<Frame> {
    let index = figure.selected.min(race.lanes.len() - 1);
    let lane = &race.lanes[index];
    let say = |words: &str| {
        sheet.pen.text(
            words,
            (0.5 * sheet.width, 0.5 * sheet.height),
            FONT_SIZE,
            sheet.theme.muted,
            Align::Centre,
        );
        None
    };
    let Some(wanted) = race.step_in_view(index, figure.measure, figure.position()) else {
        return say("There is no step to show.");
    };
    let Some(section) = race.section(index, wanted) else {
        return say("The run is being made again, up to this step…");
    };
    if section.samples.is_empty() {
        return say("This step could not be made again.");
    }
    let row = lane.trace.until(Measure::Iterations, section.k).last()?;

    let captions = Captions {
        title: format!("Change in F along {}'s step, k = {}", short_label(lane), count(section.k as usize)),
        x_label: Some(format!("stepsize α{}", caveat(race, &section, row))),
        legend: legend::of_race(race, figure),
        ..Captions::default()
    };
    let parabolas = parabolas(sheet, lane, row);
    let reach = section.samples.last()?.stepsize;
    let frame = sheet.frame(&captions, Axis::linear([0.0, reach]), vertical_axis(&section, &parabolas));
    sheet.axes(&frame, &captions, true);

    let curves = draw_curves(sheet, &frame, &section, lane, parabolas);
    let mut labels = Labels::new(sheet, &frame);
    curves.iter().for_each(|curve| labels.avoid(&curve.pixels));
    draw_choices(sheet, &frame, race, &section, row, &mut labels);
    draw_trials(sheet, &frame, &section, Ink::solid(lane.color), &mut labels);
    for Curve { label, ink, pixels, .. } in &curves {
        // All the curves begin together, so each is named where it has left the others.
        let visible: Vec<_> = pixels.iter().copied().filter(|&pixel| frame.holds(pixel)).collect();
        labels.add(
            label,
            &visible.iter().rev().take(visible.len() / 3 + 1).step_by(2).copied().collect::<Vec<_>>(),
            *ink,
        );
    }
    Some(frame)
}

/// The sample nearest to the pointer.
pub(crate) fn readout(race: &Race, figure: &Figure, [stepsize, _]: [f64; 2]) -> Option<Vec<String>> {
    let row = race.step_in_view(figure.selected, figure.measure, figure.position())?;
    let samples = race.section(figure.selected, row)?.samples;
    let sample = samples.get((stepsize / samples.get(1)?.stepsize).round() as usize)?;
    Some(vec![
        format!("α = {}", number(sample.stepsize, 3)),
        format!("F changes by {}", number(sample.change, 3)),
    ])
}
