//! Whether some pieces all fit on one sheet.
//!
//! First each piece gets an x, such that no vertical line cuts more than the sheet's height; only
//! then a y (Clautiaux, Carlier and Moukrim). Tight sets are refuted by the area that must be wasted.

use super::dual_feasible::scales;
use crate::budget::Meter;

pub(super) const MOST_PIECES: usize = 64;
/// Sums of sizes are tabled for sides up to this long.
const LONGEST_TABLED: i64 = 4095;

/// Along x and y: a size, or a corner.
pub(super) type Pair = [i64; 2];

#[derive(Clone)]
pub(super) enum Packing {
    /// With the corner of each piece.
    Fits(Vec<Pair>),
    DoesNotFit,
    /// After so much work.
    Unknown(u64),
}

/// Equal `pieces` are next to each other, and the sheet's area is below 2⁵⁶.
pub(super) fn pack(pieces: &[Pair], sheet: Pair, work: u64, meter: &mut Meter) -> Packing {
    if exceeds_the_area(pieces, sheet, meter) {
        return Packing::DoesNotFit;
    }
    // One way round is often a thousand times quicker, and there is no telling which.
    let (mut allowed, begin) = (1000, meter.spent);
    while meter.spent - begin < work && meter.has_work() {
        for turn in [|[x, y]: Pair| [x, y], |[x, y]: Pair| [y, x]] {
            let turned = Vec::from_iter(pieces.iter().copied().map(turn));
            match Sweep::run(&turned, turn(sheet), meter.spent + allowed, meter) {
                Packing::Fits(corners) => {
                    return Packing::Fits(corners.into_iter().map(turn).collect());
                }
                Packing::DoesNotFit => return Packing::DoesNotFit,
                Packing::Unknown(_) => {}
            }
        }
        allowed *= 4;
    }
    Packing::Unknown(meter.spent - begin)
}

fn exceeds_the_area(pieces: &[Pair], sheet: Pair, meter: &mut Meter) -> bool {
    let [xs, ys] = [0, 1]
        .map(|axis| scales(&Vec::from_iter(pieces.iter().map(|it| it[axis])), sheet[axis], 12));
    meter.spend(100 + xs.len() * ys.len() * pieces.len() / 10);
    xs.iter().any(|x| {
        ys.iter().any(|y| {
            x.sizes.iter().zip(&y.sizes).map(|(a, b)| a * b).sum::<i64>() > x.side * y.side
        })
    })
}

