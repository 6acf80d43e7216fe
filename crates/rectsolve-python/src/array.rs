//! Copies a column out of Python, so that no other thread can change or free it under a job.

use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyList, PyString, PyTuple};
use rectsolve_columns::parts::widened;
use rectsolve_columns::{Array, Cell, Clock, Moment, Point, TimeUnit};
use rectsolve_job::Shape;

/// Reads a `Column` of `_values.py`, which must have `rows` values.
pub(crate) fn read(column: &Bound<'_, PyAny>, rows: usize) -> PyResult<Array<'static>> {
    let py = column.py();
    let values = if column.is_instance_of::<PyTuple>() { &column.get_item(0)? } else { column };
    if values.len()? != rows {
        return Err(PyValueError::new_err("a column changed its length during the call"));
    }
    Ok(if let Ok(cells) = column.cast::<PyList>() {
        Array::Cells(cells.iter().map(|it| cell(&it)).collect::<PyResult<_>>()?)
    } else if column.is_instance_of::<PyTuple>() {
        let (unit, clock) = scale(column)?;
        Array::Times(integers(values)?.into(), unit, clock)
    } else if let Ok(numbers) = PyBuffer::<f64>::get(column) {
        numbers.to_vec(py)?.into()
    } else if let Ok(singles) = PyBuffer::<f32>::get(column) {
        Vec::from_iter(singles.to_vec(py)?.into_iter().map(widened)).into()
    } else {
        integers(column)?.into()
    })
}

pub(crate) fn integers(array: &Bound<'_, PyAny>) -> PyResult<Vec<i64>> {
    PyBuffer::get(array)?.to_vec(array.py())
}

/// Reads an `Outline` of `matplotlib/_ink.py`.
pub(crate) fn outline(outline: &Bound<'_, PyAny>) -> PyResult<Shape> {
    let (paths, is_area, margin): (Vec<PyBuffer<f64>>, bool, f64) = outline.extract()?;
    let points = |path: &PyBuffer<f64>| {
        let numbers = path.to_vec(outline.py())?;
        Ok(numbers.chunks_exact(2).map(|it| Point::new(it[0], it[1])).collect())
    };
    let mut shape = Shape::area(paths.iter().map(points).collect::<PyResult<Vec<_>>>()?);
    shape.is_area = is_area;
    Ok(shape.with_margin(margin))
}

fn cell(value: &Bound<'_, PyAny>) -> PyResult<Cell<'static>> {
    Ok(if let Ok(text) = value.cast::<PyString>() {
        Cell::Text(text.to_string_lossy().into_owned().into())
    } else if value.is_none() {
        Cell::Empty
    } else if let Ok(number) = value.cast::<PyFloat>() {
        Cell::Number(number.value())
    } else if let Ok(flag) = value.cast::<PyBool>() {
        Cell::Flag(flag.is_true())
    } else if let Ok(bytes) = value.cast::<PyBytes>() {
        Cell::Bytes(bytes.as_bytes().to_vec().into())
    } else if value.is_instance_of::<PyTuple>() {
        let (unit, clock) = scale(value)?;
        Cell::Time(Moment::new(value.get_item(0)?.extract()?, unit, clock))
    } else {
        // Past 64 bits, an integer keeps its digits as text.
        value.extract().map_or_else(|_| Cell::Text(value.to_string().into()), Cell::Integer)
    })
}

/// The unit and the clock of a tuple that starts with one count or many.
fn scale(times: &Bound<'_, PyAny>) -> PyResult<(TimeUnit, Clock)> {
    let (_, unit, clock): (Bound<'_, PyAny>, String, String) = times.extract()?;
    let unit = match unit.as_str() {
        "s" => TimeUnit::Second,
        "ms" => TimeUnit::Millisecond,
        "us" => TimeUnit::Microsecond,
        _ => TimeUnit::Nanosecond,
    };
    let clock = match clock.as_str() {
        "local" => Clock::Local,
        "utc" => Clock::Utc,
        _ => Clock::Elapsed,
    };
    Ok((unit, clock))
}
