use super::regression::{COMMON, Settings, define};
use crate::problems::recipe::ProblemSpec;

const SETTINGS: Settings =
    Settings::new(&["logistic", "squared", "huber", "cauchy", "sigmoid"], 1000.0, 10.0);

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "sparse-logistic",
    label: "Sparse logistic regression",
    watch: "The curvature falls as the fit improves, so the adaptive steps grow well past 1/L. Lower the weight under \
            Parameters, and features that do not matter come in.",
    params: &SETTINGS.params(),
    term: "l1",
    term_options: &[("weight", 0.03)],
    features: &["ista"],
    define: |options, _| define(options, &SETTINGS),
    ..COMMON
};
