//! The best set of intervals, if each may count on its best layer. It is the answer itself where
//! there are no homes, and otherwise a bound.

mod network;
mod start;

use crate::line::Line;
use crate::order::{Key, Packing, Term, WIDE, compare};
use crate::piece::{NONE, Piece};
use crate::proof::{Place, Proof, sums_over_spans};
use network::Flow;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use start::Demand;
use std::cmp::Ordering;

pub(crate) struct Best {
    /// From left to right, and nowhere too many.
    pub(crate) rows: Vec<u32>,
    /// Whether no such set is better, the limit on the count aside.
    pub(crate) is_optimal: bool,
    pub(crate) proof: Option<Proof>,
}

/// A row on offer, and what its item has elsewhere.
struct Offer {
    row: u32,
    instead_of: Option<Term>,
}

/// For a piece on a `line` that has no groups, and whose required rows fit.
pub(crate) fn best_set(piece: &Piece<'_>, line: &Line, run: &Run<'_>) -> Best {
    let offers = Vec::from_iter((0..piece.len() as u32).map(|row| Offer { row, instead_of: None }));
    let by_worth = choose(piece, line, &offers, |term| Key([term.worth]), run);
    let prices = Vec::from_iter(by_worth.potentials.windows(2).map(|it| (it[1] - it[0]).0[0]));
    let covers = sums_over_spans(&prices, line.spans.iter().map(std::slice::from_ref));
    let place =
        |point: usize| (Place::on_line(piece, line.lefts[point], NONE), line.capacities[point]);
    let proof = Proof::new(piece, &prices, place, covers, &[], run);

    let has_ties = piece.rows.iter().any(|row| row.best_term().is_kept);
    let (mut rows, mut is_optimal) = match piece.has_tiers || has_ties {
        true if by_worth.is_optimal || piece.has_tiers => {
            choose_in_order(piece, line, &offers, run)
        }
        _ => (by_worth.rows, by_worth.is_optimal),
    };
    rows.sort_unstable();
    if !is_optimal || piece.limit.is_some_and(|limit| rows.len() > limit) {
        let mut order = piece.by_priority();
        // Where each row has a tier to itself, the greedy pass is the definition of the best.
        let is_strict = order.windows(2).all(|pair| {
            piece.row(pair[0]).is_required || piece.row(pair[0]).tier < piece.row(pair[1]).tier
        });
        if !is_strict {
            order.stable_sort_by_key(|row| rows.binary_search(row).is_err());
        }
        (rows, is_optimal) = (line.fill(piece, order), is_strict);
    }
    Best { rows, is_optimal, proof }
}

/// Improves a set of `rows` zone by zone, with one option of each item on offer in each. The piece
/// has no limit on the count, and the set has every required item. Returns the work done.
pub(crate) fn polish(
    piece: &Piece<'_>,
    rows: &mut Vec<u32>,
    rng: &mut ChaCha8Rng,
    run: &Run<'_>,
) -> u64 {
    const WORK_PER_ROW: u64 = 600;
    let mut taken = vec![NONE; piece.items.len()];
    rows.iter().for_each(|&row| taken[piece.row(row).item as usize] = row);
    let all = Vec::from_iter(0..piece.len() as u32);
    let zones = Vec::from_iter(all.chunk_by(|&a, &b| piece.row(a).zone == piece.row(b).zone));
    let (mut work, mut unchanged) = (0, 0);
    for zone in zones.iter().cycle() {
        if unchanged == zones.len() || run.should_stop() {
            break;
        }
        let offers = offers_in(piece, zone, &taken, rng);
        let offered = Vec::from_iter(offers.iter().map(|it| it.row));
        let line = Line::new(piece, &offered, |row| piece.layers_at(row));
        let (found, is_optimal) = choose_in_order(piece, &line, &offers, run);
        let item = |row: u32| piece.row(row).item as usize;
        let here = offered.iter().copied().filter(|&row| taken[item(row)] == row);
        let moving = found.iter().map(|&row| (row, taken[item(row)]));
        let moving = moving.filter(|&(row, old)| old != NONE && old != row).map(|it| it.1);
        let old = Vec::from_iter(here.chain(moving));
        let standing = compare(piece.best_terms(&found), piece.best_terms(&old)).in_all;
        if is_optimal {
            old.iter().for_each(|&row| taken[item(row)] = NONE);
            found.iter().for_each(|&row| taken[item(row)] = row);
        }
        unchanged = if is_optimal && standing == Ordering::Greater { 1 } else { unchanged + 1 };
        work += WORK_PER_ROW * zone.len() as u64;
    }
    *rows = taken.into_iter().filter(|&row| row != NONE).collect();
    rows.sort_unstable();
    work
}

/// For each item, its chosen row if that is in the `zone`, or else one of its others there.
fn offers_in(piece: &Piece<'_>, zone: &[u32], taken: &[u32], rng: &mut ChaCha8Rng) -> Vec<Offer> {
    let key = |&row: &u32| {
        let item = piece.row(row).item;
        (item, if taken[item as usize] == row { 0 } else { rng.random_range(1..u32::MAX) }, row)
    };
    let mut keyed = Vec::from_iter(zone.iter().map(key));
    keyed.sort_unstable();
    keyed.dedup_by_key(|it| it.0);
    keyed.sort_unstable_by_key(|it| it.2);
    let offer = |(item, _, row): (u32, u32, u32)| {
        let other = Some(taken[item as usize]).filter(|&other| other != NONE && other != row);
        Offer { row, instead_of: other.map(|other| piece.row(other).best_term()) }
    };
    keyed.into_iter().map(offer).collect()
}

/// The best rows in the whole order of answers, and whether that is proved.
fn choose_in_order(
    piece: &Piece<'_>,
    line: &Line,
    offers: &[Offer],
    run: &Run<'_>,
) -> (Vec<u32>, bool) {
    let terms = |offer: &Offer| [Some(piece.row(offer.row).best_term()), offer.instead_of];
    let packing = Packing::new(offers.iter().flat_map(terms).flatten());
    if packing.words() == 1 {
        let flow = choose::<1>(piece, line, offers, |term| packing.key(term), run);
        return (flow.rows, flow.is_optimal);
    }
    let flow = choose::<WIDE>(piece, line, offers, |term| packing.key(term), run);
    (flow.rows, flow.is_optimal && packing.words() <= WIDE)
}

/// The `line` is that of the `offers`. A required item with no other place only takes up room.
fn choose<const N: usize>(
    piece: &Piece<'_>,
    line: &Line,
    offers: &[Offer],
    key: impl Fn(Term) -> Key<N>,
    run: &Run<'_>,
) -> Flow<N> {
    let (mut certain, mut demands) = (Vec::new(), Vec::new());
    let mut changes = vec![0_i64; line.capacities.len() + 1];
    for (&Offer { row, instead_of }, &span) in offers.iter().zip(&line.spans) {
        let key = key(piece.row(row).best_term()) - instead_of.map_or(Key::ZERO, &key);
        let is_forced = piece.row(row).is_required && instead_of.is_none();
        if is_forced || (key > Key::ZERO && span.0 == span.1) {
            certain.push(row);
            changes[span.0 as usize] += 1;
            changes[span.1 as usize] -= 1;
        } else if key > Key::ZERO {
            demands.push(Demand { span, key, row });
        }
    }
    let mut load = 0;
    let left = |(&capacity, change): (&u32, i64)| {
        load += change;
        capacity - load as u32
    };
    let capacities = Vec::from_iter(line.capacities.iter().zip(changes).map(left));
    let mut flow = network::solve(&capacities, demands, run);
    flow.rows.append(&mut certain);
    flow
}
