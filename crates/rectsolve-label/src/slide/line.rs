//! Items on a line that keep their order and do not overlap, with the least sum of squared shifts.
//!
//! Without blocked ranges, items that push one another merge into blocks, each at the mean of its
//! members' wishes. For a single column that is isotonic regression, and exact. An item that lands
//! in a blocked range is then held below it or above it, by branch and bound.

use crate::deadline::Deadline;
use rectsolve_geom::rank::DisjointSets;
use rectsolve_geom::sorting::StableSort;

/// The branches that a set of items gets, times their number; and the least and the most of them.
const WORK: usize = 200_000;
const BRANCHES: [usize; 2] = [2, 400];

/// Something that moves along the line. Positions are those of its middle.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub home: f64,
    /// Half the length that it takes up.
    pub half: f64,
    /// What it takes up across the line. Items that are apart there may pass each other.
    pub across: [f64; 2],
    /// The ranges in which it may be, rising.
    pub free: Vec<[f64; 2]>,
}

impl Item {
    fn last_free(&self, most: f64) -> Option<f64> {
        let count = self.free.partition_point(|range| range[0] <= most);
        Some(self.free[count.checked_sub(1)?][1].min(most))
    }

    fn first_free(&self, least: f64) -> Option<f64> {
        Some(self.free.get(self.free.partition_point(|range| range[1] < least))?[0].max(least))
    }

    /// The free position that is nearest to `wish`, from `least` up to `most`, which is free.
    fn nearest_free(&self, wish: f64, least: f64, most: f64) -> f64 {
        let wish = wish.max(least).min(most);
        let above = self.first_free(wish).unwrap_or(most);
        self.last_free(wish)
            .filter(|&below| below >= least && wish - below < above - wish)
            .unwrap_or(above)
    }
}

/// Where each of `items` goes, which are in their order. Those in `turns` are taken as far as they
/// fit, the earlier first.
pub(crate) fn arrange(items: &[Item], turns: &[usize], deadline: Deadline<'_>) -> Vec<Option<f64>> {
    let (mut taken, mut left, mut count) = (Vec::new(), turns, turns.len());
    // As many at a time as may fit, so that a column with room for all takes one test.
    while !(left.is_empty() || count == 1 && deadline.is_long_past()) {
        count = count.min(left.len());
        let mut more = [&taken[..], &left[..count]].concat();
        more.sort();
        let line = Line::new(more.iter().map(|&at| &items[at]).collect());
        if line.latest(&line.unbounded()).is_some() {
            (taken, left, count) = (more, &left[count..], 2 * count);
        } else if count == 1 {
            left = &left[1..];
        } else {
            count /= 2;
        }
    }
    let mut positions = vec![None; items.len()];
    for group in Line::new(taken.iter().map(|&at| &items[at]).collect()).groups() {
        let line = Line::new(group.iter().map(|&at| &items[taken[at]]).collect());
        group.iter().zip(line.best(deadline)).for_each(|(&at, it)| positions[taken[at]] = Some(it));
    }
    positions
}

struct Line<'a> {
    items: Vec<&'a Item>,
    /// Pairs of an item and a later one that would meet next if they came closer, by the later.
    pairs: Vec<[usize; 2]>,
}

/// Items that touch, and so move as one.
#[derive(Default)]
struct Block {
    members: Vec<usize>,
    /// The pairs whose later item is a member.
    pairs: Vec<[usize; 2]>,
    /// The sum of the positions that its members wish for it, and the range that they allow.
    wishes: f64,
    range: [f64; 2],
}

impl Block {
    fn position(&self) -> f64 {
        (self.wishes / self.members.len() as f64).max(self.range[0]).min(self.range[1])
    }
}

impl<'a> Line<'a> {
    fn new(items: Vec<&'a Item>) -> Self {
        // The last item at each range across the line.
        let (mut skyline, mut rest, mut pairs) =
            (Vec::<([f64; 2], usize)>::new(), Vec::new(), Vec::new());
        for (later, &&Item { across: [from, to], .. }) in items.iter().enumerate() {
            skyline.retain(|&([low, high], earlier)| {
                let meets = low <= to && from <= high;
                if meets {
                    pairs.push([earlier, later]);
                    rest.extend((low < from).then_some(([low, from], earlier)));
                    rest.extend((to < high).then_some(([to, high], earlier)));
                }
                !meets
            });
            skyline.extend(rest.drain(..).chain([([from, to], later)]));
        }
        Self { items, pairs }
    }

