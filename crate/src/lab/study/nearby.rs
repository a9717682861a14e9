//! Was a race's result luck? The same two methods, from starts too near its own to see, or from other seeds.

use super::comparison::Comparison;
use super::results::Study;
use crate::base::statistics::sorted;
use crate::core::text::{count, number, plural};

const SIGNIFICANT: f64 = 0.05;
/// Counts of iterations within this share of each other are alike.
const ALIKE: f64 = 0.03;
/// The spread leaves out this share of the runs at each end.
const TAIL: f64 = 0.05;

/// The ends of the spread, each of which is one of the values.
fn spread(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let values = sorted(values);
    let left_out = (TAIL * values.len() as f64) as usize;
    Some([*values.get(left_out)?, values[values.len() - 1 - left_out]])
}

impl Study {
    /// Whether the nearby runs differ enough, from the race or from each other, for luck to be worth a word.
    pub(crate) fn has_luck(&self, own: [f64; 2]) -> bool {
        let Comparison { wins, losses, .. } = Comparison::new(self);
        let is_alike = |side: usize| {
            let slack = (ALIKE * own[side]).max(1.0);
            self.trials(0, side).all(|trial| match own[side].is_finite() {
                true => trial.is_solved() && (trial.iterations - own[side]).abs() <= slack,
                false => !trial.is_solved(),
            })
        };
        let always_ties = wins + losses == 0 && own[0] == own[1] && own[0].is_finite();
        let is_one_sided = wins.min(losses) == 0 && own.iter().any(|iterations| iterations.is_finite());
        !(always_ties || is_one_sided && is_alike(0) && is_alike(1))
    }

    /// Of a study with `nearby`. `own` holds the race's iterations, infinite for a method that did not converge.
    pub(crate) fn luck(&self, own: [f64; 2]) -> String {
        let Comparison { runs, wins, ties, losses, both_failed, p_value, .. } = Comparison::new(self);
        let [first, second] = [0, 1].map(|side| self.plan.variants[side].method.label());
        let whence = match (self.plan.moves_start(), self.plan.setup(0).facts().view) {
            (false, _) => format!("Over {}", plural(runs, "other seed")),
            (true, Some(_)) => format!("From {} within a pixel of this one", plural(runs, "start")),
            (true, None) => format!("From {} within 0.1% of this one", plural(runs, "start")),
        };
        let pairs =
            || (0..self.plan.runs).filter_map(|run| Some([self.trial(0, run, 0)?, self.trial(0, run, 1)?]));
        if both_failed == runs {
            let lower = pairs().filter(|[a, b]| a.objective < b.objective).count();
            let higher = pairs().filter(|[a, b]| a.objective > b.objective).count();
            return format!(
                "{whence}, neither converges. {first} ends lower in {lower}, and {second} in {higher}."
            );
        }
        if wins + losses == 0 {
            return format!("{whence}, {first} and {second} always tie.");
        }
        let needs = |side: usize| {
            let solved = pairs().map(|pair| pair[side]).filter(|trial| trial.is_solved());
            let [least, most] = spread(solved.map(|trial| trial.iterations))?.map(|end| count(end as usize));
            Some(if least == most { least } else { format!("{least} to {most}") })
        };
        let costs = match (needs(0), needs(1)) {
            (Some(ours), Some(theirs)) => format!(", with {ours} iterations against {theirs}"),
            _ => String::new(),
        };
        let tally = format!("{whence}, {first} wins {wins}, ties {ties} and loses {losses}{costs}.");
        let favourite = if wins > losses { first } else { second };
        let tendency = if p_value < SIGNIFICANT {
            format!(", though {favourite} wins more often")
        } else {
            String::new()
        };
        if own[0] == own[1] {
            return tally;
        }
        let (leader, followed) = if own[0] < own[1] { (first, wins) } else { (second, losses) };
        let lead = (own[0] - own[1]).abs();
        let lead = if lead.is_finite() { format!("lead of {}", number(lead, 9)) } else { "lead".into() };
        if followed as f64 >= (1.0 - TAIL) * runs as f64 && p_value < SIGNIFICANT {
            format!("{tally} So {leader}'s {lead} here is not luck.")
        } else {
            format!("{tally} So {leader}'s {lead} here is within the spread{tendency}.")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn nearby(problem: serde_json::Value, methods: [&str; 2]) -> Study {
        let config = json!({"problem": problem, "methods": methods, "study": {"nearby": true, "runs": 40}});
        Study::try_run(&crate::testing::value(config)).unwrap()
    }

    #[test]
    fn a_chaotic_lead_is_within_the_spread_and_a_real_one_is_not() {
        let chaotic = nearby(json!("rosenbrock"), ["adabbnc", "adapgnc"]);
        assert!(chaotic.luck([209.0, 263.0]).contains("AdaBBNC's lead of 54 here is within the spread"));
        let starts: Vec<_> = (0..40).map(|run| chaotic.plan.start(0, run).unwrap()).collect();
        assert!(
            starts.iter().all(|x| (x[0] + 1.2).abs().max((x[1] - 1.0).abs()) <= 1e-3)
                && starts[0] != starts[1]
        );

        let real = nearby(json!("quadratic"), ["fixed", "lbfgs"]).luck([700.0, 5.0]);
        assert!(
            real.contains("loses 40") && real.ends_with("L-BFGS's lead of 695 here is not luck."),
            "{real}"
        );
        assert!(nearby(json!("quadratic"), ["adabbnc", "adapgnc"]).luck([9.0, 9.0]).ends_with("always tie."));
    }

    #[test]
    fn there_is_no_luck_in_a_fixed_step_on_a_bowl_or_in_a_tie() {
        for (problem, methods, has_luck) in [
            ("quadratic", ["fixed", "lbfgs"], false),
            ("quadratic", ["adabbnc", "adapgnc"], false),
            ("rosenbrock", ["adabbnc", "adapgnc"], true),
        ] {
            let own =
                methods.map(|method| crate::testing::outcome(json!({"problem": problem, "method": method})));
            let own = own.map(|outcome| outcome.iterations as f64);
            assert_eq!(nearby(json!(problem), methods).has_luck(own), has_luck, "{methods:?} on {problem}");
        }
    }

    #[test]
    fn a_seeded_problem_takes_other_seeds_than_its_own() {
        let study = nearby(json!({"kind": "box-qp", "n": 10}), ["adabbnc", "spg"]);
        assert!(study.luck([9.0, 8.0]).starts_with("Over 40 other seeds") && study.plan.seed(0, 0) == 1);
    }
}
