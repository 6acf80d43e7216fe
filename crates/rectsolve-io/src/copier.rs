//! What each format provides to write its records back.

use rectsolve_columns::{NewColumn, Value};

/// One format's way to copy records.
pub(crate) trait Copier: Sync {
    fn opening(&self, added: &[NewColumn<'_>], any_record: bool) -> String;
    fn push_record(&self, row: usize, added: &[(&str, Value<'_>)], first: bool, out: &mut String);
    fn closing(&self, any_record: bool) -> String;
}