    /// The sets of items that can have no effect on one another.
    fn groups(&self) -> Vec<Vec<usize>> {
        let mut sets = DisjointSets::new(self.items.len());
        self.pairs.iter().for_each(|&[a, b]| sets.unite(a as u32, b as u32));
        let (roots, _) = sets.into_labels();
        let mut all = Vec::from_iter(0..roots.len());
        all.stable_sort_by_key(|&at| roots[at]);
        all.chunk_by(|&a, &b| roots[a] == roots[b]).map(<[usize]>::to_vec).collect()
    }

    fn apart(&self, [earlier, later]: [usize; 2]) -> f64 {
        self.items[earlier].half + self.items[later].half
    }

    fn unbounded(&self) -> Vec<[f64; 2]> {
        let ends = |it: &Item| Some([it.free.first()?[0], it.free.last()?[1]]);
        self.items.iter().map(|it| ends(it).unwrap_or_default()).collect()
    }

    /// The last position of each item that leaves room for those after it, if all fit.
    fn latest(&self, bounds: &[[f64; 2]]) -> Option<Vec<f64>> {
        let mut latest = Vec::from_iter(bounds.iter().map(|it| it[1]));
        let mut pairs = self.pairs.iter().rev().peekable();
        for at in (0..latest.len()).rev() {
            latest[at] = self.items[at].last_free(latest[at]).filter(|&it| it >= bounds[at][0])?;
            while let Some(&pair) = pairs.next_if(|pair| pair[1] == at) {
                latest[pair[0]] = latest[pair[0]].min(latest[at] - self.apart(pair));
            }
        }
        Some(latest)
    }

    /// Valid positions near the `wishes`.
    fn repaired(&self, wishes: &[f64], latest: &[f64]) -> Vec<f64> {
        let (mut positions, mut pairs) = (Vec::<f64>::new(), self.pairs.iter().peekable());
        for (at, item) in self.items.iter().enumerate() {
            let mut least = f64::NEG_INFINITY;
            while let Some(&pair) = pairs.next_if(|pair| pair[1] == at) {
                least = least.max(positions[pair[0]] + self.apart(pair));
            }
            positions.push(item.nearest_free(wishes[at], least, latest[at]));
        }
        positions
    }

    /// The best positions within `bounds`, if nothing were blocked.
    fn relaxed(&self, bounds: &[[f64; 2]]) -> Vec<f64> {
        let count = self.items.len();
        let (mut block_of, mut offsets) = (Vec::from_iter(0..count), vec![0.0; count]);
        let (mut blocks, mut pairs) = (Vec::<Block>::new(), &self.pairs[..]);
        for (at, item) in self.items.iter().enumerate() {
            let own;
            (own, pairs) = pairs.split_at(pairs.partition_point(|pair| pair[1] == at));
            blocks.push(Block {
                members: vec![at],
                pairs: own.to_vec(),
                wishes: item.home,
                range: bounds[at],
            });
            loop {
                let late = block_of[at];
                blocks[late].pairs.retain(|pair| block_of[pair[0]] != late);
                let position = |it: usize| blocks[block_of[it]].position() + offsets[it];
                let overlap = |&pair: &[usize; 2]| {
                    (position(pair[0]) + self.apart(pair) - position(pair[1]), pair)
                };
                let worst =
                    blocks[late].pairs.iter().map(overlap).max_by(|a, b| a.0.total_cmp(&b.0));
                let Some((_, pair)) = worst.filter(|worst| worst.0 > 0.0) else { break };
                let (early, lead) =
                    (block_of[pair[0]], offsets[pair[0]] + self.apart(pair) - offsets[pair[1]]);
                let (kept, gone, lead) =
                    match blocks[early].members.len() >= blocks[late].members.len() {
                        true => (early, late, lead),
                        false => (late, early, -lead),
                    };
                let (gone, block) = (std::mem::take(&mut blocks[gone]), &mut blocks[kept]);
                gone.members
                    .iter()
                    .for_each(|&it| (block_of[it], offsets[it]) = (kept, offsets[it] + lead));
                block.wishes += gone.wishes - lead * gone.members.len() as f64;
                block.range = [
                    block.range[0].max(gone.range[0] - lead),
                    block.range[1].min(gone.range[1] - lead),
                ];
                block.members.extend(gone.members);
                block.pairs.extend(gone.pairs);
            }
        }
        (0..count).map(|at| blocks[block_of[at]].position() + offsets[at]).collect()
    }

