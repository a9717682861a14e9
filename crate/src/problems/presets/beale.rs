use crate::problems::recipe::{Facts, ProblemSpec, Recipe};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "beale",
    label: "Beale",
    watch: "Flat valleys lie between walls of the eighth degree, and only one valley holds the minimum. From the \
            left, a method follows the wrong valley for ever.",
    define: |_, _| {
        let facts = Facts::small(&[1.0, 1.0], [-4.0, 4.5, -3.0, 3.0]).with_minimum(0.0, &[[3.0, 0.5]]);
        Recipe::formula("(1.5 - x + xy)^2 + (2.25 - x + xy^2)^2 + (2.625 - x + xy^3)^2", facts)
    },
    ..ProblemSpec::PLAIN
};
