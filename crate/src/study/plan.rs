//! From a study's configuration to its grid of jobs.

use super::Cost;
use crate::error::{Result, invalid};
use crate::methods::{COMMON_PARAMS, adabbnc};
use crate::options::{Options, Param, Range, Type, Value};
use crate::problems::{Group, PROBLEMS};
use crate::random::{Random, Stream};
use crate::text::{count, number};
use crate::{Method, Setup, Solver};
use serde::Serialize;

const MOST_JOBS: usize = 200_000;

const KIND: Param = Param::new(
    "kind",
    "Study",
    Type::Choice { choices: &["paired", "win-map", "sweep", "heat-map", "profile", "table"] },
);
const RUNS: Param = Param::optional("runs", "Runs", Range::whole(1, 10_000))
    .help("Random starts where there is a landscape, else seeds counted up from the seed.");
const STARTS: Param =
    Param::new("starts", "Starts", Type::Other { typescript: "number | ArrayLike<number>[]" })
        .help("How many random starts, or a list of starts. Overrides runs.");
const COST: Param =
    Param::new("cost", "Cost", Type::Choice { choices: &["iterations", "oracle-calls", "seconds"] })
        .help("An oracle call evaluates f, with or without its gradient.");
const REGION: Param =
    Param::new("region", "Region", Type::List).help("Left, right, bottom and top of the starts.");
const SIZE: Param = Param::number("size", "Map size", 128.0, Range::whole(2, 256))
    .help("Starts along each side of a win map.");
const PARAMETER: Param =
    Param::new("parameter", "Parameter", Type::Text).help("The method option that a sweep varies.");
const VALUES: Param = Param::new("values", "Values", Type::List)
    .help("For a sweep; by default, across the parameter's slider.");
const VARY_ALL: Param = Param::new("varyAll", "Vary every method", Type::Flag { default: false })
    .help("Otherwise a sweep varies the first method, and the others are baselines.");
const TAUS: Param = Param::new("taus", "τ values", Type::List).help("For a heat map.");
const THETAS: Param = Param::new("thetas", "θ values", Type::List).help("For a heat map.");
const CASES: Param = Param::new("problems", "Problems", Type::Other { typescript: "Problem[]" })
    .help("For a profile or a table; by default the small presets, or the one problem.");

pub const PARAMS: &[Param] =
    &[KIND, RUNS, STARTS, COST, REGION, SIZE, PARAMETER, VALUES, VARY_ALL, TAUS, THETAS, CASES];

#[derive(Clone, Copy, PartialEq, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Paired,
    WinMap,
    Sweep,
    HeatMap,
    Profile,
    Table,
}

/// A listed method, perhaps with swept parameters set.
pub struct Variant {
    pub method: Method,
    pub color: u32,
    /// Its place among the listed methods.
    pub family: usize,
    /// The swept options and their values; none for a baseline.
    pub settings: Vec<(Param, f64)>,
}

impl Variant {
    pub fn label(&self) -> String {
        let settings =
            self.settings.iter().map(|(param, value)| format!(", {} = {}", param.label, number(*value, 3)));
        self.method.label().to_string() + &settings.collect::<String>()
    }
}

pub struct Plan {
    pub kind: Kind,
    pub cost: Cost,
    /// The problems, with their labels.
    pub cases: Vec<(String, Setup)>,
    pub variants: Vec<Variant>,
    pub runs: usize,
    starts: Option<Vec<Vec<f64>>>,
    region: Option<[f64; 4]>,
    /// A win map's cells as (column, row), from coarse to fine.
    pub cells: Vec<(usize, usize)>,
}

impl Plan {
    pub fn new(config: &Value) -> Result<Self> {
        let options = Options::check("study", config.get("study").unwrap_or(&Value::Null), &[PARAMS], &[])?;
        let kind = match options.text(&KIND) {
            "win-map" => Kind::WinMap,
            "sweep" => Kind::Sweep,
            "heat-map" => Kind::HeatMap,
            "profile" => Kind::Profile,
            "table" => Kind::Table,
            _ => Kind::Paired,
        };
        let (cases, variants) =
            (cases(kind, config, &options)?, variants(kind, &Method::list(config)?, &options)?);
        let facts = cases[0].1.facts();
        if kind == Kind::WinMap && (facts.dimension != 2 || facts.view.is_none()) {
            return Err(invalid!("A win map needs a problem in two variables."));
        }
        let region = options.list(&REGION).map(|region| match region[..] {
            [left, right, bottom, top] if left < right && bottom <= top => Ok([left, right, bottom, top]),
            _ => Err(invalid!("region must be [left, right, bottom, top], each pair rising.")),
        });
        let (starts, given_runs) = starts(&options)?;
        let cells = if kind == Kind::WinMap { coarse_to_fine(options.count(&SIZE)) } else { Vec::new() };
        let usual_runs = match kind {
            Kind::Paired if facts.view.is_some() => 200,
            Kind::Paired | Kind::Profile => 10,
            _ if facts.view.is_some() => 50,
            _ => 3,
        };
        let runs = if cells.is_empty() { given_runs.unwrap_or(usual_runs) } else { cells.len() };
        let plan = Self {
            kind,
            cost: Cost::named(options.text(&COST)),
            cases,
            variants,
            runs,
            starts,
            region: region.transpose()?,
            cells,
        };
        if plan.runs.saturating_mul(plan.cases.len()).saturating_mul(plan.variants.len()) > MOST_JOBS {
            return Err(invalid!(
                "This study has more than {} runs in all, which is the limit.",
                count(MOST_JOBS)
            ));
        }
        Ok(plan)
    }

