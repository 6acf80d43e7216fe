//! The solvers' toolbox, on closed rectangles with integer sides. For the rectsolve crates alone.
//!
//! Rank space replaces each side by its place in sorted order. That settles ties, touching,
//! padding and parts once, so that nothing in here has to know of them. Every function takes any
//! slice of rectangles, tied sides included, and names them by their position in it.

mod cliques;
mod components;
mod depth;
mod depth_tree;
mod graph;
mod hilbert;
mod index;
mod join;
mod lists;
mod side_tree;
mod space;

pub use cliques::for_each_maximal_clique;
pub use components::{DisjointSets, components};
pub use depth::{deepest, heaviest};
pub use depth_tree::DepthTree;
pub use graph::Graph;
pub use hilbert::spatial_order;
pub use index::Index;
pub use join::{Nearby, join};
pub use lists::Lists;
pub use side_tree::{Marks, SideTree};
pub(crate) use space::of_input;
pub use space::{RankPoint, RankRect, ordered_bits, rerank};
