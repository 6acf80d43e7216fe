//! Who meets whom, from a list of edges or, where those would not fit, from a spatial index.

use rectsolve_geom::rank::{Graph, Index, Lists, RankRect};

/// A neighbor costs about this much more work from the index than from a list.
const INDEX_WORK: u64 = 8;

/// The conflict graph of some rectangles.
pub(crate) enum Adjacency {
    Listed(Graph),
    Indexed(Vec<RankRect>, Index),
    /// Each vertex is a set of rectangles.
    Sets(Box<Sets>),
}

pub(crate) struct Sets {
    rects: Vec<RankRect>,
    index: Index,
    set_of: Vec<u32>,
    members: Lists,
}

impl Adjacency {
    pub(crate) fn indexed(rects: Vec<RankRect>) -> Self {
        let index = Index::new(&rects);
        Self::Indexed(rects, index)
    }

    pub(crate) fn of_sets(rects: &[RankRect], set_of: &[u32], members: &Lists) -> Self {
        let (index, members) = (Index::new(rects), members.clone());
        Self::Sets(Sets { rects: rects.to_vec(), index, set_of: set_of.to_vec(), members }.into())
    }

    pub(crate) fn graph(&self) -> Option<&Graph> {
        if let Self::Listed(graph) = self { Some(graph) } else { None }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Listed(graph) => graph.len(),
            Self::Indexed(rects, _) => rects.len(),
            Self::Sets(sets) => sets.members.len(),
        }
    }

    /// The neighbors of `vertex`, which are put in `buffer` unless they are listed already.
    #[inline]
    pub(crate) fn neighbors<'a>(&'a self, vertex: u32, buffer: &'a mut Vec<u32>) -> &'a [u32] {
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
            Self::Sets(sets) => sets.neighbors(vertex, buffer),
        }
    }

    /// The work of fetching these `neighbors` of a vertex and going through them.
    #[inline]
    pub(crate) fn work(&self, neighbors: &[u32]) -> u64 {
        /// Fetching even an empty list costs about as much as this many neighbors.
        const OVERHEAD: u64 = 16;
        let listed = neighbors.len() as u64 + OVERHEAD;
        if matches!(self, Self::Listed(_)) { listed } else { INDEX_WORK * listed }
    }

    /// How much room `vertex` takes up: its degree, or its area where that is unknown.
    pub(crate) fn bulk(&self, vertex: u32) -> f64 {
        match self {
            Self::Listed(graph) => graph.neighbors(vertex).len() as f64,
            Self::Indexed(rects, _) => area(&rects[vertex as usize]),
            Self::Sets(sets) => sets.rects_of(vertex).map(area).sum(),
        }
    }
}

fn area(rect: &RankRect) -> f64 {
    f64::from(rect.x2 - rect.x1) * f64::from(rect.y2 - rect.y1)
}

impl Sets {
    fn rects_of(&self, set: u32) -> impl Iterator<Item = &RankRect> {
        self.members[set as usize].iter().map(|&member| &self.rects[member as usize])
    }

    #[inline(never)]
    fn neighbors<'a>(&self, set: u32, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        buffer.clear();
        for rect in self.rects_of(set) {
            self.index.for_each_meeting(rect, |other| {
                buffer.extend(Some(self.set_of[other as usize]).filter(|&other| other != set));
            });
            if buffer.len() > 2 * self.rects.len() {
                buffer.sort_unstable();
                buffer.dedup();
            }
        }
        buffer.sort_unstable();
        buffer.dedup();
        buffer
    }
}
