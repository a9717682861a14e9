//! A table as plain data, which is how a configuration holds it.

use super::data::Data;
use super::param::Type;
use super::value::Value;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::data::table::{MAX_FEATURES, Table};

pub(crate) const TABLE_VERSION: f64 = 1.0;

impl Data for Table {
    const TYPE: Type = Type::Other { typescript: "Table" };

    fn from_value(path: &str, value: &Value) -> Result<Self, Refusal> {
        let altered =
            || refusal!(Fault::BadData, path, "{path} must be the result of readTable(), unaltered.");
        from_plain(value).ok_or_else(altered)
    }
}

fn texts(list: &Value) -> Option<Vec<String>> {
    Some(list.texts()?.into_iter().map(String::from).collect())
}

/// Nothing unless the parts fit together. They may have been stored or altered since they were read.
fn from_plain(value: &Value) -> Option<Table> {
    let matrix = value.get("matrix")?;
    let numbers = |name: &str| match matrix.get(name)? {
        Value::Numbers(numbers) if numbers.iter().all(|number| number.is_finite()) => {
            Some(numbers.as_slice())
        }
        _ => None,
    };
    let starts = numbers("starts")?;
    let columns = numbers("columns")?;
    let values = numbers("values")?;
    let targets = numbers("targets")?;
    let mut table = Table { names: texts(value.get("names")?)?, ..Table::default() };
    table.classes = value.get("classes").and_then(texts).and_then(|classes| classes.try_into().ok());

    let is_whole = matches!(matrix.get("version"), Some(&Value::Number(TABLE_VERSION)))
        && (1..=MAX_FEATURES).contains(&table.features())
        && !targets.is_empty()
        && starts.len() == targets.len() + 1;
    if !is_whole {
        return None;
    }
    table.matrix.reserve(values.len());
    for (ends, &target) in starts.windows(2).zip(targets) {
        let entries = ends[0] as usize..ends[1] as usize;
        let mut least_column = 0;
        for (&column, &value) in columns.get(entries.clone())?.iter().zip(values.get(entries)?) {
            let column = column as usize;
            if !(least_column..table.features()).contains(&column) {
                return None;
            }
            table.push(column, value);
            least_column = column + 1;
        }
        table.end_row(target).ok()?;
    }
    Some(table)
}

impl From<Table> for Value {
    fn from(table: Table) -> Self {
        let numbers = |indices: &[u32]| indices.iter().copied().map(f64::from).collect::<Vec<_>>();
        let list = |texts: Vec<String>| Self::List(texts.into_iter().map(Self::Text).collect());
        let (starts, columns, values) = table.matrix.parts();
        let matrix = Self::Object(Vec::new())
            .with("version", TABLE_VERSION)
            .with("starts", numbers(starts))
            .with("columns", numbers(columns))
            .with("values", values.to_vec())
            .with("targets", table.targets);
        Self::Object(Vec::new())
            .with("names", list(table.names))
            .with("classes", table.classes.map_or(Self::Null, |classes| list(classes.into())))
            .with("matrix", matrix)
    }
}
