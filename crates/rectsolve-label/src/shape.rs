//! Points, lines and areas: what text keeps off, and what may itself want a label.

use crate::plane::{
    NOWHERE, Outline, Segment, between, center, cross, crossing, distance, hull, minus,
};
use crate::{Point, Rect};
use rectsolve_geom::sorting::StableSort;
use std::collections::BinaryHeap;

/// An area's label point is within this share of the greatest depth.
const DEPTH_TOLERANCE: f64 = 0.02;

/// The most points whose depth is measured. A long even strip would take any number.
const MOST_PROBES: usize = 2000;

/// What makes an area invalid. It is still taken for what an odd number of its rings surround.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// A ring lies on one line, and so surrounds nothing.
    Flat,
    /// A ring crosses itself or another.
    Crossed,
    /// A ring after the first reaches outside it.
    StrayHole,
}

/// Points, lines or an area, in the units of the places.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Shape {
    /// Polylines; one of a single vertex is a point. For an area they are its rings, which close
    /// by themselves.
    pub paths: Vec<Vec<Point>>,
    /// Whether it also takes up what an odd number of its rings surround, which leaves out holes.
    pub is_area: bool,
    /// How far it reaches past its paths along each axis, such as half the width of a stroke.
    pub margin: f64,
}

impl Shape {
    /// A single point.
    pub fn point(point: impl Into<Point>) -> Self {
        Self::line([point.into()])
    }

    /// A polyline.
    pub fn line(vertices: impl IntoIterator<Item = Point>) -> Self {
        Self { paths: vec![vertices.into_iter().collect()], is_area: false, margin: 0.0 }
    }

    /// A polygon with its holes, in any order and orientation.
    pub fn area(rings: impl IntoIterator<Item = Vec<Point>>) -> Self {
        Self { paths: rings.into_iter().collect(), is_area: true, margin: 0.0 }
    }

    /// Sets [`margin`](Self::margin).
    #[must_use]
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Where to label a feature that is made of `parts`: about as deep inside its areas as a point
    /// can be, or else halfway along its longest line, or else at its first point. `None` if it has
    /// no vertex. Linear in the vertices.
    pub fn label_point(parts: &[Self]) -> Option<Point> {
        let areas = parts.iter().filter(|part| part.is_area);
        let deepest = areas.filter_map(Self::deepest).max_by(|a, b| a.0.total_cmp(&b.0));
        deepest.map(|(_, point)| point).or_else(|| {
            let paths = parts.iter().flat_map(|part| &part.paths).filter(|path| !path.is_empty());
            paths.min_by(|a, b| length(b).total_cmp(&length(a))).map(|path| halfway(path))
        })
    }

    /// What is wrong with an area whose first ring should hold the others. Linear in the vertices.
    #[doc(hidden)]
    pub fn flaw(&self) -> Option<Flaw> {
        let (outer, holes) = self.paths.split_first().filter(|_| self.is_area)?;
        let is_flat = |ring: &Vec<Point>| {
            let mut others =
                ring.iter().map(|&it| minus(it, ring[0])).filter(|it| *it != Point::default());
            others.next().is_none_or(|first| others.all(|other| cross(first, other) == 0.0))
        };
        if self.paths.iter().any(is_flat) {
            return (!outer.is_empty()).then_some(Flaw::Flat);
        }
        if self.outline().crosses_itself() {
            return Some(Flaw::Crossed);
        }
        let shell = (!holes.is_empty()).then(|| Self::area([outer.clone()]).outline())?;
        let is_stray = |hole: &Vec<Point>| {
            hole.iter().all(|&it| shell.depth(it) <= 0.0)
                && hole.iter().any(|&it| shell.depth(it) < 0.0)
        };
        holes.iter().any(is_stray).then_some(Flaw::StrayHole)
    }

