//! Comparisons over many runs.
//!
//! A study is a grid of jobs: problems × runs × method variants. Each job depends only on its number, so
//! the result is the same however the jobs are shared among workers.

mod basins;
mod cases;
mod comparison;
mod csv;
mod fairness;
mod families;
mod family_list;
mod headline;
mod kinds;
mod latex;
mod latex_marks;
mod latex_text;
mod lockstep;
mod monitor;
#[cfg(any(test, feature = "playground"))]
mod nearby;
mod obstacles;
mod paired;
mod params;
mod plan;
mod planning;
mod profile;
mod results;
mod runner;
mod settings;
mod summary;
mod sweep;
mod swept;
mod table;
#[cfg(test)]
mod tests;
mod trial;
mod tuning;
mod variants;
mod verdict;

#[cfg(feature = "plot")]
pub(crate) use basins::{Basins, MOST_BASINS};
pub use comparison::Comparison;
pub use families::{Families, FamilyOutcome, FamilyRow, families};
#[cfg(feature = "playground")]
pub(crate) use family_list::{FAMILIES, Family};
pub use kinds::PARAMS;
#[cfg(feature = "playground")]
pub(crate) use kinds::{STUDIES, StudySpec};
#[cfg(feature = "playground")]
pub(crate) use latex_text::{engine_note, escaped};
pub use paired::try_compare;
pub use params::Kind;
pub use plan::Plan;
pub use profile::{Profile, profile};
pub use results::Study;
pub use runner::Runner;
pub use settings::Settings;
pub use summary::Summary;
pub use table::{Cell, Table, percent};
pub use trial::{Cost, Trial};
pub use variants::Variant;
