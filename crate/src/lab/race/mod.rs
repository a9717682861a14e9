//! Runs as the page keeps them: recorded in a worker, stored in bounded memory, and explained.

#[cfg(feature = "plot")]
pub(crate) mod checks;
#[cfg(feature = "playground")]
mod covered;
mod entry;
mod inspect;
#[cfg(feature = "plot")]
#[cfg_attr(not(feature = "playground"), allow(dead_code))]
mod line;
#[cfg(feature = "plot")]
#[cfg_attr(not(feature = "playground"), allow(dead_code))]
mod parting;
mod recorder;
#[cfg_attr(not(feature = "playground"), allow(dead_code))]
pub(crate) mod reference;
#[cfg(feature = "plot")]
pub(crate) mod replay;
mod row;
mod runs;
#[cfg(feature = "plot")]
#[cfg_attr(not(feature = "playground"), allow(dead_code))]
pub(crate) mod section;
mod store;
mod theory;
#[cfg(feature = "plot")]
mod trials;
#[cfg(any(test, feature = "playground"))]
pub(crate) mod typeset;

#[cfg(feature = "playground")]
pub(crate) use entry::Entry;
pub use inspect::Inspection;
pub use recorder::Recorder;
pub use row::{Measure, Row};
pub use runs::{Lane, Race};
pub use store::Trace;
pub use theory::Theory;
