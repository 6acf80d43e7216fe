//! A setting's value as a front end got it.

use rectsolve_columns::parts::seconds;

/// A setting's value. Text is read as a number or a list where the setting takes one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Given {
    /// On or off. For a setting that brings [`Form::Data`](crate::Form::Data), whether it is there.
    Switch(bool),
    /// A number.
    Number(f64),
    /// A whole number, with all its digits.
    Integer(i128),
    /// A name or a word, or any value as it was typed.
    Text(String),
    /// Several names or numbers.
    List(Vec<Given>),
}

/// What a setting expected in place of its value.
pub(super) type Expected = String;

impl Given {
    pub(super) fn switch(&self) -> Result<bool, Expected> {
        match self {
            Self::Switch(on) => Ok(*on),
            _ => Err("expected true or false".into()),
        }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Integer(integer) => Some(*integer as f64),
            Self::Text(text) => text.parse().ok(),
            Self::Switch(_) | Self::List(_) => None,
        }
    }

    pub(super) fn not_negative(&self) -> Result<f64, Expected> {
        let number = self.number().filter(|number| number.is_finite() && *number >= 0.0);
        number.map(f64::abs).ok_or_else(|| "expected a finite number of at least 0".into())
    }

    /// A number, or the seconds of a length of time such as `0:15`.
    pub(super) fn distance(&self) -> Result<f64, Expected> {
        let distance = self.not_negative().ok().or_else(|| self.seconds().filter(|&it| it >= 0.0));
        distance
            .ok_or_else(|| "expected a finite number of at least 0, or a time such as 0:15".into())
    }

    pub(super) fn seconds(&self) -> Option<f64> {
        if let Self::Text(text) = self { seconds(text.trim()) } else { None }
    }

    pub(super) fn whole(&self, least: u64, most: u64) -> Result<u64, Expected> {
        let whole = match self {
            Self::Integer(integer) => Some(*integer),
            Self::Number(number) => (number.fract() == 0.0).then_some(*number as i128),
            Self::Text(text) => text.parse().ok(),
            Self::Switch(_) | Self::List(_) => None,
        };
        let fitting = whole.and_then(|it| u64::try_from(it).ok());
        let fitting = fitting.filter(|it| (least..=most).contains(it));
        fitting.ok_or_else(|| format!("expected a whole number from {least} to {most}"))
    }

    /// The value that goes with a word. `words` and `values` are in one order.
    pub(super) fn word<T: Copy, const N: usize>(
        &self,
        words: &[&str; N],
        values: [T; N],
    ) -> Result<T, Expected> {
        let text = self.to_string();
        let at = words.iter().position(|word| *word == text);
        at.map(|at| values[at]).ok_or_else(|| format!("expected one of {}", words.join(", ")))
    }

    /// A column's name, or its number.
    pub(super) fn name(&self) -> Result<String, Expected> {
        match self {
            Self::Text(_) | Self::Integer(_) => Ok(self.to_string()),
            _ => Err("expected the name of a column".into()),
        }
    }

    /// The name of a column to add.
    pub(super) fn new_name(&self) -> Result<String, Expected> {
        let name = self.name()?.trim().to_owned();
        if name.is_empty() { Err("the name is empty".into()) } else { Ok(name) }
    }

    /// One name, or a list of them.
    pub(super) fn any_names(&self) -> Result<Vec<String>, Expected> {
        match self {
            Self::List(names) => names.iter().map(Self::name).collect(),
            name => Ok(vec![name.name()?]),
        }
    }

    /// `N` names, as a list or with commas between them.
    pub(super) fn names<const N: usize>(&self) -> Result<[String; N], Expected> {
        let names = match self {
            Self::Text(text) => text.split(',').map(|name| name.trim().to_owned()).collect(),
            list => list.any_names()?,
        };
        names.try_into().map_err(|_| format!("expected {N} columns, separated by commas"))
    }
}

impl std::fmt::Display for Given {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Switch(on) => on.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Integer(integer) => integer.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::List(list) => Vec::from_iter(list.iter().map(Self::to_string)).join(",").fmt(f),
        }
    }
}

macro_rules! given_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Given {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

given_from!(bool => Switch, f64 => Number, i32 => Integer, u64 => Integer, &str => Text, String => Text);

impl<T: Into<Given>, const N: usize> From<[T; N]> for Given {
    fn from(list: [T; N]) -> Self {
        Self::List(list.map(Into::into).into())
    }
}
