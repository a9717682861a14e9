use crate::problems::recipe::{Convexity, Facts, ProblemSpec, Recipe, audiences};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "huber",
    label: "Huber loss",
    watch: "Far from the origin the gradient is constant, so the measured curvature is zero and only ρ limits the \
            stepsize. Turn the safeguards off and both adaptive methods overflow.",
    alpha0_is_for: audiences::FAMILY,
    define: |_, _| {
        let facts =
            Facts::small(&[100.0, 100.0], [-150.0, 150.0, -130.0, 130.0]).with_minimum(0.0, &[[0.0, 0.0]]);
        Recipe::formula("huber(x) + huber(y)", facts.with_curvature(1.0, Convexity::Convex))
    },
    ..ProblemSpec::PLAIN
};
