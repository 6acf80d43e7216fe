//! The practical algorithm: a quick coloring, then search in the few places that decide the count.
//!
//! A family whose edges fit the budget is peeled down to its core ([`listed`]). A denser one is
//! colored by a sweep ([`unlisted`]). Either way the connected pieces that need more than ω colors
//! go to [`descent`], which takes away one color after another.

mod adjacency;
mod bound;
mod budget;
mod descent;
mod exact;
mod gaps;
mod greedy;
mod listed;
mod partial;
mod parts;
mod peel;
mod refutation;
mod rings;
mod search;
mod sweep;
#[cfg(test)]
pub(crate) mod testing;
mod unlisted;
mod whole;

pub(crate) use bound::Proof;
pub(crate) use parts::color;
pub(crate) use {
    adjacency::Adjacency,
    budget::Budget,
    exact::{Exact, MAX_PALETTE, Verdict},
    greedy::FirstFit,
    listed::is_pile,
    partial::UNCOLORED,
    search::Search,
    whole::color_quickly,
};
