//! The upper bound that prices prove for a selection in layers.
//!
//! The chosen rectangles' covers add up to at most Σ price · capacity, and each item adds at most
//! its best *gain*: an option's worth less its cover. Prices are rounded down and worths up, to a
//! quantum of 2⁻¹²⁵ of their total, which can only raise the bound.

use super::{LayerPrice, LayerProblem};
use crate::bound::Covers;
use crate::cell::{Cell, Spot};
use crate::exact::{ExactSum, Quantum};
use crate::{Constraint, Site, sweep::add_values_held};
use std::collections::HashMap;

/// Keeps every cover, worth and difference of the two inside an `i128`.
const GAIN_BITS: u32 = 126;

/// No answer has a greater value than this. The prices must be ones that the checker accepts.
pub fn layering_bound(problem: &LayerProblem<'_>, prices: &[LayerPrice]) -> ExactSum {
    let (base, most_layers) = (problem.base(), problem.most_layers() as usize);
    let mut bound = ExactSum::default();
    let mut paid = Vec::new();
    for entry in prices {
        let (repeats, each) = capacity(problem, entry, most_layers);
        (0..repeats).for_each(|_| bound.add_times(entry.price.price, each));
        // With no capacity a price has no limit, but it also covers no open rectangle.
        paid.extend((repeats > 0 && each > 0).then_some(entry));
    }

    let needs = Vec::from_iter((0..base.weights.len()).map(|index| match index {
        _ if !problem.is_open(index) => 0.0,
        _ if problem.is_item_required(index) => f64::MAX,
        _ => problem.kept_worth(index),
    }));
    let open = Vec::from_iter((0..needs.len()).filter(|&index| needs[index] > 0.0));
    let mut range = bound.clone();
    let magnitude = |&at: &usize| base.weights[at].abs().max(problem.kept_worth(at).abs());
    range.add(open.iter().map(magnitude).fold(0.0, f64::max));
    let quantum = range.quantum(GAIN_BITS);

    let in_all = paid.iter().filter(|it| it.layer.is_none()).map(|it| &it.price);
    let covers = Covers::new(base, in_all, quantum, open.clone(), &needs).quanta;
    let home_covers = covers_at_home(problem, &paid, &open, quantum);

    let mut is_integral = true;
    let mut best_of_group: HashMap<u32, i128> = HashMap::new();
    for &index in &open {
        let at_home = home(problem, index).map(|it| (problem.worth(index, it), home_covers[index]));
        let elsewhere = match problem.earlier(index) {
            _ if problem.pin(index).is_some() => None,
            Some(earlier) if earlier.layer.is_none() => Some((problem.kept_worth(index), 0)),
            _ => Some((base.weights[index], 0)),
        };
        let is_required = problem.is_item_required(index);
        let mut best = if is_required { i128::MIN } else { 0 };
        for (worth, home_cover) in at_home.into_iter().chain(elsewhere) {
            is_integral &= worth.fract() == 0.0 || (worth < 0.0 && !is_required);
            best = best.max(quantum.up(worth) - covers[index] - home_cover);
        }
        match base.group(index) {
            Some(group) => {
                let known = best_of_group.entry(group).or_insert(best);
                *known = best.max(*known);
            }
            None => bound.add_quanta(best, quantum),
        }
    }
    best_of_group.values().for_each(|&best| bound.add_quanta(best, quantum));
    if is_integral {
        bound.floor();
    }
    bound.plus(&problem.value_of_nothing())
}

/// The right-hand side of a priced constraint, as two factors, whose product may not fit.
fn capacity(problem: &LayerProblem<'_>, entry: &LayerPrice, most_layers: usize) -> (usize, usize) {
    match entry.price.constraint {
        _ if entry.layer.is_some() => (1, 1),
        Constraint::Site(Site::Point { part, .. }) => (1, problem.layers(part) as usize),
        Constraint::Site(Site::Group(_)) => (1, 1),
        Constraint::AtMost(count) => (1, count),
        // These hold in each layer by itself.
        Constraint::OddSet(ref sites) => (sites.len() / 2, most_layers),
        Constraint::Clique(_) => (1, most_layers),
    }
}

/// The layer whose own prices cover a rectangle: its pin, or else where it can be kept.
fn home(problem: &LayerProblem<'_>, index: usize) -> Option<u32> {
    let count = problem.layers(problem.family().part(index));
    let earlier = || problem.earlier(index).filter(|it| !it.is_option_gone)?.layer;
    problem.pin(index).or_else(earlier).filter(|&layer| layer < count)
}

/// One sweep for all layers, in which each layer of each part is a part of its own.
fn covers_at_home(
    problem: &LayerProblem<'_>,
    prices: &[&LayerPrice],
    open: &[usize],
    quantum: Quantum,
) -> Vec<i128> {
    let family = problem.family();
    let (mut lanes, mut spots) = (HashMap::new(), Vec::new());
    for LayerPrice { price, layer } in prices {
        if let (&Constraint::Site(Site::Point { x, y, part }), Some(layer)) =
            (&price.constraint, *layer)
        {
            let next = lanes.len() as u32;
            let lane = *lanes.entry((part, layer)).or_insert(next);
            spots.push((Spot::new(x, y, lane), quantum.down(price.price)));
        }
    }
    let cell = |&index: &usize| {
        let lane = *lanes.get(&(family.part(index), home(problem, index)?))?;
        Some((Cell::new(&family.rects()[index], lane, family.touching())?, index))
    };
    let mut covers = vec![0; family.len()];
    add_values_held(spots, &Vec::from_iter(open.iter().filter_map(cell)), &mut covers);
    covers
}
