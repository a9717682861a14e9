//! The mean loss of a linear model, on a table or on generated data.

use crate::base::decimal::decimal;
use crate::base::statistics::mean;
use crate::core::problem::Metric;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::solver::Stop;
use crate::data::table::Table;
use crate::options::{Options, Param, Range, Type};
use crate::problems::recipe::{Convexity, Facts, Group, Instance, MetricChart, ProblemSpec, Recipe, TERM};
use crate::problems::regression::{Design, Generator, Loss, MeanLoss, Model};
use std::rc::Rc;

const DATA: Param = Param::data::<Table>("data", "Table")
    .help("The result of readTable(). Without one, the data are generated.");
const INTERCEPT: Param = Param::new("intercept", "Intercept", Type::Flag { default: true })
    .help("It is the last variable, and g never touches it.");
const STANDARDIZE: Param = Param::new("standardize", "Standardise", Type::Flag { default: false }).help(
    "Scales each feature to a mean square of 1, after centring it if there is an intercept. x is in those units.",
);
const THRESHOLD: Param = Param::number("threshold", "Threshold δ", 1.0, Range::at_least(1e-100).below(1e100))
    .help("Of the Huber and Cauchy losses, in the target's units. Larger residuals count as outliers.");
const HOLDOUT: Param = Param::number("holdout", "Held-out share", 0.0, Range::at_least(0.0).below(1.0))
    .help("The share of the rows set aside, by the seed, to measure testRmse or testAccuracy.");
const FEATURES: Param = Param::number("features", "Generated features", 50.0, Range::whole(1, 1000));

const ERROR_CHART: MetricChart = MetricChart {
    title: "Test RMSE",
    main: "testRmse",
    label: "test RMSE",
    pale: None,
    level: Some(("baselineRmse", "the mean")),
};
const ACCURACY_CHART: MetricChart = MetricChart {
    title: "Test accuracy",
    main: "testAccuracy",
    label: "test accuracy",
    pale: None,
    level: Some(("baselineAccuracy", "the commoner class")),
};

/// The options whose defaults a preset may change.
pub(super) struct Settings {
    loss: Param,
    rows: Param,
    kappa: Param,
}

impl Settings {
    /// The first of the `losses` is the default.
    pub const fn new(losses: &'static [&'static str], rows: f64, kappa: f64) -> Self {
        Self {
            loss: Param::new("loss", "Loss", Type::Choice { choices: losses }).help(
                "With the prediction z, the target y and r = z − y. squared: r²/2. logistic: ln(1 + exp(−yz)). \
                 huber: r²/2 up to the threshold δ, and linear beyond. cauchy: δ² ln(1 + r²/δ²)/2. sigmoid: 1/(1 + exp(yz)).",
            ),
            rows: Param::number("rows", "Generated rows", rows, Range::whole(1, 10_000)),
            kappa: Param::number("kappa", "Condition number κ", kappa, Range::at_least(1.0).slider(1.0, 1e4))
                .help("Of the generated features' covariance, roughly."),
        }
    }

    pub const fn params(&self) -> [Param; 10] {
        [DATA, self.loss, THRESHOLD, INTERCEPT, STANDARDIZE, HOLDOUT, self.rows, FEATURES, self.kappa, TERM]
    }
}

const SETTINGS: Settings =
    Settings::new(&["squared", "logistic", "huber", "cauchy", "sigmoid"], 200.0, 100.0);

/// What the presets share with it.
pub(super) const COMMON: ProblemSpec = ProblemSpec {
    heading: Some("Regression"),
    chart: Some(ERROR_CHART),
    is_in_profile: false,
    example: |config| config.with("rows", 30).with(FEATURES.name, 12),
    ..ProblemSpec::PLAIN
};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "regression",
    label: "Your table",
    group: Group::Own,
    heading: None,
    watch: "A linear model is fitted to a table of yours. Under Parameters are the loss, the penalty and a share \
            of the rows to hold out.",
    params: &SETTINGS.params(),
    define: |options, _| define(options, &SETTINGS),
    ..COMMON
};

