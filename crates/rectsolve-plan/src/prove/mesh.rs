//! The cells that get prices, and the corners at which a mode's payment can be least.
//!
//! Cells are a fraction of the typical size, so their number does not depend on the unit.

use crate::model::{Mode, Model, Space};
use rectsolve_check::plan::{Area, gcd};
use std::ops::Range;

/// The finest cells are this many to the median size, along x and y.
const CELLS_PER_SIZE: [i64; 2] = [12, 4];
/// No gap between two windows' sides is cut into more cells.
const MOST_CELLS_PER_GAP: i64 = 128;
/// Cells grow until the corners of all modes are so many for each, within these limits.
const CORNERS_PER_MODE: usize = 100;
const CORNERS: Range<usize> = 400_000..3_000_000;

/// A place along an axis: a cell, and the share of it that lies before.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub cell: u32,
    pub share: f32,
}

/// One place of a mode along an axis.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub ends: [Mark; 2],
    /// How far it is past the mode's first.
    pub delay: f32,
}

pub(super) struct Mesh {
    /// For each space, its lines along x and y. There are none in a space where nothing conflicts.
    pub lines: Vec<[Vec<i64>; 2]>,
    pub stretches: Vec<Stretch>,
    /// For each mode, its stretches along x and y.
    pub of_mode: Vec<[Range<usize>; 2]>,
}

/// The first and last start of `mode` along an axis, and its size.
fn travel(mode: &Mode, axis: usize) -> [i64; 3] {
    let Area { x1, y1, x2, y2 } = mode.corners;
    [[x1, x2, mode.width], [y1, y2, mode.height]][axis]
}

impl Mesh {
    pub(super) fn of(model: &Model) -> Self {
        let mut members = vec![Vec::new(); model.spaces.len()];
        model.modes.iter().for_each(|mode| members[mode.space].push(mode));
        let rulers = model.spaces.iter().zip(&members);
        let rulers = Vec::from_iter(
            rulers.map(|(space, modes)| [0, 1].map(|it| Ruler::new(space, modes, it))),
        );
        let most = (CORNERS_PER_MODE * model.modes.len()).clamp(CORNERS.start, CORNERS.end);
        let mut coarseness = [0; 2];
        loop {
            let lines = rulers.iter().map(|both| [0, 1].map(|it| both[it].lines(coarseness[it])));
            let lines = Vec::from_iter(lines);
            let counts = |mode: &Mode| {
                [0, 1].map(|it| count_starts(&lines[mode.space][it], travel(mode, it)))
            };
            let add = |[all, xs, ys]: [usize; 3], [x, y]: [usize; 2]| [all + x * y, xs + x, ys + y];
            let [corners, xs, ys] = model.modes.iter().map(counts).fold([0; 3], add);
            let cells: usize = lines.iter().map(|[xs, ys]| xs.len() * ys.len()).sum();
            let is_coarsest = coarseness.iter().all(|&it| it >= 62);
            if corners.max(cells) <= most.max(8 * model.modes.len()) || is_coarsest {
                return Self::on(model, lines);
            }
            let has_rows = lines.iter().any(|[_, ys]| ys.len() > 2);
            let along_y = coarseness[0] >= 62
                || (has_rows && coarseness[1] < 62 && (4 * ys > xs || cells > corners));
            coarseness[usize::from(along_y)] += 1;
        }
    }

    fn on(model: &Model, lines: Vec<[Vec<i64>; 2]>) -> Self {
        let (mut stretches, mut starts) = (Vec::new(), Vec::new());
        let mut add = |mode: &Mode, axis: usize| {
            let (lines, [first, last, size]) = (&lines[mode.space][axis][..], travel(mode, axis));
            let begin = stretches.len();
            starts.clear();
            for shift in [0, size] {
                starts.extend(
                    lines[within(lines, first + shift, last + shift)].iter().map(|it| it - shift),
                );
            }
            starts.extend([first, last]);
            starts.sort();
            starts.dedup();
            stretches.extend(starts.iter().filter(|_| !lines.is_empty()).map(|&start| Stretch {
                ends: [start, start + size].map(|tick| mark(lines, tick)),
                delay: (start - first) as f32,
            }));
            begin..stretches.len()
        };
        let of_mode = model.modes.iter().map(|mode| [0, 1].map(|axis| add(mode, axis))).collect();
        Self { lines, stretches, of_mode }
    }
}

