//! One spelling for each JSON value, so that equal values have equal text.

use super::walk::{elements, members, unquoted};
use rectsolve_columns::Decimal;
use rectsolve_columns::parts::{EXACT_DIGITS, push_number};

/// Appends `value` without its spaces, escapes, order of members or spelling of numbers.
/// The limit on nesting bounds the recursion.
pub(crate) fn push_canonical(value: &str, out: &mut String) {
    match value.as_bytes().first() {
        Some(b'{') => push_canonical_members(members(value).collect(), out),
        Some(b'[') => {
            out.push('[');
            for element in elements(value) {
                push_canonical(element, out);
                out.push(',');
            }
            out.push(']');
        }
        Some(b'"') => push_string(&unquoted(value), out),
        _ => match may_be_respelled(value).then(|| value.parse()) {
            Some(Ok(number)) => push_number(number, Decimal::Point, out),
            _ => out.push_str(value),
        },
    }
}

/// Appends the object that has these members.
pub(crate) fn push_canonical_members(mut members: Vec<(impl AsRef<str>, &str)>, out: &mut String) {
    members.sort_by(|a, b| a.0.as_ref().cmp(b.0.as_ref()));
    out.push('{');
    for (name, value) in members {
        push_string(name.as_ref(), out);
        push_canonical(value, out);
        out.push(',');
    }
    out.push('}');
}

fn push_string(text: &str, out: &mut String) {
    if text.contains('"') {
        out.extend(["\"", &text.replace('"', "\"\""), "\":"]);
    } else {
        out.extend(["\"", text, "\":"]);
    }
}

/// An integer keeps its digits, since two long identifiers may round to one `f64`. A short
/// fraction that is not tiny and ends in no zero is already as [`push_number`] would write it.
fn may_be_respelled(number: &str) -> bool {
    let tiny = number.trim_start_matches('-').starts_with("0.000");
    number.bytes().any(|byte| matches!(byte, b'e' | b'E'))
        || ((number.len() > EXACT_DIGITS || tiny || number.ends_with('0')) && number.contains('.'))
}
