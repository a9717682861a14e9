use crate::problems::recipe::{Convexity, Facts, ProblemSpec, Recipe};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "constrained",
    label: "Nonconvex on a disc",
    watch: "A saddle cut off by a disc has two local minima, both on the rim. The gradient does not vanish \
            there, but the gradient mapping does.",
    term: "ball",
    define: |_, _| {
        let facts = Facts::small(&[0.7, 0.6], [-1.6, 1.6, -1.3, 1.3]);
        Recipe::formula("2xy + x/2", facts.with_curvature(2.0, Convexity::Nonconvex))
    },
    ..ProblemSpec::PLAIN
};
