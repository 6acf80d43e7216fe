//! A coloring problem: rectangles, and the rules that their colors obey.

use super::ColoringProblemError;
use rectsolve_geom::Family;
use std::collections::HashMap;

/// A family with pins, sets that keep together, an order to keep, and an earlier answer, in any
/// mixture.
///
/// ```
/// use rectsolve_check::{ColoringProblem, Family};
///
/// let family = Family::new([[0.0, 0.0, 2.0, 2.0], [1.0, 1.0, 3.0, 3.0]])?;
/// let pinned = ColoringProblem::builder(&family).with_pins([Some(4), Some(4)]);
/// assert!(pinned.clone().build().is_err());
/// assert!(pinned.with_together([Some(0), Some(0)]).build().is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ColoringProblem<'a> {
    family: &'a Family,
    /// A set's pin stands at each of its members.
    pins: Option<Vec<Option<u32>>>,
    /// The first member of each rectangle's set.
    leaders: Option<Vec<u32>>,
    keeps_order: bool,
    earlier: Option<Vec<Option<u32>>>,
    /// For each part that the earlier answer had, its highest color plus 1.
    earlier_counts: HashMap<u32, u32>,
}

/// Builds a [`ColoringProblem`]. Each list has one entry for each rectangle, and `None` is free.
#[derive(Clone, Debug)]
#[must_use]
pub struct ColoringProblemBuilder<'a> {
    problem: ColoringProblem<'a>,
    together: Option<Vec<Option<u32>>>,
}

impl<'a> ColoringProblemBuilder<'a> {
    /// A rectangle with a number takes that color.
    pub fn with_pins(mut self, pins: impl Into<Vec<Option<u32>>>) -> Self {
        self.problem.pins = Some(pins.into());
        self
    }

    /// Rectangles with one number are a set, even across parts. They take one color, and may
    /// overlap each other.
    pub fn with_together(self, sets: impl Into<Vec<Option<u32>>>) -> Self {
        Self { together: Some(sets.into()), ..self }
    }

    /// Of two rectangles that overlap and are not of one set, the later gets the higher color.
    pub fn with_keep_order(mut self, keeps_order: bool) -> Self {
        self.problem.keeps_order = keeps_order;
        self
    }

    /// The `colors` that an earlier answer gave. In each part the solver uses at most the greater
    /// of the colors needed and that answer's, and then changes the fewest.
    pub fn with_earlier(mut self, colors: impl Into<Vec<Option<u32>>>) -> Self {
        let (colors, family) = (colors.into(), self.problem.family);
        let known = colors.iter().take(family.len()).enumerate();
        self = self.with_departed(known.filter_map(|(at, it)| Some((family.part(at), (*it)?))));
        self.problem.earlier = Some(colors);
        self
    }

    /// The part and the color of each rectangle of the earlier answer that has since gone. Their
    /// colors may still be used. Without parts, all are in part 0.
    pub fn with_departed(mut self, departed: impl IntoIterator<Item = (u32, u32)>) -> Self {
        for (part, color) in departed {
            let count = self.problem.earlier_counts.entry(part).or_default();
            *count = color.saturating_add(1).max(*count);
        }
        self
    }

    /// Validates the rules, in O(n log n). Whether the order can be kept beside pins or sets is for
    /// the solver to find.
    ///
    /// # Errors
    ///
    /// If a list has the wrong length, or pins contradict each other.
    pub fn build(self) -> Result<ColoringProblem<'a>, ColoringProblemError> {
        let Self { mut problem, together } = self;
        let expected = problem.family.len();
        let lists = [
            ("pins", &problem.pins),
            ("together", &together),
            ("earlier colors", &problem.earlier),
        ];
        for (list, entries) in lists {
            if let Some(found) = entries.as_ref().map(Vec::len).filter(|&len| len != expected) {
                return Err(ColoringProblemError::Count { list, expected, found });
            }
        }
        problem.leaders = together.map(|sets| {
            let mut firsts = HashMap::new();
            let leader = |(set, index): (Option<u32>, u32)| {
                set.map_or(index, |set| *firsts.entry(set).or_insert(index))
            };
            sets.into_iter().zip(0..).map(leader).collect()
        });
        let Some(pins) = &problem.pins else { return Ok(problem) };
        if let Some(index) = pins.iter().position(|&pin| pin == Some(u32::MAX)) {
            return Err(ColoringProblemError::PinTooHigh { index });
        }
        if let Some(leaders) = &problem.leaders {
            problem.pins = Some(spread_over_sets(pins, leaders)?);
        }
        match problem.find_clash(|index| problem.pin(index)) {
            Some((first, second)) => {
                let color = problem.pin(first).unwrap_or_default();
                Err(ColoringProblemError::PinsClash { first, second, color })
            }
            None => Ok(problem),
        }
    }
}

