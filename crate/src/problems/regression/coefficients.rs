//! A model's coefficients, for a reader.

use super::model::Model;
use crate::base::decimal::decimal;
use crate::core::text::{csv_number, csv_text};
use serde::Serialize;

/// What the variables of a regression stand for.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Features {
    pub count: usize,
    /// One a line. Millions of strings would be slow to pass between threads.
    pub names: String,
    /// The coefficients that generated data come from, in the units of x. Empty for real data.
    pub truth: Vec<f64>,
    /// The least weight of an ℓ1 term that leaves no coefficient.
    pub zeroing_weight: f64,
    /// For a formula on a table, what turns each entry of x into the file's units.
    #[serde(skip)]
    pub scales: Vec<f64>,
}

const CSV_HEADER: &str = "feature,coefficient\n";

fn csv_line(name: &str, value: f64) -> String {
    // Adding 0 turns −0 into 0.
    format!("{},{}\n", csv_text(name), csv_number(value + 0.0))
}

impl Features {
    pub fn named(names: &[String]) -> Self {
        let lines: Vec<_> = names.iter().map(|name| name.replace('\n', " ")).collect();
        Self {
            count: names.len(),
            names: lines.join("\n"),
            truth: Vec::new(),
            zeroing_weight: f64::NAN,
            scales: Vec::new(),
        }
    }

    pub fn coefficients_csv(&self, x: &[f64]) -> String {
        let entries = self.names.split('\n').zip(x).zip(&self.scales);
        entries.fold(CSV_HEADER.into(), |csv, ((name, x), scale)| csv + &csv_line(name, x * scale))
    }
}

impl Model {
    pub fn describe(&self) -> Features {
        let truth = self.truth.iter().flatten().zip(&self.units.scales);
        Features {
            truth: truth.map(|(coefficient, scale)| coefficient / scale).collect(),
            zeroing_weight: self.zeroing_weight(),
            ..Features::named(self.table.names())
        }
    }

    /// In the file's own units, whether or not the features were standardised.
    pub fn coefficients_csv(&self, x: &[f64]) -> String {
        let mut coefficients = vec![0.0; self.features()];
        let intercept = self.units.convert(x, &mut coefficients);
        let (centre, unit) = self.target_units();
        let mut csv = String::from(CSV_HEADER);
        for (name, coefficient) in self.table.names().iter().zip(coefficients) {
            csv += &csv_line(name, unit * coefficient);
        }
        if self.design.has_intercept || centre != 0.0 {
            csv += &csv_line("(intercept)", centre + unit * intercept);
        }
        csv
    }

    /// A target of two numbers was fitted as −1 and +1. Unless the loss classifies, this takes those back.
    pub(super) fn target_units(&self) -> (f64, f64) {
        let classes = self.table.classes.as_ref().filter(|_| !self.design.loss.classifies());
        match classes.map(|classes| classes.each_ref().map(|class| decimal(class))) {
            Some([Some(low), Some(high)]) => (0.5 * (low + high), 0.5 * (high - low)),
            _ => (0.0, 1.0),
        }
    }
}
