//! The LIBSVM format: on each line a target, then `index:value` for the features that are not zero.

use super::cell::Cells;
use super::choices::Choices;
use super::codes::{self, MOST_CODES};
use super::set::{MAX_FEATURES, Table};
use super::survey::Survey;
use super::tally::Lowest;
use crate::base::decimal::decimal;
use crate::base::error::{Result, invalid};
use crate::base::statistics::sorted;
use crate::core::text::{count, plural, quoted};
use crate::data::reader::text::Text;

/// The format is recognised by this many lines.
const FIRST_LINES: usize = 50;
const MOST_CLASSES: usize = 30;
/// A wider file holds counts of words or the like, and is not searched for codes.
const MOST_SEARCHED_FEATURES: usize = 1000;
const PREVIEW_LINES: usize = 5;
const PREVIEW_WORDS: usize = 12;

/// Without any comment, and without the query id of a ranking set.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let content = line.split('#').next().unwrap_or("");
    content.split_ascii_whitespace().filter(|word| !matches!(word.as_bytes(), [b'q', b'i', b'd', b':', ..]))
}

fn number(word: &str) -> Option<f64> {
    match word.as_bytes() {
        // Most values in a sparse file are a 1.
        &[digit @ b'0'..=b'9'] => Some((digit - b'0').into()),
        _ => decimal(word).filter(|value| value.is_finite()),
    }
}

/// An index too large to hold reads as the largest.
fn entry(word: &str) -> Option<(usize, f64)> {
    let digits = word.bytes().take_while(u8::is_ascii_digit);
    let length = digits.clone().count();
    let index =
        digits.fold(0_usize, |sum, digit| sum.saturating_mul(10).saturating_add((digit - b'0').into()));
    let has_value = length > 0 && word.as_bytes().get(length) == Some(&b':');
    if has_value { Some((index, number(&word[length + 1..])?)) } else { None }
}

/// Whether the first line with more than a target has an entry after it.
pub(crate) fn is_announced(text: &Text) -> bool {
    let first_two = |line| Some((words(line).next()?, words(line).nth(1)?));
    let first = text.opening.lines().take(FIRST_LINES).find_map(first_two);
    first.is_some_and(|(target, second)| are_labels(target) && entry(second).is_some())
}

/// One number, or several with commas between them.
fn are_labels(word: &str) -> bool {
    word.split(',').all(|label| number(label).is_some())
}

struct Reading {
    table: Table,
    /// Indices count from 1, unless the file has a 0.
    lowest: usize,
    highest: usize,
    line_number: usize,
}

impl Reading {
    #[inline(never)]
    fn add_line(&mut self, line: &str) -> Result<()> {
        self.line_number += 1;
        let line_number = self.line_number;
        let unreadable = |word: &str, what: &str| {
            invalid!("Line {line_number} has {} where {what} should be.", quoted(word))
        };
        let mut words = words(line);
        let Some(target) = words.next() else { return Ok(()) };
        let mut previous = None;
        for word in words {
            let (index, value) = entry(word).ok_or_else(|| unreadable(word, "index:value"))?;
            if previous >= Some(index) {
                return Err(unreadable(word, "a higher index"));
            }
            if index >= MAX_FEATURES {
                let limit = count(MAX_FEATURES);
                return Err(invalid!(
                    "Line {line_number} has {}; the limit is {limit} features.",
                    quoted(word)
                ));
            }
            previous = Some(index);
            self.lowest = self.lowest.min(index);
            self.highest = self.highest.max(index);
            self.table.push(index, value);
        }
        self.table.end_row(number(target).ok_or_else(|| match are_labels(target) {
            true => invalid!("Line {line_number} has the labels {}, so this is a multi-label LIBSVM file. A fit needs one target a row.", quoted(target)),
            false => unreadable(target, "a number"),
        })?)
    }
}

