use crate::problems::recipe::{Facts, ProblemSpec, Recipe};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "saddle",
    label: "Saddle",
    watch: "The path heads for the saddle at the origin, where ‖G‖ dips and then rises as it escapes. Start \
            exactly on y = 0 and every method stops at the saddle: stationary is not minimal.",
    define: |_, _| {
        let facts = Facts::small(&[1.5, 0.001], [-2.0, 2.0, -1.6, 1.6]);
        Recipe::formula("x^2/2 + y^4/4 - y^2/2", facts.with_minimum(-0.25, &[[0.0, -1.0], [0.0, 1.0]]))
    },
    ..ProblemSpec::PLAIN
};
