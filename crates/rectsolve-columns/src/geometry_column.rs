//! Finds the column that holds geometries.

use crate::sample::{MOST_COLUMNS, Sample};
use crate::source::Source;
use crate::{Cell, ColumnError, names, outline, well_known_binary, well_known_text};

/// The one column that holds geometries; of several, the one with a customary name among `found`.
pub(crate) fn find(
    sample: &Sample<'_>,
    found: &[String],
    shape: &'static str,
) -> Result<Option<usize>, ColumnError> {
    let is_named = |column: &usize| names::WKT.contains(&found[*column].as_str());
    let holds = |column: &usize| {
        sample.cells(*column).any(|cell| match cell {
            // What is unreadable under such a name must not yield to a centroid beside it.
            Cell::Text(text) => {
                let is_damaged = || text.contains(['(', '{']) || well_known_binary::begins(&text);
                outline::begins(&text) || (is_named(column) && is_damaged())
            }
            Cell::Bytes(bytes) => is_named(column) || well_known_binary::is_geometry(&bytes),
            _ => false,
        })
    };
    let mut holding: Vec<_> = (0..found.len().min(MOST_COLUMNS)).filter(holds).collect();
    if holding.is_empty() {
        holding.extend((0..found.len()).filter(is_named));
    } else if holding.iter().any(is_named) {
        holding.retain(is_named);
        // A database's export may have one geometry twice, as text and in binary.
        let is_text = |column: &usize| {
            sample.cells(*column).any(|it| matches!(it, Cell::Text(text) if text.contains(['(', '{']) || well_known_text::begins(&text)))
        };
        if holding.iter().any(is_text) {
            holding.retain(is_text);
        }
    }
    let describe = |column| Source::Wkt(column).describe(sample.table);
    match holding[..] {
        [first, second, ..] => Err(ColumnError::AmbiguousGeometry {
            shape,
            first: describe(first),
            second: describe(second),
        }),
        _ => Ok(holding.first().copied()),
    }
}