    fn cost(&self, positions: &[f64]) -> f64 {
        self.items.iter().zip(positions).map(|(it, at)| (at - it.home) * (at - it.home)).sum()
    }

    /// For items that fit.
    fn best(&self, deadline: Deadline<'_>) -> Vec<f64> {
        let (mut best, mut least) = (Vec::new(), f64::INFINITY);
        let mut branches = vec![self.unbounded()];
        for _ in 0..(WORK / self.items.len()).clamp(BRANCHES[0], BRANCHES[1]) {
            let Some(bounds) = branches.pop().filter(|_| best.is_empty() || !deadline.is_past())
            else {
                break;
            };
            let Some(latest) = self.latest(&bounds) else { continue };
            let wishes = self.relaxed(&bounds);
            if self.cost(&wishes) >= least {
                continue;
            }
            let positions = self.settled(self.repaired(&wishes, &latest));
            if self.cost(&positions) < least || best.is_empty() {
                (least, best) = (self.cost(&positions), positions);
            }
            let blocked = (0..wishes.len()).filter_map(|at| {
                let (item, wish) = (self.items[at], wishes[at]);
                let [below, above] = [item.last_free(wish)?, item.first_free(wish)?];
                (below < above).then_some(((wish - below).min(above - wish), at, [below, above]))
            });
            if let Some((depth, at, [below, above])) = blocked.max_by(|a, b| a.0.total_cmp(&b.0)) {
                let (mut nearer, mut farther) = (bounds.clone(), bounds);
                (nearer[at][1], farther[at][0]) = (below, above);
                if depth < wishes[at] - below {
                    std::mem::swap(&mut nearer, &mut farther);
                }
                branches.extend([farther, nearer]);
            }
        }
        best
    }

    /// The best that valid `positions` become if each item stays in its free range.
    fn settled(&self, positions: Vec<f64>) -> Vec<f64> {
        let range =
            |(item, &at): (&&Item, &f64)| item.free[item.free.partition_point(|it| it[1] < at)];
        let bounds = Vec::from_iter(self.items.iter().zip(&positions).map(range));
        let better =
            self.latest(&bounds).map(|latest| self.repaired(&self.relaxed(&bounds), &latest));
        better.filter(|better| self.cost(better) < self.cost(&positions)).unwrap_or(positions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    /// The least cost on a grid of quarters, by dynamic programming.
    fn least_cost(items: &[Item]) -> f64 {
        let grid = Vec::from_iter((0..=160).map(|step| f64::from(step) / 4.0));
        let mut costs = vec![0.0; grid.len()];
        for (number, item) in items.iter().enumerate() {
            let apart = number.checked_sub(1).map_or(f64::MIN, |last| items[last].half + item.half);
            let cost = |&at: &f64| {
                let before = grid.iter().zip(&costs).filter(|(last, _)| at - *last >= apart);
                let is_free = item.free.iter().any(|it| (it[0]..=it[1]).contains(&at));
                let least = before.map(|(_, &cost)| cost).fold(f64::INFINITY, f64::min);
                if is_free { least + (at - item.home).powi(2) } else { f64::INFINITY }
            };
            costs = grid.iter().map(cost).collect();
        }
        costs.into_iter().fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn a_column_is_valid_and_no_worse_than_the_best_on_a_grid() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(5);
        let mut below = |end: u32| f64::from(rng.random_range(0..end));
        for _ in 0..200 {
            let mut items = Vec::from_iter((0..6).map(|_| {
                let (wall, width) = (below(30), below(10));
                let free = vec![[0.0, wall], [wall + width + 0.5, 40.0]];
                Item { home: below(40), half: 1.0 + below(4), across: [0.0, 1.0], free }
            }));
            items.sort_by(|a, b| a.home.total_cmp(&b.home));
            let found = arrange(&items, &[0, 1, 2, 3, 4, 5], Deadline::default());
            let least = least_cost(&items);
            assert_eq!(found.iter().all(Option::is_some), least.is_finite());
            let placed =
                Vec::from_iter(items.iter().zip(found).filter_map(|(it, at)| Some((it, at?))));
            assert!(placed.iter().all(|&(it, at)| it.last_free(at) == Some(at)));
            assert!(
                placed.windows(2).all(|it| it[1].1 - it[0].1 >= it[0].0.half + it[1].0.half - 1e-9)
            );
            assert!(
                placed.iter().map(|(it, at)| (at - it.home).powi(2)).sum::<f64>() <= least + 1e-9
            );
        }
    }
}