    pub fn jobs(&self) -> usize {
        self.runs * self.cases.len() * self.variants.len()
    }

    /// The variants of one run are neighbours, so that pairs fill in together.
    pub(super) fn job(&self, case: usize, run: usize, variant: usize) -> usize {
        (run * self.cases.len() + case) * self.variants.len() + variant
    }

    pub(super) fn place(&self, job: usize) -> (usize, usize, usize) {
        let (pair, variant) = (job / self.variants.len(), job % self.variants.len());
        (pair % self.cases.len(), pair / self.cases.len(), variant)
    }

    pub fn region(&self, case: usize) -> Option<[f64; 4]> {
        let facts = self.cases[case].1.facts();
        facts.view.and(self.region.or(facts.region).or(facts.view))
    }

    pub fn map_size(&self) -> usize {
        self.cells.len().isqrt()
    }

    pub(super) fn seed(&self, case: usize, run: usize) -> u64 {
        self.cases[case].1.seed + if self.starts.is_some() { 0 } else { run as u64 }
    }

    /// The start of the win map's cell that is nearest to a point.
    pub fn nearest_start(&self, x: f64, y: f64) -> Option<Vec<f64>> {
        let ([left, right, bottom, top], last) = (self.region(0)?, self.map_size().checked_sub(1)?);
        let shares = [(x - left) / (right - left), (y - bottom) / (top - bottom)];
        self.cell_start(shares.map(|share| ((share * self.map_size() as f64) as usize).min(last)).into())
    }

    /// The centre of a win map's cell.
    fn cell_start(&self, (column, row): (usize, usize)) -> Option<Vec<f64>> {
        let [left, right, bottom, top] = self.region(0)?;
        let [across, up] = [column, row].map(|index| (index as f64 + 0.5) / self.map_size() as f64);
        Some(vec![left + (right - left) * across, bottom + (top - bottom) * up])
    }

    /// `None` leaves the start to the problem and its seed.
    pub(super) fn start(&self, case: usize, run: usize) -> Option<Vec<f64>> {
        let setup = &self.cases[case].1;
        match (self.cells.get(run), &self.starts, self.region(case)) {
            (Some(&cell), _, _) => self.cell_start(cell),
            (_, Some(starts), _) => Some(starts[run].clone()),
            (_, _, Some(region)) => {
                let mut random = Random::new(self.seed(case, run), Stream::Start);
                Some(
                    region
                        .chunks(2)
                        .take(setup.facts().dimension)
                        .map(|ends| random.uniform(ends[0], ends[1]))
                        .collect(),
                )
            }
            _ => setup.x0.clone(),
        }
    }

    pub(super) fn solver(&self, job: usize) -> Result<Solver> {
        let (case, run, variant) = self.place(job);
        let (setup, method) = (&self.cases[case].1, &self.variants[variant].method);
        setup.facts().check_memory(method)?;
        Solver::new(
            setup.problem(self.seed(case, run), self.start(case, run).as_deref())?,
            method,
            setup.stop,
        )
    }
}

type Starts = (Option<Vec<Vec<f64>>>, Option<usize>);

fn starts(options: &Options) -> Result<Starts> {
    let refusal =
        || invalid!("starts must be a whole number from 1 to 10000, or a list of that many points.");
    let (list, runs) = match options.get(STARTS.name) {
        None => return Ok((None, options.optional(&RUNS).map(|runs| runs as usize))),
        Some(Value::Number(runs)) if runs.fract() == 0.0 => (None, *runs as usize),
        Some(Value::List(points)) => (
            Some(points.iter().map(Value::to_numbers).collect::<Option<_>>().ok_or_else(refusal)?),
            points.len(),
        ),
        Some(_) => return Err(refusal()),
    };
    if (1..=10_000).contains(&runs) { Ok((list, Some(runs))) } else { Err(refusal()) }
}

/// Every cell once; each level of the order halves the spacing of the last.
fn coarse_to_fine(size: usize) -> Vec<(usize, usize)> {
    let spacings = (0..=size.next_power_of_two().ilog2()).rev().map(|level| 1usize << level);
    let level = |spacing: usize| {
        let grid = (0..size)
            .step_by(spacing)
            .flat_map(move |row| (0..size).step_by(spacing).map(move |column| (column, row)));
        grid.filter(move |(column, row)| (column | row) & spacing != 0)
    };
    std::iter::once((0, 0)).chain(spacings.flat_map(level)).collect()
}

