//! Removes needless hubs. A vertex too big for any patch freezes all its neighbors, so a single
//! box under the whole input would otherwise keep every rule from running.

use rectsolve_geom::parallel;
use rectsolve_geom::rank::Graph;

/// A hub has this many times the mean degree, so that dense graphs are not made of hubs.
const TIMES_MEAN_DEGREE: usize = 8;
/// With fewer neighbors, a vertex and its surroundings fit in a patch.
const MIN_DEGREE: usize = 128;

/// The degree from which a vertex of `graph` is a hub.
pub(super) fn hub_degree(graph: &Graph) -> usize {
    MIN_DEGREE.max(TIMES_MEAN_DEGREE * 2 * graph.edge_count() / graph.len().max(1))
}

/// The vertices, ascending, that are left when needless hubs are gone; `None` if there are none.
///
/// A hub is needless if some independent vertices weigh as much, and have no neighbor that the
/// hub lacks: they can always replace it. They are no hubs, so all the removals hold together.
pub(super) fn without_hubs(graph: &Graph, weights: &[i128], hub_degree: usize) -> Option<Vec<u32>> {
    let is_hub = |v: u32| graph.neighbors(v).len() >= hub_degree;
    let is_needless = |hub: u32| {
        let around = graph.neighbors(hub);
        let mut blocked = vec![false; around.len()];
        let (mut missing, mut places) = (weights[hub as usize], Vec::new());
        for (place, &v) in around.iter().enumerate() {
            if blocked[place] || is_hub(v) {
                continue;
            }
            places.clear();
            let mut others = graph.neighbors(v).iter().filter(|&&u| u != hub);
            if others.all(|u| around.binary_search(u).map(|place| places.push(place)).is_ok()) {
                places.iter().for_each(|&place| blocked[place] = true);
                missing -= weights[v as usize];
                if missing <= 0 {
                    return true;
                }
            }
        }
        false
    };
    let vertices = 0..graph.len() as u32;
    let hubs: Vec<u32> = vertices.clone().filter(|&v| is_hub(v)).collect();
    let needless: Vec<u32> =
        parallel::map(hubs, |hub| is_needless(hub).then_some(hub)).into_iter().flatten().collect();
    (!needless.is_empty())
        .then(|| vertices.filter(|v| needless.binary_search(v).is_err()).collect())
}
