//! Why a row is not in a plan.

use rectsolve_check::plan::{Area, Footprint, Misfit, Placement, Problem};

/// How many placements around a window are compared, to find the one that takes most of it.
const NEIGHBORS: usize = 64;

/// Why a row has no placement. Where several reasons hold, it is the first of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It is longer or higher than its window.
    TooLarge,
    /// No multiple of the step lets it end in its window.
    OffStep,
    /// Its part has no layer, or not the one that it is pinned to.
    NoLayer,
    /// Its item has 0 copies.
    NoCopies,
    /// Obstacles leave no room in its window.
    Obstructed {
        /// One of them.
        obstacle: usize,
    },
    /// Other rows of its item have taken all its copies, or it gains nothing and one is placed.
    OtherOption {
        /// One of them.
        row: usize,
    },
    /// Its weight does not exceed its costs, even at its first start.
    NoGain,
    /// The plan has as many placements as are allowed.
    AtMost,
    /// Other placements are in its window.
    Filled {
        /// The row of the one that takes most of it, among the nearest.
        row: usize,
    },
    /// Nothing is in its way: the search was stopped early, or the plan is not the solver's.
    Unplaced,
}

/// For each row, why the valid plan `placements` leaves it out, or `None` if it is placed.
///
/// # Panics
///
/// If a placement's row does not exist.
pub fn reasons(problem: &Problem, placements: &[Placement]) -> Vec<Option<Reason>> {
    let spec = problem.spec();
    let (mut is_placed, mut uses) = (vec![false; spec.rows.len()], vec![(0, 0); spec.items.len()]);
    for &Placement { row, .. } in placements {
        is_placed[row] = true;
        uses[spec.rows[row].item] = (uses[spec.rows[row].item].0 + 1, row);
    }
    let taken = Taken::of(problem, placements);
    let reason = |row: usize| {
        let footprint = match problem.footprint(row) {
            Err(Misfit::TooLarge) => return Reason::TooLarge,
            Err(Misfit::OffStep) => return Reason::OffStep,
            Err(Misfit::NoLayer) => return Reason::NoLayer,
            Err(Misfit::NoCopies) => return Reason::NoCopies,
            Err(Misfit::Obstructed(obstacle)) => return Reason::Obstructed { obstacle },
            Ok(footprint) => footprint,
        };
        let (it, gains) = (&spec.rows[row], problem.gain(row, footprint.corners.x1) > 0);
        let (used, other) = uses[it.item];
        if used >= spec.items[it.item].copies || (used > 0 && !gains) {
            Reason::OtherOption { row: other }
        } else if !gains {
            Reason::NoGain
        } else if spec.at_most.is_some_and(|limit| placements.len() >= limit) {
            Reason::AtMost
        } else {
            taken
                .most_of(it.part, it.pin, &footprint)
                .map_or(Reason::Unplaced, |row| Reason::Filled { row })
        }
    };
    (0..spec.rows.len()).map(|row| (!is_placed[row]).then(|| reason(row))).collect()
}

/// The placements' parts and footprints in order, each with the furthest end so far in its part.
struct Taken(Vec<(u32, Area, Placement, i64)>);

impl Taken {
    fn of(problem: &Problem, placements: &[Placement]) -> Self {
        let entry = |&it: &Placement| {
            let footprint = problem.footprint(it.row).ok().filter(|it| !it.is_empty())?;
            let area = Area::new(it.x, it.y, it.x + footprint.width, it.y + footprint.height);
            Some((problem.spec().rows[it.row].part, area, it, area.x2))
        };
        let mut entries: Vec<_> = placements.iter().filter_map(entry).collect();
        entries.sort_unstable();
        for at in 1..entries.len() {
            if entries[at].0 == entries[at - 1].0 {
                entries[at].3 = entries[at].3.max(entries[at - 1].3);
            }
        }
        Self(entries)
    }

    fn most_of(&self, part: u32, pin: Option<u32>, footprint: &Footprint) -> Option<usize> {
        let span = footprint.span();
        let before = &self.0[..self.0.partition_point(|it| (it.0, it.1.x1) < (part, span.x2))];
        let near = &before[before.partition_point(|it| (it.0, it.3) <= (part, span.x1))..];
        let in_the_way =
            near.iter().filter(|it| it.1.meets(&span) && pin.is_none_or(|pin| pin == it.2.layer));
        let shared = |it: Area| i128::from(it.x2 - it.x1) * i128::from(it.y2 - it.y1);
        let most = in_the_way.take(NEIGHBORS).min_by_key(|it| -shared(it.1.within(span)));
        most.map(|it| it.2.row)
    }
}
