//! Reads a file's version and job, and hands its fields to the reader of that kind.
//!
//! Fields that come before those two are held back. The rest, which may be millions of prices, go
//! straight through. Each reader ignores what it does not know: that cannot make a bound false, as
//! the checker recomputes it.

use super::whole::Whole;
use super::{Job, color, layers, plan, select};
use crate::Certificate;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeSeed, IntoDeserializer, MapAccess};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use std::fmt;

const LAST_VERSION: u64 = 3;

impl<'de> Deserialize<'de> for Certificate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Envelope)
    }
}

struct Envelope;

impl<'de> de::Visitor<'de> for Envelope {
    type Value = Certificate;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a rectsolve certificate")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut rest: A) -> Result<Certificate, A::Error> {
        let (mut held, mut version, mut job) = (Vec::new(), None, None);
        let (version, job) = loop {
            if let Some(both) = version.zip(job) {
                break both;
            }
            let missing = if version.is_none() { "format_version" } else { "job" };
            let (name, value): (String, Value) =
                rest.next_entry()?.ok_or_else(|| de::Error::missing_field(missing))?;
            match name.as_str() {
                "format_version" => version = Some(known_version(&value)?),
                "job" => job = Some(Job::deserialize(&value).map_err(de::Error::custom)?),
                _ => {}
            }
            held.push((name, value));
        };
        let fields =
            MapAccessDeserializer::new(Fields { held: held.into_iter(), value: None, rest });
        match job {
            Job::Select if version == layers::VERSION => {
                layers::read(fields).map(Certificate::Layering)
            }
            Job::Select => select::read(version, fields).map(Certificate::Selection),
            Job::Color => color::read(version, fields).map(Certificate::Coloring),
            Job::Plan => plan::read(version, fields).map(Certificate::Plan),
        }
    }
}

fn known_version<E: de::Error>(value: &Value) -> Result<u32, E> {
    match Whole::<u64>::deserialize(value)
        .map_err(|it| E::custom(format!("format_version: {it}")))?
    {
        Whole(version @ 1..=LAST_VERSION) => Ok(version as u32),
        Whole(version) => Err(E::custom(format_args!(
            "unknown format_version {version} (this release reads versions 1 to {LAST_VERSION})"
        ))),
    }
}

/// The fields that were held back, and then the rest.
struct Fields<A> {
    held: std::vec::IntoIter<(String, Value)>,
    /// Of the held field whose name was just given.
    value: Option<Value>,
    rest: A,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Fields<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        let Some((name, value)) = self.held.next() else { return self.rest.next_key_seed(seed) };
        self.value = Some(value);
        seed.deserialize(name.into_deserializer()).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        match self.value.take() {
            Some(value) => seed.deserialize(value).map_err(de::Error::custom),
            None => self.rest.next_value_seed(seed),
        }
    }
}
