//! One problem of Moré, Garbow and Hillstrom.

use crate::base::random::{Random, Stream};
use crate::core::problem::Metric;
use crate::options::{Param, Range, Type};
use crate::problems::mgh::{COLLECTION, Entry, NAMES};
use crate::problems::recipe::{Convexity, Facts, Instance, ProblemSpec, Recipe, TERM};
use crate::smooth::Smooth;

const NAME: Param = Param::new("name", "Test function", Type::Choice { choices: &NAMES });
const START_FACTOR: Param = Param::number("startFactor", "Start factor", 1.0, Range::POSITIVE)
    .help("Multiplies the standard start. The authors suggest 1, 10 and 100.");
const SCALE: Param = Param::number("scale", "Scale of f", 1.0, Range::POSITIVE).help("Multiplies f.");

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "mgh",
    label: "Moré, Garbow and Hillstrom",
    heading: Some("A standard test set"),
    watch: "These 35 sums of squares have tested optimisation software since 1981. Several are so badly scaled \
            that most methods here fail on them.",
    params: &[NAME, START_FACTOR, SCALE, TERM],
    is_in_profile: false,
    define: |options, _| {
        let entry =
            COLLECTION.iter().find(|entry| entry.name == options.text(&NAME)).unwrap_or(&COLLECTION[0]);
        Ok(recipe(entry, options.number(&START_FACTOR), options.number(&SCALE)))
    },
    ..ProblemSpec::PLAIN
};

fn recipe(entry: &'static Entry, start_factor: f64, scale: f64) -> Recipe {
    // A start at the origin cannot be multiplied, so the authors put the factor in each coordinate.
    let is_replaced = start_factor != 1.0 && entry.start.iter().all(|&x| x == 0.0);
    let start: Vec<_> =
        entry.start.iter().map(|x| if is_replaced { start_factor } else { start_factor * x }).collect();
    let facts = Facts {
        dimension: start.len(),
        start: start.clone(),
        view: view_around(&start),
        minimum: Some(scale * entry.minima[0]),
        convexity: Convexity::Unknown,
        ..Facts::default()
    };
    let recipe = Recipe::seeded(facts, move |seed| {
        let start = if seed == 0 { start.clone() } else { shaken(&start, seed) };
        let metrics = vec![gap(entry, &start)];
        Instance { metrics, ..Instance::new(entry.f(scale), start) }
    });
    Recipe { seeds_start: true, ..recipe }
}

/// Moves each coordinate by up to a tenth of itself, or by up to 0.1 from 0.
fn shaken(start: &[f64], seed: u64) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::Start);
    start.iter().map(|&x| x + random.uniform(-0.1, 0.1) * if x == 0.0 { 1.0 } else { x }).collect()
}

fn view_around(start: &[f64]) -> Option<[f64; 4]> {
    let &[x, y] = start else { return None };
    let reach = 2.0 * x.abs().max(y.abs());
    Some([-1.25 * reach, 1.25 * reach, -reach, reach])
}

/// How far f is from the nearest published minimum, relative to that. A minimum of 0 is measured against
/// the lesser of 1 and f at the start.
fn gap(entry: &'static Entry, start: &[f64]) -> Metric {
    let value = |x: &[f64]| entry.f(1.0).value_and_gradient(x, &mut vec![0.0; x.len()]);
    let unit_at_zero = value(start).clamp(f64::MIN_POSITIVE, 1.0);
    Metric::new("publishedGap", move |x| {
        let value = value(x);
        let gap =
            |&minimum: &f64| (value - minimum).abs() / if minimum == 0.0 { unit_at_zero } else { minimum };
        entry.minima.iter().map(gap).fold(f64::INFINITY, f64::min)
    })
}
