//! Random problems, and the slow way to solve them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rectsolve_mwis::{Bounds, Family, Problem, Rect, Selection, Touching, check_selection};

pub(crate) fn cases(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub family: Family,
    pub weights: Vec<f64>,
    pub groups: Vec<Option<u32>>,
    pub required: Vec<usize>,
    pub obstacles: Vec<Rect>,
}

/// On a tiny grid, where ties, touching, copies and boxes without area are common.
fn tiny_rect() -> impl Strategy<Value = Rect> {
    let thin = prop_oneof![(0..3, 0..3), (0..7, 0..2), (0..2, 0..7)];
    (0..7, 0..7, thin).prop_map(|(x, y, (w, h))| [x, y, x + w, y + h].map(f64::from).into())
}

/// Up to `max_len` rectangles, with each constraint in about half of the cases.
pub(crate) fn mixtures(max_len: usize) -> impl Strategy<Value = Case> {
    let weight = prop_oneof![4 => 1..4, 4 => 1..100, 1 => -2..1];
    let item = (tiny_rect(), weight, 0..2u32, 0..12u32, prop::bool::weighted(0.15));
    let (items, obstacles) =
        (prop::collection::vec(item, 0..=max_len), prop::collection::vec(tiny_rect(), 0..3));
    (items, obstacles, any::<[bool; 7]>()).prop_map(|(items, obstacles, switches)| {
        let [allow, pad, parts, groups, require, obstruct, quarters] = switches;
        let family = Family::builder(items.iter().map(|item| item.0))
            .with_touching(if allow { Touching::Allow } else { Touching::Conflict })
            .with_padding(if pad { 0.5 } else { 0.0 })
            .with_parts(Vec::from_iter(items.iter().map(|item| item.2 * u32::from(parts))));
        let unit = if quarters { 0.25 } else { 1.0 };
        let mut case = Case {
            family: family.build().unwrap(),
            weights: items.iter().map(|item| unit * f64::from(item.1)).collect(),
            groups: items.iter().map(|item| (groups && item.3 < 6).then_some(item.3)).collect(),
            required: Vec::new(),
            obstacles: if obstruct { obstacles } else { Vec::new() },
        };
        for row in (0..items.len()).filter(|&row| require && items[row].4) {
            if case.fits(row, &case.required) {
                case.required.push(row);
            }
        }
        case
    })
}

impl Case {
    pub(crate) fn plain(rects: Vec<[f64; 4]>, weights: Vec<f64>) -> Self {
        let (family, groups) = (Family::new(rects).unwrap(), vec![None; weights.len()]);
        Self { family, weights, groups, required: Vec::new(), obstacles: Vec::new() }
    }

    /// Long thin boxes on a square of this `side`, which the LP and the reductions find hard.
    pub(crate) fn crossing(count: usize, side: u32, seed: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut one = || {
            let [x, y] = [(); 2].map(|()| rng.random_range(0..side));
            let (long, short) = (rng.random_range(10..60), rng.random_range(1..8));
            let (width, height) = if rng.random() { (long, short) } else { (short, long) };
            ([x, y, x + width, y + height].map(f64::from), f64::from(rng.random_range(1..100)))
        };
        let (rects, weights) = (0..count).map(|_| one()).unzip();
        Self::plain(rects, weights)
    }

    /// As [`crossing`](Self::crossing), with a sparse family of the same size to its left.
    pub(crate) fn crossing_beside_sparse(count: usize, side: u32, seed: u64) -> Self {
        let (dense, sparse) =
            (Self::crossing(count, side, seed), Self::crossing(count, 5 * side, seed));
        let moved = |case: &Self, by: f64| {
            Vec::from_iter(
                case.family.rects().iter().map(|it| [it.x1 + by, it.y1, it.x2 + by, it.y2]),
            )
        };
        let rects = [moved(&dense, f64::from(10 * side)), moved(&sparse, 0.0)].concat();
        Self::plain(rects, [dense.weights, sparse.weights].concat())
    }

    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(crate) fn problem(&self) -> Problem<'_> {
        Problem::new(&self.family, &self.weights)
            .and_then(|problem| problem.with_groups(&self.groups))
            .and_then(|problem| problem.with_obstacles(&self.obstacles))
            .and_then(|problem| problem.with_required(&self.required))
            .unwrap()
    }

    pub(crate) fn share_group(&self, a: usize, b: usize) -> bool {
        self.groups[a].is_some() && self.groups[a] == self.groups[b]
    }

    pub(crate) fn meets(&self, row: usize, obstacle: &Rect) -> bool {
        self.family.touching().conflict(&self.family.rects()[row], obstacle)
    }

    /// Whether `row` may join `chosen`.
    pub(crate) fn fits(&self, row: usize, chosen: &[usize]) -> bool {
        let excludes =
            |&by: &usize| by == row || self.family.conflicts(by, row) || self.share_group(by, row);
        !chosen.iter().any(excludes) && !self.obstacles.iter().any(|it| self.meets(row, it))
    }

    pub(crate) fn weigh(&self, rows: &[usize]) -> f64 {
        rows.iter().map(|&row| self.weights[row]).sum()
    }

    /// Every valid selection.
    pub(crate) fn selections(&self) -> Vec<Vec<usize>> {
        let mut all = vec![self.required.clone()];
        for row in 0..self.len() {
            let open = all.iter().filter(|chosen| self.fits(row, chosen));
            all.extend(Vec::from_iter(open.map(|chosen| [chosen, &[row][..]].concat())));
        }
        all
    }

    pub(crate) fn optimum(&self) -> f64 {
        self.selections().iter().map(|rows| self.weigh(rows)).fold(f64::MIN, f64::max)
    }

    /// Asserts what every selection promises, and returns what the checker confirmed.
    pub(crate) fn confirm(&self, selection: &Selection) -> Bounds {
        let chosen = selection.chosen();
        assert!(chosen.is_sorted());
        assert!(chosen.iter().all(|row| self.weights[*row] > 0.0 || self.required.contains(row)));
        let bounds = check_selection(&self.problem(), chosen, selection.certificate()).unwrap();
        assert_eq!(bounds.value, selection.weight());
        assert!(selection.weight() <= selection.upper_bound());
        assert!(selection.upper_bound() <= selection.certificate().bound());
        bounds
    }
}
