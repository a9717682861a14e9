//! The hot loops, two f64 lanes wide (simd128 in WebAssembly).
//!
//! None uses a fused multiply-add, and each sums in a fixed order, so every engine gets the same bits.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "wasm32", feature = "aligned-allocator"))]
mod aligned;
mod boxed;
mod dense;
mod exponential;
mod lanes;
#[cfg(feature = "lab")]
mod matrix_vector;
mod observed;
mod rows;
mod sparse;
#[cfg(test)]
mod tests;
mod vector;

pub use boxed::BoxedProduct;
#[cfg(feature = "lab")]
pub(crate) use dense::multiply;
pub use dense::{add_gram, add_product, add_transposed_product, mirror_upper, set_product};
pub use exponential::exp_of_negative;
#[cfg(feature = "lab")]
pub(crate) use matrix_vector::{residual, times_vector, transposed_times_vector};
pub use observed::{Factors, Observed};
pub use rows::SparseRows;
pub use vector::{
    SecantSums, add_scaled, add_scaled_then_dot, dot, map_step, secant_sums, squared_distance, step_sums,
};
