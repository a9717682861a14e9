//! Experiments that recover a signal, which the picture shows beside the truth.

use super::preset::{define, size};
use crate::options::{Param, Range};
use crate::problems::recipe::{Convexity, ProblemSpec, TERM};

const HEADED: ProblemSpec =
    ProblemSpec { heading: Some("Recovering a signal"), is_in_profile: false, ..ProblemSpec::PLAIN };

const DEBLURRING_TEXT: &str = "\
t = linspace(1, n, n)
K = exp(-((t - t^T)/w).^2/2)/(2.5w)
truth = floor(rand(n) + 0.08) .* (1 + rand(n))
b = K truth + 0.003 randn(n)
start x = b
‖K x - b‖^2/2";

pub static DEBLURRING: ProblemSpec = ProblemSpec {
    kind: "deblurring",
    label: "Deblurring spikes",
    watch: "The run starts from the blurred signal. Play it, and watch the humps sharpen into the spikes that \
            made them. After Beck and Teboulle, 2009.",
    params: &[
        size("n", "Samples n", 100, [20, 400]),
        Param::number("w", "Blur w", 1.5, Range::POSITIVE.slider(0.5, 5.0)),
        TERM,
    ],
    term: "l1",
    term_options: &[("weight", 0.003)],
    define: |options, _| define(DEBLURRING_TEXT, &DEBLURRING, options, Convexity::ConvexQuadratic),
    ..HEADED
};

const TV_REGRESSION_TEXT: &str = "\
truth = floor(2 sin(linspace(0, 7, n)))
A = randn(m, n)/sqrt(m)
b = A truth + 0.05 randn(m)
start x = zeros(n)
‖A x - b‖^2/2";

pub static TV_REGRESSION: ProblemSpec = ProblemSpec {
    kind: "tv-regression",
    label: "Total variation",
    watch: "A staircase is recovered from fewer measurements than it has samples, because it has few steps. \
            After Rudin, Osher and Fatemi, 1992.",
    params: &[size("m", "Measurements m", 50, [10, 300]), size("n", "Samples n", 100, [10, 300]), TERM],
    term: "tv",
    term_options: &[("weight", 0.1)],
    define: |options, _| define(TV_REGRESSION_TEXT, &TV_REGRESSION, options, Convexity::ConvexQuadratic),
    ..HEADED
};

const SLOPE_TEXT: &str = "\
truth = [2 ones(5); zeros(n - 5)]
A = randn(m, n)/sqrt(m)
b = A truth + 0.1 randn(m)
w = 0.1 sqrt(2 ln(2n ./ linspace(1, n, n)))
start x = zeros(n)
‖A x - b‖^2/2";

pub static SLOPE: ProblemSpec = ProblemSpec {
    kind: "slope-regression",
    label: "SLOPE",
    watch: "The largest coefficients pay the most, so those of similar size end exactly equal. After Bogdan, van \
            den Berg, Sabatti, Su and Candès, 2015.",
    params: &[size("m", "Rows m", 60, [10, 300]), size("n", "Features n", 100, [10, 300]), TERM],
    term: "slope",
    term_arrays: &[("weights", "w")],
    define: |options, _| define(SLOPE_TEXT, &SLOPE, options, Convexity::ConvexQuadratic),
    ..HEADED
};

const NUCLEAR_COMPLETION_TEXT: &str = "\
truth = randn(n, r) randn(r, n)
seen = floor(rand(n, n) + 0.6)
start X = zeros(n, n)
‖seen .* (X - truth)‖_F^2/2";

pub static NUCLEAR_COMPLETION: ProblemSpec = ProblemSpec {
    kind: "nuclear-completion",
    label: "Nuclear-norm completion",
    watch: "Three fifths of a matrix of low rank are seen, and the picture fills in the rest. After Mazumder, \
            Hastie and Tibshirani, 2010.",
    params: &[size("n", "Side n", 20, [5, 60]), size("r", "Rank r", 2, [1, 5]), TERM],
    term: "nuclear",
    term_options: &[("weight", 0.2)],
    define: |options, _| {
        define(NUCLEAR_COMPLETION_TEXT, &NUCLEAR_COMPLETION, options, Convexity::ConvexQuadratic)
    },
    ..HEADED
};
