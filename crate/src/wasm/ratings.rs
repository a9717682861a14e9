//! Ratings cross as plain data, so that they can be reused, sent to workers and stored.

use super::convert::{JsResult, get, object, to_js};
use crate::base::error::{Result, invalid};
use crate::data::ratings::{self, Columns, Entry, Ratings};
use crate::data::reader::source::Source;
use js_sys::{Float64Array, Uint8Array, Uint32Array};
use std::borrow::Cow;
use wasm_bindgen::prelude::*;

const TABLE_VERSION: f64 = 1.0;

impl Source for Uint8Array {
    fn size(&self) -> usize {
        self.length() as usize
    }

    fn bytes(&self, start: usize, end: usize) -> Cow<'_, [u8]> {
        self.subarray(start as u32, end as u32).to_vec().into()
    }
}

#[wasm_bindgen(js_name = readRatings)]
pub fn read_ratings(bytes: &Uint8Array, titles: Option<Vec<u8>>, columns: Option<Vec<u32>>) -> JsResult {
    let columns = columns.and_then(|columns| columns.first_chunk().copied());
    let columns = columns
        .map(|places: [u32; 3]| places.map(|place| place as usize))
        .map(|[user, item, rating]| Columns { user, item, rating });
    let mut ratings = ratings::read_from(bytes, columns)?;
    if let Some(titles) = titles {
        ratings.add_titles(&titles)?;
    }
    let entries = ratings.entries();
    let shape = ratings.shape();
    let values: Vec<_> = entries.iter().map(|entry| entry.value).collect();
    let indices =
        |of: fn(&Entry) -> u32| Uint32Array::from(&entries.iter().map(of).collect::<Vec<_>>()[..]).into();
    let table = [
        ("version", TABLE_VERSION.into()),
        ("user", indices(|entry| entry.user)),
        ("item", indices(|entry| entry.item)),
        ("value", Float64Array::from(&values[..]).into()),
        ("userIds", to_js(&ratings.user_ids())?),
        ("itemIds", to_js(&ratings.item_ids())?),
        ("titles", to_js(&ratings.titles())?),
    ];
    let fields = [
        ("users", shape.users.into()),
        ("items", shape.items.into()),
        ("count", shape.count.into()),
        ("mean", ratings.mean().into()),
        ("warnings", to_js(&ratings.warnings)?),
        ("table", object(&table)),
    ];
    Ok(object(&fields))
}

pub fn from_js(table: &JsValue) -> Result<Ratings> {
    let damaged = || invalid!("These ratings are not the result of readRatings(). Read their file again.");
    let indices = |name: &str| get(table, name).dyn_ref().map(Uint32Array::to_vec).ok_or_else(damaged);
    let texts = |name: &str| serde_wasm_bindgen::from_value(get(table, name)).map_err(|_| damaged());
    let users = indices("user")?;
    let items = indices("item")?;
    let values = get(table, "value").dyn_ref().map(Float64Array::to_vec).ok_or_else(damaged)?;
    if get(table, "version").as_f64() != Some(TABLE_VERSION)
        || users.len() != values.len()
        || items.len() != values.len()
    {
        return Err(damaged());
    }
    let entries =
        users.into_iter().zip(items).zip(values).map(|((user, item), value)| Entry { user, item, value });
    Ratings::from_parts(entries.collect(), texts("userIds")?, texts("itemIds")?, texts("titles")?)
}
