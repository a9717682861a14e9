//! From our values and errors to JavaScript's.

use crate::base::error::Error;
use crate::core::refusal::Refusal;
use js_sys::{Object, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;

pub type JsResult<T = JsValue> = Result<T, JsValue>;

pub fn to_js(value: &impl Serialize) -> JsResult {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

pub fn get(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Adds fields that serde cannot write, such as typed arrays.
pub fn with(object: JsValue, fields: &[(&str, JsValue)]) -> JsValue {
    for (name, value) in fields {
        let _ = Reflect::set(&object, &JsValue::from(*name), value);
    }
    object
}

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    with(Object::new().into(), fields)
}

/// An `Error`, with `start` and `end` for a formula and `preview` for a table.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string()).into();
        match error {
            Error::Formula { start, end, .. } => {
                with(thrown, &[("start", start.into()), ("end", end.into())])
            }
            Error::Table { preview, .. } => {
                with(thrown, &[("preview", to_js(&preview.rows).unwrap_or_default())])
            }
            Error::Invalid(_) => thrown,
        }
    }
}

/// The same, with the `option` at fault.
impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        let option = refusal.option().into();
        with(Error::from(refusal).into(), &[("option", option)])
    }
}
