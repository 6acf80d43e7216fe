//! Random problems on tiny grids, where ties are common, and the slow way to judge them.

use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rectsolve_check::{Family, Problem, Rect, Touching};

pub(crate) fn config() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases: 400, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// `value` in units of the least positive `f64`.
pub(crate) fn big(value: f64) -> BigInt {
    let (mut scaled, mut shift) = (value, 1074);
    while scaled.fract() != 0.0 {
        (scaled, shift) = (scaled * 2.0, shift - 1);
    }
    format!("{scaled:.0}").parse::<BigInt>().unwrap() << shift
}

/// Of every magnitude and either sign, zeros and subnormals included.
pub(crate) fn finite() -> impl Strategy<Value = f64> + Clone {
    use proptest::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO
}

pub(crate) fn coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![8 => (-3..4).prop_map(f64::from), 1 => Just(-0.0)]
}

fn rect() -> impl Strategy<Value = Rect> {
    (coordinate(), coordinate(), 0..4, 0..4)
        .prop_map(|(x, y, w, h)| Rect::new(x, y, x + f64::from(w), y + f64::from(h)))
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub family: Family,
    pub weights: Vec<f64>,
    pub groups: Vec<Option<u32>>,
    pub pairs: Vec<(usize, usize)>,
    pub required: Vec<usize>,
    pub obstacles: Vec<Rect>,
}

/// Its required rectangles may be in conflict.
pub(crate) fn case(
    max_len: usize,
    weight: impl Strategy<Value = f64>,
) -> impl Strategy<Value = Case> {
    let group = proptest::option::weighted(0.3, 0..4u32);
    let items = vec((rect(), weight, 0..3u32, group, proptest::bool::weighted(0.1)), 0..=max_len);
    let touching = prop_oneof![Just(Touching::Conflict), Just(Touching::Allow)];
    let padding = prop_oneof![3 => Just(0.0), 1 => Just(0.5)];
    let obstacles = prop_oneof![4 => vec(rect(), 0..2), 1 => vec(rect(), 0..=max_len / 3)];
    let pairs = prop_oneof![Just(vec![]), vec((0..max_len, 0..max_len), 0..2 * max_len)];
    (items, touching, padding, 1..4u32, obstacles, pairs).prop_map(
        |(items, touching, padding, parts, obstacles, pairs)| Case {
            family: Family::builder(items.iter().map(|item| item.0))
                .with_touching(touching)
                .with_padding(padding)
                .with_parts(items.iter().map(|item| item.2 % parts).collect::<Vec<_>>())
                .build()
                .unwrap(),
            weights: items.iter().map(|item| item.1).collect(),
            groups: items.iter().map(|item| item.3).collect(),
            pairs: pairs.into_iter().filter(|&(a, b)| a != b && a.max(b) < items.len()).collect(),
            required: (0..items.len()).filter(|&index| items[index].4).collect(),
            obstacles,
        },
    )
}

impl Case {
    /// Drops required rectangles until the rest can be chosen together.
    pub(crate) fn solvable(mut self) -> Self {
        for index in std::mem::take(&mut self.required) {
            if self.is_free(index) {
                self.required.push(index);
            }
        }
        self
    }

    pub(crate) fn problem(&self) -> Problem<'_> {
        Problem::new(&self.family, &self.weights)
            .and_then(|problem| problem.with_groups(&self.groups))
            .and_then(|problem| problem.with_conflicts(&self.pairs))
            .and_then(|problem| problem.with_required(&self.required))
            .and_then(|problem| problem.with_obstacles(&self.obstacles))
            .unwrap()
    }

    pub(crate) fn excludes(&self, a: usize, b: usize) -> bool {
        let share_group = self.groups[a].is_some() && self.groups[a] == self.groups[b];
        a != b && (share_group || self.family.conflicts(a, b) || self.is_paired(a, b))
    }

    pub(crate) fn is_paired(&self, a: usize, b: usize) -> bool {
        self.pairs.contains(&(a, b)) || self.pairs.contains(&(b, a))
    }

    pub(crate) fn meets_obstacle(&self, index: usize, obstacle: usize) -> bool {
        self.family.touching().conflict(&self.family.rects()[index], &self.obstacles[obstacle])
    }

    pub(crate) fn is_obstructed(&self, index: usize) -> bool {
        (0..self.obstacles.len()).any(|obstacle| self.meets_obstacle(index, obstacle))
    }

    pub(crate) fn is_free(&self, index: usize) -> bool {
        !self.is_obstructed(index)
            && self.required.iter().all(|&other| other != index && !self.excludes(index, other))
    }

    pub(crate) fn is_valid(&self, chosen: &[usize]) -> bool {
        self.required.iter().all(|index| chosen.contains(index))
            && chosen.iter().all(|&index| !self.is_obstructed(index))
            && chosen.iter().all(|&a| chosen.iter().all(|&b| !self.excludes(a, b)))
    }

    pub(crate) fn subsets(&self) -> impl Iterator<Item = Vec<usize>> {
        let len = self.weights.len();
        (0..1u32 << len).map(move |mask| (0..len).filter(|bit| mask >> bit & 1 == 1).collect())
    }
}
