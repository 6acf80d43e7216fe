//! Who meets whom, from a list of edges or, where those would not fit, from a spatial index.

use rectsolve_geom::rank::{Graph, Index, RankRect};

/// A neighbor costs about this much more work from the index than from a list.
const INDEX_WORK: u64 = 8;

/// The conflict graph of some rectangles.
pub(super) enum Adjacency {
    Listed(Graph),
    Indexed(Vec<RankRect>, Index),
}

impl Adjacency {
    pub(super) fn indexed(rects: Vec<RankRect>) -> Self {
        let index = Index::new(&rects);
        Self::Indexed(rects, index)
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Listed(graph) => graph.len(),
            Self::Indexed(rects, _) => rects.len(),
        }
    }

    /// The neighbors of `vertex`, which are put in `buffer` unless they are listed already.
    #[inline]
    pub(super) fn neighbors<'a>(&'a self, vertex: u32, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        match self {
            Self::Listed(graph) => graph.neighbors(vertex),
            Self::Indexed(rects, index) => {
                buffer.clear();
                index.for_each_meeting(&rects[vertex as usize], |other| {
                    if other != vertex {
                        buffer.push(other);
                    }
                });
                buffer
            }
        }
    }

    /// The work of fetching these `neighbors` of a vertex and going through them.
    #[inline]
    pub(super) fn work(&self, neighbors: &[u32]) -> u64 {
        /// Fetching even an empty list costs about as much as this many neighbors.
        const OVERHEAD: u64 = 16;
        let listed = neighbors.len() as u64 + OVERHEAD;
        if matches!(self, Self::Listed(_)) { listed } else { INDEX_WORK * listed }
    }

    /// How much room `vertex` takes up: its degree, or its area where that is unknown.
    pub(super) fn bulk(&self, vertex: u32) -> f64 {
        match self {
            Self::Listed(graph) => graph.neighbors(vertex).len() as f64,
            Self::Indexed(rects, _) => {
                let rect = &rects[vertex as usize];
                f64::from(rect.x2 - rect.x1) * f64::from(rect.y2 - rect.y1)
            }
        }
    }
}
