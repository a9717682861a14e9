//! The direct use of the long BB step that the paper tries and rejects.

use super::growth::{CAP, Growth, RHO, RHO_SCALE};
use super::{Branch, Choice, Iteration, MethodSpec, Rule};
use crate::solver::Secant;

const CONVEX: Branch = Branch { id: "convex", condition: "{l} ≤ 0", terms: &[CAP, "1/{L}"] };
const BB: Branch = Branch { id: "bb", condition: "{l} > 0 and {long} > 0", terms: &[CAP, "{long}"] };
const FALLBACK: Branch = Branch { id: "fallback", condition: "{l} > 0 and {long} ≤ 0", terms: &[CAP, "1/{L}"] };

pub static SPEC: MethodSpec = MethodSpec {
    kind: "naive-adabb",
    label: "Naive-AdaBB",
    color: 0xCC79A7,
    summary: "It takes the long BB step where f is locally nonconvex.",
    citation: super::adabbnc::PAPER,
    guarantee: "None is known.",
    params: &[RHO, RHO_SCALE],
    branches: &[CONVEX, BB, FALLBACK],
    build: |options, _| Box::new(NaiveAdaBb(Growth::new(options))),
    ..MethodSpec::PLAIN
};

struct NaiveAdaBb(Growth);

fn stepsize(secant: &Secant, cap: f64) -> Choice {
    if secant.lower <= 0.0 {
        Choice::least(&CONVEX, [cap, 1.0 / secant.upper])
    } else if secant.long_bb() > 0.0 {
        Choice::least(&BB, [cap, secant.long_bb()])
    } else {
        Choice::least(&FALLBACK, [cap, 1.0 / secant.upper])
    }
}

impl Rule for NaiveAdaBb {
    fn choose(&mut self, iteration: &mut Iteration) -> Choice {
        self.0.capped(iteration, |cap| stepsize(&iteration.secant, cap))
    }
}

#[test]
fn each_branch_by_hand() {
    use super::{assert_choice, secant};
    assert_choice(stepsize(&secant(4.0, -1.0, 2.0), 1.0), "convex", 0.25);
    assert_choice(stepsize(&secant(4.0, 1.0, 2.0), 1.0), "bb", 0.5);
    assert_choice(stepsize(&secant(4.0, 1.0, 2.0), 0.4), "bb", 0.4);
    assert_choice(stepsize(&secant(4.0, 1.0, -2.0), 1.0), "fallback", 0.25);
}
