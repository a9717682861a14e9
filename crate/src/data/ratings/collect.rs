//! Gathers rows into sorted ratings, counting whatever it leaves out.

use super::entry::{Entry, sorted_entries};
use super::ids::{Ids, case_warning};
use super::sentinels;
use super::set::{MAX_RATINGS, Ratings};
use crate::base::error::{Result, invalid};
use crate::core::text::{count, plural, quoted};
use crate::data::reader::cells::{is_missing, parse_number};

#[derive(Default)]
pub(super) struct Collector {
    users: Ids,
    items: Ids,
    /// One for each item so far, or none.
    titles: Vec<String>,
    entries: Vec<Entry>,
    /// The number of rows that were not ratings.
    skipped: usize,
    /// The line and the text of the first of those, for a message.
    first_skipped: String,
    pub warnings: Vec<String>,
}

impl Collector {
    /// With room for `most_rows` from the start: a list that grows by doubling can take thrice the memory.
    pub fn new(most_rows: usize) -> Self {
        Self { entries: Vec::with_capacity(most_rows.min(MAX_RATINGS)), ..Self::default() }
    }

    /// Adds the rating of one row, or counts the row as skipped.
    pub fn add(&mut self, line: usize, [user, item, rating]: [&str; 3], title: Option<&str>) -> Result<()> {
        let value = match parse_number(rating) {
            Some(value) if !is_missing(user) && !is_missing(item) => value,
            _ => {
                self.skip(line, [user, item, rating]);
                return Ok(());
            }
        };
        if self.entries.len() == MAX_RATINGS {
            let limit = count(MAX_RATINGS);
            return Err(invalid!("The file has more than {limit} ratings, which is the limit."));
        }
        let entry = Entry { user: self.users.index(user), item: self.items.index(item), value };
        // An item takes its title from the first row that it appears in.
        if let Some(title) = title
            && entry.item as usize == self.titles.len()
        {
            self.titles.push(title.into());
        }
        self.entries.push(entry);
        Ok(())
    }

    fn skip(&mut self, line: usize, cells: [&str; 3]) {
        if self.skipped == 0 {
            self.first_skipped = format!("line {line}, {}", quoted(cells.join(" ").trim()));
        }
        self.skipped += 1;
    }

    /// Warns of a few skipped rows, and refuses a file that has little else.
    fn judge_skipped(&mut self) -> Result<()> {
        if self.skipped == 0 {
            return Ok(());
        }
        let rows = plural(self.skipped, "row");
        let first = &self.first_skipped;
        let lacking = format!("{rows} without a user, an item and a numeric rating; the first is {first}");
        if self.skipped > self.entries.len() {
            return Err(invalid!("Most of the file cannot be read: it has {lacking}."));
        }
        self.warnings.push(format!("Skipped {lacking}."));
        Ok(())
    }

    pub fn finish(mut self) -> Result<Ratings> {
        self.judge_skipped()?;
        if self.entries.is_empty() {
            return Err(invalid!("The file holds no ratings."));
        }

        // Renumber users and items, from the order of the file to that of their ids.
        let (user_ids, user_indices) = self.users.sorted();
        let (item_ids, item_indices) = self.items.sorted();
        let mut titles = vec![String::new(); self.titles.len()];
        for (title, &index) in self.titles.into_iter().zip(&item_indices) {
            titles[index as usize] = title;
        }
        for entry in &mut self.entries {
            entry.user = user_indices[entry.user as usize];
            entry.item = item_indices[entry.item as usize];
        }

        let mut entries = sorted_entries(self.entries, user_ids.len(), item_ids.len());
        let dropped = drop_repeats(&mut entries);
        if dropped > 0 {
            let duplicates = plural(dropped, "duplicate");
            self.warnings
                .push(format!("Dropped {duplicates} of the same user and item; the last rating counts."));
        }
        self.warnings.extend(case_warning(&user_ids, "user"));
        self.warnings.extend(case_warning(&item_ids, "item"));
        self.warnings.extend(sentinels::warnings(&entries));
        let mut ratings = Ratings::from_valid_parts(entries, user_ids, item_ids, titles);
        ratings.warnings = self.warnings;
        Ok(ratings)
    }
}

/// Keeps the last of the sorted entries for each user and item, and returns how many it dropped.
fn drop_repeats(entries: &mut Vec<Entry>) -> usize {
    let before = entries.len();
    // `dedup_by` keeps the first of a run, so each later value is copied into that one.
    entries.dedup_by(|later, kept| {
        let is_repeat = later.cell() == kept.cell();
        if is_repeat {
            kept.value = later.value;
        }
        is_repeat
    });
    before - entries.len()
}
