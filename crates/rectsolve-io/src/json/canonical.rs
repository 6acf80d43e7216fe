//! One spelling for each JSON value, so that equal values have equal text.

use super::walk::{elements, members, unquoted};
use crate::Decimal;
use crate::write::push_number;
use std::fmt::Write;

/// Appends `value` without its spaces, escapes, order of members or spelling of numbers.
/// The limit on nesting bounds the recursion.
pub(crate) fn push_canonical(value: &str, out: &mut String) {
    if value.starts_with('{') {
        let mut members: Vec<_> = members(value).collect();
        members.sort_by(|a, b| a.0.cmp(&b.0));
        out.push('{');
        for (name, value) in members {
            let _ = write!(out, "{name:?}:");
            push_canonical(value, out);
            out.push(',');
        }
        out.push('}');
    } else if value.starts_with('[') {
        out.push('[');
        for element in elements(value) {
            push_canonical(element, out);
            out.push(',');
        }
        out.push(']');
    } else if value.starts_with('"') {
        let _ = write!(out, "{:?}", unquoted(value));
    } else {
        // An integer keeps its digits: two long identifiers may round to one `f64`.
        match value.contains(['.', 'e', 'E']).then(|| value.parse()) {
            Some(Ok(number)) => push_number(number, Decimal::Point, out),
            _ => out.push_str(value),
        }
    }
}
