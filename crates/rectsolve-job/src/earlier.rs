//! Finds the items of an earlier answer in the input.

use crate::Error;
use crate::Settings;
use crate::advice::explained;
use crate::boxes::both;
use crate::context::Context;
use crate::note::{INPUT, note, setting};
use rectsolve_columns::parts::{Former, Ids};
use rectsolve_columns::{Answer, Items, Shape};

pub(crate) const PREFER: &str = "prefer";

/// The ids of `items`, which no two of them share; `None` unless a setting names their columns.
pub(crate) fn ids<'a, S: Shape>(
    settings: &Settings,
    items: &Items<'a, S>,
) -> Result<Option<Ids<'a>>, Error> {
    if settings.change.id.is_empty() || items.index.is_empty() {
        return Ok(None);
    }
    let ids = Ids::of(items, &settings.change.id).map_err(|error| explained(INPUT, error))?;
    match ids.shared(items) {
        Some((first, second)) => {
            let complaint = note![" are different items, but have the same ", setting("id")];
            Err(Error::about(INPUT, note![both(&items.index, first, second), complaint]))
        }
        None => Ok(Some(ids)),
    }
}

/// What each of the `rows` of an `earlier` answer is among `items`, if it is still there. An item
/// may be found more than once.
pub(crate) fn find_copies<S: Shape>(
    context: &Context<'_>,
    items: &Items<'_, S>,
    earlier: &Answer<'_>,
    rows: &[usize],
) -> Result<Vec<Option<Former>>, Error> {
    let found = earlier.find_items(rows, items, ids(context.settings, items)?.as_ref());
    let found = found.map_err(|error| explained(PREFER, error))?;
    if !found.is_empty() && found.iter().all(Option::is_none) {
        context.warn(PREFER, "none of its rows is in the input".into());
    }
    Ok(found)
}

/// As [`find_copies`], where an answer has an item only once.
pub(crate) fn find_items<S: Shape>(
    context: &Context<'_>,
    items: &Items<'_, S>,
    earlier: &Answer<'_>,
    rows: &[usize],
) -> Result<Vec<Option<Former>>, Error> {
    let mut found = find_copies(context, items, earlier, rows)?;
    let mut row_of = vec![None; items.index.len()];
    for (&row, former) in rows.iter().zip(&mut found) {
        let Some(Former { position, is_option_gone }) = *former else { continue };
        match row_of[position].replace(row) {
            Some(first) if !context.settings.change.id.is_empty() => {
                let places = note![earlier.place(first), " and ", earlier.place(row)];
                return Err(Error::about(PREFER, note![places, " have the same ", setting("id")]));
            }
            Some(_) if is_option_gone => *former = None,
            _ => {}
        }
    }
    Ok(found)
}

/// The position among `items` of each of the `rows` of an `earlier` answer, if it is still there.
pub(crate) fn find_again<S: Shape>(
    context: &Context<'_>,
    items: &Items<'_, S>,
    earlier: &Answer<'_>,
    rows: &[usize],
) -> Result<Vec<Option<usize>>, Error> {
    let found = find_items(context, items, earlier, rows)?.into_iter();
    Ok(found.map(|it| it.filter(|it| !it.is_option_gone).map(|it| it.position)).collect())
}
