//! Whether a file looks like ratings, judged by its first rows.

use super::columns::{self, Columns};
use super::head::{Head, could_be_data};
use super::header::role_columns;
use super::matrix_market;
use super::profile::Profile;
use crate::data::reader::rows::Rows;
use crate::data::reader::text::Text;
use std::collections::HashSet;

/// Ratings without names have a user, an item, a rating, and perhaps a time and a row number.
const MOST_COLUMNS: usize = 5;
/// Ten stars in halves, and a zero.
const MOST_GRADES: usize = 21;

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Likeness {
    Unlike,
    /// They could be read as ratings, once the columns are chosen or reshaped.
    Remote,
    /// They have the shape of ratings, but a small table may have that too.
    Close,
    Sure,
}

pub(crate) fn likeness(text: &Text) -> Likeness {
    if matrix_market::is_announced(text) {
        return Likeness::Sure;
    }
    let Ok(head) = Head::new(&Rows::sniff(text, |cells| could_be_data(cells))) else {
        return Likeness::Unlike;
    };
    let header = head.header.as_deref();
    let named = header.map_or(0, |header| role_columns(header).iter().flatten().count());
    let profiles: Vec<_> =
        (0..head.width.min(10 * MOST_COLUMNS)).map(|column| Profile::new(&head.sample, column)).collect();
    let is_narrow = head.width <= MOST_COLUMNS;
    let inferred = (profiles.len() == head.width).then(|| columns::infer(header, &profiles).ok()).flatten();
    let could_be_ids = profiles.iter().filter(|profile| !profile.has_fractions).count();
    match inferred {
        Some(_) if named == 3 => Likeness::Sure,
        Some((columns, _)) if (named == 2 || is_narrow) && has_rated_pairs(&head, &profiles, columns) => {
            Likeness::Sure
        }
        _ if named >= 2 => Likeness::Close,
        _ if is_narrow && could_be_ids >= 2 => {
            if header.is_some() {
                Likeness::Remote
            } else {
                Likeness::Close
            }
        }
        _ if could_be_ids >= 1 && head.is_matrix(10.0) => Likeness::Remote,
        _ => Likeness::Unlike,
    }
}

/// Users and items recur, nearly every pair of them is new, and the ratings are a few grades.
fn has_rated_pairs(head: &Head, profiles: &[Profile], Columns { user, item, rating }: Columns) -> bool {
    let are_ids =
        [user, item].iter().all(|&column| profiles[column].repeats && !profiles[column].has_fractions);
    let pairs: HashSet<_> = head.sample.iter().map(|row| (row.get(user), row.get(item))).collect();
    let grades: HashSet<_> = head.sample.iter().map(|row| row.get(rating)).collect();
    are_ids && 10 * pairs.len() >= 9 * head.sample.len() && grades.len() <= MOST_GRADES
}
