//! The conflict graph, written out.

use super::join::join_while;
use super::{DisjointSets, Lists, RankRect, spatial_order};
use crate::parallel::pick;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Entries that a task lists before it adds them to the shared count.
const COUNT_EVERY: usize = 1 << 14;
/// The new name of a vertex that a subgraph lacks.
const GONE: u32 = u32::MAX;

/// An undirected graph without loops. Each vertex's neighbors are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph(Lists);

impl Graph {
    /// The intersection graph, or `None` if it has more than `max_edges` edges. Giving up costs
    /// about as much as listing that many.
    pub fn of_rects(rects: &[RankRect], max_edges: usize) -> Option<Self> {
        let order = spatial_order(rects);
        let queries = pick(rects, &order);
        let lists = neighbor_lists(&queries, |place| order[place], rects, max_edges)?;
        let mut places = vec![0; rects.len()];
        for (place, &id) in order.iter().enumerate() {
            places[id as usize] = place as u32;
        }
        Some(Self(Lists::build(rects.len(), |id, items| {
            items.extend_from_slice(&lists[places[id] as usize]);
        })))
    }

    /// As [`of_rects`](Self::of_rects), but faster, for rectangles that are in spatial order.
    pub fn of_ordered_rects(rects: &[RankRect], max_edges: usize) -> Option<Self> {
        neighbor_lists(rects, |place| place as u32, rects, max_edges).map(Self)
    }

    /// The graph with these neighbor lists, which must be symmetric, in any order.
    pub fn from_lists<L: IntoIterator<Item = u32>>(lists: impl IntoIterator<Item = L>) -> Self {
        let mut sorted = Lists::default();
        for list in lists {
            sorted.push_with(|items| {
                let start = items.len();
                items.extend(list);
                items[start..].sort_unstable();
            });
        }
        Self(sorted)
    }

    /// The graph with these neighbor lists, which must be symmetric and sorted.
    pub fn from_sorted(lists: Lists) -> Self {
        assert!(lists.iter().all(|list| list.is_sorted_by(|a, b| a < b)));
        Self(lists)
    }

    /// The number of vertices.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no vertices.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.0.total() / 2
    }

    /// The neighbors of `vertex`, ascending.
    #[inline]
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        &self.0[vertex as usize]
    }

    /// Whether `a` and `b` are neighbors.
    #[inline]
    pub fn adjacent(&self, a: u32, b: u32) -> bool {
        self.neighbors(a).binary_search(&b).is_ok()
    }

    /// The subgraph on distinct `vertices`, each renamed to its position in that slice. The cost
    /// follows their degrees, not the size of the graph.
    pub fn induced(&self, vertices: &[u32]) -> Self {
        /// Past this many ids to a vertex, a table over their range costs more than searching.
        const TABLE_SPREAD: usize = 256;
        let (Some(&low), Some(&high)) = (vertices.iter().min(), vertices.iter().max()) else {
            return Self::default();
        };
        let range = (high - low) as usize + 1;
        if range <= TABLE_SPREAD * vertices.len() {
            let mut table = vec![GONE; range + 1];
            vertices.iter().zip(0..).for_each(|(&old, new)| table[(old - low) as usize] = new);
            self.renamed(vertices, |old| table[range.min(old.wrapping_sub(low) as usize)])
        } else {
            let mut names: Vec<(u32, u32)> = vertices.iter().copied().zip(0..).collect();
            names.sort_unstable();
            self.renamed(vertices, |old| {
                names.binary_search_by_key(&old, |name| name.0).map_or(GONE, |at| names[at].1)
            })
        }
    }

    fn renamed(&self, vertices: &[u32], rename: impl Fn(u32) -> u32 + Sync) -> Self {
        let stays_sorted = vertices.is_sorted();
        Self(Lists::build(vertices.len(), |vertex, items| {
            let start = items.len();
            items.extend_from_slice(self.neighbors(vertices[vertex]));
            // Write always and advance on a hit: a branch here would be mispredicted.
            let (own, mut count) = (&mut items[start..], 0);
            for at in 0..own.len() {
                let new = rename(own[at]);
                own[count] = new;
                count += usize::from(new != GONE);
            }
            items.truncate(start + count);
            if !stays_sorted {
                items[start..].sort_unstable();
            }
        }))
    }

    /// The vertices of each connected component, ascending, in the order of their first vertices.
    pub fn components(&self) -> Lists {
        let mut sets = DisjointSets::new(self.len());
        for (list, vertex) in self.0.iter().zip(0..) {
            // Most neighbors are already in the set, and finding that out writes nothing.
            let mut root = vertex;
            for &earlier in list.iter().take_while(|&&other| other < vertex) {
                let other = sets.find(earlier);
                if other != root {
                    sets.unite(other, root);
                    root = root.min(other);
                }
            }
        }
        let (labels, count) = sets.into_labels();
        Lists::by_label(&labels, count)
    }
}

fn neighbor_lists(
    queries: &[RankRect],
    id_of: impl Fn(usize) -> u32 + Sync,
    rects: &[RankRect],
    max_edges: usize,
) -> Option<Lists> {
    let max_entries = max_edges.saturating_mul(2);
    let listed = AtomicUsize::new(0);
    let has_room = || listed.load(Relaxed) <= max_entries;
    let pieces = join_while(queries, rects, &has_room, |lists: &mut Lists, place, nearby| {
        let (own, before) = (id_of(place), lists.total());
        let (lower, higher) = nearby.ids.split_at(nearby.ids.partition_point(|&id| id < own));
        lists.push_with(|items| {
            items.extend_from_slice(lower);
            items.extend_from_slice(&higher[1..]);
        });
        let counted = lists.total() / COUNT_EVERY - before / COUNT_EVERY;
        if counted > 0 {
            listed.fetch_add(counted * COUNT_EVERY, Relaxed);
        }
    });
    // The shared count never runs ahead, so a join that was cut short fails this too.
    (pieces.iter().map(Lists::total).sum::<usize>() <= max_entries).then(|| Lists::concat(pieces))
}
