//! A comparison in words. Every claim here is one that its figures support.

use super::comparison::Comparison;
use crate::base::statistics::{Interval, sign_test};
use crate::core::text::{count, number, plural};

const SIGNIFICANCE: f64 = 0.05;

/// A comparison, with what else its verdict needs. Each pair is for the first method and the second.
pub(super) struct Verdict<'a> {
    pub figures: &'a Comparison,
    pub names: [&'a str; 2],
    pub unit: &'a str,
    /// The runs behind the ratio: both converged, and neither at a worse point.
    pub compared: usize,
    /// In how many of those each was cheaper.
    pub cheaper: [usize; 2],
    /// A sentence on the rescued runs among the failures.
    pub rescues: Option<String>,
    /// A sentence on each one's cap, if it has one.
    pub caps: [Option<String>; 2],
    /// Why they would tie, if that is known.
    pub reason_for_tie: Option<&'static str>,
}

/// The side with the lower count, if a sign test says that this is no accident.
fn clearly_fewer([first, second]: [usize; 2]) -> Option<usize> {
    (sign_test(first, second) < SIGNIFICANCE).then_some(usize::from(second < first))
}

/// The percentage saved at this ratio of costs. It is never rounded up to 100.
fn saving(ratio: f64) -> String {
    let percentage = 100.0 * (1.0 - ratio);
    if percentage > 99.0 { number((percentage * 10.0).floor() / 10.0, 3) } else { number(percentage, 2) }
}

impl Verdict<'_> {
    /// What matters most comes first: reaching the answer, and only then what that cost.
    pub fn sentences(&self) -> String {
        let Comparison { failures, both_failed, worse_ends, .. } = *self.figures;
        let more_reliable = clearly_fewer(failures.map(|failures| failures - both_failed));
        let ends_lower = clearly_fewer(worse_ends);
        let mut sentences = Vec::new();
        sentences.extend(more_reliable.map(|side| self.reliability(side)));
        sentences.extend(ends_lower.and_then(|_| self.worse_ends()));
        sentences.extend(self.cost().or_else(|| sentences.is_empty().then(|| self.no_verdict())));
        if ends_lower.is_none() {
            sentences.extend(self.worse_ends());
        }
        if more_reliable.is_none() && both_failed < self.figures.runs {
            sentences.extend(self.failures());
        }
        sentences.extend(self.rescues.clone());
        sentences.extend(self.equal_minima());
        sentences.extend(self.loser().and_then(|side| self.caps[side].clone()));
        sentences.join(" ")
    }

    fn runs(&self) -> String {
        plural(self.figures.runs, "run")
    }

    fn reliability(&self, better: usize) -> String {
        let worse = 1 - better;
        let solved = self.figures.failures.map(|failures| count(self.figures.runs - failures));
        format!(
            "{} is more reliable: it met the stop rule in {} of {}, and {} in {}.",
            self.names[better],
            solved[better],
            self.runs(),
            self.names[worse],
            solved[worse]
        )
    }

    fn worse_ends(&self) -> Option<String> {
        let counts = self.figures.worse_ends;
        let worse = usize::from(counts[1] > counts[0]);
        let other = 1 - worse;
        let reverse = if counts[other] > 0 {
            format!(", and the reverse in {}", count(counts[other]))
        } else {
            String::new()
        };
        (counts[worse] > 0).then(|| {
            format!(
                "{} stopped at a worse point than {} reached in {} of {}{reverse}: a different minimum, or a \
                 plateau. That is no win, however early.",
                self.names[worse],
                self.names[other],
                count(counts[worse]),
                self.runs()
            )
        })
    }

    fn cost(&self) -> Option<String> {
        let Interval { estimate, low, high } = self.figures.ratio?;
        let unit = self.unit;
        let runs = if self.compared == self.figures.runs {
            self.runs()
        } else {
            format!("the {} that both solved equally well", plural(self.compared, "run"))
        };
        if self.cheaper == [0, 0] {
            let [first, second] = self.names;
            let tie = format!("{first} and {second} tie in every one of {runs}.");
            return Some(self.reason_for_tie.map_or(tie.clone(), |reason| format!("{tie} {reason}")));
        }
        if low <= 1.0 && 1.0 <= high {
            let [first, second] = self.names;
            let [estimate, low, high] = [estimate, low, high].map(|ratio| number(ratio, 3));
            return Some(format!(
                "No clear difference in cost over {runs}: {first} needs {estimate} times the {unit} of {second} \
                 (95% interval {low} to {high})."
            ));
        }
        let (winner, ratios) =
            if high < 1.0 { (0, [estimate, high, low]) } else { (1, [estimate, low, high].map(f64::recip)) };
        let loser = 1 - winner;
        let [mean, least, most] = ratios.map(saving);
        // A few extreme runs can decide a mean, so the count is given where it tells another story.
        let tied = self.compared - self.cheaper[0] - self.cheaper[1];
        let caveat = if self.cheaper[loser] >= self.cheaper[winner] {
            let [won, lost] = [winner, loser].map(|side| count(self.cheaper[side]));
            format!(", though it is cheaper in only {won} and dearer in {lost}")
        } else if 2 * tied > self.compared {
            ", though most runs tie".into()
        } else {
            String::new()
        };
        Some(format!(
            "{} needs {mean}% fewer {unit} than {} on average over {runs} (95% interval {least}% to {most}%){caveat}.",
            self.names[winner], self.names[loser]
        ))
    }

    fn no_verdict(&self) -> String {
        if self.figures.runs > 0 && self.figures.both_failed == self.figures.runs {
            format!("No verdict: neither method met the stop rule in {}.", self.runs())
        } else {
            "No verdict: that takes at least two runs that both methods solve equally well.".into()
        }
    }

    fn failures(&self) -> Option<String> {
        let [first, second] = self.names;
        match self.figures.failures.map(|failures| (failures > 0).then(|| count(failures))) {
            [None, None] => None,
            [Some(failures), None] => Some(format!("{first} failed in {failures} of {}.", self.runs())),
            [None, Some(failures)] => Some(format!("{second} failed in {failures} of {}.", self.runs())),
            [Some(a), Some(b)] => {
                Some(format!("{first} failed in {a} of {}, and {second} in {b}.", self.runs()))
            }
        }
    }

    /// Different minima, unless the sentence on worse ends has named them.
    fn equal_minima(&self) -> Option<String> {
        let different = self.figures.different_minima;
        (different > 0 && self.figures.worse_ends == [0, 0]).then(|| {
            format!("In {} the two ended at different minima, equally deep.", plural(different, "run"))
        })
    }

    fn loser(&self) -> Option<usize> {
        let Comparison { wins, losses, .. } = *self.figures;
        (wins != losses).then_some(usize::from(wins > losses))
    }
}
