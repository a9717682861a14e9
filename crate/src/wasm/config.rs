//! From a JavaScript configuration to a [`Value`].

use super::callback::Thrown;
use super::convert::get;
use super::ratings;
use crate::base::error::{Result, invalid};
use crate::options::Value;
use js_sys::{Array, ArrayBuffer, Float64Array, Object};
use wasm_bindgen::prelude::*;

/// No configuration is deeper, so this stops a cyclic object early.
const MAX_DEPTH: usize = 8;

/// What a callback in it throws is kept in `thrown`.
pub fn with_callbacks(value: &JsValue, thrown: &Thrown) -> Result<Value> {
    convert(value, "", thrown, 0)
}

/// For what has crossed between threads, and so holds no callback.
pub fn plain(value: &JsValue) -> Result<Value> {
    with_callbacks(value, &Thrown::default())
}

/// The same, for one field of a configuration.
#[cfg(feature = "playground")]
pub fn plain_field(value: &JsValue, name: &str) -> Result<Value> {
    convert(value, name, &Thrown::default(), 0)
}

/// `name` is that of the field that holds the value.
fn convert(value: &JsValue, name: &str, thrown: &Thrown, depth: usize) -> Result<Value> {
    let nested = |value: &JsValue, name: &str| convert(value, name, thrown, depth + 1);
    Ok(if value.is_null() || value.is_undefined() {
        Value::Null
    } else if let Some(flag) = value.as_bool() {
        flag.into()
    } else if let Some(number) = value.as_f64() {
        number.into()
    } else if let Some(text) = value.as_string() {
        Value::Text(text)
    } else if value.is_function() {
        thrown.callback(value.clone().unchecked_into(), name)
    } else if depth == MAX_DEPTH || !value.is_object() {
        return Err(invalid!(
            "The configuration must hold plain numbers, text, lists and objects, at most {MAX_DEPTH} deep."
        ));
    } else if ArrayBuffer::is_view(value) {
        Float64Array::new(value).to_vec().into()
    } else if Array::is_array(value) {
        let items: &Array = value.unchecked_ref();
        match items.iter().map(|item| item.as_f64()).collect::<Option<Vec<_>>>() {
            Some(numbers) => numbers.into(),
            None => Value::List(items.iter().map(|item| nested(&item, "")).collect::<Result<_>>()?),
        }
    } else if name != "display" && get(value, "table").is_object() {
        ratings::from_js(&get(value, "table"))?.into()
    } else {
        let mut fields = Vec::new();
        for name in Object::keys(value.unchecked_ref::<Object>()).iter().filter_map(|name| name.as_string()) {
            // Unlike null, which may mean something, undefined is a field left out.
            let field = get(value, &name);
            if !field.is_undefined() {
                let converted = nested(&field, &name)?;
                fields.push((name, converted));
            }
        }
        Value::Object(fields)
    })
}
