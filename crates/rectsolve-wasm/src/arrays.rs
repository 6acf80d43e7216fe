//! Copies columns into the module's memory.

use crate::values::{Thrown, entries, error};
use js_sys::{Date, Float64Array, Uint8Array};
use rectsolve_columns::{Clock, Moment, TimeUnit};
use rectsolve_job::{Array, Arrays, Cell};
use wasm_bindgen::prelude::*;

/// The table that `pairs` of a name and a column give.
pub(crate) fn table(pairs: &js_sys::Array) -> Result<Arrays<'static>, Thrown> {
    let add = |table: Arrays<'static>, (name, values)| table.with(name, column(values));
    entries(pairs).try_fold(Arrays::default(), add).map_err(error)
}

fn column(values: JsValue) -> Array<'static> {
    match values.dyn_into::<Float64Array>() {
        Ok(numbers) => numbers.to_vec().into(),
        Err(values) => {
            Vec::from_iter(values.unchecked_ref::<js_sys::Array>().iter().map(cell)).into()
        }
    }
}

fn cell(value: JsValue) -> Cell<'static> {
    if let Some(number) = value.as_f64() {
        Cell::Number(number)
    } else if let Some(text) = value.as_string() {
        Cell::Text(text.into())
    } else if let Some(flag) = value.as_bool() {
        Cell::Flag(flag)
    } else if let Some(date) = value.dyn_ref::<Date>() {
        Cell::Time(Moment::new(date.get_time() as i64, TimeUnit::Millisecond, Clock::Utc))
    } else if let Some(bytes) = value.dyn_ref::<Uint8Array>() {
        Cell::Bytes(bytes.to_vec().into())
    } else {
        i64::try_from(value).map_or(Cell::Empty, Cell::Integer)
    }
}
