//! Takes the parts of a patch's new answer that are no worse than the old.

use crate::board::Board;
use crate::order::compare;
use crate::patch::{Choice, Patch};
use crate::piece::NONE;
use rectsolve_geom::rank::{DisjointSets, Lists};

/// Rows, each with its new layer or [`NONE`].
pub(super) type Change = Vec<(u32, u32)>;

/// How `choice` differs from the present answer, in parts that can each be made alone.
pub(super) fn changes(patch: &Patch<'_>, choice: &Choice) -> Vec<Change> {
    let differs = |&entry: &usize| choice[entry] != patch.entries[entry].present;
    let changed = Vec::from_iter((0..choice.len()).filter(differs));
    let mut sets = DisjointSets::new(changed.len());
    let rect = |entry: usize| &patch.piece.row(patch.entries[entry].row).rect;
    let displaces = |a: usize, b: usize| {
        choice[a].is_some() && choice[a] == patch.entries[b].present && rect(a).meets(rect(b))
    };
    for (&a, first) in changed.iter().zip(0..) {
        for (&b, second) in changed[..first as usize].iter().zip(0..) {
            let is_tied = patch.room.is_some() || patch.item(a) == patch.item(b);
            if is_tied || displaces(a, b) || displaces(b, a) {
                sets.unite(first, second);
            }
        }
    }
    let (labels, count) = sets.into_labels();
    let placed = |&at: &u32| {
        let entry = changed[at as usize];
        (patch.entries[entry].row, patch.layer(entry, choice[entry]))
    };
    Lists::by_label(&labels, count).iter().map(|part| part.iter().map(placed).collect()).collect()
}

/// Makes a `change` if it is valid and no loss. The board may have changed since it was found.
pub(super) fn apply(board: &mut Board<'_>, change: &Change) {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    for &(row, layer) in change {
        let leaving = if layer == NONE { Some(row) } else { board.taken(row) };
        if let Some(row) = leaving.filter(|&row| board.layer(row) != NONE) {
            old.push((row, board.layer(row)));
            board.set(row, NONE);
        }
    }
    let is_valid = change.iter().filter(|it| it.1 != NONE).all(|&(row, layer)| {
        let fits = board.admits(row, layer);
        if fits {
            board.set(row, layer);
            new.push((row, layer));
        }
        fits
    });
    let term = |&(row, layer): &(u32, u32)| board.piece.row(row).term(layer);
    if !is_valid || compare(new.iter().map(term), old.iter().map(term)).in_all.is_lt() {
        new.into_iter().for_each(|(row, _)| board.set(row, NONE));
        old.into_iter().for_each(|(row, layer)| board.set(row, layer));
    }
}
