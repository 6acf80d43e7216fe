//! Branch and reduce, for the small components that the rules leave.

use super::bits::Bits;
use super::budget::Budget;
use super::patch::Patch;
use super::shrink::Reducer;
use super::trail::lift;
use rectsolve_geom::sorting::StableSort;

/// The search hardly ever finishes a larger component. The limit also bounds the stack: each
/// level of recursion takes a vertex with its neighbors, or splits off a component.
const MAX_COMPONENT: usize = 512;

/// The budget ran out, so the search proved nothing.
struct GaveUp;

/// An independent set and its weight.
type Found<const W: usize> = (Bits<W>, i128);

impl<const W: usize> Reducer<'_, W> {
    /// Solves and removes each whole component that takes under `work_limit`.
    pub(super) fn solve_components(&mut self, patch: &mut Patch<W>, work_limit: u64) {
        for component in patch.components() {
            if component.meets(&patch.frozen) || self.budget.is_exhausted() {
                continue;
            }
            let limit = self.budget.limit.min(self.budget.spent + work_limit);
            let outer_limit = std::mem::replace(&mut self.budget.limit, limit);
            let solved = search_narrowed(patch, component, 0, &mut self.budget);
            self.budget.limit = outer_limit;
            if let Ok(Some((chosen, _))) = solved {
                // An optimal set is maximal, so this removes the whole component.
                chosen.iter().for_each(|v| patch.take(v));
            }
        }
    }

    /// An optimal set of a patch with no frozen vertex, if it weighs more than `floor`.
    fn search(&mut self, mut patch: Patch<W>, mut floor: i128) -> Result<Option<Found<W>>, GaveUp> {
        let mut best = None;
        loop {
            self.budget.spend(200 + 60 * W * W);
            self.shrink(&mut patch);
            if self.budget.is_exhausted() {
                return Err(GaveUp);
            }
            if patch.offset + self.cover_bound(&patch, patch.alive) <= floor {
                return Ok(best);
            }
            let lifted = |patch: &Patch<W>, (set, weight): Found<W>| {
                (lift(&patch.trail, set), patch.offset + weight)
            };
            let components = patch.components();
            let (1, Some(v)) =
                (components.len(), patch.alive.iter().max_by_key(|&v| patch.degree(v)))
            else {
                let found = self.search_apart(&patch, components, floor - patch.offset)?;
                return Ok(found.map(|found| lifted(&patch, found)).or(best));
            };
            let (rows, vertices) = (patch.rows.clone(), patch.vertices.clone());
            let mut with_v = Patch { rows, vertices, offset: 0, trail: Vec::new(), ..patch };
            with_v.take(v);
            if let Some(found) = self.search(with_v, floor - patch.offset)? {
                let found = lifted(&patch, found);
                (floor, best) = (found.1, Some(found));
            }
            patch.remove(v);
        }
    }

    /// An optimal set of all the `components` together, if it weighs more than `floor`.
    fn search_apart(
        &mut self,
        patch: &Patch<W>,
        mut components: Vec<Bits<W>>,
        floor: i128,
    ) -> Result<Option<Found<W>>, GaveUp> {
        // The largest goes last, when the floor that it must pass is tightest.
        components.stable_sort_by_key(Bits::len);
        let bounds: Vec<i128> = components.iter().map(|&c| self.cover_bound(patch, c)).collect();
        let (mut chosen, mut weight, mut to_come) = (Bits::EMPTY, 0, bounds.iter().sum::<i128>());
        for (component, bound) in components.into_iter().zip(bounds) {
            to_come -= bound;
            let needed = floor - weight - to_come;
            let Some(found) = search_narrowed(patch, component, needed, &mut self.budget)? else {
                return Ok(None);
            };
            chosen |= found.0;
            weight += found.1;
        }
        Ok((weight > floor).then_some((chosen, weight)))
    }

    /// An upper bound on the independent sets within `set`: the total price of cliques, such
    /// that the prices of each vertex's cliques add up to its weight.
    fn cover_bound(&mut self, patch: &Patch<W>, mut set: Bits<W>) -> i128 {
        let mut unpaid: Vec<i128> = patch.vertices.iter().map(|vertex| vertex.weight).collect();
        let mut order: Vec<usize> = set.iter().collect();
        order.stable_sort_by_key(|&v| patch.degree(v));
        let (mut bound, mut clique) = (0, Vec::new());
        for v in order {
            while set.contains(v) {
                let mut common = set & patch.rows[v];
                clique.clear();
                clique.push(v);
                while let Some(u) = common.first() {
                    clique.push(u);
                    common = common & patch.rows[u];
                }
                let price = clique.iter().fold(unpaid[v], |least, &u| least.min(unpaid[u]));
                for &u in &clique {
                    unpaid[u] -= price;
                    set.set(u, unpaid[u] > 0);
                }
                bound += price;
                self.budget.spend(20 + clique.len() * (6 + W));
            }
        }
        bound
    }
}

/// Searches a copy of `component` that is as narrow as will hold it.
fn search_narrowed<const W: usize>(
    patch: &Patch<W>,
    component: Bits<W>,
    floor: i128,
    budget: &mut Budget,
) -> Result<Option<Found<W>>, GaveUp> {
    match component.len() {
        ..=64 => search_copy::<W, 1>(patch, component, floor, budget),
        65..=128 => search_copy::<W, 2>(patch, component, floor, budget),
        129..=256 => search_copy::<W, 4>(patch, component, floor, budget),
        257..=MAX_COMPONENT => search_copy::<W, 8>(patch, component, floor, budget),
        _ => Err(GaveUp),
    }
}

fn search_copy<const W: usize, const V: usize>(
    patch: &Patch<W>,
    component: Bits<W>,
    floor: i128,
    budget: &mut Budget,
) -> Result<Option<Found<W>>, GaveUp> {
    let mut reducer = Reducer::<V>::new(*budget);
    let found = reducer.search(patch.extract(component), floor);
    *budget = reducer.budget;
    Ok(found?.map(|(set, weight)| {
        let slots = component.iter().enumerate().filter(|&(number, _)| set.contains(number));
        (slots.map(|(_, slot)| slot).collect(), weight)
    }))
}
