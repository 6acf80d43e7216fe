//! Confirms that rounding to floats has changed no conflict, where the input is finer than they are:
//! in integers past 2⁵³, and in times with nanoseconds.
//!
//! A conflict compares low sides with high sides. It can change only where a low side is within
//! rounding of a high side that is not its exact equal, so only the boxes at such sides are tested.

use crate::sizes::lasting_axis;
use crate::sum::Exact;
use crate::{Cell, ColumnError, Decimal, Index, OPEN_END, Rect};
use rayon::prelude::*;
use rectsolve_geom::parallel;
use rectsolve_geom::{Family, Touching};
use static_aabb2d_index::StaticAABB2DIndexBuilder;

/// From here on, floats skip integers.
const COARSE: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
/// Enough for half a nanosecond, and for numbers up to 10²⁸.
const PLACES: u32 = 10;

/// A padded side as a float and, where that may be too coarse, exactly.
#[derive(Clone, Copy, PartialEq)]
struct Side {
    float: f64,
    exact: Option<i128>,
}

/// For each axis, the low side and the high side.
type Sides = [[Side; 2]; 2];

fn by_axis(rect: &Rect) -> [[f64; 2]; 2] {
    [[rect.x1, rect.x2], [rect.y1, rect.y2]]
}

impl Index<'_> {
    /// Confirms that the `family` of these items has the conflicts that the table's own digits have.
    /// Takes a pass over the boxes, and O(n log n) if some are finer than floats.
    ///
    /// # Errors
    ///
    /// Names two records whose conflict rounding makes or hides.
    pub fn check_rounding(&self, family: &Family) -> Result<(), ColumnError> {
        if !self.may_be_rounded(family) {
            return Ok(());
        }
        match changed_pair(family, &self.sides(family)) {
            Some((a, b)) => Err(ColumnError::Rounded {
                first: self.place(a.min(b)),
                second: self.place(a.max(b)),
            }),
            None => Ok(()),
        }
    }

    /// Whether the `family` of these items may have lost digits that tell two sides apart.
    #[doc(hidden)]
    pub fn may_be_rounded(&self, family: &Family) -> bool {
        let is_coarse = |rect: &Rect| {
            by_axis(rect).as_flattened().iter().any(|&it| it.abs() >= COARSE && it != OPEN_END)
        };
        self.has_fine_times || family.rects().par_iter().any(is_coarse)
    }

    fn sides(&self, family: &Family) -> Vec<Sides> {
        let Some(coordinates) = self.source.coordinates() else { return Vec::new() };
        let padding = Exact::of(&Cell::Number(family.padding()), Decimal::Point)
            .and_then(|it| it.in_places(PLACES));
        let padding =
            padding.unwrap_or((family.padding() * 10_f64.powi(PLACES as i32)).ceil() as i128);
        let min_length = Exact::of(&Cell::Number(self.request.min_length), Decimal::Point);
        let typed = self.map_records(|record| {
            let mut sides = [0, 1].map(|axis| coordinates.exact_sides(record, axis, self.decimal));
            let [low, high] = &mut sides[lasting_axis(self.axes())];
            let least = low.zip(min_length).and_then(|(low, length)| low.plus(2, length));
            *high = least.filter(|&least| high.is_some_and(|it| it.is_less_than(least))).or(*high);
            sides
        });
        let side = |float: f64, typed: Option<Exact>, axis: usize, padding: i128| {
            let matters = float.abs() >= COARSE / 2.0 || coordinates.clocks[axis].is_some();
            let exact =
                typed.filter(|_| matters).and_then(|it| it.in_places(PLACES)?.checked_add(padding));
            Side { float, exact }
        };
        let sides = |(rect, typed): (&Rect, [[Option<Exact>; 2]; 2])| {
            [0, 1].map(|axis| {
                let ([low, high], typed) = (by_axis(rect)[axis], typed[axis]);
                [side(low, typed[0], axis, -padding), side(high, typed[1], axis, padding)]
            })
        };
        family.rects().par_iter().zip(typed).map(sides).collect()
    }
}

fn changed_pair(family: &Family, sides: &[Sides]) -> Option<(usize, usize)> {
    let slack = |side: f64| 4.0 * f64::EPSILON * side.abs().max(family.padding());
    let widened = |at: usize| {
        let past = |high: f64| (high + slack(high)).min(OPEN_END);
        sides[at].map(|[low, high]| [low.float - slack(low.float), past(high.float)])
    };
    let mut suspects = Vec::new();
    for axis in 0..2 {
        let mut highs: Vec<_> =
            sides.iter().map(|it| it[axis][1]).filter(|it| it.exact.is_some()).collect();
        parallel::sort_by(&mut highs, |a, b| {
            a.float.total_cmp(&b.float).then(a.exact.cmp(&b.exact))
        });
        highs.dedup();
        let is_suspect = |&at: &usize| {
            let (low, slack) = (sides[at][axis][0], slack(sides[at][axis][0].float));
            let near = &highs[highs.partition_point(|high| high.float < low.float - slack)..];
            near.iter().take_while(|high| high.float <= low.float + slack).any(|high| *high != low)
        };
        suspects.extend((0..sides.len()).filter(is_suspect).map(|at| (at, axis)));
    }
    if suspects.is_empty() {
        return None;
    }
    let mut tree = StaticAABB2DIndexBuilder::new(sides.len());
    for [[x1, x2], [y1, y2]] in (0..sides.len()).map(widened) {
        tree.add(x1, y1, x2, y2);
    }
    let tree = tree.build().ok()?;
    suspects.into_par_iter().find_map_first(|(a, axis)| {
        let mut edge = widened(a);
        edge[axis][1] = sides[a][axis][0].float + slack(sides[a][axis][0].float);
        let changes = |&b: &usize| {
            a != b
                && family.part(a) == family.part(b)
                && family.conflicts(a, b) != conflict(family.touching(), &sides[a], &sides[b])
        };
        let [[x1, x2], [y1, y2]] = edge;
        tree.query_iter(x1, y1, x2, y2).find(changes).map(|b| (a, b))
    })
}

/// Whether two boxes conflict, by their exact sides where they have them.
fn conflict(touching: Touching, a: &Sides, b: &Sides) -> bool {
    let reaches = |low: Side, high: Side| match (low.exact.zip(high.exact), touching) {
        (Some((low, high)), Touching::Conflict) => low <= high,
        (Some((low, high)), Touching::Allow) => low < high,
        (None, Touching::Conflict) => low.float <= high.float,
        (None, Touching::Allow) => low.float < high.float,
    };
    let pairs = [(a, a), (a, b), (b, a), (b, b)];
    (0..2).all(|axis| pairs.iter().all(|(one, other)| reaches(one[axis][0], other[axis][1])))
}
