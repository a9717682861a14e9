//! Recognises a matrix of users by items, for which no choice of three columns is right.

use super::header::role_columns;
use super::profile::Profile;

pub(super) const ADVICE: &str = "This looks like a wide matrix, with a row for each user and a column for each \
    item, or the reverse. Ratings need one row each: user, item, rating. Reshape it with melt in pandas, \
    pivot_longer in R, or Unpivot Columns in Excel.";

/// A matrix is judged by no more columns than this.
const JUDGED_COLUMNS: usize = 200;
/// From this width on, the first column need not be one of labels.
const PLAINLY_WIDE: usize = 6;

/// Whether every column but the first holds numbers no larger than `highest_rating`.
pub(super) fn is_matrix(header: Option<&[String]>, sample: &[Vec<String>], highest_rating: f64) -> bool {
    let [user, item, rating] = header.map_or([None; 3], role_columns);
    if rating.is_some() || (user.is_some() && item.is_some()) {
        return false;
    }
    // A header of numeric ids passes for the first row of data.
    let rows = if header.is_some() { sample } else { &sample[1..] };
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).min(JUDGED_COLUMNS);
    let filled = (1..width).map(|column| Profile::new(rows, column)).filter(|profile| !profile.is_blank);
    let profiles: Vec<Profile> = filled.collect();
    let holds_ratings = |profile: &Profile| profile.is_numeric && profile.largest <= highest_rating;
    let has_labels = rows.len() > 1 && !Profile::new(rows, 0).repeats;
    profiles.len() >= 3 && profiles.iter().all(holds_ratings) && (has_labels || width >= PLAINLY_WIDE)
}
