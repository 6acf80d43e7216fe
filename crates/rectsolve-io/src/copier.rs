//! What each format provides to write its records back as text.

use crate::encoding::Draft;
use rectsolve_columns::{NewColumn, Value};

/// One format's way to copy records.
pub(crate) trait Copier: Sync {
    fn open(&self, added: &[NewColumn<'_>], any_record: bool, out: &mut Draft<'_>);
    fn push_record(
        &self,
        row: usize,
        added: &[(&str, Value<'_>)],
        first: bool,
        out: &mut Draft<'_>,
    );
    fn close(&self, _any_record: bool, _out: &mut Draft<'_>) {}
}
