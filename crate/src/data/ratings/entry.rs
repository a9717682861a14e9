//! One rating, and the order in which ratings are kept.

use crate::core::sort::counting_sort_into;

/// What one user thinks of one item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// The index of the user among the user ids.
    pub user: u32,
    /// The index of the item among the item ids.
    pub item: u32,
    /// The rating.
    pub value: f64,
}

impl Entry {
    /// Its row and column in the matrix of ratings, by which entries are sorted.
    pub(super) fn cell(&self) -> (u32, u32) {
        (self.user, self.item)
    }
}

/// By user and then by item. Repeats keep their order.
pub(super) fn sorted_entries(mut entries: Vec<Entry>, users: usize, items: usize) -> Vec<Entry> {
    // Sorting there and back needs two lists. A third might not fit where the first was freed.
    let mut by_item = entries.clone();
    counting_sort_into(&entries, &mut by_item, items, |entry| entry.item);
    // The sort is stable, so each user's entries stay in the order of the first pass.
    counting_sort_into(&by_item, &mut entries, users, |entry| entry.user);
    entries
}
