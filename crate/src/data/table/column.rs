//! How the cells of one column become features, or a target.

use super::body::MOST_CHOSEN_CATEGORIES;
use super::cell::{Cell, Cells};
use super::choices::{Choices, listed};
use super::tally::Tally;
use crate::base::error::{Result, invalid};
use crate::core::text::{count, quoted};
use crate::data::reader::numeral::Decimal;

/// The value that a gap in text has, where gaps are kept.
const GAP: &str = "(missing)";

pub(super) enum Coding {
    Number {
        decimal: Decimal,
        /// A number in any other unit is a gap.
        unit: String,
        /// What fills a gap.
        median: Option<f64>,
    },
    /// One feature for each of the sorted `values`, from the place `first` on.
    OneHot { values: Vec<String>, first: usize, takes_na: bool, keeps_gaps: bool },
    /// +1 for this value, and −1 for any other.
    Class(String),
}

impl Coding {
    pub fn of_numbers(tally: &Tally) -> Self {
        Self::Number { decimal: tally.decimal, unit: tally.shared_unit().unwrap_or("").into(), median: None }
    }

    pub fn of_categories(tally: &Tally, name: &str, has_gaps: bool, choices: &Choices) -> Result<Self> {
        if tally.distinct.len() > MOST_CHOSEN_CATEGORIES {
            let (name, limit) = (quoted(name), count(MOST_CHOSEN_CATEGORIES));
            return Err(invalid!(
                "The column {name} has more than {limit} values, which is the limit for a category."
            ));
        }
        let takes_na = tally.has_na_as_value();
        let keeps_gaps = choices.keeps_gaps && has_gaps;
        let mut values = tally.distinct.clone();
        values.extend(takes_na.then(|| "NA".into()));
        values.extend(keeps_gaps.then(|| GAP.into()));
        let first = usize::from(choices.halves_pairs && values.len() == 2);
        Ok(Self::OneHot { values: values.into_iter().collect(), first, takes_na, keeps_gaps })
    }

    /// With the names of its two classes, if it has any.
    pub fn of_target(
        tally: &Tally,
        name: &str,
        positive: Option<&str>,
    ) -> Result<(Self, Option<[String; 2]>)> {
        let name = quoted(name);
        let values: Vec<_> = tally.distinct.iter().cloned().collect();
        let positive = match (positive, &values[..]) {
            (_, []) => return Err(invalid!("The target {name} has no values.")),
            (Some(positive), _) if tally.distinct.contains(positive) => positive,
            (Some(positive), _) => {
                return Err(invalid!(
                    "The target {name} is never {}. It has {}.",
                    quoted(positive),
                    listed(&values)
                ));
            }
            (None, _) if tally.holds_numbers() => return Ok((Self::of_numbers(tally), None)),
            (None, [_, second]) => second,
            (None, _) => {
                return Err(invalid!(
                    "The target {name} must hold plain numbers, or one of two words, but has {} among others. To fit one \
                     value against the rest, choose it as the positive class.",
                    quoted(tally.first_word.as_ref().unwrap_or(&values[0]))
                ));
            }
        };
        let other = values.iter().find(|value| *value != positive).filter(|_| values.len() == 2);
        let classes = [other.map_or("the rest", String::as_str).into(), positive.into()];
        Ok((Self::Class(positive.into()), Some(classes)))
    }

    /// The feature that a cell sets, counted within its column, and its value. Nothing for a gap that is not kept.
    pub fn code(&self, cell: &str, cells: &Cells) -> Option<(usize, f64)> {
        let read = cells.read(cell);
        let is_gap = matches!(read, Cell::Gap);
        match self {
            Self::Number { decimal, unit, median } => match read {
                Cell::Number(numeral) if numeral.unit.is_empty() || numeral.unit == *unit => {
                    Some((0, numeral.value(*decimal)))
                }
                _ => Some((0, (*median)?)),
            },
            Self::OneHot { values, first, takes_na, keeps_gaps } => {
                let value = match is_gap {
                    false => cells.spelling(cell),
                    true if *takes_na && cell == "NA" => cell.into(),
                    true => keeps_gaps.then_some(GAP)?.into(),
                };
                let place = values.binary_search_by(|own| own.as_str().cmp(&value)).ok()?;
                Some(place.checked_sub(*first).map_or((0, 0.0), |place| (place, 1.0)))
            }
            Self::Class(positive) => {
                (!is_gap).then(|| (0, if cells.spelling(cell) == *positive { 1.0 } else { -1.0 }))
            }
        }
    }

    pub fn names(&self, name: &str) -> Vec<String> {
        match self {
            Self::OneHot { values, first, .. } => {
                values[*first..].iter().map(|value| format!("{name} = {value}")).collect()
            }
            _ => vec![name.into()],
        }
    }
}
