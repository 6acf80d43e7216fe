//! The validated family, and its conflict graph.

use crate::parallel::{self, pick, tabulate};
use crate::rank::{self, Graph, Index, RankRect};
use crate::{InputError, Rect, Touching};
use std::sync::OnceLock;

/// Ranks are `u32`, two to a rectangle, with room for sums of two of them.
const MAX_RECTANGLES: usize = (1 << 30) - 1;

/// An immutable list of valid rectangles, which knows when two of them conflict. It may be empty.
///
/// Methods that take a position panic if it is not below [`len`](Self::len), as a slice does.
/// Costs are for `n` rectangles with `k` conflicting pairs.
#[derive(Clone, Debug)]
pub struct Family {
    rects: Box<[Rect]>,
    parts: Option<Box<[u32]>>,
    touching: Touching,
    padding: f64,
    ranks: OnceLock<Box<[RankRect]>>,
    index: OnceLock<Index>,
}

/// Builds a [`Family`] with padding, parts or touching allowed. See [`Family::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct FamilyBuilder {
    rects: Vec<Rect>,
    parts: Option<Vec<u32>>,
    touching: Touching,
    padding: f64,
}

impl FamilyBuilder {
    /// Sets whether touching is a conflict, which by default it is.
    pub fn with_touching(self, touching: Touching) -> Self {
        Self { touching, ..self }
    }

    /// Grows every rectangle by `padding` on each side, in `f64` arithmetic.
    pub fn with_padding(self, padding: f64) -> Self {
        Self { padding, ..self }
    }

    /// Puts each rectangle in a part, such as an image or a day. Different parts never conflict.
    pub fn with_parts(self, parts: impl Into<Vec<u32>>) -> Self {
        Self { parts: Some(parts.into()), ..self }
    }

    /// Validates the family, in O(n).
    ///
    /// # Errors
    /// Names the first rectangle that is not finite or is inverted. Also if the padding is
    /// negative or not finite, or there is not one part for each rectangle.
    pub fn build(self) -> Result<Family, InputError> {
        let Self { mut rects, parts, touching, padding } = self;
        if rects.len() > MAX_RECTANGLES {
            return Err(InputError::TooMany { found: rects.len(), limit: MAX_RECTANGLES });
        }
        if !(padding >= 0.0 && padding.is_finite()) {
            return Err(InputError::Padding { padding });
        }
        if let Some(parts) = &parts {
            InputError::expect_count("parts", rects.len(), parts.len())?;
        }
        for (index, rect) in rects.iter_mut().enumerate() {
            rect.validate(index)?;
            if padding > 0.0 {
                let Rect { x1, y1, x2, y2 } = *rect;
                *rect = Rect::new(x1 - padding, y1 - padding, x2 + padding, y2 + padding);
                rect.validate(index).map_err(|_| InputError::PaddingOverflow { index })?;
            }
        }
        Ok(Family {
            rects: rects.into(),
            parts: parts.map(Into::into),
            touching,
            padding,
            ranks: OnceLock::new(),
            index: OnceLock::new(),
        })
    }
}

impl Family {
    /// The family of these closed rectangles, validated in O(n).
    ///
    /// # Errors
    /// Names the first rectangle that is not finite or is inverted.
    pub fn new(rects: impl IntoIterator<Item = impl Into<Rect>>) -> Result<Self, InputError> {
        Self::builder(rects).build()
    }

    /// Starts a family that needs more than [`new`](Self::new) offers.
    pub fn builder(rects: impl IntoIterator<Item = impl Into<Rect>>) -> FamilyBuilder {
        let rects = rects.into_iter().map(Into::into).collect();
        FamilyBuilder { rects, parts: None, touching: Touching::default(), padding: 0.0 }
    }

    /// The number of rectangles.
    pub fn len(&self) -> usize {
        self.rects.len()
    }

    /// Whether there are no rectangles.
    pub fn is_empty(&self) -> bool {
        self.rects.is_empty()
    }

    /// The rectangles in input order, padded.
    #[inline]
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// Whether touching is a conflict.
    #[inline]
    pub fn touching(&self) -> Touching {
        self.touching
    }

    /// What was added to each side of each rectangle.
    pub fn padding(&self) -> f64 {
        self.padding
    }

    /// The part of rectangle `index`: 0 in a family without parts.
    #[inline]
    pub fn part(&self, index: usize) -> u32 {
        self.parts.as_ref().map_or(0, |parts| parts[index])
    }

    /// Whether `a` and `b` are different rectangles that conflict.
    pub fn conflicts(&self, a: usize, b: usize) -> bool {
        a != b
            && self.part(a) == self.part(b)
            && self.touching.conflict(&self.rects[a], &self.rects[b])
    }

    /// Every conflicting pair `(a, b)` with `a < b`, sorted. Typically O(n log n + k).
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let graph = self.graph();
        let later = |a: usize| graph.neighbors(a as u32).iter().map(move |&b| (a, b as usize));
        (0..self.len()).flat_map(later).filter(|(a, b)| a < b).collect()
    }

    /// The connected components of the conflict graph, each sorted, in the order of their first
    /// members. O(n log n), however many pairs conflict.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut components: Vec<Vec<usize>> = Vec::new();
        for (index, label) in rank::components(self.ranks()).into_iter().enumerate() {
            if label as usize == components.len() {
                components.push(Vec::new());
            }
            components[label as usize].push(index);
        }
        components
    }

    /// The family in rank space: the same conflicts, and on each axis the sides are 0 to 2n − 1.
    #[doc(hidden)]
    pub fn ranks(&self) -> &[RankRect] {
        // Not `get_or_init`: a thread that waits inside the parallel sort may take up another
        // task that asks for the ranks, and would then wait for itself.
        if let Some(ranks) = self.ranks.get() {
            return ranks;
        }
        let ranks = rank::of_input(&self.rects, self.parts.as_deref(), self.touching).into();
        self.ranks.get_or_init(|| ranks)
    }

    /// The positions `rows`, part by part, and within a part in spatial order.
    #[doc(hidden)]
    pub fn in_spatial_order(&self, rows: &[u32]) -> Vec<u32> {
        let rows = pick(rows, &rank::spatial_order(&pick(self.ranks(), rows)));
        // Parts lie along the diagonal of rank space, which the curve leaves and rejoins often.
        let Some(parts) = &self.parts else { return rows };
        let mut keys =
            tabulate(rows.len(), |at| u64::from(parts[rows[at] as usize]) << 32 | at as u64);
        parallel::sort(&mut keys);
        tabulate(keys.len(), |at| rows[keys[at] as u32 as usize])
    }

    pub(crate) fn graph(&self) -> Graph {
        Graph::of_rects(self.ranks(), usize::MAX).expect("no limit was set")
    }

    /// The rectangles that conflict with `index`, sorted.
    pub(crate) fn neighbors(&self, index: usize) -> Vec<usize> {
        let ranks = self.ranks();
        let mut found = Vec::new();
        let tree = self.index.get_or_init(|| Index::new(ranks));
        tree.for_each_meeting(&ranks[index], |other| found.push(other as usize));
        found.retain(|&other| other != index);
        found.sort_unstable();
        found
    }
}
