use crate::problems::recipe::{Facts, ProblemSpec, Recipe};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "himmelblau",
    label: "Himmelblau",
    watch: "There are four equally deep minima. Drag the start across the hill in the middle, and see how \
            suddenly the methods change their destination.",
    define: |_, _| {
        let minimisers = [
            [3.0, 2.0],
            [-2.805118086952745, 3.131312518250573],
            [-3.779310253377747, -3.28318599128617],
            [3.584428340330492, -1.848126526964404],
        ];
        let facts = Facts::small(&[0.0, 0.0], [-5.5, 5.5, -4.5, 4.5]).with_minimum(0.0, &minimisers);
        Recipe::formula("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", facts)
    },
    ..ProblemSpec::PLAIN
};