fn spread_over_sets(
    pins: &[Option<u32>],
    leaders: &[u32],
) -> Result<Vec<Option<u32>>, ColoringProblemError> {
    let mut first_pinned = vec![None; pins.len()];
    for second in (0..pins.len()).filter(|&index| pins[index].is_some()) {
        let first = *first_pinned[leaders[second] as usize].get_or_insert(second);
        if pins[first] != pins[second] {
            return Err(ColoringProblemError::PinnedApart { first, second });
        }
    }
    Ok(leaders.iter().map(|&leader| pins[first_pinned[leader as usize]?]).collect())
}

/// Methods that take a position may panic if it is out of range.
impl<'a> ColoringProblem<'a> {
    /// Starts from no rule but that rectangles in conflict differ.
    pub fn builder(family: &'a Family) -> ColoringProblemBuilder<'a> {
        ColoringProblemBuilder { problem: Self::plain(family), together: None }
    }

    pub(crate) fn plain(family: &'a Family) -> Self {
        let (pins, leaders, earlier, earlier_counts) = Default::default();
        Self { family, pins, leaders, keeps_order: false, earlier, earlier_counts }
    }

    /// The rectangles.
    pub fn family(&self) -> &'a Family {
        self.family
    }

    /// The color that a rectangle must take, by its own pin or by one in its set.
    #[inline]
    pub fn pin(&self, index: usize) -> Option<u32> {
        self.pins.as_ref()?[index]
    }

    /// The first rectangle of this one's set: itself, if it is in none.
    #[doc(hidden)]
    #[inline]
    pub fn leader(&self, index: usize) -> usize {
        self.leaders.as_ref().map_or(index, |leaders| leaders[index] as usize)
    }

    /// Whether sets were given, even if all entries are free.
    #[doc(hidden)]
    pub fn has_sets(&self) -> bool {
        self.leaders.is_some()
    }

    /// Whether later rectangles must get higher colors.
    #[doc(hidden)]
    pub fn keeps_order(&self) -> bool {
        self.keeps_order
    }

    /// A rectangle's color in the earlier answer.
    #[doc(hidden)]
    #[inline]
    pub fn earlier(&self, index: usize) -> Option<u32> {
        self.earlier.as_ref()?[index]
    }

    /// Whether an earlier answer was given, even an empty one.
    #[doc(hidden)]
    pub fn has_earlier(&self) -> bool {
        self.earlier.is_some()
    }

    /// The earlier answer's highest color in `part`, plus 1.
    #[doc(hidden)]
    pub fn earlier_count(&self, part: u32) -> u32 {
        self.earlier_counts.get(&part).copied().unwrap_or(0)
    }

    /// How many rectangles have another color in `colors` than in the earlier answer, if there is
    /// one.
    pub fn moved(&self, colors: &[u32]) -> Option<usize> {
        let pairs = self.earlier.as_ref()?.iter().zip(colors);
        Some(pairs.filter(|(earlier, color)| earlier.is_some_and(|it| it != **color)).count())
    }

    /// The highest pin plus 1, or 0.
    #[doc(hidden)]
    pub fn pinned_count(&self) -> u32 {
        self.pins.iter().flatten().flatten().max().map_or(0, |pin| pin + 1)
    }

    /// Whether it has pins, sets or an order, which a checker of version 2 does not know.
    #[doc(hidden)]
    pub fn has_rules(&self) -> bool {
        self.pins.is_some() || self.has_sets() || self.keeps_order
    }
}
