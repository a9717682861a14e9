//! Splits text into rows of cells, whatever separates them.

use super::separator::{self, Split};
use super::text::{Joined, Text};
use csv::{ReaderBuilder, StringRecord};

/// The CSV reader splits at single bytes, so `::` is replaced by this, ASCII's unit separator.
const DOUBLE_COLON: u8 = 0x1f;
/// In order of preference: a comma or a space may also occur inside a value.
const DELIMITERS: [u8; 6] = [b'\t', DOUBLE_COLON, b';', b'|', b',', b' '];

/// A text, and how to split it.
pub(crate) struct Rows<'a> {
    text: &'a Text<'a>,
    delimiter: u8,
    quoting: bool,
}

impl<'a> Rows<'a> {
    fn new(text: &'a Text<'a>, delimiter: u8) -> Self {
        Self { text, delimiter, quoting: delimiter != DOUBLE_COLON }
    }

    /// With the separator that splits the first rows best, and under which most of them pass `is_wanted`.
    pub fn sniff(text: &'a Text<'a>, is_wanted: fn(&[&str]) -> bool) -> Self {
        let splits = DELIMITERS.map(|delimiter| {
            let mut split = Split::default();
            Self::new(text, delimiter).split(1, &mut |_, cells, width| {
                split.add(cells, width, is_wanted(cells));
                true
            });
            split
        });
        Self::new(text, DELIMITERS[separator::best(&splits)])
    }

    /// With `::`, or with one character of ASCII. A space stands for any run of spaces and tabs.
    pub fn with_separator(text: &'a Text<'a>, separator: &str) -> Option<Self> {
        match separator.as_bytes() {
            b"::" => Some(Self::new(text, DOUBLE_COLON)),
            &[byte] if !b"\"\r\n".contains(&byte) => Some(Self::new(text, byte)),
            _ => None,
        }
    }

    /// As [`Rows::with_separator`] takes it.
    pub fn separator(&self) -> String {
        if self.delimiter == DOUBLE_COLON { "::".into() } else { self.delimiter().into() }
    }

    /// With quotation marks as ordinary characters.
    pub fn without_quoting(self) -> Self {
        Self { quoting: false, ..self }
    }

    pub fn delimiter(&self) -> char {
        self.delimiter.into()
    }

    /// Calls `visit` with the line number and trimmed cells of each row that has any, until it returns false.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &[&str]) -> bool) {
        self.split(usize::MAX, &mut |line, cells, _| visit(line, cells));
    }

    /// Visits the rows in the first pieces of the text, each with its width before empty cells are dropped.
    fn split(&self, most_pieces: usize, visit: &mut dyn FnMut(usize, &[&str], usize) -> bool) {
        let pieces = self.text.pieces().take(most_pieces).map(|piece| self.with_plain_delimiters(piece));
        // With a line end after the last row too, lines are counted alike for all.
        let stream = Joined::new(pieces.chain([vec![b'\n']]));
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter).quoting(self.quoting);
        let mut reader = builder.from_reader(stream);
        let mut record = StringRecord::new();
        while reader.read_record(&mut record).unwrap_or(false) {
            let cells = self.cells(&record);
            if cells.is_empty() {
                continue;
            }
            let width = if self.delimiter == b' ' { cells.len() } else { record.len() };
            let goes_on = visit(first_line(&record, reader.position().line()), &cells, width);
            if !goes_on {
                break;
            }
        }
    }

    fn with_plain_delimiters(&self, piece: String) -> Vec<u8> {
        let mut bytes = piece.into_bytes();
        if self.delimiter == b' ' {
            bytes.iter_mut().filter(|byte| **byte == b'\t').for_each(|tab| *tab = b' ');
        }
        if self.delimiter != DOUBLE_COLON {
            return bytes;
        }
        // `dedup_by` drops the later of two bytes, and lets the one that it keeps be changed.
        bytes.dedup_by(|later, kept| {
            let is_pair = *kept == b':' && *later == b':';
            if is_pair {
                *kept = DOUBLE_COLON;
            }
            is_pair
        });
        bytes
    }

    /// Trimmed, and without the empty ones at the end. A run of spaces is one separator.
    fn cells<'r>(&self, record: &'r StringRecord) -> Vec<&'r str> {
        let keeps_empty = self.delimiter != b' ';
        let mut cells: Vec<&str> =
            record.iter().map(trim).filter(|cell| keeps_empty || !cell.is_empty()).collect();
        while cells.last() == Some(&"") {
            cells.pop();
        }
        cells
    }
}

/// The line on which a row begins, counted from 1, given the line that follows it.
fn first_line(record: &StringRecord, next_line: u64) -> usize {
    // The record's own position is that of the blank lines before it, so count back from its end.
    let earliest = record.position().map_or(1, |position| position.line()) as usize;
    let last_line = next_line as usize - 1;
    if last_line <= earliest {
        return earliest;
    }
    let breaks = record.as_slice().matches('\n').count();
    last_line.saturating_sub(breaks).max(earliest)
}

/// Drops padding, and the quotes that padding hid from the CSV reader or that Excel wraps around text.
fn trim(cell: &str) -> &str {
    // Nearly every cell is a bare number.
    if let [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] = cell.as_bytes() {
        return cell;
    }
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
    let unquoted = [("\"", "\""), ("'", "'"), ("=\"", "\"")]
        .into_iter()
        .find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    unquoted.unwrap_or(cell)
}
