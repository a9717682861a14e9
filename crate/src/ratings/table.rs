//! Reads ratings from a table with any separator, with or without a header and title rows.

use super::cells::parse_number;
use super::collect::Collector;
use super::columns::{self, Columns};
use super::rows::Rows;
use super::{Preview, Ratings};
use crate::error::{Error, Result, invalid};
use crate::study::statistics::sorted;
use crate::text::quoted;
use std::collections::HashMap;

/// The layout is judged from this many rows, and a header is looked for among the first few.
const SAMPLE_ROWS: usize = 5000;
const HEADER_ROWS: usize = 30;

fn could_be_data(cells: &[impl AsRef<str>]) -> bool {
    let cells = || cells.iter().map(AsRef::as_ref).filter(|cell| !cell.is_empty());
    cells().count() >= 3
        && cells().any(|cell| parse_number(cell).is_some())
        && cells().next().is_none_or(|first| {
            !first.starts_with(['#', '%'])
                || first.len() > 1 && cells().nth(2).and_then(parse_number).is_some()
        })
}

/// pandas names unnamed columns 0, 1, 2.
fn is_numbered_header(row: &[String]) -> bool {
    let names = &row[usize::from(row[0].is_empty())..];
    row.len() >= 4 && names.iter().enumerate().all(|(place, name)| *name == place.to_string())
}

/// The beginning of a table.
struct Head {
    header: Option<Vec<String>>,
    sample: Vec<Vec<String>>,
    /// The line on which the data begins, and the number of title rows before it.
    first_line: usize,
    title_rows: usize,
    width: usize,
}

impl Head {
    fn new(rows: &Rows) -> Result<Self> {
        let (mut lines, mut sample) = (Vec::new(), Vec::<Vec<String>>::new());
        rows.for_each(|line, cells| {
            lines.push(line);
            sample.push(cells.iter().map(|&cell| cell.into()).collect());
            sample.len() < SAMPLE_ROWS
        });
        let names_roles =
            |row: &Vec<String>| columns::named(row).iter().flatten().count() >= 2 && !could_be_data(row);
        let known = sample
            .iter()
            .take(HEADER_ROWS)
            .position(|row| names_roles(row) || is_numbered_header(row) && *row == sample[0]);
        let Some(first) =
            known.map(|header| header + 1).or_else(|| sample.iter().position(|row| could_be_data(row)))
        else {
            return Err(match sample.first() {
                Some(row) => invalid!(
                    "No row has a user, an item and a rating. Line {} reads {}.",
                    lines[0],
                    quoted(&row.join(" "))
                ),
                None => invalid!("The file is empty."),
            });
        };
        let first_line = *lines
            .get(first)
            .ok_or_else(|| invalid!("The file has a header on line {}, but no ratings.", lines[first - 1]))?;
        let data = sample.split_off(first);
        let width = sorted(data.iter().map(|row| row.len() as f64))[data.len() / 2] as usize;
        let mut header = sample.pop_if(|row| known.is_some() || row.len() >= 3 && row.len() + 1 >= width);
        // R writes no name above its row names, which are all different.
        let has_row_names =
            data.iter().map(|row| row[0].as_str()).zip(0..).collect::<HashMap<&str, u32>>().len()
                == data.len();
        if let Some(header) = header.as_mut().filter(|header| header.len() + 1 == width && has_row_names) {
            header.insert(0, String::new());
        }
        if let Some(first) = header.as_mut().filter(|header| header[0] == "#" && header.len() > width) {
            first.remove(0);
        }
        Ok(Self {
            width: header.as_ref().map_or(width, Vec::len),
            header,
            sample: data,
            first_line,
            title_rows: sample.len(),
        })
    }

    fn refuse(&self, message: String) -> Error {
        let short =
            |row: &Vec<String>| row.iter().take(30).map(|cell| cell.chars().take(60).collect()).collect();
        Error::Table {
            message,
            preview: Preview { rows: self.header.iter().chain(&self.sample).take(6).map(short).collect() },
        }
    }

    fn columns(&self, chosen: Option<Columns>, warnings: &mut Vec<String>) -> Result<Columns> {
        if let Some(Columns { user, item, rating }) = chosen {
            let is_valid =
                user != item && user != rating && item != rating && user.max(item).max(rating) < self.width;
            let refusal = || self.refuse(format!("Choose three different columns of the {}.", self.width));
            return chosen.filter(|_| is_valid).ok_or_else(refusal);
        }
        let (columns, is_guess) = columns::infer(self.header.as_deref(), &self.sample, self.width).map_err(|cause| {
            let (line, row) = (self.first_line, quoted(&self.sample[0].join(" ")));
            self.refuse(format!("The columns are ambiguous at line {line}, {row}: {cause}. Choose the user, item and rating columns."))
        })?;
        if is_guess {
            let [user, item, rating] = [columns.user, columns.item, columns.rating].map(|column| column + 1);
            warnings
                .push(format!("Columns {user}, {item} and {rating} were taken as user, item and rating."));
        }
        Ok(columns)
    }

    /// "1,250" is a thousand and more in English, and one and a quarter in German.
    fn check_decimal_mark(&self, column: usize) -> Result<()> {
        let mut with_comma = self
            .sample
            .iter()
            .filter_map(|row| row.get(column))
            .filter(|cell| cell.contains(',') && parse_number(cell).is_some())
            .peekable();
        let first = with_comma.peek().copied();
        match first
            .filter(|_| with_comma.all(|cell| cell.rsplit(',').next().is_some_and(|tail| tail.len() == 3)))
        {
            Some(cell)
                if !self.sample.iter().filter_map(|row| row.get(column)).all(|cell| cell.contains(',')) =>
            {
                Err(invalid!(
                    "The rating {}, at or after line {}, is ambiguous: its comma may mark decimals or thousands. Write it with a decimal point or with no separator.",
                    quoted(cell),
                    self.first_line
                ))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn read(text: &str, chosen: Option<Columns>) -> Result<Ratings> {
    let rows = Rows::sniff(text, |cells| could_be_data(cells));
    let head = Head::new(&rows)?;
    let mut collector = Collector::default();
    if head.title_rows > 0 {
        collector
            .warnings
            .push(format!("Skipped {} above the table.", crate::text::plural(head.title_rows, "row")));
    }
    let columns = head.columns(chosen, &mut collector.warnings)?;
    head.check_decimal_mark(columns.rating)?;
    let title = head.header.as_deref().and_then(columns::titles).filter(|&title| title != columns.item);
    let mut outcome = Ok(());
    rows.for_each(|line, cells| {
        let cell = |column: usize| cells.get(column).copied().unwrap_or("");
        outcome = if line < head.first_line {
            Ok(())
        } else if cells.iter().any(|cell| cell.matches('\n').nth(20).is_some()) || [columns.user, columns.item, columns.rating].iter().any(|&column| cell(column).contains('\n')) {
            Err(invalid!("A quote opened on line {line} is not closed on that line."))
        } else if cells.len() > head.width && rows.is_comma_separated() && chosen.is_none() && parse_number(cell(columns.rating)).is_some() {
            let (found, width) = (cells.len(), head.width);
            Err(head.refuse(format!("Line {line} has {found} cells where {width} are expected. Does a value hold a comma without quotes?")))
        } else {
            collector.add(line, [cell(columns.user), cell(columns.item), cell(columns.rating)], title.map(cell))
        };
        outcome.is_ok()
    });
    outcome?;
    collector.finish().map_err(|error| head.refuse(error.to_string()))
}
