//! The beginning of a table: its title rows, its header, and a sample by which to judge its columns.

use super::columns::{self, Columns};
use super::header::role_columns;
use super::profile::Profile;
use super::wide;
use crate::base::error::{Error, Preview, Result, invalid};
use crate::base::statistics::sorted;
use crate::core::text::quoted;
use crate::data::reader::cells::parse_number;
use crate::data::reader::header::{align, is_header_of_numbers, is_numbered};
use crate::data::reader::rows::Rows;

/// The columns are judged by this many rows.
const SAMPLE_ROWS: usize = 5000;
/// A header with known names is looked for among this many rows.
const HEADER_ROWS: usize = 30;
/// Sampling ends early in a table so wide that it has this many cells.
const SAMPLE_CELLS: usize = 500_000;
/// A table without a header and no wider than this may only resemble a matrix, by having small ids.
const NARROW: usize = 5;

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 30;
const PREVIEW_CELL_CHARACTERS: usize = 60;

/// At least three cells, one of them a number, and not a comment.
pub(super) fn could_be_data(cells: &[impl AsRef<str>]) -> bool {
    let filled: Vec<&str> = cells.iter().map(AsRef::as_ref).filter(|cell| !cell.is_empty()).collect();
    let [first, _, third, ..] = filled[..] else { return false };
    // An id may begin like a comment, as in "#17,5,4".
    let is_comment = first.starts_with(['#', '%']) && (first.len() == 1 || parse_number(third).is_none());
    !is_comment && filled.into_iter().any(|cell| parse_number(cell).is_some())
}

/// The index of a header that names the roles, or that is made of numbers.
fn known_header(rows: &[Vec<String>]) -> Option<usize> {
    if rows.split_first().is_some_and(|(first, rest)| first.len() >= 3 && is_header_of_numbers(first, rest)) {
        return Some(0);
    }
    let names_roles =
        |row: &Vec<String>| role_columns(row).iter().flatten().count() >= 2 && !could_be_data(row);
    rows.iter().take(HEADER_ROWS).position(names_roles)
}

/// A comment that names no role, and so says nothing of the columns.
fn is_remark(row: &[String]) -> bool {
    row[0].starts_with(['#', '%']) && role_columns(row) == [None; 3]
}

/// The median number of cells in a row.
fn usual_width(rows: &[Vec<String>]) -> usize {
    let widths = sorted(rows.iter().map(|row| row.len() as f64));
    widths[rows.len() / 2] as usize
}

pub(super) struct Head {
    pub header: Option<Vec<String>>,
    /// The first rows of data. There is at least one.
    pub sample: Vec<Vec<String>>,
    /// The line on which the data begins.
    pub first_line: usize,
    /// The number of rows above the table, which are neither header nor data.
    pub title_rows: usize,
    /// The number of columns.
    pub width: usize,
}

impl Head {
    pub fn new(rows: &Rows) -> Result<Self> {
        let mut lines = Vec::new();
        let mut top: Vec<Vec<String>> = Vec::new();
        let mut sampled_cells = 0;
        rows.for_each(|line, cells| {
            sampled_cells += cells.len();
            lines.push(line);
            top.push(cells.iter().map(|&cell| cell.into()).collect());
            top.len() < SAMPLE_ROWS && (sampled_cells < SAMPLE_CELLS || top.len() < PREVIEW_ROWS)
        });
        if top.is_empty() {
            return Err(invalid!("The file is empty."));
        }

        let known_header = known_header(&top);
        let first_data = match known_header {
            Some(header) => Some(header + 1),
            None => top.iter().position(|row| could_be_data(row)),
        };
        let Some(first_data) = first_data.filter(|&index| index < top.len()) else {
            let opening = quoted(&top[0].join(" "));
            return Err(invalid!(
                "No row has a user, an item and a rating. Line {} reads {opening}.",
                lines[0]
            ));
        };
        let sample = top.split_off(first_data);
        let usual_width = usual_width(&sample);

        // The row above the data is a header if its names are known, or if it is about as wide as the data.
        let spans_the_table = |row: &[String]| row.len() >= 3 && row.len() + 1 >= usual_width;
        let mut header =
            top.pop_if(|row| known_header.is_some() || (spans_the_table(row) && !is_remark(row)));
        if let Some(header) = &mut header {
            align(header, &sample, usual_width);
        }
        let width = header.as_ref().map_or(usual_width, Vec::len);
        Ok(Self { header, sample, first_line: lines[first_data], title_rows: top.len(), width })
    }

