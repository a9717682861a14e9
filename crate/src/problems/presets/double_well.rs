use crate::problems::recipe::{Convexity, Facts, Group, ProblemSpec, Recipe, audiences};

pub static SPEC: ProblemSpec = ProblemSpec {
    kind: "double-well",
    label: "Double well",
    group: Group::Paper,
    watch: "On x⁴/4 − x²/2, continued quadratically beyond |x| = 2, the start lies on the concave hump. Watch who \
            leaps past the well, and try other values of α₀.",
    features: &["naive-adabb"],
    alpha0_is_for: audiences::FAMILY,
    define: |_, _| {
        let facts = Facts::small(&[0.1], [-2.2, 2.2, 0.0, 0.0]).with_minimum(-0.25, &[[-1.0], [1.0]]);
        Ok(Recipe::fixed(double_well, facts.with_curvature(11.0, Convexity::Nonconvex)))
    },
    ..ProblemSpec::PLAIN
};

/// x⁴/4 − x²/2, continued quadratically beyond |x| = 2 so that L = 11 holds everywhere.
fn double_well(x: &[f64], gradient: &mut [f64]) -> f64 {
    let x = x[0];
    let square = x * x;
    if x.abs() <= 2.0 {
        gradient[0] = x * square - x;
        0.25 * square * square - 0.5 * square
    } else {
        gradient[0] = 11.0 * x - 16.0 * x.signum();
        5.5 * square - 16.0 * x.abs() + 12.0
    }
}
