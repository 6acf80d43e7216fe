//! Hands rectsolve-mwis a few layers at a time, with each row listed once for each of them.

use crate::board::Board;
use crate::order::Term;
use crate::piece::{NONE, Piece, Row, Ticks};
use crate::proof::Proof;
use rectsolve_check::exact::Rounding;
use rectsolve_check::{Constraint, LayerPrice, Price, Problem};
use rectsolve_geom::Family;
use rectsolve_mwis::{Selection, select_from};
use rectsolve_run::{Effort, Options, Run};

/// With more layers the copies cost more than that solver's search and cuts gain.
const MOST_LISTED: u32 = 4;
/// Layers after these are left to the greedy pass.
const MOST_PEELED: u32 = 8;

/// A row and a layer.
type Listing = (u32, u32);

/// What rectsolve-mwis says of a piece.
pub(crate) struct Found {
    pub(crate) answer: Vec<u32>,
    pub(crate) proof: Option<Proof>,
    pub(crate) is_optimal: bool,
}

/// Whether that crate can take the whole piece. It knows required rows, but no required groups.
pub(crate) fn suits(piece: &Piece<'_>) -> bool {
    let has_choice = |options: &[u32]| {
        let own = piece.row(options[0]);
        own.is_required
            && (options.len() > 1 || (!own.is_pinned && piece.layers_at(options[0]) > 1))
    };
    let most = if piece.is_line { 1 } else { MOST_LISTED };
    piece.most_layers() <= most && !piece.items.iter().any(has_choice)
}

/// Its prices know nothing of layers, and leave out what required rows exclude.
pub(crate) fn gives_prices(piece: &Piece<'_>) -> bool {
    piece.most_layers() == 1 && !piece.rows.iter().any(|row| row.is_required)
}

/// For a piece that [suits](suits).
pub(crate) fn solve(piece: &Piece<'_>, options: Options<'_>) -> Option<Found> {
    let of_row = |row: u32| {
        (0..piece.layers_at(row))
            .filter(move |&it| piece.row(row).may_take(it))
            .map(move |it| (row, it))
    };
    let listings = Vec::from_iter((0..piece.len() as u32).flat_map(of_row));
    let skips = options.skip_certificate || !gives_prices(piece);
    let selection = heaviest(piece, &listings, true, options.with_skip_certificate(skips))?;
    let mut answer = vec![NONE; piece.len()];
    selection.chosen().iter().for_each(|&at| answer[listings[at].0 as usize] = listings[at].1);
    let (bound, is_optimal) = (piece.quantum.up(selection.upper_bound()), selection.is_optimal());
    let prices = if skips { Vec::new() } else { prices(piece, &selection) };
    Some(Found { answer, proof: Some(Proof { bound, prices, covers: Vec::new() }), is_optimal })
}

/// Fills each layer in turn with the heaviest of the rows that are left, for a piece with no homes.
/// No layer can hold more than the first, which gives a bound.
pub(crate) fn peel(piece: &Piece<'_>, run: &Run<'_>) -> Found {
    let (mut board, mut proof) = (Board::empty(piece), None);
    for layer in 0..piece.most_layers().min(MOST_PEELED) {
        let is_left = |&row: &u32| board.taken(row).is_none() && layer < piece.layers_at(row);
        let listings = Vec::from_iter((0..piece.len() as u32).filter(is_left).map(|row| (row, 0)));
        let mut options = run.nested(1.0).with_skip_certificate(layer > 0 || run.skip_certificate);
        (options.effort, options.time_limit) = (Effort::Fast, None);
        let found = (!run.should_stop()).then(|| heaviest(piece, &listings, false, options));
        let Some(selection) = found.flatten() else { break };
        if layer == 0 {
            let bound = piece.quantum.up(selection.upper_bound());
            let bound = bound.checked_mul(Ticks::from(piece.most_layers()));
            let prices = prices(piece, &selection);
            proof = bound.map(|bound| Proof { bound, prices, covers: Vec::new() });
        }
        for &at in selection.chosen() {
            if board.room() != Some(0) {
                board.set(listings[at].0, layer);
            }
        }
    }
    board.fill(piece.by_priority(), run);
    Found { answer: board.into_answer(), proof, is_optimal: false }
}

/// If the `listings` are the whole piece, its required rows, tiers and limit count too.
fn heaviest(
    piece: &Piece<'_>,
    listings: &[Listing],
    is_whole: bool,
    options: Options<'_>,
) -> Option<Selection> {
    let (input, base) = (piece.problem.family(), piece.problem.base());
    let own = || listings.iter().map(|&(row, layer)| (piece.row(row), layer));
    // In one layer, the parts and groups keep the numbers by which prices name them.
    let is_single =
        listings.iter().all(|&(_, layer)| layer == 0) && (!is_whole || piece.most_layers() == 1);
    let parts = own().map(|(row, layer)| match is_single {
        true => input.part(row.index as usize),
        false => row.zone * MOST_LISTED + layer,
    });
    let family = Family::builder(own().map(|(row, _)| input.rects()[row.index as usize]))
        .with_parts(Vec::from_iter(parts))
        .with_touching(input.touching())
        .build()
        .ok()?;
    let terms = Vec::from_iter(own().map(|(row, layer)| row.term(layer)));
    let worths =
        Vec::from_iter(terms.iter().map(|it| piece.quantum.to_f64(it.worth, Rounding::Up)));
    let mut problem = Problem::new(&family, &worths).ok()?;
    if piece.has_groups() || !is_single {
        let group = |(row, _): (&Row, u32)| {
            if is_single { base.group(row.index as usize) } else { Some(row.item) }
        };
        problem = problem.with_groups(&Vec::from_iter(own().map(group))).ok()?;
    }
    let those =
        |test: fn(&Term) -> bool| Vec::from_iter((0..terms.len()).filter(|&at| test(&terms[at])));
    if is_whole {
        problem = problem.with_required(&those(|it| it.is_required)).ok()?;
        if piece.has_tiers {
            problem = problem.with_tiers(&Vec::from_iter(terms.iter().map(|it| it.tier))).ok()?;
        }
        if let Some(limit) = piece.limit {
            problem = problem.with_at_most(limit).ok()?;
        }
    }
    select_from(&problem, &those(|it| it.is_kept), options).ok()
}

/// The prices of a `selection` among all the rows in one layer, with the input's positions.
fn prices(piece: &Piece<'_>, selection: &Selection) -> Vec<LayerPrice> {
    let in_input = |price: &Price| match &price.constraint {
        Constraint::Clique(rows) => {
            let members = rows.iter().map(|&row| piece.rows[row].index as usize);
            Price::new(Constraint::Clique(members.collect()), price.price)
        }
        _ => price.clone(),
    };
    selection.certificate().prices().iter().map(|it| LayerPrice::new(in_input(it), None)).collect()
}