    /// An error with a preview in which to choose the columns.
    pub fn refuse(&self, message: String) -> Error {
        let short_cell = |cell: &String| cell.chars().take(PREVIEW_CELL_CHARACTERS).collect();
        let short_row = |row: &Vec<String>| row.iter().take(PREVIEW_COLUMNS).map(short_cell).collect();
        let rows = self.header.iter().chain(&self.sample).take(PREVIEW_ROWS).map(short_row).collect();
        Error::Table { message, preview: Preview { rows } }
    }

    /// The `chosen` columns if they fit the table; without a choice, those that it seems to have.
    pub fn columns(&self, chosen: Option<Columns>, warnings: &mut Vec<String>) -> Result<Columns> {
        match chosen {
            Some(columns) => self.check_columns(columns),
            None => self.infer_columns(warnings),
        }
    }

    fn check_columns(&self, columns: Columns) -> Result<Columns> {
        let Columns { user, item, rating } = columns;
        let are_different = user != item && user != rating && item != rating;
        let are_in_the_table = user.max(item).max(rating) < self.width;
        if are_different && are_in_the_table {
            Ok(columns)
        } else {
            Err(self.refuse(format!("Choose three different columns of the {}.", self.width)))
        }
    }

    fn infer_columns(&self, warnings: &mut Vec<String>) -> Result<Columns> {
        let ambiguous = |cause: String| {
            if self.is_matrix(100.0) {
                return self.refuse_matrix();
            }
            let line = self.first_line;
            let row = quoted(&self.sample[0].join(" "));
            let advice = "Choose the user, item and rating columns";
            self.refuse(format!("The columns are ambiguous at line {line}, {row}: {cause}. {advice}."))
        };
        // Numbers up to 100 may well be ids, so those make a matrix only if no columns are found.
        if self.is_matrix(10.0) {
            return Err(self.refuse_matrix());
        }
        let profiles: Vec<_> = (0..self.width).map(|column| Profile::new(&self.sample, column)).collect();
        let (columns, is_worth_telling) =
            columns::infer(self.header.as_deref(), &profiles).map_err(ambiguous)?;
        if is_worth_telling {
            let [user, item, rating] = [columns.user, columns.item, columns.rating].map(|column| column + 1);
            warnings
                .push(format!("Columns {user}, {item} and {rating} were taken as user, item and rating."));
        }
        Ok(columns)
    }

    pub fn is_matrix(&self, highest_rating: f64) -> bool {
        wide::is_matrix(self.header.as_deref(), &self.sample, highest_rating)
    }

    fn refuse_matrix(&self) -> Error {
        let has_names = self.header.as_ref().is_some_and(|header| !is_numbered(header));
        if has_names || self.width > NARROW {
            return Error::Invalid(wide::ADVICE.into());
        }
        self.refuse(format!("{} If it has one rating a row already, choose its columns.", wide::ADVICE))
    }

    /// "1,250" among whole numbers is over a thousand in English, and one and a quarter in German.
    pub fn check_decimal_mark(&self, column: usize) -> Result<()> {
        let cells =
            self.sample.iter().filter_map(|row| row.get(column)).filter(|cell| parse_number(cell).is_some());
        let (with_comma, without): (Vec<_>, Vec<_>) = cells.partition(|cell| cell.contains(','));
        let could_be_thousands = |cell: &&String| cell.rsplit(',').next().is_some_and(|tail| tail.len() == 3);
        if with_comma.is_empty() || without.is_empty() || !with_comma.iter().all(could_be_thousands) {
            return Ok(());
        }
        let cell = quoted(with_comma[0]);
        let line = self.first_line;
        Err(invalid!(
            "The rating {cell}, at or after line {line}, is ambiguous: its comma may mark decimals or \
             thousands. Write it with a decimal point, or with no separator."
        ))
    }
}
