//! Large-neighborhood search: decide a patch anew, and keep each connected change that is no loss.

mod anneal;
mod merge;
mod neighborhood;

use crate::beam::{self, Fees};
use crate::board::Board;
use crate::patch::{Choice, Patch};
use crate::proof::Proof;
use neighborhood::Shape;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::parallel;
use rectsolve_run::Run;

/// So many patches are searched side by side, whatever the number of threads.
const BEAMS_PER_BATCH: usize = 16;
const ANNEALINGS_PER_BATCH: usize = 2;
const LONGEST_ANNEALING: u64 = 1 << 25;
const SHORTEST_ANNEALING: u64 = 1 << 18;

/// Returns the work done.
pub(crate) fn improve(
    board: &mut Board<'_>,
    proof: &Proof,
    work: u64,
    round: u32,
    rng: &mut ChaCha8Rng,
    run: &Run<'_>,
) -> u64 {
    // The beam is nearly exact on intervals. Among boxes it sees too little, and annealing does more.
    let beam_share = if board.piece.is_line { 0.75 } else { 0.05 };
    let annealing = (work / 8).clamp(SHORTEST_ANNEALING, LONGEST_ANNEALING);
    let (mut done, mut by_beam) = (0, 0);
    while done < work && !run.should_stop() {
        let uses_beam = (by_beam as f64) < beam_share * (done + 1) as f64;
        let count = if uses_beam { BEAMS_PER_BATCH } else { ANNEALINGS_PER_BATCH };
        let seeds = Vec::from_iter((0..count).map(|_| rng.random::<u64>()));
        let found = parallel::map(seeds, |seed| {
            let rng = &mut ChaCha8Rng::seed_from_u64(seed);
            let entries =
                if uses_beam { beam::WINDOW } else { anneal::entries_for(annealing, round) };
            let shape =
                Shape { entries, lanes: rng.random_range(if uses_beam { 2..=6 } else { 4..=8 }) };
            let (patch, finding) = neighborhood::around_a_seed(board, proof, shape, rng);
            let (choice, searching) = match uses_beam {
                true => by_beam_search(&patch, proof, 8 << round.min(4), run),
                false => anneal::search(&patch, annealing, rng, run),
            };
            (choice.map(|choice| merge::changes(&patch, &choice)), finding + searching)
        });
        for (changes, work) in found {
            changes.into_iter().flatten().for_each(|change| merge::apply(board, &change));
            done += work;
            by_beam += if uses_beam { work } else { 0 };
        }
    }
    done
}

fn by_beam_search(
    patch: &Patch<'_>,
    proof: &Proof,
    width: usize,
    run: &Run<'_>,
) -> (Option<Choice>, u64) {
    let present = patch.entries.iter().enumerate();
    let to_beat = Vec::from_iter(present.filter_map(|(at, it)| Some(patch.term(at, it.present?))));
    let fees = if proof.covers.is_empty() { Fees::Everything } else { Fees::Gains(&proof.covers) };
    beam::search(patch, Some(&to_beat), fees, width, run)
        .map_or((None, 0), |it| (it.choice, it.work))
}
