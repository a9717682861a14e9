//! A seeded table whose targets come from a few of its features.

use super::loss::Loss;
use crate::base::random::{Random, Stream};
use crate::data::table::Table;

/// One feature in this many matters.
const SPARSITY: usize = 10;
/// The standard deviation of the noise on a target.
const NOISE: f64 = 0.1;
/// For the robust losses, this share of the targets has noise of the second size.
const OUTLIERS: (f64, f64) = (0.1, 10.0);

#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub rows: usize,
    pub features: usize,
    /// About the condition number of the features' covariance.
    pub kappa: f64,
    /// The targets are of the kind that it is meant for.
    pub loss: Loss,
}

impl Generator {
    /// 1 and −1 in turn on every tenth feature, and 0 on the others.
    pub fn truth(&self) -> Vec<f64> {
        let coefficient = |j: usize| match j % (2 * SPARSITY) {
            0 => 1.0,
            SPARSITY => -1.0,
            _ => 0.0,
        };
        (0..self.features).map(coefficient).collect()
    }

    pub fn table(&self, seed: u64) -> Table {
        let mut random = Random::new(seed, Stream::Instance);
        // Features j apart have the correlation rʲ, for which the condition number tends to ((1 + r)/(1 − r))².
        let correlation = (self.kappa.sqrt() - 1.0) / (self.kappa.sqrt() + 1.0);
        let fresh_share = (1.0 - correlation * correlation).sqrt();
        let truth = self.truth();
        let mut table =
            Table { names: (1..=self.features).map(|j| format!("x{j}")).collect(), ..Table::default() };
        for _ in 0..self.rows {
            let mut feature = random.normal();
            let mut signal = 0.0;
            for (j, coefficient) in truth.iter().enumerate() {
                table.push(j, feature);
                signal += coefficient * feature;
                feature = correlation * feature + fresh_share * random.normal();
            }
            // The options keep a generated table within the limit on entries.
            let _ = table.end_row(self.target(signal, &mut random));
        }
        table
    }

    fn target(&self, signal: f64, random: &mut Random) -> f64 {
        let draw = random.uniform(0.0, 1.0);
        let noise = random.normal();
        let (outlier_share, outlier_noise) = OUTLIERS;
        match self.loss {
            Loss::Logistic | Loss::Sigmoid if draw < 1.0 / (1.0 + libm::exp(-signal)) => 1.0,
            Loss::Logistic | Loss::Sigmoid => -1.0,
            Loss::Huber | Loss::Cauchy if draw < outlier_share => signal + outlier_noise * noise,
            _ => signal + NOISE * noise,
        }
    }
}
