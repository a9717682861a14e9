use super::regression::{COMMON, Settings, define};
use crate::problems::recipe::ProblemSpec;

const SETTINGS: Settings =
    Settings::new(&["squared", "logistic", "huber", "cauchy", "sigmoid"], 100.0, 1000.0);

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "sparse-lasso",
    label: "Lasso regression",
    watch: "Neighbouring features are nearly alike, so ISTA takes long to tell which one matters, and FISTA's momentum \
            pays. f is convex, and so AdaBBNC and AdaPGNC are one method.",
    params: &SETTINGS.params(),
    term: "l1",
    term_options: &[("weight", 0.01)],
    features: &["ista", "fista"],
    define: |options, _| define(options, &SETTINGS),
    ..COMMON
};
