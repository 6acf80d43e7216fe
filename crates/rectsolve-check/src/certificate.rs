//! The certificates. They are plain data: only the checker says whether one proves anything.

use rectsolve_geom::{Family, Touching};

/// Something that at most one chosen rectangle holds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Site {
    /// Held by the padded rectangles of its part that contain it. With touching allowed, a
    /// rectangle contains its low sides and not its high ones.
    Point {
        /// In the input's coordinates.
        x: f64,
        /// In the input's coordinates.
        y: f64,
        /// 0 in a family without parts.
        part: u32,
    },
    /// Held by the members of this group.
    Group(u32),
}

/// An inequality that every selection obeys.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Constraint {
    /// At most one chosen rectangle holds this site.
    Site(Site),
    /// 2t + 1 sites, repeats allowed. Counting ⌊h / 2⌋ for each chosen rectangle that holds h of
    /// them gives at most t.
    OddSet(Vec<Site>),
    /// At most one of the rectangles at these positions is chosen, because each two of them
    /// overlap, share a group or are a given pair. Version 2 only.
    Clique(Vec<usize>),
    /// No more than so many rectangles are chosen, which must be the problem's own limit. It
    /// covers every free rectangle. Version 2 only.
    AtMost(usize),
}

impl Constraint {
    pub(crate) fn sites(&self) -> &[Site] {
        match self {
            Self::Clique(_) | Self::AtMost(_) => &[],
            Self::Site(site) => std::slice::from_ref(site),
            Self::OddSet(sites) => sites,
        }
    }

    /// The inequality's right-hand side, for the free rectangles beside so many `required` ones.
    pub(crate) fn capacity(&self, required: usize) -> usize {
        match self {
            Self::Site(_) | Self::Clique(_) => 1,
            Self::OddSet(sites) => sites.len() / 2,
            Self::AtMost(count) => count - required,
        }
    }

    /// The first version of the format that has it.
    pub(crate) fn version(&self) -> u32 {
        match self {
            Self::Site(_) | Self::OddSet(_) => 1,
            Self::Clique(_) | Self::AtMost(_) => 2,
        }
    }
}

impl From<Site> for Constraint {
    fn from(site: Site) -> Self {
        Self::Site(site)
    }
}

/// A constraint with its price: one entry of a solution to the dual linear program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Price {
    /// What is priced.
    pub constraint: Constraint,
    /// Finite and not negative, or the checker refuses it.
    pub price: f64,
}

impl Price {
    /// Puts `price` on a site or another constraint.
    pub fn new(constraint: impl Into<Constraint>, price: f64) -> Self {
        Self { constraint: constraint.into(), price }
    }
}

/// How the family for which a certificate was made compares its rectangles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rules {
    pub touching: Touching,
    pub padding: f64,
}

impl Rules {
    pub(crate) fn of(family: &Family) -> Self {
        Self { touching: family.touching(), padding: family.padding() }
    }
}

/// Prices that bound a sum of weights in which the first open tiers count several times over.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Stage {
    /// How many times each counts: a power of two.
    pub factors: Vec<f64>,
    /// They cover the weights so multiplied.
    pub prices: Vec<Price>,
}

/// Prices that bound the weight of every selection from above.
///
/// The bound is the sum of three things: the required weight; each price, t times for an odd set
/// of 2t + 1 sites; and whatever the prices leave uncovered of each free rectangle's weight. It
/// holds for any prices that are not negative, so an unfinished solver still proves something.
///
/// Under [tiers](crate::Problem::with_tiers) it bounds the weight of the selection that is best in
/// their order. It then builds on the answer's own weight in the first tiers, so it belongs to
/// that answer.
#[derive(Clone, Debug, PartialEq)]
pub struct SelectionCertificate {
    pub(crate) version: u32,
    pub(crate) rules: Rules,
    /// Each proves the answer best in one more tier.
    pub(crate) stages: Vec<Stage>,
    /// Proves the bound.
    pub(crate) last: Stage,
    pub(crate) bound: f64,
}

impl SelectionCertificate {
    /// Claims that `prices` prove `bound`, under the touching and the padding of `family`.
    /// It is of version 1, unless a constraint needs version 2.
    pub fn new(family: &Family, prices: Vec<Price>, bound: f64) -> Self {
        let version = prices.iter().map(|price| price.constraint.version()).fold(1, u32::max);
        let last = Stage { factors: Vec::new(), prices };
        Self { version, rules: Rules::of(family), stages: Vec::new(), last, bound }
    }

