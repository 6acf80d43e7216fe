//! A part of the problem that no conflict or group leaves, in rank space and whole numbers.

use crate::order::{Term, common_divisor};
use rectsolve_check::LayerProblem;
use rectsolve_check::exact::Quantum;
use rectsolve_geom::rank::{Lists, RankRect, SideTree};
use rectsolve_geom::sorting::StableSort;
use rectsolve_geom::{Family, parallel};
use std::collections::HashMap;
use std::sync::OnceLock;

/// No layer: of a row that is not chosen, or that has no home.
pub(crate) const NONE: u32 = u32::MAX;
/// A piece's worths add up to less than 2 to this power, which leaves room for sums of prices.
const TICK_BITS: u32 = 96;

/// A worth or a price, in the piece's quantum.
pub(crate) type Ticks = i128;

/// What a search is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Value,
    /// As many items as fit. Each is worth 1, and none is required.
    Count,
}

/// One option of an item.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row {
    pub(crate) rect: RankRect,
    /// In any layer.
    pub(crate) worth: Ticks,
    /// What its home adds to that.
    pub(crate) bonus: Ticks,
    /// Its position in the input.
    pub(crate) index: u32,
    pub(crate) item: u32,
    pub(crate) zone: u32,
    pub(crate) tier: u32,
    /// Its pin, or else the one layer in which it is no move, or [`NONE`].
    pub(crate) home: u32,
    pub(crate) is_pinned: bool,
    /// Whether it is no move in any layer that it may take.
    pub(crate) is_kept: bool,
    /// Whether its item is.
    pub(crate) is_required: bool,
}

impl Row {
    pub(crate) fn may_take(&self, layer: u32) -> bool {
        !self.is_pinned || self.home == layer
    }

    /// Whether it may take any layer, and is better off in one.
    pub(crate) fn prefers_home(&self) -> bool {
        self.home != NONE && !self.is_pinned
    }

    /// What it adds to an answer in `layer`.
    pub(crate) fn term(&self, layer: u32) -> Term {
        let is_home = self.prefers_home() && layer == self.home;
        Term {
            is_required: self.is_required,
            tier: self.tier,
            worth: self.worth + if is_home { self.bonus } else { 0 },
            is_kept: self.is_kept || is_home,
        }
    }

    pub(crate) fn best_term(&self) -> Term {
        self.term(self.home)
    }
}

/// The rows of a piece that are in one of the input's parts.
pub(crate) struct Zone {
    pub(crate) part: u32,
    pub(crate) layers: u32,
    pub(crate) hull: RankRect,
    /// The row with the highest bottom side. On a line, all rows of the zone reach that height.
    pub(crate) bottom: u32,
}

/// An answer to a piece is a layer, or [`NONE`], for each of its rows.
pub(crate) struct Piece<'a> {
    pub(crate) problem: &'a LayerProblem<'a>,
    /// From left to right, and so zone by zone.
    pub(crate) rows: Vec<Row>,
    pub(crate) items: Lists,
    pub(crate) zones: Vec<Zone>,
    /// The most rows that may be chosen.
    pub(crate) limit: Option<usize>,
    /// Whether one horizontal line in each zone cuts all its rows, which are then intervals.
    pub(crate) is_line: bool,
    pub(crate) has_tiers: bool,
    pub(crate) has_homes: bool,
    pub(crate) quantum: Quantum,
    /// Whether no worth was rounded up to a whole tick.
    pub(crate) is_exact: bool,
    tree: OnceLock<SideTree>,
}

