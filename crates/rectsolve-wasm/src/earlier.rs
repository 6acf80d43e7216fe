//! The option `prefer`, as `package/earlier.js` passes it.

use crate::values::{Thrown, error};
use js_sys::{Array, Uint32Array};
use rectsolve_columns::Point;
use rectsolve_job::{Index, Preference};
use wasm_bindgen::prelude::*;

/// The position of each of the chosen `rows`, unless the job has skipped it.
pub(crate) fn positions(rows: &Uint32Array, index: &Index<'_>) -> Vec<Option<usize>> {
    rows.to_vec().into_iter().filter_map(|row| index.position(row as usize + 1)).map(Some).collect()
}

/// Each of the `labels` is null, or a position, perhaps a zoom, and perhaps the two numbers of an offset.
pub(crate) fn preferences(labels: &Array) -> Result<Vec<Option<Preference>>, Thrown> {
    let read = |(row, label): (usize, JsValue)| {
        let Some(label) = label.dyn_ref::<Array>() else { return Ok(None) };
        let offset =
            label.get(2).as_f64().zip(label.get(3).as_f64()).map(|(x, y)| Point::new(x, y));
        let zoom = label.get(1).as_f64().map(|zoom| zoom as u8);
        match label.get(0).as_string().unwrap_or_default().parse() {
            Ok(position) => Ok(Some(Preference::new(position, offset).with_min_zoom(zoom))),
            Err(cause) => Err(error(format!("`prefer`: row {row}: {cause}"))),
        }
    };
    labels.iter().enumerate().map(read).collect()
}
