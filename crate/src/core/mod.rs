//! The loop, the traits for f, g and a rule, the methods, the proximal terms and the kernels.
//!
//! Nothing here knows of ratings, formulas, colours or untyped values.

// Some helpers serve only the layers above.
#![cfg_attr(not(feature = "lab"), allow(dead_code, unused_imports))]

pub mod defaults;
pub mod kernels;
pub mod method;
pub mod methods;
pub mod problem;
pub mod prox;
pub mod range;
pub mod refusal;
pub mod rule;
pub mod solver;
pub mod sort;
pub mod text;
