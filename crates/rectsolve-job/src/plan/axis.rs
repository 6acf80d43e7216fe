//! Everything that a plan has along one axis, and the same in ticks.
//!
//! Where numbers have more digits than ticks keep, windows are rounded outward, and sizes and
//! obstacles inward. So the bound holds for the numbers as they were given.

use super::ruler::{FAR, Ruler};
use super::windows::Windows;
use crate::note::{INPUT, note, setting};
use crate::settings::plan::Distance;
use crate::{Error, Settings};
use rectsolve_columns::Rect;
use rectsolve_columns::parts::{Fixed, ONE, fixed, fixed_time};
use rectsolve_plan::{Item, Touching};

/// What else lies along an axis, and so has a say in its ticks.
pub(super) struct Company<'a> {
    pub(super) obstacles: &'a [Rect],
    /// The sides of the earlier plan's placements.
    pub(super) earlier: &'a [[Fixed; 2]],
    /// The sides of the placements that are to be checked.
    pub(super) answer: &'a [[Fixed; 2]],
    /// The decimal places of the certificate's ticks.
    pub(super) least_places: u32,
    /// Each row's item, and the items.
    pub(super) items: (&'a [usize], &'a [Item]),
}

pub(super) struct Axis {
    pub(super) ruler: Ruler,
    /// Each row's window. One with no end has one that is out of any plan's way.
    windows: Vec<[Fixed; 2]>,
    sizes: Vec<Fixed>,
    obstacles: Vec<[Fixed; 2]>,
    /// What a plain number counts in a setting or a rate.
    unit: Fixed,
    step: Option<Fixed>,
    padding: Fixed,
    /// What a shorter row takes all the same.
    min_size: Fixed,
}

impl Axis {
    /// `along` is 0 for x and 1 for y.
    pub(super) fn new(
        settings: &Settings,
        input: &Windows<'_>,
        along: usize,
        company: &Company<'_>,
    ) -> Result<Self, Error> {
        let (index, spacing) = (&input.boxes.index, input.spacing);
        let clocks = index.axes().clocks;
        let is_time = clocks[along].is_some();
        let seconds = settings.planning.unit.filter(|_| is_time).unwrap_or(1);
        let measured = |distance| match distance {
            _ if along >= input.dimensions() => 0,
            Distance::Plain(count) => fixed(count * f64::from(seconds)),
            Distance::Seconds(seconds) if is_time => fixed(seconds),
            Distance::Seconds(_) => 0,
        };
        let lasting = usize::from(matches!(clocks, [None, Some(_)]));
        let convert = if is_time { fixed_time } else { fixed };
        let sides = |it: &Rect| [[it.x1, it.x2], [it.y1, it.y2]][along].map(convert);
        let (windows, sizes) = (input.boxes.sides(along), index.sizes(along));
        let is_far = |at: &usize| {
            let [start, end] = windows[*at];
            start.abs() >= FAR || (end >= FAR && sizes[*at].is_none_or(|size| size >= FAR))
        };
        if let Some(at) = (0..windows.len()).find(is_far) {
            let complaint = match sizes[at] {
                None if windows[at][0].abs() < FAR => " has no end, and no size to fit before one",
                _ => TOO_FAR,
            };
            return Err(Error::about(INPUT, note![index.place(at), complaint]));
        }
        let filled =
            sizes.iter().zip(&windows).map(|(size, [start, end])| size.unwrap_or(end - start));
        let mut axis = Self {
            ruler: Ruler::new(0, is_time),
            sizes: filled.collect(),
            windows,
            obstacles: company.obstacles.iter().map(sides).collect(),
            unit: Fixed::from(seconds) * ONE,
            step: spacing.step.filter(|_| along == 0).map(measured),
            padding: measured(spacing.padding),
            min_size: if along == lasting { measured(spacing.min_length) } else { 0 },
        };
        axis.close_open_ends(company);
        if let Some(at) = (0..index.len()).find(|&at| axis.reach(at) >= FAR) {
            return Err(Error::about(INPUT, note![index.place(at), TOO_FAR]));
        }
        let needs_gaps = along == 1 && spacing.touching == Touching::Conflict;
        axis.ruler = axis.fitting_ruler(is_time, needs_gaps, company);
        if axis.step.is_some_and(|step| step == 0 || !axis.ruler.holds(step)) {
            let complaint = format!(
                " has more than the {} decimal places that these windows leave room for",
                axis.ruler.places
            );
            return Err(Error::about(INPUT, note![setting("step"), complaint]));
        }
        Ok(axis)
    }

