use crate::options::{Param, Range};
use crate::problems::recipe::{Convexity, Facts, ProblemSpec, Recipe, TERM};

const KAPPA: Param =
    Param::number("kappa", "Condition number κ", 50.0, Range::at_least(1.0).slider(1.0, 1e4));

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "quadratic",
    label: "Ill-conditioned quadratic",
    watch: "A fixed step must respect the steep direction, and so crawls along the flat one. The adaptive steps \
            swing between 1/κ and 1, serving each direction in turn.",
    params: &[KAPPA, TERM],
    features: &["fixed"],
    define: |options, _| {
        let kappa = options.number(&KAPPA);
        let facts = Facts::small(&[-4.0, 1.0], [-5.0, 2.0, -2.0, 2.0]).with_minimum(0.0, &[[0.0, 0.0]]);
        let facts = Facts { alpha0: 0.5 / kappa, ..facts.with_curvature(kappa, Convexity::ConvexQuadratic) };
        Ok(Recipe { condition: Some(kappa), ..Recipe::formula(&format!("(x^2 + {kappa}y^2)/2"), facts)? })
    },
    ..ProblemSpec::PLAIN
};
