//! One spelling for each JSON value, so that equal values have equal text.

use super::walk::{Cursor, unquoted};
use rectsolve_columns::Decimal;
use rectsolve_columns::parts::{EXACT_DIGITS, push_number};

/// Appends `value` without its spaces, escapes, order of members or spelling of numbers.
pub(crate) fn push_canonical(value: &str, out: &mut String) {
    push_next(&mut Cursor::new(value), out);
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

/// Reads each byte once. The limit on nesting bounds the recursion.
fn push_next(cursor: &mut Cursor<'_>, out: &mut String) {
    if cursor.enter('[') {
        out.push('[');
        while !cursor.leave() {
            push_next(cursor, out);
            out.push(',');
        }
        out.push(']');
    } else if cursor.enter('{') {
        out.push('{');
        push_sorted_members(cursor, out);
        out.push('}');
    } else {
        push_plain(cursor.value(), out);
    }
}

fn push_sorted_members(cursor: &mut Cursor<'_>, out: &mut String) {
    let (start, mut members) = (out.len(), Vec::new());
    while !cursor.leave() {
        let (name, from) = (unquoted(cursor.value()), out.len());
        push_string(&name, out);
        push_next(cursor, out);
        out.push(',');
        members.push((name, from - start..out.len() - start));
    }
    if !members.is_sorted_by(|a, b| a.0 <= b.0) {
        members.sort_by(|a, b| a.0.cmp(&b.0));
        let unsorted = out.split_off(start);
        out.extend(members.into_iter().map(|(_, range)| &unsorted[range]));
    }
}

fn push_plain(value: &str, out: &mut String) {
    if value.starts_with('"') {
        return push_string(&unquoted(value), out);
    }
    match may_be_respelled(value).then(|| value.parse()) {
        Some(Ok(number)) => push_number(number, Decimal::Point, out),
        _ => out.push_str(value),
    }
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