    /// Claims that `stages` prove an answer best in its first tiers, and `last` then `bound`.
    #[doc(hidden)]
    pub fn in_stages(family: &Family, stages: Vec<Stage>, last: Stage, bound: f64) -> Self {
        Self { version: 2, rules: Rules::of(family), stages, last, bound }
    }

    /// The same certificate, to be written in version 2.
    #[must_use]
    pub fn in_version_2(self) -> Self {
        Self { version: 2, ..self }
    }

    /// The version of the format in which it is written: 1 or 2.
    pub fn format_version(&self) -> u32 {
        self.version
    }

    /// The priced constraints.
    pub fn prices(&self) -> &[Price] {
        &self.last.prices
    }

    /// The claim: no selection weighs more, or under tiers, the best one does not.
    pub fn bound(&self) -> f64 {
        self.bound
    }
}

/// Rectangles that all conflict with each other, so that each needs a color of its own.
///
/// Version 2 may prove more: by an odd ring of such cliques, or by the record of a search that ran
/// out of colors on every path. Version 3 is for a [`ColoringProblem`](crate::ColoringProblem).
/// Its proofs count a set, or all that is pinned to one color, as one rectangle, and a kept order
/// is bounded by a chain of rectangles that must rise.
#[derive(Clone, Debug, PartialEq)]
pub struct ColoringCertificate {
    pub(crate) version: u32,
    pub(crate) rules: Rules,
    pub(crate) clique: Vec<usize>,
    /// Each of these three is empty if there is none.
    pub(crate) ring: Vec<Vec<usize>>,
    pub(crate) search: Vec<usize>,
    pub(crate) chain: Vec<usize>,
    pub(crate) bound: usize,
}

impl ColoringCertificate {
    /// Claims that the rectangles of `family` at the positions `clique` all conflict.
    pub fn new(family: &Family, clique: Vec<usize>) -> Self {
        let (rules, (ring, search, chain)) = (Rules::of(family), Default::default());
        Self { version: 1, rules, bound: clique.len(), clique, ring, search, chain }
    }

    /// Claims that an odd `ring` of cliques needs `bound` colors.
    #[doc(hidden)]
    #[must_use]
    pub fn with_ring(self, ring: Vec<Vec<usize>>, bound: usize) -> Self {
        Self { version: 2, ring, bound, ..self }
    }

    /// Claims that `search` rules out fewer than `bound` colors.
    #[doc(hidden)]
    #[must_use]
    pub fn with_search(self, search: Vec<usize>, bound: usize) -> Self {
        Self { version: 2, search, bound, ..self }
    }

    /// Claims that the kept order needs `bound` colors along `chain`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_chain(self, chain: Vec<usize>, bound: usize) -> Self {
        Self { version: 3, chain, bound, ..self }
    }

    /// Claims `bound`, for which the highest pin may be the reason, in version 3.
    #[doc(hidden)]
    #[must_use]
    pub fn in_version_3(self, bound: usize) -> Self {
        Self { version: 3, bound, ..self }
    }

    /// For a reader that knows no version past `last`. The problem must have no rules, so that the
    /// proofs mean the same there.
    #[doc(hidden)]
    #[must_use]
    pub fn within_version(self, last: u32) -> Self {
        match last {
            _ if self.version <= last => self,
            2 => Self { version: 2, ..self },
            _ => {
                Self { version: 1, bound: self.clique.len(), ring: vec![], search: vec![], ..self }
            }
        }
    }

    /// The same certificate, to be written in version 2 unless it needs a later one.
    #[must_use]
    pub fn in_version_2(self) -> Self {
        Self { version: self.version.max(2), ..self }
    }

    /// The version of the format in which it is written: 1, 2 or 3.
    pub fn format_version(&self) -> u32 {
        self.version
    }

    /// The positions of the rectangles.
    pub fn clique(&self) -> &[usize] {
        &self.clique
    }

    /// The claim: no coloring has fewer colors.
    pub fn bound(&self) -> usize {
        self.bound
    }
}

/// A certificate of any job: what to deserialize where the job is not known beforehand.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Certificate {
    /// For [`check_selection`](crate::check_selection).
    Selection(SelectionCertificate),
    /// For [`check_coloring`](crate::check_coloring).
    Coloring(ColoringCertificate),
    /// For [`check_layering`](crate::check_layering).
    Layering(crate::LayeringCertificate),
    /// For [`check_plan`](crate::plan::check_plan).
    Plan(crate::plan::PlanCertificate),
}
