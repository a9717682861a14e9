//! What every layer above the core shares: the error type, seeded random numbers and statistics.

pub mod error;
#[cfg(feature = "lab")]
pub mod random;
#[cfg(feature = "lab")]
pub mod statistics;
