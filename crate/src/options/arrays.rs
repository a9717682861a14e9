//! Arrays as a configuration holds them: a list of numbers, or a list of rows.

use super::value::Value;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::lang::{Array, Sides};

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
    let matrix = Array::matrix(Sides { rows: rows.len(), columns }, rows.concat());
    Ok(Array { axes: if matches!(value, Value::Numbers(_)) { 1 } else { 2 }, ..matrix })
}

impl Value {
    pub(crate) fn of_array(Array { sides, values, .. }: Array) -> Self {
        match values[..] {
            [number] => number.into(),
            _ if sides.is_matrix() => {
                Self::List(values.chunks(sides.columns).map(|row| row.to_vec().into()).collect())
            }
            _ => values.to_vec().into(),
        }
    }
}
