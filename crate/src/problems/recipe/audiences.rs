//! The methods to which each of the paper's experiments gives its α₀.

use crate::core::methods::{ac_pg, ac_pgm, adabbnc, adapgnc, gd_ls, naive_adabb};
use crate::core::problem::Audience;

const ADABBNC: &str = adabbnc::ABOUT.label;
const ADAPGNC: &str = adapgnc::ABOUT.label;
const NAIVE: &str = naive_adabb::ABOUT.label;

/// AdaBBNC and the two methods that differ from it only where f is nonconvex, so that all three start alike.
pub const FAMILY: Audience = Audience::Methods(&[ADABBNC, ADAPGNC, NAIVE]);
/// Those, and the paper's baselines.
pub const WITH_BASELINES: Audience = Audience::Methods(&[
    ADABBNC,
    ADAPGNC,
    NAIVE,
    gd_ls::ABOUT.label,
    ac_pg::ABOUT.label,
    ac_pgm::ABOUT.label,
]);