    /// The center of mass of an area's largest ring.
    pub(crate) fn centroid(&self) -> Option<Point> {
        let moments = |ring: &Vec<Point>| {
            let (first, mut sums) = (*ring.first()?, [0.0; 3]);
            for ends in ring.windows(2) {
                let (a, b) = (minus(ends[0], first), minus(ends[1], first));
                let area = cross(a, b);
                sums = [sums[0] + area, sums[1] + area * (a.x + b.x), sums[2] + area * (a.y + b.y)];
            }
            let [area, x, y] = sums;
            let centroid = Point::new(first.x + x / (3.0 * area), first.y + y / (3.0 * area));
            (area != 0.0).then_some((area.abs(), centroid))
        };
        self.paths.iter().filter_map(moments).max_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    }

    pub(crate) fn outline(&self) -> Outline {
        let mut edges = Vec::with_capacity(self.paths.iter().map(Vec::len).sum());
        self.edges().for_each(|edge| edges.push(edge));
        Outline::new(edges)
    }

    pub(crate) fn vertices_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.paths.iter_mut().flatten()
    }

    /// A point is an edge of no length.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Segment> + Clone {
        self.paths.iter().flat_map(|path| {
            let is_closed = self.is_area || path.len() == 1;
            let closing = path.last().filter(|_| is_closed).map(|&last| [last, path[0]]);
            path.windows(2).map(|ends| [ends[0], ends[1]]).chain(closing)
        })
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.paths.iter().flatten().fold(NOWHERE, |all, &next| hull(&all, &between(next, next)))
    }

    /// The deepest point and its depth, unless the area is empty. Cells are halved, the most
    /// promising first: no point of a cell is deeper than its center by more than it is away.
    fn deepest(&self) -> Option<(f64, Point)> {
        let outline = self.outline();
        let bounds = outline.bounds();
        let start = middle_of_widest_span(&outline, center(&bounds).y).unwrap_or(center(&bounds));
        let mut best = (outline.depth(start), start);
        // Positive numbers are in the order of their bits.
        let (mut cells, mut queue) = (vec![bounds], BinaryHeap::from([(f64::MAX.to_bits(), 0)]));
        while let Some((promise, at)) = queue.pop() {
            if f64::from_bits(promise) <= best.0 * (1.0 + DEPTH_TOLERANCE)
                || cells.len() > MOST_PROBES
            {
                break;
            }
            let (cell, Point { x, y }) = (cells[at], center(&cells[at]));
            let halves = if cell.x2 - cell.x1 > cell.y2 - cell.y1 {
                [Rect { x2: x, ..cell }, Rect { x1: x, ..cell }]
            } else {
                [Rect { y2: y, ..cell }, Rect { y1: y, ..cell }]
            };
            for half in halves {
                let (middle, depth) = (center(&half), outline.depth(center(&half)));
                if depth > best.0 {
                    best = (depth, middle);
                }
                let promise = depth + distance(middle, Point::new(half.x1, half.y1));
                queue.push((promise.max(0.0).to_bits(), cells.len()));
                cells.push(half);
            }
        }
        (best.0 > 0.0).then_some(best)
    }
}

/// A point that is inside however thin the area is.
fn middle_of_widest_span(outline: &Outline, y: f64) -> Option<Point> {
    let mut crossings =
        Vec::from_iter(outline.edges().iter().filter_map(|&edge| crossing(edge, y)));
    crossings.stable_sort_by(f64::total_cmp);
    let widest = crossings.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    widest.map(|span| Point::new(span[0].midpoint(span[1]), y))
}

fn length(path: &[Point]) -> f64 {
    path.windows(2).map(|ends| distance(ends[0], ends[1])).fold(0.0, |sum, next| sum + next)
}

fn halfway(path: &[Point]) -> Point {
    let mut left = length(path) / 2.0;
    for ends in path.windows(2) {
        let (along, step) = (minus(ends[1], ends[0]), distance(ends[0], ends[1]));
        if left < step {
            return Point::new(
                ends[0].x + left / step * along.x,
                ends[0].y + left / step * along.y,
            );
        }
        left -= step;
    }
    path[0]
}
