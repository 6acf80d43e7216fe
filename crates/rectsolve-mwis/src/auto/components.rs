//! A shard's components, and sums over each.

use crate::lp::Dual;
use crate::scale::Ticks;
use crate::vertices::flagged;
use rectsolve_geom::rank::Lists;

pub(super) struct Components {
    pub(super) vertices: Lists,
    /// The component of each vertex.
    pub(super) labels: Vec<u32>,
}

impl Components {
    pub(super) fn new(vertices: Lists) -> Self {
        let mut labels = vec![0; vertices.total()];
        for (members, label) in vertices.iter().zip(0..) {
            members.iter().for_each(|&vertex| labels[vertex as usize] = label);
        }
        Self { vertices, labels }
    }

    /// The vertices of these components, ascending, and the components as positions among them.
    pub(super) fn of<'a>(components: impl ExactSizeIterator<Item = &'a [u32]>) -> (Vec<u32>, Self) {
        let count = components.len();
        let labeled = components
            .zip(0..)
            .flat_map(|(members, label)| members.iter().map(move |&v| (v, label)));
        let mut labeled: Vec<(u32, u32)> = labeled.collect();
        labeled.sort();
        let (vertices, labels): (Vec<u32>, Vec<u32>) = labeled.into_iter().unzip();
        (vertices, Self { vertices: Lists::by_label(&labels, count), labels })
    }

    /// The weight that `chosen` has in each component.
    pub(super) fn values(&self, weights: &[Ticks], chosen: &[bool]) -> Vec<Ticks> {
        self.sums(flagged(chosen).map(|vertex| (vertex, weights[vertex as usize])))
    }

    /// The bound that `dual` proves for each component.
    pub(super) fn bounds(&self, dual: &Dual) -> Vec<Ticks> {
        self.sums(dual.prices.iter().map(|priced| (priced.vertex, priced.cost())))
    }

    /// Adds each amount to the component of its vertex.
    pub(super) fn sums(&self, amounts: impl Iterator<Item = (u32, Ticks)>) -> Vec<Ticks> {
        let mut sums = vec![0; self.vertices.len()];
        amounts.for_each(|(vertex, amount)| sums[self.labels[vertex as usize] as usize] += amount);
        sums
    }
}
