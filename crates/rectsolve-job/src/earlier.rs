//! Finds the rows of an earlier answer in the input.

use crate::Error;
use crate::advice::explained;
use crate::context::Context;
use rectsolve_columns::{Answer, Items, Shape};

pub(crate) const PREFER: &str = "prefer";

/// The position among `items` of each of the `rows` of an `earlier` answer, if it is still there.
pub(crate) fn find_again<S: Shape>(
    context: &Context<'_>,
    items: &Items<'_, S>,
    earlier: &Answer<'_>,
    rows: &[usize],
) -> Result<Vec<Option<usize>>, Error> {
    let found = earlier.find_again(rows, &items.index, &items.shapes, items.parts.as_deref());
    let found = found.map_err(|error| explained(PREFER, error))?;
    if !found.is_empty() && found.iter().all(Option::is_none) {
        context.warn(PREFER, "none of its rows is in the input".into());
    }
    Ok(found)
}
