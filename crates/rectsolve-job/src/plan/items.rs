//! Which rows are options for one item, and how often that may and must be placed.

use crate::advice::explained;
use crate::boxes::{Boxes, both};
use crate::note::{INPUT, note, setting};
use crate::{Error, Settings};
use rectsolve_plan::Item;

/// Each row's item, and the items in order of their first rows.
pub(super) fn items(
    settings: &Settings,
    boxes: &Boxes<'_>,
) -> Result<(Vec<usize>, Vec<Item>), Error> {
    let index = &boxes.index;
    let (mut count, mut of_group) = (0, Vec::new());
    let mut item_of = |row: usize| match boxes.groups.as_ref().and_then(|groups| groups[row]) {
        Some(group) if (group as usize) < of_group.len() => of_group[group as usize],
        // Groups are numbered in order of first appearance.
        group => {
            of_group.extend(group.map(|_| count));
            count += 1;
            count - 1
        }
    };
    let items_of = Vec::from_iter((0..index.len()).map(&mut item_of));
    let mut items = vec![Item::new(1, false); count];
    boxes.required.iter().for_each(|&row| items[items_of[row]].required = true);

    let Some(column) = &settings.planning.copies else { return Ok((items_of, items)) };
    let cells = index.optional_numbers(column).map_err(|error| explained(INPUT, error))?;
    let mut firsts = vec![None; count];
    for (row, copies) in cells.iter().enumerate().filter_map(|(row, cell)| Some((row, (*cell)?))) {
        let (first, stated) = *firsts[items_of[row]].get_or_insert((row, copies));
        if stated != copies {
            let complaint =
                format!(" are options for one item, but give it {stated} and {copies} ");
            return Err(Error::about(
                INPUT,
                note![both(index, first, row), complaint, setting("copies")],
            ));
        }
        items[items_of[row]].copies = copies as u32;
    }
    Ok((items_of, items))
}
