//! What the special cases ask of a family. Ranks keep conflicts but not their kinds, so the kinds
//! are judged on the input's coordinates.

use super::boxes::Boxes;
use rectsolve_geom::{Family, Intersection, Point};

/// The family is not of the kind that a result is about. Rectangles are named by input position.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PreconditionError {
    /// Two rectangles meet in a way that the result excludes.
    #[error("rectangles {first} and {second} {}, which this result excludes", describe(*kind))]
    #[non_exhaustive]
    Excluded {
        /// The earlier rectangle.
        first: usize,
        /// The later rectangle.
        second: usize,
        /// How they meet.
        kind: Intersection,
    },
    /// Two rectangles cross, and none of their points lies in both.
    #[error("rectangles {first} and {second} cross, and none of their points lies in both")]
    #[non_exhaustive]
    NotSparse {
        /// The earlier rectangle.
        first: usize,
        /// The later rectangle.
        second: usize,
    },
    /// A rectangle does not hold one of its own points.
    #[error("rectangle {index} does not hold its point ({}, {})", point.x, point.y)]
    #[non_exhaustive]
    PointOutside {
        /// The rectangle.
        index: usize,
        /// The point.
        point: Point,
    },
    /// There is not one list of points for each rectangle.
    #[error("there are {expected} rectangles but {found} lists of points")]
    #[non_exhaustive]
    Count {
        /// The number of rectangles.
        expected: usize,
        /// The number of lists.
        found: usize,
    },
}

impl PreconditionError {
    /// The offending pair, if the fault lies with a pair.
    pub fn pair(&self) -> Option<(usize, usize)> {
        match *self {
            Self::Excluded { first, second, .. } | Self::NotSparse { first, second } => {
                Some((first, second))
            }
            Self::PointOutside { .. } | Self::Count { .. } => None,
        }
    }
}

fn describe(kind: Intersection) -> &'static str {
    match kind {
        Intersection::Crossing => "cross",
        Intersection::Containment => "are nested",
        Intersection::VerticalSide => "overlap along a left or right side, without being nested",
        _ => "overlap with neither spanning the other's height",
    }
}

pub(super) fn require_kinds(
    family: &Family,
    boxes: &Boxes,
    allowed: fn(Intersection) -> bool,
) -> Result<(), PreconditionError> {
    match first_pair(family, boxes, |_, _, kind| !allowed(kind)) {
        Some((first, second, kind)) => Err(PreconditionError::Excluded { first, second, kind }),
        None => Ok(()),
    }
}

pub(super) fn require_sparse(
    family: &Family,
    boxes: &Boxes,
    points: &[impl AsRef<[Point]>],
) -> Result<(), PreconditionError> {
    if points.len() != family.len() {
        return Err(PreconditionError::Count { expected: family.len(), found: points.len() });
    }
    let holds = |index: usize, point: Point| family.touching().holds(&family.rects()[index], point);
    for (index, own) in points.iter().enumerate() {
        if let Some(&point) = own.as_ref().iter().find(|&&point| !holds(index, point)) {
            return Err(PreconditionError::PointOutside { index, point });
        }
    }
    let pierces = |a: usize, b: usize| points[a].as_ref().iter().any(|&point| holds(b, point));
    let missed = |a, b, kind| kind == Intersection::Crossing && !pierces(a, b) && !pierces(b, a);
    match first_pair(family, boxes, missed) {
        Some((first, second, _)) => Err(PreconditionError::NotSparse { first, second }),
        None => Ok(()),
    }
}

/// The least conflicting pair that `offends`.
fn first_pair(
    family: &Family,
    boxes: &Boxes,
    offends: impl Fn(usize, usize, Intersection) -> bool,
) -> Option<(usize, usize, Intersection)> {
    (0..family.len()).find_map(|first| {
        let mut found = None;
        boxes.for_each_neighbor(first as u32, |second, _| {
            let second = second as usize;
            if first < second
                && found.is_none_or(|(_, least, _)| second < least)
                && let Some(kind) = family.intersection(first, second)
                && offends(first, second, kind)
            {
                found = Some((first, second, kind));
            }
        });
        found
    })
}