impl<'a> Piece<'a> {
    /// `indices` are open rows of the input, from left to right.
    pub(crate) fn new(
        problem: &'a LayerProblem<'a>,
        indices: &[u32],
        aim: Aim,
        limit: Option<usize>,
    ) -> Self {
        let (family, base) = (problem.family(), problem.base());
        let ranks = family.ranks();
        let worths = |index: usize| match aim {
            Aim::Value => [base.weights()[index], problem.kept_worth(index)],
            Aim::Count => [1.0; 2],
        };
        let magnitude =
            |&index: &u32| worths(index as usize).map(f64::abs).into_iter().sum::<f64>();
        let total: f64 = indices.iter().map(magnitude).sum();
        let quantum = Quantum::for_total(total.min(f64::MAX), TICK_BITS);
        let mut rows = parallel::tabulate(indices.len(), |at| {
            let index = indices[at] as usize;
            let [worth, kept_worth] = worths(index).map(|worth| quantum.up(worth));
            let layers = problem.layers(family.part(index));
            let pin = problem.pin(index).or((layers == 1).then_some(0));
            let earlier =
                problem.earlier(index).filter(|it| aim == Aim::Value && !it.is_option_gone);
            let is_kept = earlier.is_some_and(|it| it.layer.is_none() || it.layer == pin);
            let home = earlier.and_then(|it| it.layer).filter(|&it| it < layers && pin.is_none());
            Row {
                rect: ranks[index],
                worth: if is_kept { kept_worth } else { worth },
                bonus: if home.is_some() { kept_worth - worth } else { 0 },
                index: index as u32,
                tier: if aim == Aim::Value { base.tier(index) } else { 0 },
                home: pin.filter(|_| layers > 1).or(home).unwrap_or(NONE),
                is_pinned: pin.is_some() && layers > 1,
                is_kept,
                is_required: aim == Aim::Value && problem.is_item_required(index),
                ..Row::default()
            }
        });
        let is_exact = |&index: &u32| worths(index as usize).iter().all(|&it| quantum.is_exact(it));
        let (items, zones) = (number_items(problem, &mut rows), number_zones(problem, &mut rows));
        let is_cut =
            |row: &Row| row.rect.y2 >= rows[zones[row.zone as usize].bottom as usize].rect.y1;
        Self {
            is_line: rows.iter().all(is_cut),
            has_tiers: rows.iter().any(|row| row.tier != rows[0].tier),
            has_homes: rows.iter().any(|row| row.home != NONE),
            is_exact: indices.iter().all(is_exact),
            limit: limit.filter(|&limit| limit < items.len()),
            tree: OnceLock::new(),
            problem,
            rows,
            items,
            zones,
            quantum,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn row(&self, row: u32) -> &Row {
        &self.rows[row as usize]
    }

    /// The number of layers that `row` has to choose from, but for its pin.
    pub(crate) fn layers_at(&self, row: u32) -> u32 {
        self.zones[self.row(row).zone as usize].layers
    }

    pub(crate) fn most_layers(&self) -> u32 {
        self.zones.iter().map(|zone| zone.layers).max().unwrap_or(0)
    }

    pub(crate) fn has_groups(&self) -> bool {
        self.items.len() < self.rows.len()
    }

    /// The rows of the item of `row`.
    pub(crate) fn options(&self, row: u32) -> &[u32] {
        &self.items[self.row(row).item as usize]
    }

    pub(crate) fn tree(&self) -> &SideTree {
        self.tree.get_or_init(|| SideTree::new(&Vec::from_iter(self.rows.iter().map(|it| it.rect))))
    }

    /// What each chosen row of `answer` adds.
    pub(crate) fn terms(&self, answer: &[u32]) -> impl Iterator<Item = Term> {
        chosen(answer).map(|row| self.row(row).term(answer[row as usize]))
    }

    /// What `rows` add if each gets its best layer.
    pub(crate) fn best_terms(&self, rows: &[u32]) -> impl Iterator<Item = Term> {
        rows.iter().map(|&row| self.row(row).best_term())
    }

    /// Every row, the most wanted first.
    pub(crate) fn by_priority(&self) -> Vec<u32> {
        let mut rows = Vec::from_iter(0..self.len() as u32);
        rows.stable_sort_by_cached_key(|&row| {
            (self.row(row).best_term().rank(), self.row(row).index)
        });
        rows
    }

    /// The mean magnitude of the worths: the unit of the searches that work in floats.
    pub(crate) fn typical_worth(&self) -> f64 {
        let total: Ticks = self.rows.iter().map(|row| row.best_term().worth.abs()).sum();
        (total as f64 / self.len() as f64).max(1.0)
    }

    /// What divides the worth of every answer.
    pub(crate) fn granule(&self) -> Ticks {
        common_divisor(self.rows.iter().flat_map(|row| [row.worth, row.bonus]))
    }

    /// The input's rectangles of `rows`, for another crate's solver.
    pub(crate) fn family_of(&self, rows: &[u32]) -> Family {
        subfamily(self.problem.family(), rows.iter().map(|&row| self.row(row).index as usize))
    }
}

/// The rows that `answer` gives a layer, from left to right.
pub(crate) fn chosen(answer: &[u32]) -> impl Iterator<Item = u32> {
    (0..answer.len() as u32).filter(|&row| answer[row as usize] != NONE)
}

/// The same conflicts among the rectangles at `indices`, which are padded already.
pub(crate) fn subfamily(family: &Family, indices: impl Iterator<Item = usize> + Clone) -> Family {
    Family::builder(indices.clone().map(|index| family.rects()[index]))
        .with_parts(Vec::from_iter(indices.map(|index| family.part(index))))
        .with_touching(family.touching())
        .build()
        .expect("a family's rectangles are valid")
}

fn number_items(problem: &LayerProblem<'_>, rows: &mut [Row]) -> Lists {
    let (mut item_of_group, mut count) = (HashMap::new(), 0);
    for row in rows.iter_mut() {
        let group = problem.base().group(row.index as usize);
        row.item = group.map_or(count, |group| *item_of_group.entry(group).or_insert(count));
        count += u32::from(row.item == count);
    }
    Lists::by_label(&Vec::from_iter(rows.iter().map(|row| row.item)), count as usize)
}

fn number_zones(problem: &LayerProblem<'_>, rows: &mut [Row]) -> Vec<Zone> {
    let mut zones: Vec<Zone> = Vec::new();
    for at in 0..rows.len() {
        let (rect, part) = (rows[at].rect, problem.family().part(rows[at].index as usize));
        match zones.last_mut().filter(|zone| zone.part == part) {
            Some(zone) => {
                zone.hull = zone.hull.hull(&rect);
                if rect.y1 > rows[zone.bottom as usize].rect.y1 {
                    zone.bottom = at as u32;
                }
            }
            None => {
                zones.push(Zone {
                    part,
                    layers: problem.layers(part),
                    hull: rect,
                    bottom: at as u32,
                });
            }
        }
        rows[at].zone = zones.len() as u32 - 1;
    }
    zones
}
