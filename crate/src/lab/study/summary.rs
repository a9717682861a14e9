//! A study's runs, summed up.

use super::results::Study;
use super::trial::Trial;
use crate::base::statistics::{mean, performance_ratios, quantile, sorted};

/// The finished runs of one variant on one problem.
pub struct Summary {
    /// How many have finished.
    pub runs: usize,
    /// How many converged.
    pub solved: usize,
    /// Lower quartile, median and upper quartile, with failures counted as infinite.
    pub costs: [f64; 3],
    /// The share of the iterations after the first that each branch took.
    pub shares: Vec<(&'static str, f64)>,
}

impl Summary {
    pub(crate) fn median(&self) -> f64 {
        self.costs[1]
    }
}

impl Study {
    /// Of one variant on one problem.
    pub fn summary(&self, case: usize, variant: usize) -> Summary {
        let trials = self.trials(case, variant);
        let costs = sorted(trials.clone().map(|trial| trial.cost(self.plan.cost)));
        let iterations_on = |index: usize| trials.clone().map(|trial| trial.branches[index]).sum::<f64>();
        // The first branch is the initial step.
        let branches = self.plan.variants[variant].method.about().all_branches().enumerate().skip(1);
        let counts: Vec<_> = branches.map(|(index, branch)| (branch.id, iterations_on(index))).collect();
        let total: f64 = counts.iter().map(|(_, count)| count).sum();
        Summary {
            runs: costs.len(),
            solved: trials.filter(|trial| trial.is_solved()).count(),
            costs: [0.25, 0.5, 0.75].map(|share| quantile(&costs, share)),
            shares: counts.into_iter().map(|(id, count)| (id, count / total)).collect(),
        }
    }

    /// The mean of a quantity over the finished runs of one variant on one problem.
    pub fn mean(&self, case: usize, variant: usize, of: fn(&Trial) -> f64) -> f64 {
        mean(self.trials(case, variant).map(of))
    }

    /// For each variant, its cost ratios on the instances that all have finished. A run that stopped at a worse
    /// point than another variant reached counts as failed.
    pub fn performance_ratios(&self) -> Vec<Vec<f64>> {
        let plan = &self.plan;
        let variants = plan.variants.len();
        let mut costs: Vec<Vec<f64>> = Vec::new();
        for case in 0..plan.cases.len() {
            for run in 0..plan.runs {
                let cost = |variant| {
                    let spent = self.trial(case, run, variant)?.positive_cost(plan.cost);
                    Some(if self.ends_worse(case, run, variant, 0..variants) { f64::INFINITY } else { spent })
                };
                costs.extend((0..variants).map(cost).collect::<Option<_>>());
            }
        }
        performance_ratios(&costs, variants)
    }
}
