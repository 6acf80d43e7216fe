//! Between JavaScript's values and the job's.

use js_sys::{Array, Object, Reflect};
use rectsolve_columns::Clock;
use rectsolve_job::{Given, Outcome, Value};
use wasm_bindgen::prelude::*;

/// What is thrown to JavaScript.
pub(crate) type Thrown = JsValue;

/// An ordinary `Error`.
pub(crate) fn error(message: impl ToString) -> Thrown {
    JsError::new(&message.to_string()).into()
}

pub(crate) fn object<K: Into<JsValue>>(fields: impl IntoIterator<Item = (K, JsValue)>) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        Reflect::set(&object, &name.into(), &value).expect("a new object takes any field");
    }
    object.into()
}

pub(crate) fn list<T: Into<JsValue>>(values: impl IntoIterator<Item = T>) -> JsValue {
    Array::from_iter(values.into_iter().map(Into::into)).into()
}

/// Reads what `Object.entries` gives.
pub(crate) fn entries(pairs: &Array) -> impl Iterator<Item = (String, JsValue)> {
    let pairs = pairs.iter().map(Array::unchecked_from_js);
    pairs.map(|pair: Array| (pair.get(0).as_string().unwrap_or_default(), pair.get(1)))
}

/// A setting's value.
pub(crate) fn given(value: &JsValue) -> Given {
    if let Some(values) = value.dyn_ref::<Array>() {
        return Given::List(values.iter().map(|it| given(&it)).collect());
    }
    (value.as_bool().map(Given::Switch))
        .or_else(|| value.as_f64().map(Given::Number))
        .unwrap_or_else(|| Given::Text(value.as_string().unwrap_or_default()))
}

pub(crate) fn cell(value: Value<'_>) -> JsValue {
    match value {
        Value::Number(number) => number.into(),
        Value::Text(text) => (*text).into(),
        Value::Time(time) if time.clock() == Clock::Elapsed => {
            (time.nanoseconds() as f64 / 1e9).into()
        }
        Value::Time(time) => js_sys::Date::new(&(time.nanoseconds() as f64 / 1e6).into()).into(),
        _ => JsValue::NULL,
    }
}

/// The picture, as SVG.
pub(crate) fn picture(outcome: &Outcome<'_>, title: &str) -> Result<String, Thrown> {
    let mut svg = Vec::new();
    outcome.draw(title, &mut svg).map_err(error)?;
    String::from_utf8(svg).map_err(error)
}
