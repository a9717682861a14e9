//! The crate's statistics, for the paper's claims and the benchmarks.

use crate::base::statistics;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn mean(values: &[f64]) -> f64 {
    statistics::mean(values.iter().copied())
}

/// Of values in any order.
#[wasm_bindgen]
pub fn quantile(values: &[f64], share: f64) -> f64 {
    statistics::quantile(&statistics::sorted(values.iter().copied()), share)
}

#[wasm_bindgen(js_name = signTest)]
pub fn sign_test(wins: usize, losses: usize) -> f64 {
    statistics::sign_test(wins, losses)
}
