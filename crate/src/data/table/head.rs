//! The beginning of a table: its title rows and its header.

use crate::base::error::{Result, invalid};
use crate::base::statistics::sorted;
use crate::data::reader::header::{align, is_header_of_numbers, is_header_of_words, is_numbered};
use crate::data::reader::numeral::Numeral;
use crate::data::reader::rows::Rows;

/// The header and the width are judged by this many rows.
const SAMPLE_ROWS: usize = 50;
const PREVIEW_ROWS: usize = 5;

pub(super) struct Head {
    pub names: Vec<String>,
    /// As it is written, if there is one.
    pub header: Option<Vec<String>>,
    /// The line on which the data begins.
    pub first_line: usize,
    pub title_rows: usize,
    /// The first rows of data.
    pub preview: Vec<Vec<String>>,
    /// What was guessed about the first row.
    pub header_warning: Option<&'static str>,
}

fn is_comment(cells: &[String]) -> bool {
    cells[0].starts_with("# ") || cells[0] == "#"
}

/// The place of the header, or else of the first row of data.
fn first_row(sample: &[Vec<String>], width: usize, separator: char) -> usize {
    // With any other separator, a # alone is the name of a column.
    let is_comment = |cells: &[String]| is_comment(cells) && (separator == ' ' || cells[0] != "#");
    // R writes no name above its row names, so a header may be one cell short.
    let spans_the_table = |cells: &Vec<String>| cells.len() >= (width - 1).max(2) && !is_comment(cells);
    let first = sample.iter().position(spans_the_table).unwrap_or(0);
    let has_numbers = sample[first].iter().any(|cell| Numeral::read(cell).is_some());
    // NumPy writes its header as a comment.
    let names_columns =
        |cells: &[String]| is_comment(cells) && cells.len() == width + usize::from(separator == ' ');
    if first > 0 && has_numbers && names_columns(&sample[first - 1]) { first - 1 } else { first }
}

impl Head {
    pub fn new(rows: &Rows, has_header: Option<bool>) -> Result<Self> {
        let mut lines = Vec::new();
        let mut sample: Vec<Vec<String>> = Vec::new();
        rows.for_each(|line, cells| {
            lines.push(line);
            sample.push(cells.iter().map(|&cell| cell.into()).collect());
            sample.len() < SAMPLE_ROWS
        });
        let widths = sorted(sample.iter().map(|row| row.len() as f64));
        let usual_width = widths.get(widths.len() / 2).map_or(0, |&width| width as usize);
        if usual_width < 2 {
            return Err(invalid!("A table needs at least two columns: a feature and the target."));
        }
        let title_rows = first_row(&sample, usual_width, rows.delimiter());
        let (first, rest) = (&sample[title_rows], &sample[title_rows + 1..]);
        let is_of_words = is_comment(first) || is_header_of_words(first, rest);
        let is_of_numbers = !is_of_words && is_header_of_numbers(first, rest);
        let header_warning = match has_header {
            None if is_of_numbers => {
                Some("The first row holds numbers unlike those below, and was taken for the header.")
            }
            None if is_numbered(first) => {
                Some("The first row, 0, 1, …, was taken for data. It may be a header.")
            }
            _ => None,
        };
        let has_header = has_header.unwrap_or(is_of_words || is_of_numbers);
        let data = if has_header { rest } else { &sample[title_rows..] };
        let preview = data.iter().take(PREVIEW_ROWS).cloned().collect();
        let line = lines[title_rows];
        if !has_header {
            let width = data.iter().map(Vec::len).max().unwrap_or(0);
            let names = (1..=width).map(|column| format!("column {column}")).collect();
            return Ok(Self { names, header: None, first_line: line, title_rows, preview, header_warning });
        }
        let mut names = first.clone();
        align(&mut names, rest, usual_width);
        if names.len() < usual_width {
            return Err(invalid!(
                "The header has {} names, but the rows have {usual_width} cells. Does a value hold a separator without quotes?",
                names.len()
            ));
        }
        Ok(Self {
            names,
            header: Some(first.clone()),
            first_line: line + 1,
            title_rows,
            preview,
            header_warning,
        })
    }

    /// Where files were joined, the header comes again, perhaps with a byte order mark.
    pub fn is_repeated_in(&self, cells: &[&str]) -> bool {
        let cells = cells.iter().map(|cell| cell.trim_start_matches('\u{feff}').trim_matches('"'));
        // A row of data can equal a header of numbers by chance.
        self.header
            .as_ref()
            .is_some_and(|header| cells.eq(header.iter().map(String::as_str)) && !is_numbered(header))
    }

    /// A footnote, a comment or Markdown's fence, among the rows or under them.
    pub fn is_remark(&self, cells: &[&str]) -> bool {
        let is_lone_text = matches!(cells, [only] if only.contains(' ') && Numeral::read(only).is_none());
        let is_fence = cells[0].starts_with("```") || cells[0].starts_with("~~~");
        is_lone_text && self.names.len() > 2 || is_fence || cells[0].starts_with("# ")
    }
}
