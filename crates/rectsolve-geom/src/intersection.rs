//! The paper's kinds of intersection (its section 2), judged on the input's coordinates.

use crate::{Family, Rect};

/// How two conflicting rectangles meet. Every kind but `Crossing` is a corner intersection in the
/// paper's sense: one rectangle contains a corner of the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Intersection {
    /// Neither contains a corner of the other.
    Crossing,
    /// One contains the other.
    Containment,
    /// One contains the left or right side of the other, but not all of it.
    VerticalSide,
    /// Any other corner intersection: neither meets both the top and the bottom of the other.
    Corner,
}

impl Intersection {
    /// Whether one rectangle meets both the top and the bottom side of the other.
    pub fn is_vertical(self) -> bool {
        self != Self::Corner
    }
}

fn spans(tall: &Rect, short: &Rect) -> bool {
    tall.y1 <= short.y1 && short.y2 <= tall.y2
}

fn contains(outer: &Rect, inner: &Rect) -> bool {
    spans(outer, inner) && outer.x1 <= inner.x1 && inner.x2 <= outer.x2
}

fn crosses(tall: &Rect, wide: &Rect) -> bool {
    tall.y1 < wide.y1 && wide.y2 < tall.y2 && wide.x1 < tall.x1 && tall.x2 < wide.x2
}

impl Family {
    /// How rectangles `a` and `b` meet, or `None` if they do not [conflict](Self::conflicts).
    pub fn intersection(&self, a: usize, b: usize) -> Option<Intersection> {
        let (first, second) = (&self.rects()[a], &self.rects()[b]);
        let either = |holds: fn(&Rect, &Rect) -> bool| holds(first, second) || holds(second, first);
        self.conflicts(a, b).then(|| {
            if either(crosses) {
                Intersection::Crossing
            } else if either(contains) {
                Intersection::Containment
            } else if either(spans) {
                Intersection::VerticalSide
            } else {
                Intersection::Corner
            }
        })
    }

    /// The paper's V(R): the rectangles that conflict with `index` and meet both its top and its
    /// bottom side, sorted. One query of an R-tree, which the first call builds.
    pub fn spanning(&self, index: usize) -> Vec<usize> {
        self.neighbors_where(index, spans)
    }

    /// The paper's X(R): the rectangles of [V(R)](Self::spanning) that cross `index`, sorted.
    pub fn crossing(&self, index: usize) -> Vec<usize> {
        self.neighbors_where(index, crosses)
    }

    fn neighbors_where(&self, index: usize, holds: fn(&Rect, &Rect) -> bool) -> Vec<usize> {
        let mut found = self.neighbors(index);
        found.retain(|&other| holds(&self.rects()[other], &self.rects()[index]));
        found
    }
}
