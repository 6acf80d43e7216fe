//! A piece of a graph as a bit matrix, with the edits that the rules make.

use super::bits::Bits;
use super::trail::Step;

#[derive(Clone, Copy, Default)]
pub(super) struct Vertex {
    pub weight: i128,
    /// A nearby vertex of the input, in the same component.
    pub origin: u32,
    /// The number of neighbors in the patch.
    pub degree: u32,
}

/// Vertices live in slots, which new vertices reuse. Only the rows of `alive` slots mean anything.
#[derive(Clone)]
pub(super) struct Patch<const W: usize> {
    pub rows: Vec<Bits<W>>,
    pub vertices: Vec<Vertex>,
    pub alive: Bits<W>,
    /// Vertices with unknown neighbors outside the patch. A rule may remove or lighten one, but
    /// must hold whatever those neighbors are, as other patches change them at the same time.
    pub frozen: Bits<W>,
    /// Vertices whose neighborhood changed since the rules last looked at it.
    pub unchecked: Bits<W>,
    /// Covers every slot that was edited since this set was last cleared.
    pub touched: Bits<W>,
    /// The optimum of the patch as loaded, less its optimum now.
    pub offset: i128,
    pub trail: Vec<Step>,
    /// Row entries written since the work was last charged to a budget.
    pub edits: usize,
}

impl<const W: usize> Patch<W> {
    /// A patch whose first `count` slots are alive, for the caller to fill in.
    pub(super) fn new(count: usize) -> Self {
        Self {
            rows: vec![Bits::EMPTY; Bits::<W>::CAPACITY],
            vertices: vec![Vertex::default(); Bits::<W>::CAPACITY],
            alive: Bits::below(count),
            frozen: Bits::EMPTY,
            unchecked: Bits::EMPTY,
            touched: Bits::EMPTY,
            offset: 0,
            trail: Vec::new(),
            edits: 0,
        }
    }

    /// A copy of `component`, with its vertices moved to the first slots in order.
    pub(super) fn extract<const V: usize>(&self, component: Bits<W>) -> Patch<V> {
        let numbers = numbers(component);
        let mut copy = Patch::new(component.len());
        for (slot, v) in component.iter().enumerate() {
            copy.vertices[slot] = self.vertices[v];
            copy.rows[slot] = self.rows[v].iter().map(|u| numbers[u].into()).collect();
            copy.edits += self.degree(v);
        }
        copy
    }

    pub(super) fn weight(&self, v: usize) -> i128 {
        self.vertices[v].weight
    }

    pub(super) fn degree(&self, v: usize) -> usize {
        self.vertices[v].degree as usize
    }

    /// The vertices among `slots` whose neighbors are all in the patch.
    pub(super) fn inner(&self, slots: Bits<W>) -> Bits<W> {
        (slots & self.alive) - self.frozen
    }

    /// The connected components of the patch.
    pub(super) fn components(&self) -> Vec<Bits<W>> {
        let mut components = Vec::new();
        let mut unseen = self.alive;
        while let Some(seed) = unseen.first() {
            let before = unseen;
            let mut front = Bits::EMPTY.with(seed);
            while !front.is_empty() {
                unseen -= front;
                front = front.iter().fold(Bits::EMPTY, |next, v| next | self.rows[v]) & unseen;
            }
            components.push(before - unseen);
        }
        components
    }

    pub(super) fn remove(&mut self, v: usize) {
        let row = self.rows[v];
        for u in row.iter() {
            self.rows[u].remove(v);
            self.vertices[u].degree -= 1;
        }
        self.touch_around(v);
        self.alive.remove(v);
        self.frozen.remove(v);
    }

    /// Puts a new vertex in the empty slot `v`.
    pub(super) fn insert(&mut self, v: usize, weight: i128, origin: u32, row: Bits<W>) {
        assert!(!self.alive.contains(v) && !self.frozen.contains(v));
        let mut degree = 0;
        for u in row.iter() {
            self.rows[u].insert(v);
            self.vertices[u].degree += 1;
            degree += 1;
        }
        self.rows[v] = row;
        self.vertices[v] = Vertex { weight, origin, degree };
        self.alive.insert(v);
        self.touch_around(v);
    }

    /// Chooses the inner vertex `v`, and removes its neighbors.
    pub(super) fn take(&mut self, v: usize) {
        self.offset += self.weight(v);
        self.trail.push(Step::Take(v as u16));
        let row = self.rows[v];
        self.remove(v);
        row.iter().for_each(|u| self.remove(u));
    }

    /// Drops the edge between `v` and the heavier `u`, which is adjacent to all that `v` is.
    /// Whoever chooses `u` can now add `v`, so `u` keeps only the rest of its weight.
    pub(super) fn transfer(&mut self, v: usize, u: usize) {
        self.touch_around(u);
        for (from, to) in [(v, u), (u, v)] {
            self.rows[from].remove(to);
            self.vertices[from].degree -= 1;
        }
        self.vertices[u].weight -= self.weight(v);
        self.trail.push(Step::Yield { vertex: v as u16, to: u as u16 });
    }

    /// Becomes equal to `other`, from which it differs only in `slots`. Keeps its own trail.
    pub(super) fn copy_slots(&mut self, other: &Self, slots: Bits<W>) {
        for v in slots.iter() {
            self.rows[v] = other.rows[v];
            self.vertices[v] = other.vertices[v];
        }
        (self.alive, self.frozen, self.offset) = (other.alive, other.frozen, other.offset);
        self.unchecked = other.unchecked;
    }

    fn touch_around(&mut self, v: usize) {
        self.unchecked |= self.rows[v];
        self.touched |= self.rows[v];
        self.unchecked.insert(v);
        self.touched.insert(v);
        self.edits += self.degree(v) + W;
    }
}

/// For each of `slots`, how many come before it.
pub(super) fn numbers<const W: usize>(slots: Bits<W>) -> Vec<u16> {
    let mut numbers = vec![0; Bits::<W>::CAPACITY];
    slots.iter().zip(0..).for_each(|(slot, number)| numbers[slot] = number);
    numbers
}
