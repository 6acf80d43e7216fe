//! Columns whose numbers are codes, which a sheet's numbers could not tell apart.

use super::typed::plain_number;
use crate::body::Body;
use crate::table::{self, Cells, cell_text};
use foldhash::HashMap;
use rectsolve_columns::Index;

/// For each column, whether two items spell one number differently, as `1.1` and `1.10` do.
/// A coordinate or a weight is a number however it is spelled.
pub(crate) fn code_columns(body: &Body, layout: &table::Layout, index: &Index<'_>) -> Vec<bool> {
    let mut has_codes = vec![false; body.columns.len()];
    let mut spellings = HashMap::default();
    for position in 0..index.len() {
        let cells = Cells::new(body.record_text(index.row(position) - 1), layout.dialect);
        for (column, (cell, has_codes)) in cells.zip(&mut has_codes).enumerate() {
            if *has_codes || index.is_quantity(column) {
                continue;
            }
            let text = cell_text(cell, layout.dialect);
            if let Some(number) = plain_number(&text, index.decimal()) {
                // Adding zero turns -0 into 0.
                let key = (column, (number + 0.0).to_bits());
                *has_codes = *spellings.entry(key).or_insert_with(|| text.clone()) != text;
            }
        }
    }
    has_codes
}
