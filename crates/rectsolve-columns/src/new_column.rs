//! The columns that an answer adds to a table.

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
}

/// A column, or in JSON a property, to add to each record that is written.
pub struct NewColumn<'a> {
    name: &'a str,
    value_at: Box<dyn Fn(usize) -> Value<'a> + Sync + 'a>,
    item_at: Option<Box<dyn Fn(usize) -> Option<usize> + Sync + 'a>>,
}

impl<'a> NewColumn<'a> {
    /// A column whose value `value_at` gives for an item's position.
    pub fn new(name: &'a str, value_at: impl Fn(usize) -> Value<'a> + Sync + 'a) -> Self {
        Self { name, value_at: Box::new(value_at), item_at: None }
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
        (self.value_at)(position)
    }
}

impl fmt::Debug for NewColumn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NewColumn").field("name", &self.name).finish_non_exhaustive()
    }
}
