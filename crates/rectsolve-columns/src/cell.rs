//! One value of a table, and what it says as a number, a text or a mark.

use crate::number::{self, push_number};
use crate::{Cause, Decimal, Moment};
use std::borrow::Cow;

/// One value of a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// No value.
    Empty,
    /// Text, which may spell a number, a date, a time, a mark or a geometry.
    Text(Cow<'a, str>),
    /// A number. As a part, a group, a mark or a text, NaN is no value.
    Number(f64),
    /// An integer, which keeps all its digits as a part, a group or a text.
    Integer(i64),
    /// Yes or no.
    Flag(bool),
    /// A date or a time.
    Time(Moment),
    /// A geometry in well-known binary.
    Bytes(Cow<'a, [u8]>),
}

impl<'a> Cell<'a> {
    /// The same value, without a copy of its text.
    pub(crate) fn borrowed(&self) -> Cell<'_> {
        match self {
            Self::Text(text) => Cell::Text(Cow::Borrowed(text.trim())),
            Self::Bytes(bytes) => Cell::Bytes(Cow::Borrowed(bytes)),
            other => other.clone(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Number(number) => number.is_nan(),
            other => matches!(other, Self::Empty),
        }
    }

    /// Whether the value is a number, under either decimal mark.
    pub(crate) fn is_number(&self) -> bool {
        match self {
            Self::Text(text) => number::is_number(text),
            Self::Number(number) => !number.is_nan(),
            other => matches!(other, Self::Integer(_)),
        }
    }

    /// The value as a person reads it.
    #[inline]
    pub(crate) fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text,
            Self::Number(number) if !number.is_nan() => {
                let mut digits = String::new();
                push_number(number, Decimal::Point, &mut digits);
                digits.into()
            }
            Self::Empty | Self::Number(_) => "".into(),
            Self::Integer(integer) => integer.to_string().into(),
            Self::Flag(flag) => if flag { "true" } else { "false" }.into(),
            Self::Time(moment) => moment.to_string().into(),
            Self::Bytes(bytes) => {
                let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
                digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
            }
        }
    }

    /// The value as a finite number. `decimal` is the mark of those that are text.
    #[inline]
    pub(crate) fn number(&self, decimal: Decimal) -> Result<f64, Cause> {
        match *self {
            Self::Empty => Err(Cause::Missing),
            Self::Text(ref text) => number::finite(text, decimal),
            Self::Number(number) if number.is_finite() => Ok(number),
            Self::Number(number) => Err(Cause::NotFinite { value: number.to_string() }),
            Self::Integer(integer) => Ok(integer as f64),
            Self::Flag(flag) => Ok(flag.into()),
            Self::Time(_) | Self::Bytes(_) => {
                Err(Cause::NotANumber { value: self.clone().into_text().into_owned() })
            }
        }
    }

    /// Whether the value says yes, in the spellings of spreadsheets, pandas and PostgreSQL.
    pub(crate) fn is_marked(&self) -> Result<bool, Cause> {
        let mark = match self {
            Self::Flag(flag) => Some(*flag),
            Self::Number(1.0) | Self::Integer(1) => Some(true),
            Self::Empty | Self::Number(0.0) | Self::Integer(0) => Some(false),
            Self::Number(number) => number.is_nan().then_some(false),
            Self::Integer(_) | Self::Time(_) | Self::Bytes(_) => None,
            Self::Text(text) => match text.to_ascii_lowercase().as_str() {
                "1" | "1.0" | "1,0" | "true" | "t" | "yes" | "y" => Some(true),
                "" | "0" | "0.0" | "0,0" | "false" | "f" | "no" | "n" => Some(false),
                _ => None,
            },
        };
        mark.ok_or_else(|| Cause::NotYesOrNo { value: self.clone().into_text().into_owned() })
    }
}
