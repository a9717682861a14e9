//! Matrix Market coordinate files: rows are users, columns are items.

use super::collect::Collector;
use super::set::Ratings;
use crate::base::error::{Result, invalid};
use crate::core::text::{count, quoted};
use crate::data::reader::text::Text;

/// The first line that is not blank, in lower case.
fn banner(text: &Text) -> String {
    text.opening.trim_start().lines().next().unwrap_or("").to_ascii_lowercase()
}

/// Whether the text says that it is a Matrix Market file.
pub(super) fn is_announced(text: &Text) -> bool {
    banner(text).contains("%matrixmarket")
}

/// Neither blank nor a comment.
fn holds_data(line: &str) -> bool {
    line.trim_start().starts_with(|first| first != '%')
}

fn first_words(line: &str) -> [&str; 3] {
    let mut words = line.split_whitespace();
    std::array::from_fn(|_| words.next().unwrap_or(""))
}

/// Whether `cell` is a whole number from 1 to `most`.
fn is_index(cell: &str, most: usize) -> bool {
    cell.parse().is_ok_and(|index| (1..=most).contains(&index))
}

pub(super) fn read(text: &Text) -> Result<Ratings> {
    let banner = banner(text);
    let words: Vec<_> = banner.split_whitespace().skip(1).collect();
    let [
        "matrix",
        "coordinate",
        "real" | "double" | "integer" | "unsigned-integer",
        symmetry @ ("general" | "symmetric"),
    ] = words[..]
    else {
        return Err(invalid!(
            "Line 1 announces {}. Ratings need a coordinate matrix that is real or integer, and general or symmetric.",
            quoted(&words.join(" "))
        ));
    };

    let mut rows = text.lines().zip(1..).filter(|(content, _)| holds_data(content));
    let (size, size_line) = rows.next().unwrap_or((String::new(), 2));
    let [Ok(height), Ok(width), Ok(announced)] = first_words(&size).map(str::parse::<usize>) else {
        return Err(invalid!("Line {size_line} should give the numbers of rows, columns and entries."));
    };

    // A symmetric file lists only one triangle.
    let is_symmetric = symmetry == "symmetric";
    let mut collector = Collector::new(if is_symmetric { 2 * text.most_rows } else { text.most_rows });
    let mut found = 0;
    for (content, line) in rows {
        let [row, column, value] = first_words(&content);
        if !is_index(row, height) || !is_index(column, width) {
            return Err(invalid!("The entry on line {line} is outside the {height} × {width} matrix."));
        }
        collector.add(line, [row, column, value], None)?;
        if is_symmetric && row != column {
            collector.add(line, [column, row, value], None)?;
        }
        found += 1;
    }
    if found != announced {
        return Err(invalid!(
            "Line {size_line} announces {} entries, but the file has {}. Is it cut short?",
            count(announced),
            count(found)
        ));
    }
    collector.finish()
}
