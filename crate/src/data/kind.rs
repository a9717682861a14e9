//! Tells ratings from a table for regression, by what a file holds.

use super::ratings::likeness::{Likeness, likeness};
use super::reader::text::Text;
use super::table;
use crate::base::error::Error;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum DataKind {
    Ratings,
    Table,
}

impl DataKind {
    /// From the first lines of a file. What could be either is what is `expected`, if anything is.
    pub fn of(opening: &[u8], expected: Option<Self>) -> Self {
        let Ok(text) = Text::new(&opening) else { return expected.unwrap_or(Self::Ratings) };
        if table::is_libsvm(&text) {
            return Self::Table;
        }
        // A table that only lacks its target is a table all the same.
        let is_table = || matches!(table::read(opening, None), Ok(_) | Err(Error::Table { .. }));
        match likeness(&text) {
            Likeness::Sure => Self::Ratings,
            Likeness::Close => expected.unwrap_or(Self::Ratings),
            Likeness::Unlike if is_table() => Self::Table,
            Likeness::Remote | Likeness::Unlike => expected.unwrap_or(Self::Table),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::DataKind::{self, Ratings, Table};

    fn rows(header: &str, row: fn(usize) -> String) -> String {
        (0..60).map(row).fold(header.into(), |text, row| text + &row + "\n")
    }

    #[test]
    fn a_file_is_known_wherever_it_is_dropped() {
        let cases = [
            (rows("", |i| format!("{}\t{}\t{}\t88125{i:04}", i % 7, i % 11, 1 + i % 5)), Ratings),
            (rows("userId;movieId;rating\n", |i| format!("{i};{i};3")), Ratings),
            (rows("", |i| format!("+1 1:0.{i} 3:1")), Table),
            (rows("a,b,y\n", |i| format!("{i}.5,0.{i},{i}.25")), Table),
            (rows("year,sales\n", |i| format!("{},{i}", 1950 + i)), Table),
            (rows("a,b,c,d,e,f,kind\n", |i| format!("{i},1,2,{},4,5,k{}", 20 * i, i % 3)), Table),
        ];
        for (text, kind) in cases {
            for expected in [None, Some(Ratings), Some(Table)] {
                assert_eq!(DataKind::of(text.as_bytes(), expected), kind, "{text}");
            }
        }
    }

    #[test]
    fn what_could_be_either_is_what_is_expected() {
        let text = rows("a,b,c\n", |i| format!("{},{},{}", i % 7, i % 3, 10 * i));
        let kinds =
            [None, Some(Ratings), Some(Table)].map(|expected| DataKind::of(text.as_bytes(), expected));
        assert_eq!(kinds, [Table, Ratings, Table]);
    }
}