/// Lists the classes if they are few, and sets the `positive` one against the rest.
fn choose_class(table: &mut Table, positive: Option<&str>, survey: &mut Survey) -> Result<()> {
    let mut classes = Vec::new();
    for &target in &table.targets {
        if classes.len() <= MOST_CLASSES && !classes.contains(&target) {
            classes.push(target);
        }
    }
    if classes.len() <= MOST_CLASSES {
        survey.classes = sorted(classes.into_iter()).iter().map(f64::to_string).collect();
    }
    let Some(name) = positive else { return Ok(()) };
    let positive = number(name).filter(|class| table.targets.contains(class));
    let positive = positive.ok_or_else(|| invalid!("The target is never {}.", quoted(name)))?;
    table.targets.iter_mut().for_each(|target| *target = if *target == positive { 1.0 } else { -1.0 });
    table.classes = Some(["the rest".into(), name.into()]);
    Ok(())
}

/// The format has no gaps, so a row with a code for "missing" is left out.
fn without_coded_rows(table: Table, codes: &[f64]) -> Table {
    let mut kept = Table::default();
    for row in 0..table.rows() {
        let mut values = table.row(row).map(|(_, value)| value).chain([table.targets[row]]);
        if !values.any(|value| codes.contains(&value)) {
            kept.copy_row(&table, row);
        }
    }
    if kept.rows() < table.rows() {
        kept.warnings
            .push(format!("Skipped {} with a code for a gap.", plural(table.rows() - kept.rows(), "row")));
    }
    kept
}

fn warn_of_codes(table: &mut Table) {
    let searched = if table.features() <= MOST_SEARCHED_FEATURES { table.features() } else { 0 };
    // The lowest and the highest values of each feature, and last those of the target.
    let mut ends = vec![[Lowest::NONE; 2]; searched + 1];
    let mut filled = vec![0; searched + 1];
    for (row, &target) in table.targets.iter().enumerate() {
        for (column, value) in table.row(row).take(searched).chain([(searched, target)]) {
            ends[column][0].add(value);
            ends[column][1].add(-value);
            filled[column] += 1;
        }
    }
    let mut warnings = Vec::new();
    for (column, [lowest, highest]) in ends.iter_mut().enumerate() {
        // A few entries among zeros show no scale.
        if 2 * filled[column] < table.rows() {
            continue;
        }
        let is_varied = lowest.values[3] < -highest.values[1];
        let Some(code) = codes::suspect_code(lowest, highest, is_varied) else { continue };
        let cells = lowest.times_of(code, 2).or(highest.times_of(-code, 2)).unwrap_or(0);
        let name = table.names.get(column).filter(|_| column < searched).map_or("the target", String::as_str);
        warnings.push(codes::warning(code, cells, &[name.into()]));
    }
    // The target's comes first.
    table.warnings.extend(warnings.into_iter().rev().take(MOST_CODES));
}

pub(super) fn read(text: &Text, choices: &Choices, survey: &mut Survey) -> Result<Table> {
    let mut reading = Reading { table: Table::default(), lowest: 1, highest: 0, line_number: 0 };
    // A piece may end within a line, whose beginning waits here.
    let mut pending = String::new();
    for piece in text.pieces().chain(["\n".into()]) {
        let whole = piece.rfind('\n').map_or(0, |end| pending.len() + end + 1);
        pending += &piece;
        for line in pending[..whole].split_terminator('\n') {
            reading.add_line(line)?;
        }
        pending.drain(..whole);
    }
    let Reading { mut table, lowest, highest, .. } = reading;
    if lowest == 1 {
        table.matrix.drop_first_column();
    }
    if !choices.missing.is_empty() {
        table = without_coded_rows(table, &Cells::new(choices).codes);
    }
    choose_class(&mut table, choices.positive.as_deref(), survey)?;
    table.names = (lowest..=highest).map(|index| format!("feature {index}")).collect();
    warn_of_codes(&mut table);
    for line in text.opening.lines().take(PREVIEW_LINES) {
        table.preview.push(words(line).take(PREVIEW_WORDS).map(String::from).collect());
    }
    Ok(table)
}
