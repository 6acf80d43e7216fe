//! Tiers and the limit on the count, which `select` and `label` share.

use crate::advice::explained;
use crate::note::{INPUT, note, set_to};
use crate::{Error, Note, Settings};
use rectsolve_columns::Index;

/// Each item's tier, if a column sets tiers.
pub(crate) fn tiers(settings: &Settings, index: &Index<'_>) -> Result<Option<Vec<f64>>, Error> {
    let tiers = settings.constraints.tier.as_ref().map(|column| index.ordinals(column));
    tiers.transpose().map_err(|error| explained(INPUT, error))
}

pub(crate) fn too_many_required(required: usize, at_most: usize) -> Note {
    note![set_to("at_most", at_most), format!(" counts the required rows, which number {required}")]
}