fn members(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// The lengths that some of the sizes add up to.
struct Sums(Vec<u64>);

impl Sums {
    fn table(&mut self, sizes: impl Iterator<Item = i64>, side: i64) {
        self.0.clear();
        if side <= LONGEST_TABLED {
            self.0.resize(side as usize / 64 + 1, 0);
            self.0[0] = 1;
            for (words, bits) in sizes.map(|size| (size as usize / 64, size % 64)) {
                for at in (words..self.0.len()).rev() {
                    let lower =
                        (at - words).checked_sub(1).map_or(0, |it| self.0[it] >> 1 >> (63 - bits));
                    self.0[at] |= self.0[at - words] << bits | lower;
                }
            }
        }
    }

    /// What must stay empty of `length`.
    fn waste(&self, length: i64) -> i64 {
        let Some(&last) = self.0.get(length as usize / 64) else { return 0 };
        let (mut at, mut word) = (length as usize / 64, last & u64::MAX >> (63 - length % 64));
        while word == 0 {
            at -= 1;
            word = self.0[at];
        }
        length - (64 * at as i64 + i64::from(word.ilog2()))
    }
}

struct Sweep<'a, 'm> {
    pieces: &'a [Pair],
    sheet: Pair,
    corners: Vec<Pair>,
    sums: Sums,
    /// The ends and heights of the pieces that the sweep line cuts.
    cut: Vec<Pair>,
    deadline: u64,
    is_cut_short: bool,
    meter: &'a mut Meter<'m>,
}

impl<'a, 'm> Sweep<'a, 'm> {
    fn run(pieces: &'a [Pair], sheet: Pair, deadline: u64, meter: &'a mut Meter<'m>) -> Packing {
        let (corners, sums) = (vec![[0; 2]; pieces.len()], Sums(Vec::new()));
        let mut sweep = Self {
            pieces,
            sheet,
            corners,
            sums,
            cut: Vec::new(),
            deadline,
            is_cut_short: false,
            meter,
        };
        let slack = sheet[0] * sheet[1] - pieces.iter().map(|it| it[0] * it[1]).sum::<i64>();
        match sweep.start_at(0, sheet[1], [sweep.all(), 0], 0, slack) {
            true => Packing::Fits(sweep.corners),
            false if sweep.is_cut_short => Packing::Unknown(0),
            false => Packing::DoesNotFit,
        }
    }

    fn all(&self) -> u64 {
        u64::MAX >> (64 - self.pieces.len())
    }

    fn spend(&mut self, work: usize) -> bool {
        self.is_cut_short |= !self.meter.spend(work) || self.meter.spent > self.deadline;
        !self.is_cut_short
    }

    /// Starts pieces from the `first` on at `x`, where a height of `free` is left, or moves on.
    /// `slack` is the area that may still be wasted.
    fn start_at(
        &mut self,
        x: i64,
        free: i64,
        [left, active]: [u64; 2],
        first: usize,
        slack: i64,
    ) -> bool {
        if left == 0 {
            return self.stack(self.all(), (0, 0));
        } else if !self.spend(3) {
            return false;
        }
        for piece in members(left).filter(|&piece| piece >= first) {
            let is_twin = piece > 0
                && left >> (piece - 1) & 1 == 1
                && self.pieces[piece - 1] == self.pieces[piece];
            if self.pieces[piece][1] <= free && !is_twin {
                self.corners[piece][0] = x;
                let sets = [left ^ 1 << piece, active | 1 << piece];
                if self.start_at(x, free - self.pieces[piece][1], sets, piece + 1, slack) {
                    return true;
                }
            }
        }
        let end = |piece: usize| self.corners[piece][0] + self.pieces[piece][0];
        let Some(next) = members(active).map(end).min() else { return false };
        let slack = slack - free * (next - x);
        // The mirror image of a packing is one too, so the first piece may keep to the left half.
        let is_too_late = members(left).any(|it| next + self.pieces[it][0] > self.sheet[0])
            || (left & 1 == 1 && 2 * next + self.pieces[0][0] > self.sheet[0]);
        if slack < 0 || is_too_late {
            return false;
        }
        let active =
            members(active).filter(|&piece| end(piece) > next).fold(0, |set, it| set | 1 << it);
        let free = self.sheet[1] - members(active).map(|it| self.pieces[it][1]).sum::<i64>();
        self.can_fill(next, free, [left, active], slack)
            && self.start_at(next, free, [left, active], 0, slack)
    }

    /// Whether the pieces that are `left` could fill the columns from `x` on, and the rows, well enough.
    fn can_fill(&mut self, x: i64, free: i64, [left, active]: [u64; 2], slack: i64) -> bool {
        self.meter.spend(6 + left.count_ones() as usize * (1 + self.sums.0.len()) / 2);
        let Self { pieces, sheet: [width, height], corners, sums, cut, .. } = self;
        cut.clear();
        cut.extend(members(active).map(|it| [corners[it][0] + pieces[it][0], pieces[it][1]]));
        sums.table(members(left).map(|it| pieces[it][0]), *width);
        let rows = cut
            .iter()
            .copied()
            .chain([[x, free]])
            .map(|[end, rows]| rows * sums.waste(*width - end));
        if rows.sum::<i64>() > slack {
            return false;
        }
        cut.sort_unstable();
        cut.push([*width, 0]);
        sums.table(members(left).map(|it| pieces[it][1]), *height);
        let (mut from, mut room, mut waste) = (x, free, 0);
        for &[end, freed] in &*cut {
            // A piece that is too high for this column must start after it.
            if members(left).any(|it| pieces[it][1] > room && end + pieces[it][0] > *width) {
                return false;
            }
            waste += (end - from) * sums.waste(room);
            (from, room) = (end, room + freed);
        }
        waste <= slack
    }

    /// Gives the pieces that are `left` a y, in order of y and then of position, from `last` on.
    fn stack(&mut self, left: u64, last: (i64, usize)) -> bool {
        if left == 0 || !self.spend(self.pieces.len().pow(2) / 4) {
            return left == 0;
        }
        let (pieces, corners, placed) = (self.pieces, &self.corners, self.all() ^ left);
        let covers = |piece: usize, x: i64| {
            (corners[piece][0]..corners[piece][0] + pieces[piece][0]).contains(&x)
        };
        let top = |piece: usize| corners[piece][1] + pieces[piece][1];
        let rest = |piece: usize| {
            let is_under = |&other: &usize| {
                covers(other, corners[piece][0]) || covers(piece, corners[other][0])
            };
            members(placed).filter(is_under).map(top).max().unwrap_or(0)
        };
        let mut rests = Vec::from_iter(members(left).map(|piece| (rest(piece), piece)));
        rests.sort_unstable();
        let overflows = corners.iter().any(|&[x, _]| {
            let mut above = 0;
            rests.iter().rev().filter(|it| covers(it.1, x)).any(|&(y, piece)| {
                above += pieces[piece][1];
                y.max(last.0) + above > self.sheet[1]
            })
        });
        !overflows
            && rests.into_iter().filter(|&rest| rest >= last).any(|(y, piece)| {
                self.corners[piece][1] = y;
                self.stack(left ^ 1 << piece, (y, piece))
            })
    }
}