fn cases(kind: Kind, config: &Value, options: &Options) -> Result<Vec<(String, Setup)>> {
    let own = Setup::new(config, &["methods", "study"])?;
    let (problems, config) = match (kind, options.get(CASES.name).map(Value::items)) {
        (Kind::Profile | Kind::Table, Some(Some(list))) if (1..=50).contains(&list.len()) => {
            (list.to_vec(), config.clone())
        }
        (Kind::Profile | Kind::Table, Some(_)) => {
            return Err(invalid!("study.problems must be a list of 1 to 50 problems."));
        }
        (Kind::Profile, None) => {
            let stop = config.get("stop").cloned().unwrap_or(Value::Object(Vec::new()));
            (
                presets(),
                config.clone().with(
                    "stop",
                    stop.with("maxIterations", own.stop.max_iterations.max(3000) as f64)
                        .with("distance", Value::Null),
                ),
            )
        }
        _ => return Ok(vec![(own.definition.spec.label.into(), own)]),
    };
    let case = |problem: &Value| {
        let setup = Setup::new(
            &config.clone().with("problem", problem.clone()).with("x0", Value::Null),
            &["methods", "study"],
        )?;
        let sizes =
            setup.definition.spec.params.iter().filter_map(|param| match problem.get(param.name)? {
                Value::Number(value) => {
                    Some(format!(", {} = {}", param.name.replace("kappa", "κ"), number(*value, 4)))
                }
                _ => None,
            });
        Ok((setup.definition.spec.label.to_string() + &sizes.collect::<String>(), setup))
    };
    problems.iter().map(case).collect()
}

/// Every preset that needs no data, at a size that takes milliseconds.
fn presets() -> Vec<Value> {
    let quick = |kind: &str| match kind {
        "matrix-completion" | "recommender" => None,
        "symmetric-factorization" => Some(Value::of_kind(kind).with("n", 50).with("rank", 5)),
        "box-qp" => Some(Value::of_kind(kind).with("n", 50).with("kappa", 1000)),
        _ => Some(Value::of_kind(kind)),
    };
    PROBLEMS.iter().filter(|spec| spec.group != Group::Own).filter_map(|spec| quick(spec.kind)).collect()
}

fn variants(kind: Kind, methods: &[Method], options: &Options) -> Result<Vec<Variant>> {
    let grid: Vec<Vec<(Param, f64)>> = match kind {
        Kind::Paired | Kind::WinMap if methods.len() < 2 => {
            return Err(invalid!("A comparison needs two methods."));
        }
        Kind::Sweep => {
            let (param, range) = swept(&methods[0], options.text(&PARAMETER))?;
            options
                .list(&VALUES)
                .unwrap_or_else(|| range.samples(9))
                .into_iter()
                .map(|value| vec![(param, value)])
                .collect()
        }
        Kind::HeatMap if methods[0].spec().kind != adabbnc::SPEC.kind => {
            return Err(invalid!("A τ×θ heat map needs AdaBBNC as the first method."));
        }
        Kind::HeatMap => {
            let taus = options.list(&TAUS).unwrap_or(vec![0.0, 0.1, 0.5, 1.0, 2.0, 5.0, 20.0]);
            let thetas = options.list(&THETAS).unwrap_or(vec![0.0, 0.1, 0.5, 0.9, 0.99]);
            let cells = thetas.iter().flat_map(|&theta| {
                taus.iter().map(move |&tau| vec![(adabbnc::TAU, tau), (adabbnc::THETA, theta)])
            });
            cells.take(1001).collect()
        }
        _ => vec![Vec::new()],
    };
    if grid.len() > 1000 {
        return Err(invalid!("A study can try at most 1,000 settings."));
    }
    let compared = if kind == Kind::WinMap { 2 } else { methods.len() };
    let mut variants = Vec::new();
    for (family, (listed, color)) in methods.iter().zip(Method::colors(methods)).enumerate().take(compared) {
        let is_varied = family == 0 || kind == Kind::Sweep && options.flag(&VARY_ALL);
        for settings in if is_varied { grid.clone() } else { vec![Vec::new()] } {
            let method = settings
                .iter()
                .try_fold(listed.clone(), |method, (param, value)| method.with(param.name, *value))?;
            variants.push(Variant { method, color, family, settings });
        }
    }
    Ok(variants)
}

/// The numeric option of that name; without a name, τ or α₀.
fn swept(method: &Method, name: &str) -> Result<(Param, Range)> {
    let numeric = || {
        let params = method.spec().params.iter().chain(COMMON_PARAMS);
        params.filter_map(|param| {
            if let Type::Number { range, .. } = param.ty { Some((*param, range)) } else { None }
        })
    };
    let usual = if method.spec().kind == adabbnc::SPEC.kind { "tau" } else { "alpha0" };
    numeric().find(|(param, _)| param.name == if name.is_empty() { usual } else { name }).ok_or_else(|| {
        let allowed = numeric().map(|(param, _)| param.name).collect::<Vec<_>>().join(", ");
        invalid!("study.parameter must be one of {allowed} for {}, not {name}.", method.spec().label)
    })
}
