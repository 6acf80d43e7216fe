//! The option `prefer`, as `package/earlier.js` passes it.

use crate::arrays;
use crate::values::{Thrown, entries, error};
use js_sys::{Array, Uint32Array};
use rectsolve_columns::Point;
use rectsolve_job::{Arrays, Preference, Rows};
use wasm_bindgen::prelude::*;

/// `answer` has a table, the input's row that each of its rows repeats if that is known, and pairs
/// of an added column's name and its number in the table.
pub(crate) fn rows(answer: &Array) -> Result<Rows<Arrays<'static>>, Thrown> {
    let origins = answer.get(1).dyn_ref::<Uint32Array>().map(Uint32Array::to_vec);
    let origins = origins.map(|rows| rows.into_iter().map(|row| row as usize).collect());
    let number = |(name, at): (String, JsValue)| (name, at.as_f64().unwrap_or_default() as usize);
    let added = entries(answer.get(2).unchecked_ref()).map(number).collect();
    Ok(Rows::new(arrays::table(&answer.get(0))?, origins, added))
}

/// Each of the `labels` is null, or a position, perhaps a zoom, and perhaps the two numbers of an offset.
pub(crate) fn preferences(labels: &Array) -> Result<Vec<Option<Preference>>, Thrown> {
    let read = |(row, label): (usize, JsValue)| {
        let Some(label) = label.dyn_ref::<Array>() else { return Ok(None) };
        let offset =
            label.get(2).as_f64().zip(label.get(3).as_f64()).map(|(x, y)| Point::new(x, y));
        let zoom = label.get(1).as_f64();
        match label.get(0).as_string().unwrap_or_default().parse() {
            Ok(position) => Ok(Some(Preference::new(position, offset).with_first_zoom(zoom))),
            Err(cause) => Err(error(format!("`prefer`: row {row}: {cause}"))),
        }
    };
    labels.iter().enumerate().map(read).collect()
}
