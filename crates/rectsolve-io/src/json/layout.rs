//! How a JSON file holds its records.

use super::columns::Path;
use rectsolve_columns::Format;

#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) format: Format,
    /// Whether the records are an array's elements, and not one value after another.
    pub(super) in_array: bool,
    /// Lines that are not JSON, by their position among the records, with the reason.
    pub(super) malformed: Vec<(usize, String)>,
    /// The last columns, which lie in nested objects.
    pub(super) nested: Vec<Path>,
}

impl Layout {
    pub(crate) fn syntax_error(&self, row: usize) -> Option<&str> {
        let at = self.malformed.binary_search_by_key(&row, |(row, _)| *row).ok()?;
        Some(&self.malformed[at].1)
    }
}
