//! The coloring of Theorem 1: the rounds of step 2, and then the leaves.

use super::boxes::{Boxes, clique_number, gather};
use super::covering::covered;
use super::degenerate::{Palettes, UNCOLORED, color_by_antichains, color_by_degeneracy};
use super::hierarchy::Hierarchy;
use rectsolve_geom::parallel;
use rectsolve_geom::rank::{RankRect, spatial_order};
use rectsolve_run::{Run, Stop};

/// Before this round α is at least 2^k, and no clique is that large without R.
const FIRST_ROUND: u32 = 3;

/// All that Theorem 1 computes.
pub(super) struct Layers {
    pub(super) hierarchy: Hierarchy,
    /// The round that colored each rectangle; `None` for those left to the leaves.
    pub(super) rounds: Vec<Option<u8>>,
    pub(super) colors: Vec<u32>,
}

/// k = ⌈log₂ ω⌉.
pub(super) fn height(omega: usize) -> u32 {
    usize::BITS - omega.saturating_sub(1).leading_zeros()
}

/// The α of round `level`.
pub(super) fn alpha(k: u32, level: u32) -> usize {
    4 << (k - level)
}

impl Layers {
    pub(super) fn new(boxes: &Boxes, run: &Run) -> Result<Self, Stop> {
        run.poll()?;
        let omega = clique_number(&boxes.rects);
        let k = height(omega);
        let hierarchy = Hierarchy::new(boxes, k, run)?;
        // Queries in spatial order find most of the index in the cache.
        let order = spatial_order(&boxes.rects);
        let nodes = |level| hierarchy.nodes(level, order.iter().copied());
        let mut palettes = Palettes::new(boxes.rects.len());
        let mut rounds = vec![None; boxes.rects.len()];

        // A node is no deeper than its parent, which spares most nodes a sweep.
        let mut depths = vec![omega; 1 << (FIRST_ROUND - 1)];
        for level in FIRST_ROUND..=k {
            let thin = |(word, members): (u32, Vec<u32>)| {
                let mut depth = depths[word as usize / 2].min(members.len());
                let node = Node { all: &boxes.rects, members, colors: &palettes.colors };
                Ok((word, node.color_covered(alpha(k, level), &mut depth, run)?, depth))
            };
            let parts: Vec<_> =
                parallel::map(nodes(level), thin).into_iter().collect::<Result<_, Stop>>()?;
            depths = vec![0; 1 << level];
            for (word, part, depth) in parts {
                depths[word as usize] = depth;
                palettes.add(&part.ids, &part.colors);
                part.ids.iter().for_each(|&id| rounds[id as usize] = Some(level as u8));
            }
        }

        let finish = |(_, members)| {
            Node { all: &boxes.rects, members, colors: &palettes.colors }.color_rest(run)
        };
        let leaves: Vec<_> =
            parallel::map(nodes(k), finish).into_iter().collect::<Result<_, Stop>>()?;
        leaves.iter().for_each(|leaf| palettes.add(&leaf.ids, &leaf.colors));
        Ok(Self { hierarchy, rounds, colors: palettes.colors })
    }
}

/// Some rectangles, colored from 0.
#[derive(Default)]
struct Part {
    ids: Vec<u32>,
    colors: Vec<u32>,
}

/// S_i(w), with the colors that earlier rounds gave.
struct Node<'a> {
    all: &'a [RankRect],
    members: Vec<u32>,
    colors: &'a [u32],
}

impl Node<'_> {
    /// Colors T′_i(w) by Lemma 3. Tightens `depth`, a bound on the node's clique number.
    fn color_covered(&self, alpha: usize, depth: &mut usize, run: &Run) -> Result<Part, Stop> {
        run.poll()?;
        if *depth <= alpha {
            return Ok(Part::default());
        }
        let rects = gather(self.all, &self.members);
        *depth = clique_number(&rects);
        if *depth <= alpha {
            return Ok(Part::default());
        }
        // Rectangles that are already colored still count toward a covering.
        let boxes = Boxes::new(rects);
        let uncolored = |&local: &u32| self.is_uncolored(self.members[local as usize]);
        let candidates: Vec<u32> = (0..self.members.len() as u32).filter(uncolored).collect();
        let locals = covered(&boxes, &candidates, alpha, run)?;
        let colors = color_by_degeneracy(&Boxes::new(gather(&boxes.rects, &locals)), run)?;
        Ok(Part { ids: locals.iter().map(|&local| self.members[local as usize]).collect(), colors })
    }

    /// Colors what the rounds left of a leaf, by Lemma 5.
    fn color_rest(&self, run: &Run) -> Result<Part, Stop> {
        run.poll()?;
        let ids: Vec<_> =
            self.members.iter().copied().filter(|&id| self.is_uncolored(id)).collect();
        let colors = color_by_antichains(&Boxes::new(gather(self.all, &ids)), run)?;
        Ok(Part { ids, colors })
    }

    fn is_uncolored(&self, id: u32) -> bool {
        self.colors[id as usize] == UNCOLORED
    }
}
