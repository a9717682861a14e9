use super::matrix_completion::{CHART, Settings, define, example};
use crate::core::solver::Stop;
use crate::problems::recipe::{ProblemSpec, audiences};

const SETTINGS: Settings = Settings { is_in_stars: true, ..Settings::new(10.0, 12.0, true, 0.2) };

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "recommender",
    label: "Recommender",
    watch: "Matrix completion at rank 10, with biases and a ridge as the proximal term. The test error now falls \
            below the global mean's, and the factors can recommend films.",
    params: &SETTINGS.params(),
    chart: Some(CHART),
    is_in_profile: false,
    example,
    alpha0_is_for: audiences::FAMILY,
    define: |options, _| define(options, &SETTINGS, Stop { max_iterations: 1000, ..Stop::default() }),
    ..ProblemSpec::PLAIN
};
