//! What every layer above the core shares: the error type, decimal numbers, seeded random numbers and statistics.

#[cfg(feature = "lab")]
pub(crate) mod decimal;
pub mod error;
#[cfg(feature = "lab")]
pub mod random;
#[cfg(feature = "lab")]
pub mod statistics;
