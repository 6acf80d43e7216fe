//! The certificates' JSON form, which `docs/certificates.md` specifies. Each job has a file here.

mod color;
mod envelope;
mod layers;
mod plan;
mod price;
mod select;
pub(crate) mod whole;

use crate::Certificate;
use rectsolve_geom::Touching;
use serde::de::{self, IgnoredAny};
use serde::{Deserialize, Serialize, Serializer, ser};
use std::borrow::Cow;

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Job {
    Select,
    Color,
    Plan,
}

/// Spelled out here, so that the format does not depend on how `Touching` serializes itself.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Touching", rename_all = "snake_case")]
pub(crate) enum TouchingName {
    Conflict,
    Allow,
}

/// A list that a later version added. In a file of an earlier one its name is free, and may hold
/// anything.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Later<'a, T: Clone> {
    List(Cow<'a, [T]>),
    #[serde(skip_serializing)]
    Other(IgnoredAny),
}

impl<T: Clone> Default for Later<'_, T> {
    fn default() -> Self {
        Self::List(Cow::default())
    }
}

impl<T: Clone> Later<'_, T> {
    fn is_empty(&self) -> bool {
        matches!(self, Self::List(list) if list.is_empty())
    }

    /// Empty unless the file's version `knows` it.
    fn read<E: de::Error>(self, knows: bool, name: &str, entries: &str) -> Result<Vec<T>, E> {
        match self {
            _ if !knows => Ok(Vec::new()),
            Self::List(list) => Ok(list.into_owned()),
            Self::Other(_) => Err(E::custom(format_args!("`{name}` is not a list of {entries}"))),
        }
    }
}

/// JSON has no infinity, and `serde_json` would write `null` in silence.
pub(crate) fn finite_bound<S: Serializer>(bound: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if !bound.is_finite() {
        return Err(ser::Error::custom(format_args!("the bound {bound} is not a finite number")));
    }
    // A count of colors should read as one. The cast saturates, and 2^32 - 1 is an `f64`.
    match *bound as u32 {
        whole if f64::from(whole) == *bound => serializer.serialize_u32(whole),
        _ => serializer.serialize_f64(*bound),
    }
}

impl Serialize for Certificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Selection(certificate) => certificate.serialize(serializer),
            Self::Coloring(certificate) => certificate.serialize(serializer),
            Self::Layering(certificate) => certificate.serialize(serializer),
            Self::Plan(certificate) => certificate.serialize(serializer),
        }
    }
}
