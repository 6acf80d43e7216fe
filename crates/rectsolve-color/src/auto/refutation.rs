//! Records the dead ends of the exact search, so that a checker can follow them without searching.

/// Past this many dead ends the record is given up. Its certificate would have tens of megabytes.
const MAX_NODES: usize = 1 << 22;

/// A color that a vertex was given, and the node that shows why it led nowhere.
pub(super) type Branch = (u32, u32);

/// A forest in which each node is a vertex that ran out of colors.
#[derive(Default)]
pub(super) struct Refutation {
    /// The vertex, and where its branches end.
    nodes: Vec<(u32, u32)>,
    branches: Vec<Branch>,
}

impl Refutation {
    /// The new node, unless there are too many.
    pub(super) fn add(&mut self, vertex: u32, branches: &[Branch]) -> Option<u32> {
        self.branches.extend(branches);
        self.nodes.push((vertex, self.branches.len() as u32));
        (self.nodes.len() <= MAX_NODES).then(|| self.nodes.len() as u32 - 1)
    }

    /// The vertices under the last node, in the order in which a checker meets them.
    ///
    /// Choices that the search jumped over are in no tree. So a color may be new on a path where
    /// it was not for the search, and of all such colors one is enough.
    pub(super) fn steps(&self) -> Vec<u32> {
        // Each node comes with the colors on its path, in order of first use.
        let mut pending = vec![(self.nodes.len() - 1, Vec::new())];
        let mut steps = Vec::new();
        while let Some((node, used)) = pending.pop() {
            let (vertex, end) = self.nodes[node];
            let start = node.checked_sub(1).map_or(0, |before| self.nodes[before].1);
            let branches = &self.branches[start as usize..end as usize];
            steps.push(vertex);
            if let Some(&(color, next)) = branches.iter().find(|(color, _)| !used.contains(color)) {
                pending.push((next as usize, [&used[..], &[color]].concat()));
            }
            let in_use =
                used.iter().rev().filter_map(|&color| branches.iter().find(|it| it.0 == color));
            pending.extend(in_use.map(|&(_, next)| (next as usize, used.clone())));
        }
        steps
    }
}
