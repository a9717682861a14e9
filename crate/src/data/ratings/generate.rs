//! Stand-ins for MovieLens, whose terms forbid shipping it.

use super::entry::{Entry, sorted_entries};
use super::set::{Ratings, Shape};
use crate::base::random::{Random, Stream};
use crate::core::kernels::dot;

/// The rank of the hidden factors.
const TASTES: usize = 5;

impl Ratings {
    /// One to five stars from a few tastes, biases and noise. Some users and items are far busier than others.
    pub(crate) fn generate(shape: Shape, seed: u64) -> Self {
        let Shape { users, items, count } = shape;
        let mut random = Random::new(seed, Stream::Instance);
        let tastes = random.normals((users + items) * TASTES, 0.5);
        let biases = random.normals(users + items, 0.4);
        let taste = |row: usize| &tastes[row * TASTES..][..TASTES];

        let mut is_rated = vec![false; users * items];
        let mut entries = Vec::with_capacity(count);
        while entries.len() < count {
            let mut user = skewed_index(&mut random, users);
            let mut item = skewed_index(&mut random, items);
            // The first entries cover every user and item.
            if entries.len() < users.max(items) {
                user = entries.len() % users;
                item = entries.len() % items;
            }
            let cell = user * items + item;
            if is_rated[cell] {
                continue;
            }
            is_rated[cell] = true;
            let liking = dot(taste(user), taste(users + item)) + biases[user] + biases[users + item];
            let value = (3.55 + liking + 0.75 * random.normal()).round().clamp(1.0, 5.0);
            entries.push(Entry { user: user as u32, item: item as u32, value });
        }

        let user_ids = (1..=users).map(|id| id.to_string()).collect();
        let item_ids = (1..=items).map(|id| id.to_string()).collect();
        let titles = (1..=items).map(|id| format!("Generated film {id}")).collect();
        Self::from_valid_parts(sorted_entries(entries, users, items), user_ids, item_ids, titles)
    }
}

/// Below `length`. Squaring a uniform draw makes the low ones far likelier.
fn skewed_index(random: &mut Random, length: usize) -> usize {
    let draw = random.uniform(0.0, 1.0);
    (draw * draw * length as f64) as usize
}
