//! Coloring under pins, sets and an earlier answer: first the fewest colors, then the fewest moves.

mod board;
mod cliques;
mod fewest;
mod keep;
mod lanes;
mod layers;
mod moves;
mod nodes;
mod piece;
mod rounds;
mod start;
mod whole;

pub use layers::{Layers, fit_layers};
pub(crate) use whole::color;
