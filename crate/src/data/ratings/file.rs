//! From the bytes of a file to ratings, whatever its format.

use super::columns::Columns;
use super::set::Ratings;
use super::{matrix_market, table};
use crate::base::error::Result;
use crate::data::reader::source::Source;
use crate::data::reader::text::Text;

/// Reads a table or a Matrix Market file. Without `columns`, they are found from the header or the values.
pub fn read(bytes: &[u8], columns: Option<Columns>) -> Result<Ratings> {
    read_from(&bytes, columns)
}

/// [`read`], for bytes that are kept elsewhere.
pub(crate) fn read_from(source: &dyn Source, columns: Option<Columns>) -> Result<Ratings> {
    let text = Text::new(source)?;
    let is_matrix_market = matrix_market::is_announced(&text);
    let mut ratings =
        if is_matrix_market { matrix_market::read(&text)? } else { table::read(&text, columns)? };
    if text.is_guess {
        ratings.warnings.push("Bytes that are not UTF-8 were read as Windows-1252 (Latin-1).".into());
    }
    Ok(ratings)
}
