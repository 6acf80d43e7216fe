//! Geometry by its definitions. Nothing here comes from the libraries but `Rect` and `Point`.

use rectsolve_geom::{Point, Rect};
use std::collections::BTreeSet;

pub(super) fn holds(rect: &Rect, p: Point) -> bool {
    rect.x1 <= p.x && p.x <= rect.x2 && rect.y1 <= p.y && p.y <= rect.y2
}

/// What two rectangles share. It is inverted, and so holds no point, if they share nothing.
pub(super) fn common(a: &Rect, b: &Rect) -> Rect {
    Rect::new(a.x1.max(b.x1), a.y1.max(b.y1), a.x2.min(b.x2), a.y2.min(b.y2))
}

pub(super) fn meet(a: &Rect, b: &Rect) -> bool {
    let shared = common(a, b);
    shared.x1 <= shared.x2 && shared.y1 <= shared.y2
}

fn corners_inside(outer: &Rect, of: &Rect) -> usize {
    let corners = [(of.x1, of.y1), (of.x1, of.y2), (of.x2, of.y1), (of.x2, of.y2)];
    corners.into_iter().filter(|&(x, y)| holds(outer, Point { x, y })).count()
}

pub(super) fn cross(a: &Rect, b: &Rect) -> bool {
    meet(a, b) && corners_inside(a, b) == 0 && corners_inside(b, a) == 0
}

pub(super) fn nested(a: &Rect, b: &Rect) -> bool {
    corners_inside(a, b) == 4 || corners_inside(b, a) == 4
}

pub(super) fn meets_top(other: &Rect, of: &Rect) -> bool {
    meet(other, &Rect { y1: of.y2, ..*of })
}

pub(super) fn meets_bottom(other: &Rect, of: &Rect) -> bool {
    meet(other, &Rect { y2: of.y1, ..*of })
}

/// Whether `other` is in V(`of`).
pub(super) fn spans(other: &Rect, of: &Rect) -> bool {
    meets_top(other, of) && meets_bottom(other, of)
}

pub(super) fn vertical(a: &Rect, b: &Rect) -> bool {
    spans(a, b) || spans(b, a)
}

/// Closed rectangles, with their intersection graph.
#[derive(Clone)]
pub(super) struct Scene {
    pub(super) rects: Vec<Rect>,
    /// Each list is sorted.
    pub(super) neighbors: Vec<Vec<usize>>,
}

impl Scene {
    /// Tests every pair whose x-ranges overlap.
    pub(super) fn new(rects: Vec<Rect>) -> Self {
        let mut order: Vec<usize> = (0..rects.len()).collect();
        order.sort_by(|&a, &b| rects[a].x1.total_cmp(&rects[b].x1));
        let mut neighbors = vec![Vec::new(); rects.len()];
        for (place, &a) in order.iter().enumerate() {
            for &b in order[place + 1..].iter().take_while(|&&b| rects[b].x1 <= rects[a].x2) {
                if meet(&rects[a], &rects[b]) {
                    neighbors[a].push(b);
                    neighbors[b].push(a);
                }
            }
        }
        neighbors.iter_mut().for_each(|list| list.sort_unstable());
        Self { rects, neighbors }
    }

    pub(super) fn len(&self) -> usize {
        self.rects.len()
    }

    /// The rectangles `ids`, renumbered from 0.
    pub(super) fn only(&self, ids: &[usize]) -> Self {
        Self::new(ids.iter().map(|&id| self.rects[id]).collect())
    }

    /// Every intersecting pair, once.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let with = |a: usize| self.neighbors[a].iter().map(move |&b| (a, b));
        (0..self.len()).flat_map(with).filter(|(a, b)| a < b)
    }

    pub(super) fn any_pair(&self, test: impl Fn(&Rect, &Rect) -> bool) -> bool {
        self.pairs().any(|(a, b)| test(&self.rects[a], &self.rects[b]))
    }

    /// V(R).
    pub(super) fn spanning(&self, r: usize) -> Vec<usize> {
        let spans_r = |&other: &usize| spans(&self.rects[other], &self.rects[r]);
        self.neighbors[r].iter().copied().filter(spans_r).collect()
    }

    /// Those of `ids` that hold `p`.
    pub(super) fn holding(&self, ids: &[usize], p: Point) -> impl Iterator<Item = usize> {
        ids.iter().copied().filter(move |&id| holds(&self.rects[id], p))
    }

    /// Those of two or more rectangles. Each holds a point on a left side and a bottom side.
    pub(super) fn maximal_cliques(&self) -> Vec<Vec<usize>> {
        let (rects, all) = (&self.rects, Vec::from_iter(0..self.len()));
        let corners = rects.iter().flat_map(|a| rects.iter().map(|b| Point { x: a.x1, y: b.y1 }));
        let cliques: BTreeSet<Vec<usize>> =
            corners.map(|p| self.holding(&all, p).collect()).collect();
        let is_maximal = |clique: &Vec<usize>| {
            let shared = clique.iter().map(|&id| rects[id]).reduce(|a, b| common(&a, &b));
            shared.is_some_and(|it| rects.iter().filter(|r| meet(r, &it)).count() == clique.len())
        };
        cliques.into_iter().filter(|clique| clique.len() > 1).filter(is_maximal).collect()
    }

    /// ω.
    pub(super) fn clique_number(&self) -> usize {
        self.heaviest_clique(|_| 1.0) as usize
    }

    /// The greatest total weight on one point. Some such point lies on a left side, so this walks
    /// up each left side in turn.
    pub(super) fn heaviest_clique(&self, weight: impl Fn(usize) -> f64) -> f64 {
        let mut heaviest = 0.0_f64;
        for (id, rect) in self.rects.iter().enumerate() {
            let left_side = Rect { x2: rect.x1, ..*rect };
            let mut ends = Vec::new();
            for &other in &self.neighbors[id] {
                let part = common(&self.rects[other], &left_side);
                if part.x1 <= part.x2 {
                    ends.extend([(part.y1, false, weight(other)), (part.y2, true, -weight(other))]);
                }
            }
            ends.sort_unstable_by(|a, b| (a.0, a.1).partial_cmp(&(b.0, b.1)).expect("finite"));
            let mut load = weight(id);
            heaviest = heaviest.max(load);
            for (_, _, change) in ends {
                load += change;
                heaviest = heaviest.max(load);
            }
        }
        heaviest
    }
}