    /// Ends each open window where all rows would fit, one after another, behind everything else.
    /// Any plan can be pushed to lie before that, at no loss.
    fn close_open_ends(&mut self, company: &Company<'_>) {
        if self.windows.iter().all(|&[_, end]| end < FAR) {
            return;
        }
        let last = |lists: &[&[[Fixed; 2]]]| {
            lists.iter().copied().flatten().flatten().copied().filter(|&it| it < FAR).max()
        };
        let (items_of, items) = company.items;
        let gap = 2 * self.padding + self.step.unwrap_or(0) + ONE;
        let mut longest = vec![0; items.len()];
        for (at, &item) in items_of.iter().enumerate().filter(|&(at, _)| self.windows[at][1] >= FAR)
        {
            longest[item] = longest[item].max(self.sizes[at].max(self.min_size) + gap);
        }
        let taken =
            longest.iter().zip(items).map(|(size, it)| size.saturating_mul(it.copies.into()));
        let behind = last(&[&self.windows, &self.obstacles, company.earlier]).unwrap_or(0);
        let horizon = taken.fold(behind + self.min_size + gap, Fixed::saturating_add).min(FAR);
        let horizon = horizon.max(last(&[company.answer]).unwrap_or(horizon));
        self.windows.iter_mut().filter(|[_, end]| *end >= FAR).for_each(|[_, end]| *end = horizon);
    }

    /// The greatest magnitude within a row's window.
    fn reach(&self, row: usize) -> Fixed {
        self.windows[row][0].abs().max(self.windows[row][1].abs()) + self.min_size
    }

    fn fitting_ruler(&self, is_time: bool, needs_gaps: bool, company: &Company<'_>) -> Ruler {
        let greatest = (0..self.windows.len()).map(|row| self.reach(row)).max().unwrap_or(0);
        let mut ruler = Ruler::new(greatest, is_time);
        let is_near = |side: &&Fixed| side.abs() <= greatest + self.padding;
        let obstacles = self.obstacles.iter().flatten().filter(is_near);
        let sides = self.windows.iter().flatten().chain(obstacles).chain(&self.sizes);
        sides
            .chain(&self.step)
            .chain([&self.padding, &self.min_size])
            .for_each(|&it| ruler.admit(it));
        let slides = |(size, [start, end]): (&Fixed, &[Fixed; 2])| *size < end - start;
        if needs_gaps && self.sizes.iter().zip(&self.windows).any(slides) {
            // As `Spec::touching` asks.
            let copies: u64 = company.items.1.iter().map(|it| u64::from(it.copies)).sum();
            ruler.refine((copies + 1).ilog10() + 1);
        }
        let placed = company.earlier.iter().chain(company.answer).flatten();
        placed.filter(is_near).for_each(|&it| ruler.admit(it));
        ruler.refine(company.least_places.saturating_sub(ruler.places));
        ruler
    }

    /// A row's window and size for the solver. A row that is lengthened may end so much later.
    pub(super) fn row(&self, row: usize) -> ([i64; 2], i64) {
        let ([start, end], ruler) = (self.windows[row], &self.ruler);
        let (own, taken) = (self.size(row), self.size(row).max(ruler.floor(self.min_size)));
        ([ruler.floor(start), ruler.ceil(end) + taken - own], taken)
    }

    /// A row's own size, in ticks.
    pub(super) fn size(&self, row: usize) -> i64 {
        self.ruler.floor(self.sizes[row])
    }

    pub(super) fn obstacle(&self, obstacle: usize) -> [i64; 2] {
        let [low, high] = self.obstacles[obstacle];
        [self.ruler.ceil(low).min(self.ruler.floor(high)), self.ruler.floor(high)]
    }

    pub(super) fn step(&self) -> Option<i64> {
        self.step.map(|step| self.ruler.floor(step))
    }

    pub(super) fn padding(&self) -> i64 {
        self.ruler.floor(self.padding)
    }

    pub(super) fn unit(&self) -> i64 {
        self.ruler.floor(self.unit)
    }

    /// The sides of a row that starts at this tick. Rounding never takes them out of its window.
    pub(super) fn placed(&self, row: usize, start: i64) -> [Fixed; 2] {
        let [low, high] = self.windows[row];
        [start, start + self.size(row)].map(|side| self.ruler.fixed(side).clamp(low, high))
    }

    /// The same as floats, within the sides of its `window` as those were read.
    pub(super) fn placed_numbers(&self, row: usize, start: i64, window: [f64; 2]) -> [f64; 2] {
        [start, start + self.size(row)]
            .map(|side| self.ruler.number(side).clamp(window[0], window[1]))
    }

    /// The tick at which a placement with these `sides` starts, and whether it has the row's size.
    pub(super) fn start_of(&self, row: usize, [start, end]: [Fixed; 2]) -> (i64, bool) {
        let (start, end) = (self.ruler.floor(start), self.ruler.ceil(end));
        (start, (end - start).abs_diff(self.size(row)) <= self.ruler.is_rounded.into())
    }
}

const TOO_FAR: &str = " reaches past 2^53, where floats skip whole numbers; count from a nearer origin or in a coarser unit";
