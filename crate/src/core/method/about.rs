//! What is said of an algorithm, whatever its options.

use crate::core::problem::Convexity;
use crate::core::prox::Domain;
use crate::core::rule::{Branch, FLAT, INITIAL, OWN};

/// An algorithm's source, assumptions and cases. Fill in what applies over [`About::PLAIN`].
#[derive(Debug)]
pub struct About {
    /// Its name in messages, legends and tables.
    pub label: &'static str,
    /// The rule, in a sentence or two.
    pub summary: &'static str,
    /// Authors, title and year.
    pub citation: &'static str,
    /// When it is known to converge.
    pub guarantee: &'static str,
    /// The assumptions of the guarantee that can be checked against a problem.
    pub needs: &'static [Need],
    /// At most [`About::MOST_BRANCHES`]; the first is the usual one.
    pub branches: &'static [Branch],
    /// The symbol that `{aux}` stands for in the branches.
    pub auxiliary: &'static str,
}

/// An assumption that can be checked against a problem.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Need {
    /// f is convex.
    Convex,
    /// f is a convex quadratic.
    ConvexQuadratic,
    /// g = 0.
    NoTerm,
    /// g is the constraint to a bounded set.
    BoundedSet,
    /// g is 0 or a constraint.
    NoPenalty,
}

impl About {
    /// Studies count the iterations on this many branches of a method's own.
    pub const MOST_BRANCHES: usize = 3;

    /// No source, no assumptions, and the one branch of [`Choice::new`](crate::rule::Choice::new).
    pub const PLAIN: Self = Self {
        label: "Your rule",
        summary: "",
        citation: "",
        guarantee: "",
        needs: &[],
        branches: &[OWN],
        auxiliary: "",
    };

    /// The two branches that the loop supplies, then the method's own.
    pub fn all_branches(&self) -> impl Iterator<Item = &'static Branch> + use<> {
        [&INITIAL, &FLAT].into_iter().chain(self.branches)
    }

    /// A branch's index among [`About::all_branches`].
    pub(crate) fn branch_number(&self, id: &str) -> usize {
        self.all_branches().position(|branch| branch.id == id).unwrap_or(0)
    }

    /// A sentence on the assumptions that a problem is known not to meet.
    pub(crate) fn caveat(&self, convexity: Convexity, has_term: bool, domain: Domain) -> Option<String> {
        let if_unmet = |need: &Need| match need {
            Need::Convex => (convexity == Convexity::Nonconvex).then_some("a convex f"),
            Need::ConvexQuadratic => matches!(convexity, Convexity::Nonconvex | Convexity::Convex)
                .then_some("a convex quadratic f"),
            Need::NoTerm => has_term.then_some("g = 0"),
            Need::BoundedSet => (domain != Domain::BoundedSet).then_some("a bounded feasible set"),
            Need::NoPenalty => (has_term && domain == Domain::Everywhere).then_some("g = 0 or a constraint"),
        };
        let unmet: Vec<_> = self.needs.iter().filter_map(if_unmet).collect();
        if unmet.is_empty() {
            return None;
        }
        Some(format!("{} is outside its assumptions here: it needs {}.", self.label, unmet.join(" and ")))
    }
}
