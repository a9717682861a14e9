#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

/// Declares one module a name, and lists the `SPEC` of each.
macro_rules! registry {
    ($list:ident: $spec:ty = $($module:ident),*) => {
        $(pub(crate) mod $module;)*
        /// Every kind, in the order that the page shows them.
        pub static $list: &[&$spec] = &[$(&$module::SPEC),*];
    };
}

mod config;
mod error;
pub mod formula;
mod kernels;
pub mod methods;
pub mod options;
#[cfg(feature = "plot")]
pub mod plot;
pub mod problems;
pub mod prox;
mod random;
pub mod ratings;
mod solver;
mod sort;
pub mod study;
#[cfg(test)]
mod testing;
pub mod text;
pub mod trace;
#[cfg(feature = "wasm")]
mod wasm;

pub use config::Setup;
pub use error::{Error, Result};
pub use methods::Method;
pub use options::Value;
pub use problems::{Problem, Smooth};
pub use prox::Prox;
pub use solver::{Outcome, Record, Solver, Status, Stop};
