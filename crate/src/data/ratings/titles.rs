//! Reads the titles of items from a file of their own.

use super::header;
use crate::data::reader::cells::{canonical_id, composed};
use crate::data::reader::rows::Rows;
use crate::data::reader::text::Text;
use std::collections::HashMap;

/// The title of each item, or an empty one.
pub(super) fn read(text: &Text, item_ids: &[String]) -> Vec<String> {
    // Genres hold bars and titles hold commas, so the separator is the one that leaves a bare id in front.
    let mut rows =
        Rows::sniff(text, |cells| cells.len() >= 2 && !cells[0].contains(['\t', ',', ';', '|', ':', ' ']));
    if text
        .opening
        .lines()
        .next()
        .is_some_and(|line| line.contains(":token") || line.matches('|').count() > 5)
    {
        // RecBole's files and u.item do not quote, so a title may begin with a quotation mark.
        rows = rows.without_quoting();
    }

    let indices: HashMap<&str, usize> = item_ids.iter().map(String::as_str).zip(0..).collect();
    let mut titles = vec![String::new(); item_ids.len()];
    let mut columns = None;
    rows.for_each(|_, cells| {
        let (id_column, title_column) = *columns.get_or_insert_with(|| id_and_title_columns(cells));
        if let Some(id) = cells.get(id_column)
            && let Some(title) = cells.get(title_column)
            && let Some(&index) = indices.get(composed(&canonical_id(id)).as_ref())
        {
            titles[index] = title.to_string();
        }
        true
    });
    titles
}

/// Without a header that says otherwise, rows begin with id and title.
fn id_and_title_columns(first_row: &[&str]) -> (usize, usize) {
    let names: Vec<String> = first_row.iter().map(|&cell| cell.into()).collect();
    let title = header::title_column(&names).unwrap_or(1);
    let [_, item, _] = header::role_columns(&names);
    // Where no better name is there, the column of titles is also taken for that of the items.
    let id = item.filter(|&item| item != title).unwrap_or(0);
    (id, title)
}
