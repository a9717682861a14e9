//! Gathers rows into sorted ratings, counting whatever it leaves out.

use super::cells::{canonical_id, is_missing, parse_number};
use super::{Entry, MAX_RATINGS, Ratings};
use crate::error::{Result, invalid};
use crate::text::{count, plural, quoted};
use std::collections::HashMap;

#[derive(Default)]
struct Ids(HashMap<String, u32>);

impl Ids {
    fn index(&mut self, id: &str) -> u32 {
        let (id, next) = (canonical_id(id), self.0.len() as u32);
        self.0.get(id.as_ref()).copied().unwrap_or_else(|| *self.0.entry(id.into()).or_insert(next))
    }

    /// The ids, shortest first so that numbers are in order, and the new place of each old index.
    fn sorted(self) -> (Vec<String>, Vec<u32>) {
        let mut ids: Vec<_> = self.0.into_iter().collect();
        ids.sort_unstable_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        let mut places = vec![0; ids.len()];
        ids.iter().enumerate().for_each(|(place, (_, old))| places[*old as usize] = place as u32);
        (ids.into_iter().map(|(id, _)| id).collect(), places)
    }
}

#[derive(Default)]
pub(super) struct Collector {
    users: Ids,
    items: Ids,
    titles: Vec<String>,
    entries: Vec<Entry>,
    skipped: usize,
    first_skipped: String,
    pub warnings: Vec<String>,
}

impl Collector {
    pub fn add(&mut self, line: usize, [user, item, rating]: [&str; 3], title: Option<&str>) -> Result<()> {
        let Some(value) = parse_number(rating).filter(|_| !is_missing(user) && !is_missing(item)) else {
            if self.skipped == 0 {
                self.first_skipped =
                    format!("line {line}, {}", quoted([user, item, rating].join(" ").trim()));
            }
            self.skipped += 1;
            return Ok(());
        };
        if self.entries.len() == MAX_RATINGS {
            return Err(invalid!(
                "The file has more than {} ratings, which is the limit.",
                count(MAX_RATINGS)
            ));
        }
        let entry = Entry { user: self.users.index(user), item: self.items.index(item), value };
        self.titles.extend(title.filter(|_| entry.item as usize == self.titles.len()).map(String::from));
        self.entries.push(entry);
        Ok(())
    }

    pub fn finish(self) -> Result<Ratings> {
        let Self { users, items, titles: found_titles, mut entries, skipped, first_skipped, mut warnings } =
            self;
        let lacking = format!(
            "{} without a user, an item and a numeric rating; the first is {first_skipped}",
            plural(skipped, "row")
        );
        if entries.is_empty() && skipped == 0 {
            return Err(invalid!("The file holds no ratings."));
        } else if skipped > entries.len() {
            return Err(invalid!("Most of the file cannot be read: it has {lacking}."));
        } else if skipped > 0 {
            warnings.push(format!("Skipped {lacking}."));
        }
        let ((user_ids, user_places), (item_ids, item_places)) = (users.sorted(), items.sorted());
        let mut titles = vec![String::new(); found_titles.len()];
        found_titles.into_iter().zip(&item_places).for_each(|(title, &place)| titles[place as usize] = title);
        for entry in &mut entries {
            (entry.user, entry.item) = (user_places[entry.user as usize], item_places[entry.item as usize]);
        }
        let (read, mut entries) = (
            entries.len(),
            sorted(&sorted(&entries, item_ids.len(), |e| e.item), user_ids.len(), |e| e.user),
        );
        entries.dedup_by(|later, kept| {
            let is_repeat = (later.user, later.item) == (kept.user, kept.item);
            kept.value = if is_repeat { later.value } else { kept.value };
            is_repeat
        });
        if entries.len() < read {
            warnings.push(format!(
                "Dropped {} of the same user and item; the last rating counts.",
                plural(read - entries.len(), "duplicate")
            ));
        }
        Ok(Ratings { entries, user_ids, item_ids, titles, warnings })
    }
}

/// A counting sort: stable, and linear in the number of entries.
pub(super) fn sorted(entries: &[Entry], keys: usize, key: fn(&Entry) -> u32) -> Vec<Entry> {
    let mut starts = vec![0; keys + 1];
    entries.iter().for_each(|entry| starts[key(entry) as usize + 1] += 1);
    (1..=keys).for_each(|key| starts[key] += starts[key - 1]);
    let mut output = entries.to_vec();
    for entry in entries {
        let place = &mut starts[key(entry) as usize];
        output[*place] = *entry;
        *place += 1;
    }
    output
}