pub(super) fn mark(lines: &[i64], tick: i64) -> Mark {
    let tick = tick.clamp(lines[0], lines[lines.len() - 1]);
    let cell = lines[1..lines.len() - 1].partition_point(|&line| line <= tick);
    let share = (tick - lines[cell]) as f64 / (lines[cell + 1] - lines[cell]) as f64;
    Mark { cell: cell as u32, share: share as f32 }
}

/// The lines strictly between two ticks.
fn within(lines: &[i64], low: i64, high: i64) -> Range<usize> {
    let from = lines.partition_point(|&line| line <= low);
    from..from + lines[from..].partition_point(|&line| line < high)
}

/// Where every tick is a line, a start that is on one also ends on one.
fn count_starts(lines: &[i64], [first, last, size]: [i64; 3]) -> usize {
    let inner = within(lines, first, last).len() + within(lines, first + size, last + size).len();
    (2 + inner).min((last - first) as usize + 1)
}

/// What the lines of one space along one axis are drawn from.
struct Ruler {
    /// The sides of the windows, rising.
    sides: Vec<i64>,
    /// It divides the sizes and the distances between those.
    grain: i64,
    finest: i64,
}

impl Ruler {
    fn new(space: &Space, modes: &[&Mode], axis: usize) -> Self {
        let ends = |mode: &&Mode| {
            let [first, last, size] = travel(mode, axis);
            [first, last + size]
        };
        let mut sides = match space.line {
            _ if space.part.is_none() => Vec::new(),
            Some(line) if axis == 1 => {
                return Self { sides: vec![line, line + 1], grain: 1, finest: 1 };
            }
            _ => Vec::from_iter(modes.iter().flat_map(ends)),
        };
        let hull = [space.hull.x1..=space.hull.x2, space.hull.y1..=space.hull.y2][axis].clone();
        let of_obstacles =
            space.obstacles.iter().flat_map(|it| [[it.x1, it.x2], [it.y1, it.y2]][axis]);
        sides.extend(of_obstacles.filter(|side| hull.contains(side)));
        sides.sort_unstable();
        sides.dedup();
        let mut sizes = Vec::from_iter(modes.iter().map(|mode| travel(mode, axis)[2]));
        let lengths = sizes.iter().copied().chain(sides.windows(2).map(|it| it[1] - it[0]));
        let grain =
            lengths.fold(0, |grain, it| if grain == 1 { 1 } else { gcd(grain, it.into()) }) as i64;
        let median = *sizes.select_nth_unstable(modes.len() / 2).1;
        Self { sides, grain, finest: (median / CELLS_PER_SIZE[axis] / grain).max(1) * grain }
    }

    /// Sides that are not too close together, and even cells between those.
    fn lines(&self, coarseness: u32) -> Vec<i64> {
        let spacing = self.finest.saturating_mul(1 << coarseness);
        let mut lines = Vec::from_iter(self.sides.first().copied());
        for (at, &side) in self.sides.iter().enumerate().skip(1) {
            let from = lines[lines.len() - 1];
            if side - from >= spacing - spacing / 2 || at + 1 == self.sides.len() {
                let (cells, grains) = (
                    ((side - from) / spacing).clamp(1, MOST_CELLS_PER_GAP),
                    (side - from) / self.grain,
                );
                let offset =
                    |cell: i64| (i128::from(grains) * i128::from(cell) / i128::from(cells)) as i64;
                lines.extend((1..=cells).map(|cell| from + offset(cell) * self.grain));
            }
        }
        lines
    }
}
