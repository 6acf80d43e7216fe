//! Prices on points, and the bound that they prove in whole ticks.
//!
//! A row's *cover* is the price of the points that it holds, and its *gain* is its worth less that.
//! No answer is worth more than all the room at those prices, plus each item's best gain.

use crate::line::Span;
use crate::piece::{NONE, Piece, Ticks};
use rectsolve_check::exact::Rounding;
use rectsolve_check::{Constraint, LayerPrice, Price, Site};
use rectsolve_run::Run;

/// What a price is on.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// Where the left side of one row meets the bottom of another, in one layer or with [`NONE`]
    /// in all.
    Point { left: u32, bottom: u32, layer: u32 },
    /// The number of rows chosen.
    Count,
}

impl Place {
    pub(crate) fn on_line(piece: &Piece<'_>, left: u32, layer: u32) -> Self {
        Self::Point { left, bottom: piece.zones[piece.row(left).zone as usize].bottom, layer }
    }
}

pub(crate) struct Proof {
    /// On the total worth, whatever the tiers.
    pub(crate) bound: Ticks,
    /// Empty if no certificate is wanted.
    pub(crate) prices: Vec<LayerPrice>,
    /// Of each row, from the prices in all layers. Empty if they are not known.
    pub(crate) covers: Vec<Ticks>,
}

impl Proof {
    /// With no prices, each item counts its best worth.
    pub(crate) fn plain(piece: &Piece<'_>) -> Self {
        let bound = gains(piece, &[], &[]).sum();
        Self { bound, prices: Vec::new(), covers: Vec::new() }
    }

    /// `place` says what each of the `prices` is on, and its capacity. `home_covers` are from the
    /// prices in each row's home, and may be empty. `None` if the prices are too great to add up.
    pub(crate) fn new(
        piece: &Piece<'_>,
        prices: &[Ticks],
        place: impl Fn(usize) -> (Place, u32),
        covers: Vec<Ticks>,
        home_covers: &[Ticks],
        run: &Run<'_>,
    ) -> Option<Self> {
        let priced = (0..prices.len()).filter(|&at| prices[at] > 0);
        let paid =
            |sum: Ticks, at: usize| sum.checked_add(prices[at].checked_mul(place(at).1.into())?);
        let room = priced.clone().try_fold(0, paid)?;
        let bound = gains(piece, &covers, home_covers).try_fold(room, Ticks::checked_add)?;
        let listed = priced.filter(|_| !run.skip_certificate);
        Some(Self {
            bound: bound - bound.rem_euclid(piece.granule()),
            prices: listed.flat_map(|at| in_floats(piece, place(at).0, prices[at])).collect(),
            covers,
        })
    }

    /// The gain of a row in its best layer, as a guide.
    pub(crate) fn gain(&self, piece: &Piece<'_>, row: u32) -> Ticks {
        piece.row(row).best_term().worth - self.covers.get(row as usize).unwrap_or(&0)
    }
}

/// Each item's best gain.
fn gains(
    piece: &Piece<'_>,
    covers: &[Ticks],
    home_covers: &[Ticks],
) -> impl Iterator<Item = Ticks> {
    let gain = move |&row: &u32| {
        let own = piece.row(row);
        let at_home = own.bonus - home_covers.get(row as usize).unwrap_or(&0);
        let best = own.worth + if own.is_pinned { at_home } else { at_home.max(0) };
        let gain = best - covers.get(row as usize).unwrap_or(&0);
        if own.is_required { gain } else { gain.max(0) }
    };
    piece.items.iter().map(move |options| options.iter().map(gain).max().unwrap_or(0))
}

/// The sum of the `prices` over each list of spans.
pub(crate) fn sums_over_spans<'s>(
    prices: &[Ticks],
    lists: impl Iterator<Item = &'s [Span]>,
) -> Vec<Ticks> {
    let mut before = vec![0; prices.len() + 1];
    prices.iter().enumerate().for_each(|(at, price)| before[at + 1] = before[at] + price);
    let within = |&(from, to): &Span| before[to as usize] - before[from as usize];
    lists.map(|spans| spans.iter().map(within).sum()).collect()
}

/// A price with more bits than a float becomes several on one place.
fn in_floats(
    piece: &Piece<'_>,
    place: Place,
    mut ticks: Ticks,
) -> impl Iterator<Item = LayerPrice> {
    let family = piece.problem.family();
    let index = |row: u32| piece.row(row).index as usize;
    let (constraint, layer) = match place {
        Place::Point { left, bottom, layer } => {
            let (x, y) = (family.rects()[index(left)].x1, family.rects()[index(bottom)].y1);
            (Site::Point { x, y, part: family.part(index(left)) }.into(), layer)
        }
        Place::Count => (Constraint::AtMost(piece.limit.unwrap_or_default()), NONE),
    };
    let next = move || {
        let price = Some(piece.quantum.to_f64(ticks, Rounding::Down)).filter(|&it| it > 0.0)?;
        ticks -= piece.quantum.down(price);
        Some(LayerPrice::new(
            Price::new(constraint.clone(), price),
            (layer != NONE).then_some(layer),
        ))
    };
    std::iter::from_fn(next).take(3)
}
