//! Arrays as a configuration holds them: a list of numbers, or a list of rows.

use super::value::Value;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::lang::{Array, Shape};

pub(crate) fn read_array(path: &str, value: &Value) -> Result<Array, Refusal> {
    let numbers = |row: &Value| if let Value::Numbers(numbers) = row { numbers.clone() } else { Vec::new() };
    let rows: Vec<_> = match value {
        Value::Numbers(numbers) => numbers.iter().map(|&number| vec![number]).collect(),
        Value::List(rows) => rows.iter().map(numbers).collect(),
        _ => Vec::new(),
    };
    let columns = rows.first().map_or(0, Vec::len);
    if columns == 0 || rows.iter().any(|row| row.len() != columns || row.iter().any(|number| number.is_nan()))
    {
        return Err(refusal!(
            Fault::BadValue,
            path,
            "{path} must be a list of numbers, or a list of equally long lists of numbers."
        ));
    }
    Ok(Array { shape: Shape { rows: rows.len(), columns }, values: rows.concat().into() })
}

impl Value {
    pub(crate) fn of_array(Array { shape, values }: Array) -> Self {
        match values[..] {
            [number] => number.into(),
            _ if shape.is_matrix() => {
                Self::List(values.chunks(shape.columns).map(|row| row.to_vec().into()).collect())
            }
            _ => values.to_vec().into(),
        }
    }
}
