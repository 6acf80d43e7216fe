//! Tells equal values from unequal ones, to form parts and groups.

use crate::{Cell, Moment};
use foldhash::HashMap;
use std::borrow::Cow;
use std::hash::Hash;

/// A cell's value, equal for equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key<'a> {
    Empty,
    Text(Cow<'a, str>),
    Integer(i64),
    /// The bits of a number that is no `Integer`.
    Other(u64),
    Time(Moment),
    Bytes(Cow<'a, [u8]>),
}

impl<'a> From<Cell<'a>> for Key<'a> {
    fn from(cell: Cell<'a>) -> Self {
        match cell {
            Cell::Empty => Self::Empty,
            Cell::Text(text) if text.is_empty() => Self::Empty,
            Cell::Text(text) => Self::Text(text),
            Cell::Integer(integer) => Self::Integer(integer),
            Cell::Flag(flag) => Self::Integer(flag.into()),
            Cell::Number(number) if number.is_nan() => Self::Empty,
            Cell::Number(number) if number.fract() == 0.0 && number.abs() < i64::MAX as f64 => {
                Self::Integer(number as i64)
            }
            Cell::Number(number) => Self::Other(number.to_bits()),
            Cell::Time(moment) => Self::Time(moment),
            Cell::Bytes(bytes) => Self::Bytes(bytes),
        }
    }
}

/// Gives equal keys one number, from 0 in order of first appearance.
pub(crate) struct Numbering<K>(HashMap<K, u32>);

impl<K: Hash + Eq> Numbering<K> {
    pub(crate) fn new() -> Self {
        Self(HashMap::default())
    }

    pub(crate) fn number(&mut self, key: K) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(key).or_insert(next)
    }

    pub(crate) fn of(keys: impl IntoIterator<Item = K>) -> Vec<u32> {
        let mut numbering = Self::new();
        keys.into_iter().map(|key| numbering.number(key)).collect()
    }
}
