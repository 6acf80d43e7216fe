//! The edges of a shape, under a tree of boxes.
//!
//! Edges that follow one another lie together, so the tree needs no sorting and is built in O(n).

use super::{
    NOWHERE, Segment, between, cross, crossing, hull, meet, minus, nearest, squared_distance,
};
use crate::{Point, Rect};
use std::ops::Range;

const CHILDREN: usize = 8;

/// The most pairs of boxes for each edge that the search for a crossing looks at.
const PAIRS_PER_EDGE: usize = 200;

pub(crate) struct Outline {
    edges: Vec<Segment>,
    /// The hull of each run of [`CHILDREN`] edges, then of each run of those, up to a single one.
    levels: Vec<Vec<Rect>>,
}

impl Outline {
    pub(crate) fn new(edges: Vec<Segment>) -> Self {
        let of_run = |run: &[Segment]| {
            run.iter().fold(NOWHERE, |all, it| hull(&all, &between(it[0], it[1])))
        };
        let mut levels = vec![Vec::from_iter(edges.chunks(CHILDREN).map(of_run))];
        while let Some(last) = levels.last().filter(|last| last.len() > 1) {
            let of_run = |run: &[Rect]| run.iter().fold(NOWHERE, |all, it| hull(&all, it));
            levels.push(last.chunks(CHILDREN).map(of_run).collect());
        }
        Self { edges, levels }
    }

    pub(crate) fn edges(&self) -> &[Segment] {
        &self.edges
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.levels[self.top()].first().copied().unwrap_or(NOWHERE)
    }

    /// Whether an edge whose box meets `rect` passes `test`.
    pub(crate) fn any(&self, rect: &Rect, mut test: impl FnMut(Segment) -> bool) -> bool {
        meet(&self.bounds(), rect)
            && !self.edges.is_empty()
            && self.any_below(self.top(), 0, rect, &mut test)
    }

    /// Whether an odd number of its rings surround `point`.
    pub(crate) fn surrounds(&self, Point { x, y }: Point) -> bool {
        let mut is_inside = false;
        self.any(&Rect::new(x, y, f64::MAX, y), |edge| {
            is_inside ^= crossing(edge, y).is_some_and(|at| at > x);
            false
        });
        is_inside
    }

    /// The distance from `point` to the outline, which is negative outside.
    pub(crate) fn depth(&self, point: Point) -> f64 {
        let of_box = |rect: &Rect| {
            let Point { x, y } = minus(point, nearest(rect, point));
            x * x + y * y
        };
        let least =
            self.least(f64::INFINITY, &of_box, &|edge| squared_distance(edge, point)).sqrt();
        if self.surrounds(point) { least } else { -least }
    }

    /// How much a box that reaches `half` from its `middle` can grow on every side and meet no
    /// edge, up to `most`. It is negative if the box meets one or is outside. It changes by no more
    /// than the middle moves along either axis.
    pub(crate) fn clearance(&self, middle: Point, half: Point, most: f64) -> f64 {
        let of_box = |it: &Rect| {
            let across = (it.x1 - middle.x).max(middle.x - it.x2) - half.x;
            across.max((it.y1 - middle.y).max(middle.y - it.y2) - half.y)
        };
        let of_edge = |[a, b]: Segment| {
            let along = minus(b, a);
            let reach = along.y.abs() * half.x + along.x.abs() * half.y;
            let off =
                (cross(along, minus(middle, a)).abs() - reach) / (along.x.abs() + along.y.abs());
            // An edge of no length gives NaN, which `max` passes over.
            of_box(&between(a, b)).max(off)
        };
        if self.surrounds(middle) {
            return self.least(most, &of_box, &of_edge);
        }
        // To fit, the box has to reach the outline and then pass over it.
        let gap = self.least(f64::INFINITY, &of_box, &of_edge);
        gap.min(-gap - 2.0 * half.x.min(half.y))
    }

    /// Whether two edges are found that cross, and do not only touch. It gives up on an outline so
    /// jagged that this would take more than linear time.
    pub(crate) fn crosses_itself(&self) -> bool {
        let mut pairs = Vec::from_iter((!self.edges.is_empty()).then_some((self.top(), 0, 0)));
        for _ in 0..=PAIRS_PER_EDGE * self.edges.len() / (CHILDREN * CHILDREN) + CHILDREN {
            let Some((level, a, b)) = pairs.pop() else { break };
            for first in self.children(level, a) {
                let rect = self.child_box(level, first);
                for second in self.children(level, b).filter(|&second| second >= first) {
                    if !meet(&rect, &self.child_box(level, second)) {
                        continue;
                    } else if level > 0 {
                        pairs.push((level - 1, first, second));
                    } else if are_crossed(self.edges[first], self.edges[second]) {
                        return true;
                    }
                }
            }
        }
        false
    }

    fn top(&self) -> usize {
        self.levels.len() - 1
    }

    /// Those of level 0 are edges.
    fn children(&self, level: usize, node: usize) -> Range<usize> {
        let count = if level == 0 { self.edges.len() } else { self.levels[level - 1].len() };
        node * CHILDREN..count.min((node + 1) * CHILDREN)
    }

    #[inline]
    fn child_box(&self, level: usize, child: usize) -> Rect {
        match level {
            0 => between(self.edges[child][0], self.edges[child][1]),
            _ => self.levels[level - 1][child],
        }
    }

    fn any_below(
        &self,
        level: usize,
        node: usize,
        rect: &Rect,
        test: &mut impl FnMut(Segment) -> bool,
    ) -> bool {
        self.children(level, node).any(|child| {
            meet(&self.child_box(level, child), rect)
                && match level {
                    0 => test(self.edges[child]),
                    _ => self.any_below(level - 1, child, rect, test),
                }
        })
    }

    /// The least of `most` and each edge's measure, which is no less than that of a box around it.
    fn least(
        &self,
        most: f64,
        of_box: &impl Fn(&Rect) -> f64,
        of_edge: &impl Fn(Segment) -> f64,
    ) -> f64 {
        self.least_below(self.top(), 0, most, of_box, of_edge)
    }

    fn least_below(
        &self,
        level: usize,
        node: usize,
        mut least: f64,
        of_box: &impl Fn(&Rect) -> f64,
        of_edge: &impl Fn(Segment) -> f64,
    ) -> f64 {
        let children = self.children(level, node);
        if level == 0 {
            let lesser = |least: f64, next: f64| if next < least { next } else { least };
            return self.edges[children].iter().map(|&edge| of_edge(edge)).fold(least, lesser);
        }
        let (mut floors, mut likeliest) = ([f64::INFINITY; CHILDREN], 0);
        for (at, rect) in self.levels[level - 1][children.clone()].iter().enumerate() {
            floors[at] = of_box(rect);
            likeliest = if floors[at] < floors[likeliest] { at } else { likeliest };
        }
        for at in (0..CHILDREN).map(|turn| turn ^ likeliest) {
            if floors[at] < least {
                least = self.least_below(level - 1, children.start + at, least, of_box, of_edge);
            }
        }
        least
    }
}

fn are_crossed(a: Segment, b: Segment) -> bool {
    let parts = |[from, to]: Segment, ends: Segment| {
        let [first, second] = ends.map(|end| cross(minus(to, from), minus(end, from)));
        first * second < 0.0
    };
    parts(a, b) && parts(b, a)
}
