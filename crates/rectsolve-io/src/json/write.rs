//! Copies JSON records, and inserts new members in the style of their neighbors.

use super::layout::Layout;
use super::walk::{member, raw_members};
use crate::body::Body;
use crate::copier::Copier;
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
    fn opening(&self, _: &[NewColumn<'_>], any_record: bool) -> String {
        if any_record || self.layout.in_array { self.before } else { "" }.to_owned()
    }

    fn push_record(&self, row: usize, added: &[(&str, Value<'_>)], first: bool, out: &mut String) {
        if !first {
            out.push_str(self.between);
        }
        let record = self.body.record_text(row);
        if added.is_empty() {
            return out.push_str(record);
        }
        let added = added.iter().map(|(name, value)| (*name, encoded(value)));
        if self.layout.format != Format::GeoJson {
            return push_extended(record, added, out);
        }
        let properties = member(record, "properties");
        let mut extended = String::new();
        push_extended(properties.filter(|&it| it != "null").unwrap_or("{}"), added, &mut extended);
        match properties.map(|properties| Span::of(properties, record)) {
            Some(old) => out.extend([&record[..old.start()], &extended, &record[old.end()..]]),
            None => push_extended(record, [("properties", extended)].into_iter(), out),
        }
    }

    fn closing(&self, any_record: bool) -> String {
        if any_record || self.layout.in_array { self.after } else { "" }.to_owned()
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
        _ => "null".to_owned(),
    }
}

/// Copies `object` with more members, spaced as its last one is.
fn push_extended<'a>(
    object: &str,
    added: impl Iterator<Item = (&'a str, String)>,
    out: &mut String,
) {
    let (end, indent, colon) = raw_members(object).last().map_or((1, "", ":"), |(name, value)| {
        let (name, value) = (Span::of(name, object), Span::of(value, object));
        let indent = object[..name.start()].trim_end().len()..name.start();
        (value.end(), &object[indent], &object[name.end()..value.start()])
    });
    out.push_str(&object[..end]);
    for (at, (name, value)) in added.enumerate() {
        let comma = if at == 0 && end == 1 { "" } else { "," };
        out.extend([comma, indent, &string(name), colon, &value]);
    }
    out.push_str(&object[end..]);
}
