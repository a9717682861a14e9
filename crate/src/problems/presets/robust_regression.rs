use super::regression::{COMMON, Settings, define};
use crate::problems::recipe::ProblemSpec;

const SETTINGS: Settings =
    Settings::new(&["cauchy", "squared", "logistic", "huber", "sigmoid"], 200.0, 1000.0);

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "robust-regression",
    label: "Robust regression",
    watch: "A tenth of the targets are wild. The Cauchy loss ignores them, and MCP leaves large coefficients unshrunk. Both \
            are nonconvex, so here AdaBBNC and AdaPGNC take different steps. Which is first depends on the seed.",
    params: &SETTINGS.params(),
    term: "mcp",
    term_options: &[("weight", 0.05)],
    features: &[],
    define: |options, _| define(options, &SETTINGS),
    ..COMMON
};
