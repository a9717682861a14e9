//! Finds the columns of user, item and rating: by name where there is a header, else by what they hold.

use super::header::{contenders, is_placeholder, names_an_id, names_something_else};
use super::profile::Profile;

const ROLES: [&str; 3] = ["user", "item", "rating"];
const NO_USER: &str = "there seems to be no user column, as in one person's diary, and a model needs the \
                       ratings of many users";

/// Positions in a row, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Columns {
    /// The column of the user's id.
    pub user: usize,
    /// The column of the item's id.
    pub item: usize,
    /// The column of the rating.
    pub rating: usize,
}

/// The columns, and whether that is worth telling the user; or why the choice would be a guess.
pub(super) fn infer(header: Option<&[String]>, profiles: &[Profile]) -> Result<(Columns, bool), String> {
    match header {
        Some(header) if !header.iter().all(|name| is_placeholder(name)) => by_name(header, profiles),
        _ => {
            let columns = by_position(profiles)?;
            let filled = profiles.iter().filter(|profile| !profile.is_blank && !profile.is_time).count();
            let is_plain = header.is_none() && filled <= 3 && profiles[columns.rating].looks_like_ratings();
            Ok((columns, !is_plain))
        }
    }
}

/// Two roles must be named. The third may go to the only column that is left for it.
fn by_name(header: &[String], profiles: &[Profile]) -> Result<(Columns, bool), String> {
    let contenders = contenders(header);
    if let Some(role) = contenders.iter().position(|columns| columns.len() > 1) {
        return Err(format!("more than one column could be the {}", ROLES[role]));
    }
    let named = contenders.map(|columns| columns.first().copied());
    let is_free = |&column: &usize| {
        let name = &header[column];
        let profile = &profiles[column];
        let is_time = profile.is_time && !names_an_id(name);
        let is_row_number = profile.counts_rows && is_placeholder(name);
        let is_set_aside = profile.is_blank || is_time || is_row_number || names_something_else(name);
        !named.contains(&Some(column)) && !is_set_aside
    };
    let free: Vec<usize> = (0..header.len()).filter(is_free).collect();
    // Ids recur, and stand before the rating unless their name marks them.
    let could_be_id = |column: usize, rating: usize| {
        profiles[column].repeats && (column < rating || names_an_id(&header[column]))
    };
    let could_be_rating = |&column: &usize| profiles[column].is_numeric && !names_an_id(&header[column]);

    let columns = match (named, &free[..]) {
        ([Some(user), Some(item), Some(rating)], _) => return Ok((Columns { user, item, rating }, false)),
        ([Some(user), Some(item), None], _) => {
            let numeric: Vec<usize> = free.iter().copied().filter(could_be_rating).collect();
            let [rating] = numeric[..] else {
                return Err("the header names no column for the rating".into());
            };
            Columns { user, item, rating }
        }
        ([Some(user), None, Some(rating)], &[item]) if could_be_id(item, rating) => {
            Columns { user, item, rating }
        }
        ([None, Some(item), Some(rating)], &[user])
            if could_be_id(user, rating) && profiles[item].repeats =>
        {
            Columns { user, item, rating }
        }
        ([None, item, Some(_)], _) if is_diary(item, &free, profiles) => return Err(NO_USER.into()),
        _ => {
            let unnamed: Vec<&str> =
                (0..3).filter(|&role| named[role].is_none()).map(|role| ROLES[role]).collect();
            return Err(format!("the header names no column for the {}", unnamed.join(" or the ")));
        }
    };
    Ok((columns, true))
}

/// Whether too few columns are left for a user and an item, or what seem to be the items never recur.
fn is_diary(item: Option<usize>, free: &[usize], profiles: &[Profile]) -> bool {
    let id_columns = free.len() + usize::from(item.is_some());
    id_columns < 2 || item.or(free.first().copied()).is_some_and(|column| !profiles[column].repeats)
}

/// The usual order of user, item and rating, as long as the values do not speak against it.
fn by_position(profiles: &[Profile]) -> Result<Columns, &'static str> {
    let candidates = candidates(profiles);
    let [user, item, rating, ref spare @ ..] = candidates[..] else { return Err("three columns are needed") };
    let spare: Vec<&Profile> = spare.iter().map(|&column| &profiles[column]).collect();
    let [users, items, ratings] = [user, item, rating].map(|column| &profiles[column]);
    if users.is_date || items.is_date || (items.is_year && !users.is_numeric && !users.repeats) {
        return Err("dates or years stand where users and items usually do");
    }
    if !ratings.is_numeric || ratings.is_time {
        return Err("the column where ratings usually stand holds something else");
    }
    if has_rival(ratings, [users, items], &spare) {
        return Err("more than one column could be the rating");
    }
    Ok(Columns { user, item, rating })
}

/// The columns that are not blank, less times and row numbers as long as three others remain.
fn candidates(profiles: &[Profile]) -> Vec<usize> {
    let mut columns: Vec<usize> = (0..profiles.len()).filter(|&column| !profiles[column].is_blank).collect();
    while columns.len() > 3
        && let Some(last_time) = columns.iter().rposition(|&column| profiles[column].is_time)
    {
        columns.remove(last_time);
    }
    if columns.len() > 3 && profiles[columns[0]].counts_rows {
        columns.remove(0);
    }
    columns
}

/// Whether a column taken for ids, or one left over, could as well be the ratings.
fn has_rival(ratings: &Profile, ids: [&Profile; 2], spare: &[&Profile]) -> bool {
    let is_doubtful = !ratings.looks_like_ratings();
    // Small whole numbers are ordinary ids, so they only count against a doubtful column.
    let id_is_rival = ids.iter().any(|ids| ids.looks_like_ratings() && (ids.has_fractions || is_doubtful));
    let spare_is_rival =
        spare.iter().any(|spare| spare.looks_like_ratings() || (spare.is_numeric && is_doubtful));
    id_is_rival || spare_is_rival
}
