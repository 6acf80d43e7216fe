//! The option `prefer`, as `package/earlier.js` passes it.

use crate::arrays;
use crate::values::{Thrown, entries, error};
use js_sys::{Array, Float64Array, Uint32Array};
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

/// `labels` has the names of positions, and four numbers for each point: the place of its position
/// among those, its first zoom and its offset. Each is NaN where there is none.
pub(crate) fn preferences(labels: &Array) -> Result<Vec<Option<Preference>>, Thrown> {
    let names = labels.get(0).unchecked_into::<Array>();
    let positions =
        Vec::from_iter(names.iter().map(|it| it.as_string().unwrap_or_default().parse()));
    let numbers = labels.get(1).unchecked_into::<Float64Array>().to_vec();
    let read = |(row, numbers): (usize, &[f64; 4])| {
        let [position, zoom, x, y] = numbers.map(|it| Some(it).filter(|it| !it.is_nan()));
        let offset = x.zip(y).map(|(x, y)| Point::new(x, y));
        match position.map(|at| &positions[at as usize]) {
            None => Ok(None),
            Some(&Ok(position)) => {
                Ok(Some(Preference::new(position, offset).with_first_zoom(zoom)))
            }
            Some(Err(cause)) => Err(error(format!("`prefer`: row {row}: {cause}"))),
        }
    };
    numbers.as_chunks().0.iter().enumerate().map(read).collect()
}
