//! Reads ratings from a table with any separator, with or without a header and title rows.

use super::collect::Collector;
use super::columns::Columns;
use super::head::{Head, could_be_data};
use super::header::title_column;
use super::set::Ratings;
use crate::base::error::{Result, invalid};
use crate::core::text::plural;
use crate::data::reader::cells::parse_number;
use crate::data::reader::rows::Rows;
use crate::data::reader::text::Text;

/// What a row of the table looks like.
struct Layout {
    delimiter: char,
    width: usize,
    columns: Columns,
}

impl Layout {
    /// Whether a cell of several lines comes from a stray quote, and is no title or review with line breaks.
    fn has_swallowed_rows(&self, cell: &str, column: usize) -> bool {
        let Some((_, later_lines)) = cell.split_once('\n') else { return false };
        let Columns { user, item, rating } = self.columns;
        if column == rating || later_lines.lines().any(|line| self.is_row(line)) {
            return true;
        }
        // Between stray quotes on two lines lie the end of one row and the beginning of the next.
        let is_as_wide_as_a_row = cell.split(self.delimiter).count() >= self.width;
        let has_a_number = cell.split([self.delimiter, '\n']).any(|part| parse_number(part).is_some());
        (column == user || column == item) && is_as_wide_as_a_row && has_a_number
    }

    fn is_row(&self, line: &str) -> bool {
        let Columns { user, item, rating } = self.columns;
        let cells: Vec<&str> = line.split(self.delimiter).collect();
        cells.len() > user.max(item).max(rating) && parse_number(cells[rating].trim()).is_some()
    }
}

/// Without `chosen` columns, they are found from the header or the values.
pub(super) fn read(text: &Text, chosen: Option<Columns>) -> Result<Ratings> {
    let rows = Rows::sniff(text, |cells| could_be_data(cells));
    let head = Head::new(&rows)?;
    let mut collector = Collector::new(text.most_rows);
    if head.title_rows > 0 {
        collector.warnings.push(format!("Skipped {} above the table.", plural(head.title_rows, "row")));
    }
    let columns = head.columns(chosen, &mut collector.warnings)?;
    let Columns { user, item, rating } = columns;
    let layout = Layout { delimiter: rows.delimiter(), width: head.width, columns };
    head.check_decimal_mark(rating)?;
    let title = head.header.as_deref().and_then(title_column).filter(|&title| title != item);

    // An unquoted decimal comma would otherwise turn 3,5 into 3 unseen.
    let minds_width = layout.delimiter == ',' && chosen.is_none();
    let mut add = |line: usize, cells: &[&str]| {
        let cell = |column: usize| cells.get(column).copied().unwrap_or("");
        let wanted = [user, item, rating].map(cell);
        let is_runaway = |(cell, column): (&&str, usize)| {
            cell.bytes().any(|byte| byte == b'\n') && layout.has_swallowed_rows(cell, column)
        };
        if cells.iter().zip(0..).any(is_runaway) {
            return Err(invalid!("A quote opened on line {line} is not closed on that line."));
        }
        let found = cells.len();
        let width = head.width;
        if minds_width && found > width && parse_number(cell(rating)).is_some() {
            let question = "Does a value hold a comma without quotes?";
            return Err(head.refuse(format!("Line {line} has {found} cells, not {width}. {question}")));
        }
        collector.add(line, wanted, title.map(cell))
    };
    let mut outcome = Ok(());
    rows.for_each(|line, cells| {
        if line >= head.first_line {
            outcome = add(line, cells);
        }
        outcome.is_ok()
    });
    outcome?;
    collector.finish().map_err(|error| head.refuse(error.to_string()))
}
