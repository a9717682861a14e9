//! Experiments: the catalogue, configurations, recorded runs and studies.

pub mod catalog;
pub mod config;
pub mod definition;
mod kinship;
pub mod plane;
pub mod race;
pub mod study;
mod term;
pub(crate) mod timing;
