use crate::problems::recipe::{Convexity, Facts, ProblemSpec, Recipe};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "lasso",
    label: "Lasso",
    watch: "The ℓ1 term puts creases along the axes, and the prox step lands exactly on one. Lower its weight \
            below 0.5 and y leaves zero.",
    term: "l1",
    define: |_, _| {
        let facts = Facts::small(&[-1.0, 2.0], [-2.0, 3.5, -1.5, 2.8]).with_minimum(2.0625, &[[1.75, 0.0]]);
        let lipschitz = 0.5 * (3.0 + 5f64.sqrt());
        let facts = facts.with_curvature(lipschitz, Convexity::ConvexQuadratic);
        // The Hessian's determinant is 1, so μ = 1/L.
        let condition = Some(lipschitz * lipschitz);
        Ok(Recipe { condition, ..Recipe::formula("((x + y - 2.5)^2 + (x - 2)^2)/2", facts)? })
    },
    ..ProblemSpec::PLAIN
};
