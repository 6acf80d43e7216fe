//! Copies JSON records, and inserts new members in the style of their neighbors.

use super::geometry;
use super::layout::Layout;
use super::walk::{member, raw_members, text};
use crate::body::Body;
use crate::copier::{Copier, NewCells};
use crate::encoding::Draft;
use crate::span::Span;
use rectsolve_columns::parts::push_number;
use rectsolve_columns::{Decimal, Format, NewColumn, Value};

pub(crate) struct Writer<'a> {
    body: &'a Body,
    layout: &'a Layout,
    before: &'a str,
    between: &'a str,
    after: &'a str,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(body: &'a Body, layout: &'a Layout) -> Self {
        let (text, records) = (body.text.as_str(), &body.records[..]);
        let between = match records {
            [first, second, ..] => &text[first.end()..second.start()],
            _ if layout.in_array => ",",
            _ => "\n",
        };
        let before = records.first().map_or(text, |first| &text[..first.start()]);
        let after = records.last().map_or("", |last| &text[last.end()..]);
        Self { body, layout, before, between, after }
    }
}

impl Copier for Writer<'_> {
    fn open(&self, _: &[&NewColumn<'_>], any_record: bool, out: &mut Draft<'_>) {
        if any_record || self.layout.in_array {
            out.copy(self.before);
        }
    }

    fn push_record(&self, row: usize, new: &NewCells<'_>, first: bool, out: &mut Draft<'_>) {
        if !first {
            out.text.push_str(self.between);
        }
        let record = self.body.record_text(row);
        if new.added.is_empty() && new.filled.is_none() {
            return out.copy(record);
        }
        let filled = new.filled.iter().map(|(column, value)| (&*self.body.columns[*column], value));
        let added = filled.chain(new.added.iter().map(|(name, value)| (*name, value)));
        let added = added.map(|(name, value)| (name, encoded(value)));
        let fills = new.filled.is_some();
        if self.layout.format != Format::GeoJson {
            return push_extended(record, added, fills, out);
        }
        let as_object = || {
            let members = added.clone().map(|(name, value)| format!("{}:{value}", string(name)));
            format!("{{{}}}", Vec::from_iter(members).join(","))
        };
        match member(record, "properties") {
            Some(old) => {
                let span = Span::of(old, record);
                out.copy(&record[..span.start()]);
                if old == "null" {
                    out.text.push_str(&as_object());
                } else {
                    push_extended(old, added, fills, out);
                }
                out.copy(&record[span.end()..]);
            }
            // A geometry may have no properties, so it becomes a feature.
            None if member(record, "type").is_some_and(|kind| geometry::is_kind(&text(kind))) => {
                out.text.push_str(r#"{"type":"Feature","geometry":"#);
                out.copy(record);
                out.text.extend([r#","properties":"#, &as_object(), "}"]);
            }
            None => push_extended(record, [("properties", as_object())].into_iter(), false, out),
        }
    }

    fn close(&self, any_record: bool, out: &mut Draft<'_>) {
        if any_record || self.layout.in_array {
            out.copy(self.after);
        }
    }
}

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn encoded(value: &Value<'_>) -> String {
    match value {
        Value::Number(number) if number.is_finite() => {
            let mut digits = String::new();
            push_number(*number, Decimal::Point, &mut digits);
            digits
        }
        Value::Text(text) => string(text),
        Value::Time(time) => string(&time.to_string()),
        _ => "null".to_owned(),
    }
}

/// Copies `object` with more members, spaced as its last one is. If the first of them `fills` one that
/// is there, it replaces that value.
fn push_extended<'a>(
    object: &str,
    added: impl Iterator<Item = (&'a str, String)>,
    fills: bool,
    out: &mut Draft<'_>,
) {
    let (end, indent, colon) = raw_members(object).last().map_or((1, "", ":"), |(name, value)| {
        let (name, value) = (Span::of(name, object), Span::of(value, object));
        let indent = object[..name.start()].trim_end().len()..name.start();
        (value.end(), &object[indent], &object[name.end()..value.start()])
    });
    let (mut added, mut done) = (added.peekable(), 0);
    if let Some(old) = added.peek().filter(|_| fills).and_then(|(name, _)| member(object, name)) {
        let old = Span::of(old, object);
        out.copy(&object[..old.start()]);
        out.text.extend(added.next().map(|(_, value)| value));
        done = old.end();
    }
    out.copy(&object[done..end]);
    for (at, (name, value)) in added.enumerate() {
        let comma = if at == 0 && end == 1 { "" } else { "," };
        out.text.extend([comma, indent, &string(name), colon, &value]);
    }
    out.copy(&object[end..]);
}
