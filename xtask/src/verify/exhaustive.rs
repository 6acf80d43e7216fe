//! Exact answers for small families, by search.

use super::slow::Scene;
use std::collections::HashMap;

/// The most rectangles that [`optimum`] takes.
pub(super) const MAX_FOR_OPTIMUM: usize = u64::BITS as usize;

/// The greatest weight of an independent set.
pub(super) fn optimum(scene: &Scene, weights: &[f64]) -> f64 {
    let mask = |ids: &Vec<usize>| ids.iter().map(|id| 1 << id).sum();
    let neighbors: Vec<u64> = scene.neighbors.iter().map(mask).collect();
    let useful = (0..scene.len()).filter(|&id| weights[id] > 0.0).collect();
    Search { neighbors, weights, known: HashMap::new() }.best_within(mask(&useful))
}

/// Sets of rectangles are bit masks.
struct Search<'a> {
    neighbors: Vec<u64>,
    weights: &'a [f64],
    known: HashMap<u64, f64>,
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Search<'_> {
    /// Takes or leaves the rectangle with the most neighbors, within its component.
    fn best_within(&mut self, set: u64) -> f64 {
        if let Some(&best) = self.known.get(&set) {
            return best;
        }
        let around = |id: usize| self.neighbors[id] & set;
        let Some(busiest) = members(set).max_by_key(|&id| around(id).count_ones()) else {
            return 0.0;
        };
        let (mut component, mut before) = (1 << busiest, 0);
        while component != before {
            before = component;
            component = members(before).fold(before, |grown, id| grown | around(id));
        }
        let others = component & !(1 << busiest);
        let with = self.weights[busiest] + self.best_within(others & !self.neighbors[busiest]);
        let best = with.max(self.best_within(others)) + self.best_within(set & !component);
        self.known.insert(set, best);
        best
    }
}

/// Whether `count` colors suffice.
pub(super) fn is_colorable(scene: &Scene, count: u32) -> bool {
    let all: Vec<usize> = (0..scene.len()).collect();
    can_finish(scene, count, &all, &mut vec![None; scene.len()])
}

/// Colors each component of `open` by itself, from its tallest rectangle. Leaves `colors` as is.
fn can_finish(scene: &Scene, count: u32, open: &[usize], colors: &mut [Option<u32>]) -> bool {
    let height = |id: usize| scene.rects[id].y2 - scene.rects[id].y1;
    let Some(tallest) = open.iter().copied().max_by(|&a, &b| height(a).total_cmp(&height(b)))
    else {
        return true;
    };
    let (mut component, mut rest) = (vec![tallest], open.to_vec());
    rest.retain(|&id| id != tallest);
    let mut reached = 0;
    while let Some(&id) = component.get(reached) {
        component.extend(rest.extract_if(.., |other| scene.neighbors[id].contains(other)));
        reached += 1;
    }
    let fits = (0..count).any(|color| {
        colors[tallest] = Some(color);
        scene.neighbors[tallest].iter().all(|&other| colors[other] != Some(color))
            && can_finish(scene, count, &component[1..], colors)
    });
    colors[tallest] = None;
    fits && can_finish(scene, count, &rest, colors)
}
