//! Steps through valid JSON. A value is a slice of the text, with no space around it.

use memchr::memchr2;
use std::borrow::Cow;

/// The length of the string that `bytes` starts with, or of all `bytes` if it is never closed.
pub(super) fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while let Some(distance) = bytes.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        at += distance;
        if bytes[at] == b'"' {
            return at + 1;
        }
        at += 2;
    }
    bytes.len()
}

fn value_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at += string_length(&bytes[at..]) - 1,
            b'[' | b'{' => depth += 1,
            b']' | b'}' if depth > 0 => depth -= 1,
            b']' | b'}' | b',' | b':' | b' ' | b'\t' | b'\n' | b'\r' if depth == 0 => break,
            _ => {}
        }
        at += 1;
    }
    at
}

/// A place in the text. It steps into brackets without seeking their end, so that a walk through
/// nested values is one pass.
pub(super) struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self(text)
    }

    /// The text from the next name, value or closing bracket on.
    pub(super) fn rest(&mut self) -> &'a str {
        let is_filler = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b',' | b':');
        self.0 = &self.0[self.0.bytes().take_while(is_filler).count()..];
        self.0
    }

    /// The text between an earlier [`rest`](Self::rest) and here.
    pub(super) fn passed_since(&self, rest: &'a str) -> &'a str {
        &rest[..rest.len() - self.0.len()]
    }

    /// Steps past the next name or value. It is empty at a closing bracket.
    pub(super) fn value(&mut self) -> &'a str {
        let length = value_length(self.rest().as_bytes());
        let value;
        (value, self.0) = self.0.split_at(length);
        value
    }

    /// Steps past `bracket`, if that is next.
    pub(super) fn enter(&mut self, bracket: char) -> bool {
        self.rest().strip_prefix(bracket).map(|rest| self.0 = rest).is_some()
    }

    /// Steps past a closing bracket, if one is next.
    pub(super) fn leave(&mut self) -> bool {
        self.enter(']') || self.enter('}') || self.0.is_empty()
    }
}

/// What lies directly within `value`, if it starts with `bracket`. In an object, names and values
/// take turns.
fn children(value: &str, bracket: char) -> impl Iterator<Item = &str> {
    let mut cursor = Cursor(value.strip_prefix(bracket).unwrap_or_default());
    std::iter::from_fn(move || Some(cursor.value()).filter(|child| !child.is_empty()))
}

/// An array's elements. Any other value has none.
pub(crate) fn elements(value: &str) -> impl Iterator<Item = &str> {
    children(value, '[')
}

/// An object's names, still in their quotes, and its values. Any other value has none.
pub(super) fn raw_members(value: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut children = children(value, '{');
    std::iter::from_fn(move || children.next().zip(children.next()))
}

/// An object's names and values. Any other value has none.
pub(crate) fn members(value: &str) -> impl Iterator<Item = (Cow<'_, str>, &str)> {
    raw_members(value).map(|(name, value)| (unquoted(name), value))
}

/// An object's value for `name`: the last of several, as other readers take it.
pub(crate) fn member<'a>(value: &'a str, name: &str) -> Option<&'a str> {
    members(value).filter(|(found, _)| found == name).last().map(|(_, value)| value)
}

/// A string's content, and any other value as it is written.
pub(crate) fn unquoted(value: &str) -> Cow<'_, str> {
    match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        // A lone surrogate has no place in a Rust string, so it stays escaped.
        Some(inner) if inner.contains('\\') => {
            serde_json::from_str(value).map_or(Cow::Borrowed(inner), Cow::Owned)
        }
        Some(inner) => Cow::Borrowed(inner),
        None => Cow::Borrowed(value),
    }
}

/// A value as a table's cell would hold it: trimmed, and empty for `null`.
pub(crate) fn text(value: &str) -> Cow<'_, str> {
    match unquoted(value) {
        _ if value == "null" => Cow::Borrowed(""),
        Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
        Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
    }
}
