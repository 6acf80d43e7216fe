//! Copies columns into the module's memory.

use crate::values::{Thrown, entries, error};
use js_sys::{Date, Float32Array, Float64Array, Uint8Array};
use rectsolve_columns::parts::widened;
use rectsolve_columns::{Clock, Moment, TimeUnit};
use rectsolve_job::{Array, Arrays, Cell};
use wasm_bindgen::prelude::*;

/// Reads what `Table.packed` of `package/table.js` gives.
pub(crate) fn table(packed: &JsValue) -> Result<Arrays<'static>, Thrown> {
    let packed = packed.unchecked_ref::<js_sys::Array>();
    let add = |table: Arrays<'static>, (name, values)| table.with(name, column(values));
    let table =
        entries(packed.get(0).unchecked_ref()).try_fold(Arrays::default(), add).map_err(error)?;
    Ok(match packed.get(1).as_string() {
        Some(geometry) => table.with_own_geometry(&geometry),
        None => table,
    })
}

fn column(values: JsValue) -> Array<'static> {
    if let Some(numbers) = values.dyn_ref::<Float64Array>() {
        numbers.to_vec().into()
    } else if let Some(singles) = values.dyn_ref::<Float32Array>() {
        Vec::from_iter(singles.to_vec().into_iter().map(widened)).into()
    } else {
        Vec::from_iter(values.unchecked_ref::<js_sys::Array>().iter().map(cell)).into()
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