pub(super) fn define(options: &Options, settings: &Settings) -> Result<Recipe, Refusal> {
    let given = options.data::<Table>(&DATA)?.map(Rc::new);
    let name = options.text(&settings.loss);
    let loss = Loss::named(name);
    if loss.classifies() && given.iter().flat_map(|table| table.targets()).any(|target| target.abs() != 1.0) {
        return Err(refusal!(
            Fault::Conflict,
            "problem.loss",
            "The {name} loss needs a target with two values."
        ));
    }
    let generator = Generator {
        rows: options.count(&settings.rows),
        features: options.count(&FEATURES),
        kappa: options.number(&settings.kappa),
        loss,
    };
    let rows = given.as_ref().map_or(generator.rows, |table| table.rows());
    let features = given.as_ref().map_or(generator.features, |table| table.features());
    let design = Design {
        loss,
        threshold: options.number(&THRESHOLD),
        has_intercept: options.flag(&INTERCEPT),
        standardizes: options.flag(&STANDARDIZE),
        held_out: (options.number(&HOLDOUT) * rows as f64).round() as usize,
    };
    if design.held_out == rows {
        return Err(refusal!(Fault::Conflict, "problem.holdout", "problem.holdout leaves no row to fit."));
    }

    let free_variables = usize::from(design.has_intercept);
    let dimension = features + free_variables;
    let convexity = match loss {
        Loss::Squared => Convexity::ConvexQuadratic,
        Loss::Logistic | Loss::Huber => Convexity::Convex,
        Loss::Cauchy | Loss::Sigmoid => Convexity::Nonconvex,
    };
    // With a table and nothing held out, no seed changes the problem, so a study must move its start instead.
    let is_fixed = given.is_some() && design.held_out == 0;
    let start = if is_fixed { vec![0.0; dimension] } else { Vec::new() };
    let chart = if loss.classifies() { ACCURACY_CHART } else { ERROR_CHART };

    let mut stop = Stop::default();
    if let Some(table) = given.as_ref().filter(|_| options.defaults.scales_tolerance_to_target()) {
        stop.tolerance = tolerance_for(table, design);
    }

    let recipe = Recipe::seeded(Facts { dimension, start, convexity, ..Facts::default() }, move |seed| {
        let model = Rc::new(match &given {
            Some(table) => Model::new(table.clone(), None, design, seed),
            None => Model::new(generator.table(seed).into(), Some(generator.truth()), design, seed),
        });
        let for_lipschitz = model.clone();
        Instance {
            metrics: metrics(&model, (design.held_out > 0).then_some(chart)),
            notes: Vec::from_iter(
                given.is_none().then(|| "These data are generated; they are not real.".into()),
            ),
            find_lipschitz: Some(Box::new(move || for_lipschitz.lipschitz())),
            ..Instance::new(MeanLoss::new(model), vec![0.0; dimension])
        }
    });
    Ok(Recipe { free_variables, has_coefficients: true, chart: Some(chart), stop, ..recipe })
}

/// The usual tolerance, times the power of ten that the target's spread has: the gradient is in the target's units.
fn tolerance_for(table: &Table, design: Design) -> f64 {
    let usual = Stop::default().tolerance;
    let targets = || table.targets().iter().copied();
    if targets().all(|target| target.abs() == 1.0) {
        return usual;
    }
    let average = mean(targets());
    let spread = mean(targets().map(|target| (target - average).abs()));
    let size = if spread > 1e-6 * average.abs() { spread } else { 1e-6 * average.abs() };
    let size = if design.loss.is_robust() { size.min(design.threshold) } else { size };
    decimal(&format!("{usual}e{}", libm::log10(size).floor())).unwrap_or(usual)
}

/// `chart` names those of the held-out rows, if there are any.
fn metrics(model: &Rc<Model>, chart: Option<MetricChart>) -> Vec<Metric> {
    let features = model.features();
    let for_weight = model.clone();
    let mut metrics = vec![
        Metric::new("nonzeros", move |x| x[..features].iter().filter(|&&entry| entry != 0.0).count() as f64),
        Metric::new("zeroingWeight", move |_| for_weight.zeroing_weight()),
    ];
    if model.is_robust() {
        let model = model.clone();
        metrics.push(Metric::new("residualScale", move |x| model.residual_scale(x)));
    }
    if let Some(MetricChart { main, level: Some((level, _)), .. }) = chart {
        let baseline = model.baseline_score();
        let model = model.clone();
        metrics.push(Metric::new(main, move |x| model.test_score(x)));
        metrics.push(Metric::new(level, move |_| baseline));
    }
    metrics
}
