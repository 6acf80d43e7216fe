//! The columns that an answer adds to a table.

use crate::Moment;
use std::borrow::Cow;
use std::fmt;

/// What a new column holds for one record.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// An empty cell, or `null`.
    Empty,
    /// The shortest digits that read back the same, with the file's decimal mark.
    Number(f64),
    /// Text, quoted or escaped as the format needs.
    Text(Cow<'a, str>),
    /// A date or a time, where the table's own are typed values and not text.
    Time(Moment),
}

/// A column, or in JSON a property, to add to each record that is written.
pub struct NewColumn<'a> {
    name: &'a str,
    value_at: Box<dyn Fn(usize, usize) -> Value<'a> + Sync + 'a>,
    item_at: Option<Box<dyn Fn(usize) -> Option<usize> + Sync + 'a>>,
    model: Option<usize>,
}

impl<'a> NewColumn<'a> {
    /// A column whose value `value_at` gives for an item's position.
    pub fn new(name: &'a str, value_at: impl Fn(usize) -> Value<'a> + Sync + 'a) -> Self {
        Self::of_copies(name, move |position, _| value_at(position))
    }

    /// The same where an item may be written several times in a row. `value_at` also gets how often
    /// it has been before.
    #[doc(hidden)]
    pub fn of_copies(
        name: &'a str,
        value_at: impl Fn(usize, usize) -> Value<'a> + Sync + 'a,
    ) -> Self {
        Self { name, value_at: Box::new(value_at), item_at: None, model: None }
    }

    /// Names the table's column whose type and look it should take in a workbook.
    #[doc(hidden)]
    pub fn looking_like(self, model: Option<usize>) -> Self {
        Self { model, ..self }
    }

    /// The column that it should look like.
    #[doc(hidden)]
    pub fn model(&self) -> Option<usize> {
        self.model
    }

    /// Says which other item each value speaks of, so that nobody has to find it in the words.
    #[doc(hidden)]
    pub fn naming(self, item_at: impl Fn(usize) -> Option<usize> + Sync + 'a) -> Self {
        Self { item_at: Some(Box::new(item_at)), ..self }
    }

    /// The position of the item that the words for `position` speak of.
    #[doc(hidden)]
    pub fn named_item(&self, position: usize) -> Option<usize> {
        self.item_at.as_ref()?(position)
    }

    /// The column's name.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The value for the item at `position`.
    pub fn value(&self, position: usize) -> Value<'a> {
        (self.value_at)(position, 0)
    }

    /// The value for the item that is `at` this place among an answer's `positions`. Those of a plan
    /// rise, and have an item once for each copy of it.
    #[inline]
    pub fn value_in(&self, positions: &[usize], at: usize) -> Value<'a> {
        let (before, position) = (&positions[..at], positions[at]);
        let is_copy = before.last() == Some(&position);
        let first = if is_copy { before.partition_point(|&it| it < position) } else { at };
        (self.value_at)(position, at - first)
    }
}

impl fmt::Debug for NewColumn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NewColumn").field("name", &self.name).finish_non_exhaustive()
    }
}
