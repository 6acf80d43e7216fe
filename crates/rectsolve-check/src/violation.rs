//! Why an answer or a certificate is refused. Positions count from 0.

use rectsolve_geom::Touching;
use thiserror::Error;

/// The first fault found in an answer or in its certificate.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
pub enum Violation {
    /// A chosen position is past the end of the family.
    #[error("rectangle {index} is chosen, but there are only {len} rectangles")]
    OutOfRange {
        /// The position.
        index: usize,
        /// The number of rectangles.
        len: usize,
    },
    /// A selection or a clique lists a rectangle twice.
    #[error("rectangle {index} is listed twice")]
    Repeated {
        /// The rectangle.
        index: usize,
    },
    /// Two chosen rectangles conflict.
    #[error("rectangles {first} and {second} are both chosen, but they overlap")]
    Overlap {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// Two chosen rectangles are in one group.
    #[error("rectangles {first} and {second} are both chosen, but they share group {group}")]
    SharedGroup {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their group.
        group: u32,
    },
    /// A chosen rectangle conflicts with an obstacle.
    #[error("rectangle {index} is chosen, but it meets obstacle {obstacle}")]
    Obstructed {
        /// The rectangle.
        index: usize,
        /// The obstacle.
        obstacle: usize,
    },
    /// A required rectangle is not chosen.
    #[error("rectangle {index} is required, but it is not chosen")]
    RequiredMissing {
        /// The rectangle.
        index: usize,
    },
    /// There is not one color for each rectangle.
    #[error("there are {found} colors for {expected} rectangles")]
    ColorCount {
        /// The number of rectangles.
        expected: usize,
        /// The length of the coloring.
        found: usize,
    },
    /// Two rectangles of one color conflict.
    #[error("rectangles {first} and {second} overlap, but both have color {color}")]
    SameColor {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their color.
        color: u32,
    },
    /// The certificate was made under the other rule for touching.
    #[error(
        "the certificate was made with touching set to `{}`, but is checked with `{}`",
        touching_name(*.certificate),
        touching_name(*.family)
    )]
    OtherTouching {
        /// The certificate's rule.
        certificate: Touching,
        /// The family's rule.
        family: Touching,
    },
    /// The certificate was made for another padding.
    #[error(
        "the certificate was made with padding {certificate:?}, but is checked with {family:?}"
    )]
    OtherPadding {
        /// The certificate's padding.
        certificate: f64,
        /// The family's padding.
        family: f64,
    },
    /// A price is below zero.
    #[error("the certificate has a negative price: prices[{entry}] is {price:?}")]
    NegativePrice {
        /// Its position among the prices.
        entry: usize,
        /// The price.
        price: f64,
    },
    /// A price, or a coordinate of one of its points, is NaN or infinite.
    #[error("the certificate's prices[{entry}] holds a number that is not finite")]
    NotFinite {
        /// Its position among the prices.
        entry: usize,
    },
    /// An odd set has an even number of sites.
    #[error("the certificate's prices[{entry}] is on an odd set, but that has {sites} sites")]
    EvenSet {
        /// Its position among the prices.
        entry: usize,
        /// The number of sites.
        sites: usize,
    },
    /// A position in the certificate's clique is past the end of the family.
    #[error("the certificate's clique has rectangle {index}, but there are only {len} rectangles")]
    CliqueOutOfRange {
        /// The position.
        index: usize,
        /// The number of rectangles.
        len: usize,
    },
    /// Two rectangles in the certificate's clique do not conflict.
    #[error("rectangles {first} and {second} are in the certificate's clique, but do not overlap")]
    NotAClique {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// The certificate claims a better bound than it proves.
    #[error("the certificate claims the bound {claimed:?}, but proves only {proved:?}")]
    BoundNotProved {
        /// The bound that it states.
        claimed: f64,
        /// The bound recomputed from it.
        proved: f64,
    },
    /// Two chosen rectangles are a given pair.
    #[error("rectangles {first} and {second} are both chosen, but they are given as a conflict")]
    Paired {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// Two members of a priced clique may be chosen together.
    #[error(
        "the certificate's prices[{entry}] is on a clique, but its rectangles {first} and {second} \
         do not conflict"
    )]
    FalseClique {
        /// Its position among the prices.
        entry: usize,
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// More rectangles are chosen than a selection may have.
    #[error("at most {at_most} may be chosen, but the answer has {chosen}")]
    TooMany {
        /// The number of chosen rectangles.
        chosen: usize,
        /// The limit.
        at_most: usize,
    },
    /// A price is on a limit of the count that the problem does not have.
    #[error("the certificate was made for at most {at_most} chosen, but is not checked with that")]
    OtherLimit {
        /// The certificate's limit.
        at_most: usize,
    },
    /// The certificate speaks of more tiers than are open.
    #[error("the certificate was made for other tiers, or for another answer")]
    OtherTiers,
    /// A list of factors is too long, has one that is not 1, 2, 4, …, or makes a weight overflow.
    #[error("the certificate's factors are too many, too large, or not among 1, 2, 4, 8, …")]
    BadFactors,
    /// The certificate claims that the answer is best in a tier, and its prices do not show that.
    #[error(
        "the certificate claims that the answer is best in the tier of rectangle {index}, but \
         leaves room for {excess:?} more"
    )]
    #[non_exhaustive]
    TierNotProved {
        /// A rectangle of that tier.
        index: usize,
        /// By how much the prices let the tier outweigh the answer's part of it.
        excess: f64,
    },
    /// The certificate's ring does not have 3, 5, 7, … cliques.
    #[error("the certificate's ring needs 3, 5, 7, … cliques, but has {cliques}")]
    EvenRing {
        /// The number of cliques.
        cliques: usize,
    },
    /// The certificate's search leaves a way to color open, goes on past its end, or names a
    /// rectangle that does not exist or has a color by then.
    #[error("the certificate's search does not rule out fewer colors: it fails at search[{step}]")]
    FalseSearch {
        /// The position in the search: its length, if it ends too soon.
        step: usize,
    },
    /// A rectangle does not have the color of its pin, or of a pin in its set.
    #[error("rectangle {index} has color {color}, but is pinned to {pin}")]
    ColorOffPin {
        /// The rectangle.
        index: usize,
        /// Its color.
        color: u32,
        /// Its pin.
        pin: u32,
    },
    /// Two rectangles of one set have different colors.
    #[error("rectangles {first} and {second} must keep together, but have different colors")]
    ColoredApart {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// Of two rectangles that overlap, the later has the lower color, though the order is kept.
    #[error("rectangles {first} and {second} overlap, but the later has the lower color")]
    OutOfOrder {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
    },
    /// The certificate has a chain, and the order need not be kept.
    #[error("the certificate was made for a kept order, but is not checked with one")]
    OtherOrder,
    /// A rectangle of the certificate's chain does not exist, or need not lie above the one before.
    #[error("the certificate's chain breaks at chain[{step}]")]
    FalseChain {
        /// The position in the chain.
        step: usize,
    },
    /// There is not one layer for each chosen rectangle.
    #[error("there are {found} layers for {expected} chosen rectangles")]
    #[non_exhaustive]
    LayerCount {
        /// The number of chosen rectangles.
        expected: usize,
        /// The number of layers given.
        found: usize,
    },
    /// A rectangle is in a layer that its part does not have.
    #[error("rectangle {index} is in layer {layer}, but layers count from 0 and number {count}")]
    #[non_exhaustive]
    NoSuchLayer {
        /// The rectangle.
        index: usize,
        /// Its layer.
        layer: u32,
        /// The layers of its part.
        count: u32,
    },
    /// A rectangle is not in the layer that it is pinned to.
    #[error("rectangle {index} is in layer {layer}, but is pinned to {pin}")]
    #[non_exhaustive]
    OtherLayer {
        /// The rectangle.
        index: usize,
        /// Its layer.
        layer: u32,
        /// Its pin.
        pin: u32,
    },
    /// Two rectangles of one layer conflict.
    #[error("rectangles {first} and {second} overlap, but both are in layer {layer}")]
    #[non_exhaustive]
    SameLayer {
        /// The earlier one.
        first: usize,
        /// The later one.
        second: usize,
        /// Their layer.
        layer: u32,
    },
    /// No rectangle of a required group is chosen.
    #[error("the group of rectangle {index} is required, but none of it is chosen")]
    #[non_exhaustive]
    RequiredGroupMissing {
        /// The group's first rectangle.
        index: usize,
    },
    /// A price has a layer, but is not on a point.
    #[error("the certificate's prices[{entry}] has a `layer`, but is not on a point")]
    #[non_exhaustive]
    LayerWithoutPoint {
        /// Its position among the prices.
        entry: usize,
    },
}

fn touching_name(touching: Touching) -> &'static str {
    if touching == Touching::Conflict { "conflict" } else { "allow" }
}
