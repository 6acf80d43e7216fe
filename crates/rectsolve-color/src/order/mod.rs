//! Coloring in the input's order: of two rectangles that overlap, the later lies higher.
//!
//! The overlaps are the arcs of an acyclic graph, and the fewest colors are its longest path. A
//! *unit* is a set, or a rectangle in none, and goes by its first rectangle.

mod antichain;
mod keep;
mod lowest;
mod stack;

pub(crate) use lowest::color;
