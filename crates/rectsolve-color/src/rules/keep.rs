//! Colors pieces within a limit, as near to the earlier answer as can be found.

use super::lanes;
use super::moves::Mover;
use super::piece::Piece;
use super::rounds::Rounds;
use super::start::{fill_gaps, grant, renamed};
use crate::auto::{Search, UNCOLORED};
use rectsolve_geom::parallel;
use rectsolve_run::Run;

/// What a unit of mean bulk weighs at first, in the search for a place for every unit.
const BULK_WEIGHT: f64 = 64.0;

/// For each piece, a coloring within its limit that starts from the homes, if one is found.
pub(super) fn from_homes(
    pieces: &[Piece],
    limits: &[u32],
    rounds: &mut Rounds,
    run: &Run,
) -> Vec<Option<Vec<u32>>> {
    let mut states = parallel::map(pieces.iter().zip(limits), |(piece, &limit)| {
        let palette = piece.palette(limit);
        let mut colors = match piece.is_on_a_line() {
            true => lanes::sweep(piece, 0, palette, true),
            false => grant(piece, |unit| piece.home(unit)),
        };
        fill_gaps(piece, &mut colors, palette, run);
        (piece, !colors.contains(&UNCOLORED), colors, None, palette)
    });
    loop {
        let open = Vec::from_iter(states.iter_mut().filter(|(_, is_whole, ..)| !is_whole));
        let Some(work) = rounds.next(open.len(), run) else { break };
        parallel::for_each(open, |(piece, is_whole, colors, search, palette)| {
            if run.should_stop() {
                return;
            }
            let begun = search.get_or_insert_with(|| {
                let search = Search::new(piece.adjacency(), BULK_WEIGHT, run.seed);
                let mut search = Box::new(search.fixing(&piece.pins));
                search.resume(colors, *palette);
                search
            });
            if let Some(found) = begun.advance(piece.adjacency(), &mut (work as i64)) {
                (*is_whole, *colors, *search) = (true, found, None);
            }
        });
    }
    states.into_iter().map(|(_, is_whole, colors, ..)| is_whole.then_some(colors)).collect()
}

/// Of `near`, and `other` as it is or renamed, the one within `limit` that loses least.
pub(super) fn nearest(
    piece: &Piece,
    near: Option<Vec<u32>>,
    other: Vec<u32>,
    limit: u32,
) -> Vec<u32> {
    if let Some(near) = near.as_ref().filter(|near| piece.total_loss(near) == 0) {
        return near.clone();
    }
    let renamed = renamed(piece, &other, true);
    let obeys = |colors: &Vec<u32>| {
        let is_kept = |(&pin, &color): (&u32, &u32)| pin == UNCOLORED || pin == color;
        piece.count(colors) <= limit && piece.pins.iter().zip(colors).all(is_kept)
    };
    let choices = near.into_iter().chain(Some(renamed).filter(obeys)).chain([other]);
    choices.min_by_key(|colors| piece.total_loss(colors)).unwrap_or_default()
}

/// Improves each piece's `colors` until they are proved to lose least, or the rounds end. Says
/// whether all are proved.
pub(super) fn move_fewest(
    pieces: &[Piece],
    colors: &mut [Vec<u32>],
    limits: &[u32],
    rounds: &mut Rounds,
    run: &Run,
) -> bool {
    let all = pieces.iter().zip(colors).zip(limits);
    let losing = all.filter(|((piece, colors), _)| piece.total_loss(colors) > 0);
    let mut open =
        Vec::from_iter(losing.map(|((piece, colors), &limit)| (piece, colors, None, limit, false)));
    while let Some(work) = rounds.next(open.len(), run) {
        parallel::for_each(&mut open, |(piece, colors, mover, limit, is_done)| {
            if run.should_stop() {
                return;
            }
            let palette = piece.palette(*limit);
            let begun =
                mover.get_or_insert_with(|| Box::new(Mover::new(piece, colors, palette, run.seed)));
            begun.advance(work);
            if begun.is_done() {
                (**colors, *mover, *is_done) = (begun.colors(), None, true);
            }
        });
        open.retain(|(.., is_done)| !is_done);
    }
    for (_, colors, mover, ..) in &mut open {
        mover.iter().for_each(|mover| **colors = mover.colors());
    }
    open.is_empty()
}
