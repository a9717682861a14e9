//! Why a rule chose its stepsize: F along the path of one step, the parabolas that the rule measured, and its choice.

use crate::core::text::{count, number, plural};
use crate::lab::race::section::{Sample, Section};
use crate::lab::race::{Lane, Measure, Race, Row};
use crate::plot::axes::axis::{Axis, bounds};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::dashes::OTHER_COLORS;
use crate::plot::backend::pen::{Align, FONT_SIZE, text_width};
use crate::plot::backend::theme::Ink;
use crate::plot::display::PARABOLAS;
use crate::plot::figure::Figure;
use crate::plot::marks::captions::{Captions, TITLE_SIZE};
use crate::plot::marks::labels::Labels;
use crate::plot::marks::legend::{self, short_label};
use crate::plot::marks::sheet::Sheet;

/// Curvatures that differ by less than this share are drawn as one.
const ALIKE: f64 = 0.02;
/// A change in F under this share of F is rounding.
const ROUNDING: f64 = 1e-13;

/// A point that is higher than this many depths of the dip sits on the top edge.
const MOST_RISE: f64 = 4.0;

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
    let last_trial = section.trials.last().map_or(0.0, |trial| trial.change.min(-MOST_RISE * low));
    let high =
        highest.min(-0.6 * low).max(highest_chosen.min(-MOST_RISE * low)).max(last_trial).max(-0.1 * low);
    // Where F rises from the first sample on, there is no dip to scale by.
    let high = if low < 0.0 { high } else { highest };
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

/// Labels a stepsize near the axis, in two lines, so that it fits between two stems. One beyond the range gets an arrow.
fn mark_stepsize(labels: &mut Labels, frame: &Frame, name: &str, stepsize: f64, ink: Ink) {
    let arrow = if stepsize > frame.x.high { " →" } else { "" };
    let (x, _) = frame.pixel((frame.x.clamp(stepsize), 0.0));
    let anchors = [5.0, 32.0, 59.0].map(|height| (x, frame.bottom() - height));
    labels.add(&format!("{name}\n{}{arrow}", number(stepsize, 3)), &anchors, ink);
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
    // A figure that leaves out all the parabolas is a plain one, and does without a cap that is out of sight.
    let is_plain = sheet.display.names(&PARABOLAS).is_some_and(|listed| listed.is_empty());
    if cap.is_finite() && (cap <= frame.x.high || !is_plain) {
        let (x, _) = frame.pixel((cap, 0.0));
        if cap <= frame.x.high {
            sheet.pen.dashed_line([(x, frame.top), (x, frame.bottom())], sheet.theme.muted, 1.0);
        }
        mark_stepsize(labels, frame, "cap", cap, sheet.theme.muted);
    }
}

fn draw_trials(sheet: &Sheet, frame: &Frame, section: &Section, lane: &Lane, labels: &mut Labels) {
    let ink = Ink::solid(lane.color);
    let mut rings = Vec::new();
    for trial in section.trials.iter().filter(|trial| trial.stepsize <= frame.x.high) {
        // One that is too high, or where F is undefined, sits on the top edge.
        rings.push(frame.pixel((trial.stepsize, frame.y.clamp(trial.change.min(frame.y.high)))));
        sheet.hollow_marker(frame, rings[rings.len() - 1], 4.5, ink);
    }
    labels.add(if section.k == 0.0 && !lane.searches() { "tried for α₀" } else { "tried" }, &rings, ink);
    if let further @ 1.. = section.trials.len() - rings.len() {
        labels.add(
            &format!("{} →", plural(further, "longer trial")),
            &[(frame.right(), frame.top + 24.0)],
            ink,
        );
    }
}

/// What the picture cannot show, or else what its stems mean.
fn caveat(race: &Race, section: &Section, row: &Row) -> String {
    let unmarked = race.lanes.iter().zip(&section.choices).filter(|(_, choice)| choice.stepsize.is_nan());
    let unmarked: Vec<_> = unmarked.map(|(lane, _)| short_label(lane)).collect();
    if section.samples.iter().all(|sample| sample.change.abs() <= ROUNDING * row.objective.abs()) {
        "; the change in F is only rounding".into()
    } else if !section.is_followed {
        "; its own step goes another way".into()
    } else if !unmarked.is_empty() {
        format!("; not marked: {}", unmarked.join(", "))
    } else if race.lanes.len() > 1 {
        "; each rule's choice from one point".into()
    } else {
        String::new()
    }
}

/// It says why this step is shown, where that is not the cursor's.
fn title(sheet: &Sheet, race: &Race, figure: &Figure, index: usize, section: &Section) -> String {
    let lane = &race.lanes[index];
    let is_past_end =
        lane.trace.until(figure.measure, figure.position()).last().is_some_and(|row| !row.has_step());
    let parts_here = || race.first_parting(index).is_some_and(|row| row.k == section.k);
    let which = if !section.is_followed {
        " along the gradient".into()
    } else if is_past_end && parts_here() {
        " where they first part".into()
    } else if race.lanes.len() == 1 {
        " along the step".into()
    } else {
        format!(" along {}'s step", short_label(lane))
    };
    let titled = |which: &str| format!("Change in F{which}, k = {}", count(section.k as usize));
    if text_width(&titled(&which), TITLE_SIZE) < sheet.width { titled(&which) } else { titled("") }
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
        title: title(sheet, race, figure, index, &section),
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
    draw_trials(sheet, &frame, &section, lane, &mut labels);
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
