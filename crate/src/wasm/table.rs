//! A table crosses as plain data, so that it can be reused, sent to workers and stored.

use super::config;
use super::convert::{JsResult, object, to_js};
use crate::data::table::{self, Survey};
use crate::options::TABLE_VERSION;
use crate::options::table_choices::table_choices;
use js_sys::{Float64Array, Reflect, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = readTable)]
pub fn read_table(bytes: &Uint8Array, choices: &JsValue) -> JsResult {
    let choices = table_choices(&config::plain(choices)?)?;
    let mut survey = Survey::default();
    let table = table::read_from(bytes, &choices, &mut survey);
    let survey = to_js(&survey)?;
    let table = table.map_err(|error| {
        let error = JsValue::from(error);
        let _ = Reflect::set(&error, &"survey".into(), &survey);
        error
    })?;
    let (starts, columns, values) = table.matrix.parts();
    let matrix = [
        ("version", TABLE_VERSION.into()),
        ("starts", Uint32Array::from(starts).into()),
        ("columns", Uint32Array::from(columns).into()),
        ("values", Float64Array::from(values).into()),
        ("targets", Float64Array::from(table.targets()).into()),
    ];
    Ok(object(&[
        ("rows", table.rows().into()),
        ("features", table.features().into()),
        ("names", to_js(&table.names())?),
        ("target", table.target.as_deref().map_or(JsValue::NULL, JsValue::from)),
        ("columns", to_js(&table.columns)?),
        ("preview", to_js(&table.preview)?),
        ("classes", to_js(&table.classes.as_ref().map(|classes| &classes[..]))?),
        ("warnings", to_js(&table.warnings)?),
        ("survey", survey),
        ("matrix", object(&matrix)),
    ]))
}
