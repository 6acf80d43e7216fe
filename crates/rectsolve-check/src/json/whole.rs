//! Whole numbers, which JSON may spell `3`, `3.0` or `3e0`.

use serde::de::{self, Unexpected};
use serde::{Deserialize, Deserializer, Serialize};
use std::fmt;

/// A whole number from 0, by its value and not by its spelling.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Whole<T>(pub T);

pub(crate) fn wholes<T>(list: Vec<Whole<T>>) -> Vec<T> {
    list.into_iter().map(|whole| whole.0).collect()
}

impl<'de, T: TryFrom<u64>> Deserialize<'de> for Whole<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = deserializer.deserialize_any(WholeVisitor)?;
        let too_large = |_| de::Error::invalid_value(Unexpected::Unsigned(value), &"a smaller one");
        T::try_from(value).map(Self).map_err(too_large)
    }
}

struct WholeVisitor;

impl de::Visitor<'_> for WholeVisitor {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a whole number from 0")
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<u64, E> {
        Ok(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<u64, E> {
        value.try_into().map_err(|_| E::invalid_value(Unexpected::Signed(value), &self))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<u64, E> {
        let is_whole = value.fract() == 0.0 && (0.0..u64::MAX as f64).contains(&value);
        if is_whole {
            Ok(value as u64)
        } else {
            Err(E::invalid_value(Unexpected::Float(value), &self))
        }
    }
}
