//! Which minimum each start of a grid reaches.

use super::results::Study;
use super::table::percent;
use crate::core::text::{plural, point};

/// Two ends are at one minimum if they are within this share of the map's width.
const SAME_PLACE: f64 = 0.02;
/// The colours suffice for so many. Along a valley of minima there would be no end of them.
pub(crate) const MOST_BASINS: usize = 8;

pub(crate) struct Basins {
    /// In the order in which the grid first reached them, which is the same however the runs are shared out.
    pub minima: Vec<[f64; 2]>,
    /// For each finished run, the index of its minimum: `MOST_BASINS` for any further one, and none for a failure.
    pub reached: Vec<Option<Option<usize>>>,
}

impl Study {
    /// Of the first method.
    pub(crate) fn basins(&self) -> Basins {
        let width = self.plan.region(0).map_or(1.0, |[left, right, ..]| right - left);
        let mut minima: Vec<[f64; 2]> = Vec::new();
        let mut index_of = |end: [f64; 2]| {
            let is_near = |minimum: &[f64; 2]| {
                libm::hypot(minimum[0] - end[0], minimum[1] - end[1]) <= SAME_PLACE * width
            };
            minima.iter().position(is_near).unwrap_or_else(|| {
                let index = minima.len();
                minima.extend((index < MOST_BASINS).then_some(end));
                index
            })
        };
        let reached = (0..self.plan.runs)
            .map(|run| self.trial(0, run, 0).map(|trial| trial.is_solved().then(|| index_of(trial.end))))
            .collect();
        Basins { minima, reached }
    }

    pub(super) fn basins_in_words(&self) -> String {
        let Basins { minima, reached } = self.basins();
        let finished = reached.iter().flatten().count();
        let share = |index: Option<usize>| {
            reached.iter().flatten().filter(|&&own| own == index).count() as f64 / finished as f64
        };
        let mut parts: Vec<_> = (0..minima.len())
            .map(|index| format!("{} from {}", Basins::name(minima[index]), percent(share(Some(index)))))
            .collect();
        for (index, name) in [(Some(MOST_BASINS), "other stationary points"), (None, "none")] {
            parts.extend((share(index) > 0.0).then(|| format!("{name} from {}", percent(share(index)))));
        }
        format!(
            "Of {}, {} reaches {}.",
            plural(finished, "start"),
            self.plan.variants[0].label(),
            parts.join(", ")
        )
    }
}

impl Basins {
    pub fn name(minimum: [f64; 2]) -> String {
        point(&minimum.map(|coordinate| (100.0 * coordinate).round() / 100.0 + 0.0))
    }
}

#[test]
fn himmelblau_has_four() {
    let config = serde_json::json!({"problem": "himmelblau", "methods": ["backtracking"], "study": {"kind": "basins", "size": 12}});
    let study = Study::try_run(&crate::testing::value(config)).unwrap();
    assert_eq!(study.basins().minima.len(), 4);
    assert!(study.headline().contains("(3, 2) from") && study.comparison().is_none(), "{}", study.headline());
}
