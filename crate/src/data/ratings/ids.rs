//! The ids of users or of items, and which spellings are the same id.

use crate::base::statistics::order_by;
use crate::core::text::{plural, quoted};
use crate::data::reader::cells::{canonical_id, composed};
use std::collections::HashMap;

/// Most ids are small numbers, and a table of them misses the cache far less often than a map of strings.
const MOST_TABLED_DIGITS: usize = 6;

/// Numbers the ids in the order in which they first appear.
#[derive(Default)]
pub(super) struct Ids {
    indices: HashMap<String, u32>,
    /// A copy of `indices` for the ids that are small numbers.
    by_number: Vec<Option<u32>>,
    /// The index of each spelling that is not in composed form, so that it is composed only once.
    other_spellings: HashMap<String, u32>,
}

impl Ids {
    pub fn index(&mut self, id: &str) -> u32 {
        let id = canonical_id(id);
        let Some(number) = small_number(&id) else { return self.look_up(&id) };
        if self.by_number.len() <= number {
            self.by_number.resize(number + 1, None);
        }
        if let Some(index) = self.by_number[number] {
            return index;
        }
        let index = self.look_up(&id);
        self.by_number[number] = Some(index);
        index
    }

    /// The index of `id` in the map, to which it is added if it is new.
    fn look_up(&mut self, id: &str) -> u32 {
        if let Some(&index) = self.indices.get(id).or_else(|| self.other_spellings.get(id)) {
            return index;
        }
        let usual_spelling = composed(id);
        let next = self.indices.len() as u32;
        let index = *self.indices.entry(usual_spelling.to_string()).or_insert(next);
        if usual_spelling != id {
            self.other_spellings.insert(id.to_string(), index);
        }
        index
    }

    /// The ids, shortest first so that numbers are in order, and the new index of each old index.
    pub fn sorted(self) -> (Vec<String>, Vec<u32>) {
        let mut indexed: Vec<_> = self.indices.into_iter().collect();
        let key = |place: usize| (indexed[place].0.len(), &indexed[place].0);
        let order = order_by(indexed.len(), &|a, b| key(a).cmp(&key(b)));
        let mut ids = Vec::with_capacity(indexed.len());
        let mut indices = vec![0; indexed.len()];
        for place in order {
            let (id, old_index) = std::mem::take(&mut indexed[place]);
            indices[old_index as usize] = ids.len() as u32;
            ids.push(id);
        }
        (ids, indices)
    }
}

/// 007 and +7 are other ids than 7, so they must not share its place in the table.
fn small_number(id: &str) -> Option<usize> {
    let is_plain = id.len() <= MOST_TABLED_DIGITS && !matches!(id.as_bytes(), [b'0' | b'+', ..]);
    if is_plain { id.parse().ok() } else { None }
}

/// Warns of ids that differ only in case. They may be typing slips or distinct codes, so they stay apart.
pub(super) fn case_warning(ids: &[String], role: &str) -> Option<String> {
    let mut first_indices: HashMap<String, u32> = HashMap::new();
    let mut twins = Vec::new();
    for (id, index) in ids.iter().zip(0..) {
        // Of two twins, one at least changes in lower case. The rest need not be remembered.
        let lower = lower_case(id);
        if lower != *id {
            first_indices.entry(lower).or_insert(index);
        }
    }
    for (id, index) in ids.iter().zip(0..) {
        if let Some(&other) = first_indices.get(&lower_case(id))
            && other != index
        {
            twins.push([&ids[other as usize], id]);
        }
    }
    let [one, other] = twins.first()?.map(|id| quoted(id));
    let pairs = plural(twins.len(), "pair");
    Some(format!("Kept apart {pairs} of {role} ids that differ only in case, such as {one} and {other}."))
}

fn lower_case(id: &str) -> String {
    id.chars().flat_map(char::to_lowercase).collect()
}
