//! One ground on which AdaBBNC beats AdaPGNC, one on which they tie, and one on which it loses.

use crate::problems::recipe::{Convexity, Facts, ProblemSpec, Recipe};

/// They are left out of the profile over the presets, whose released results must stay as they are.
const GROUND: ProblemSpec = ProblemSpec {
    heading: Some("A win, a tie and a loss"),
    is_in_profile: false,
    shows_line: true,
    ..ProblemSpec::PLAIN
};

pub static DOME: ProblemSpec = ProblemSpec {
    kind: "dome",
    label: "Dome on a disc",
    watch: "The ground curves down everywhere, so AdaPGNC brakes at every step and AdaBBNC brakes less. This is \
            principal component analysis in two variables.",
    term: "ball",
    landmarks: &[("top", (0.0, 0.0)), ("lowest", (1.0, 0.0)), ("wall", (-0.14, 0.99))],
    define: |_, _| {
        let facts = Facts::small(&[0.05, 0.3], [-0.35, 1.35, -0.35, 1.25])
            .with_minimum(-0.5, &[[1.0, 0.0], [-1.0, 0.0]]);
        Recipe::formula("-(x^2 + 0.8y^2)/2", facts.with_curvature(1.0, Convexity::Nonconvex))
    },
    ..GROUND
};

pub static BOWL: ProblemSpec = ProblemSpec {
    kind: "bowl",
    label: "Bowl",
    watch: "The ground curves up everywhere. There AdaBBNC and AdaPGNC are one rule, and take the very same steps.",
    define: |_, _| {
        let facts = Facts::small(&[-2.0, 1.0], [-2.6, 1.4, -1.6, 1.6]).with_minimum(0.0, &[[0.0, 0.0]]);
        Recipe::formula("x^2/2 + x^4/8 + 2y^2", Facts { convexity: Convexity::Convex, ..facts })
    },
    ..GROUND
};

pub static WELL: ProblemSpec = ProblemSpec {
    kind: "narrow-well",
    label: "Narrow well",
    watch: "The ground curves down on the way in, and sharply up at the bottom. AdaBBNC's longer steps jump the well, \
            so it loses more often than it wins.",
    define: |_, _| {
        let facts = Facts::small(&[3.0, 1.0], [-4.0, 4.0, -3.0, 3.0]).with_minimum(0.0, &[[0.0, 0.0]]);
        Recipe::formula("log(1 + 10x^2 + 40y^2)", facts)
    },
    ..GROUND
};
