//! A read-only view of what Theorem 1 builds.

use super::boxes::{Boxes, gather, to_the_end};
use super::covering::covered;
use super::rounds::{Layers, alpha};
use rectsolve_geom::rank::RankRect;
use rectsolve_geom::{Family, Point, Rect};
use std::fmt;

/// The hierarchical decomposition of a family (the paper's section 4), and the coloring it gives.
///
/// Level i, from 0 to k = ⌈log₂ ω⌉, splits the family into the sets S_i(w), one for each binary
/// word w of length i. Rectangles are named by input position. The paper assumes that no two sides
/// are collinear, so the geometry is that of [`rects`](Self::rects).
///
/// ```
/// use rectsolve_color::{Family, paper::Decomposition};
///
/// let plus = Family::new([[0.0, 1.0, 3.0, 2.0], [1.0, 0.0, 2.0, 3.0]])?;
/// let decomposition = Decomposition::new(&plus);
/// let leaves = decomposition.nodes(decomposition.height());
/// assert_eq!((leaves[1].word(), leaves[1].members()), ("1", &[0][..]));
///
/// // The upright spans the bar, which is what sent the bar to S₁(1).
/// assert_eq!(leaves[1].witnesses(0)[0].clique(), [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Decomposition {
    boxes: Boxes,
    layers: Layers,
}

impl Decomposition {
    /// Runs Theorem 1, at the cost of [`color_hierarchical`](super::color_hierarchical).
    pub fn new(family: &Family) -> Self {
        let boxes = Boxes::of_family(family);
        Self { layers: to_the_end(|run| Layers::new(&boxes, run)), boxes }
    }

    /// k, the level of the leaves.
    pub fn height(&self) -> usize {
        self.layers.hierarchy.k as usize
    }

    /// The family in general position: each coordinate is replaced by its rank on its axis, and
    /// ties are broken so that the same pairs conflict. O(n).
    pub fn rects(&self) -> Vec<Rect> {
        let widen = |r: &RankRect| Rect::from([r.x1, r.y1, r.x2, r.y2].map(f64::from));
        self.boxes.rects.iter().map(widen).collect()
    }

    /// The nonempty sets of `level`, in the order of their words; none past the leaves. O(n).
    pub fn nodes(&self, level: usize) -> Vec<Node<'_>> {
        if level > self.height() {
            return Vec::new();
        }
        let node = |(word, members): (u32, Vec<u32>)| Node {
            tree: self,
            word: (0..level).rev().map(|bit| ['0', '1'][(word >> bit & 1) as usize]).collect(),
            members: members.into_iter().map(|id| id as usize).collect(),
        };
        let ids = 0..self.boxes.rects.len() as u32;
        self.layers.hierarchy.nodes(level as u32, ids).into_iter().map(node).collect()
    }

    /// The round of step 2 that colored rectangle `index`, or `None` if its leaf did.
    ///
    /// # Panics
    /// If the family has no such rectangle.
    pub fn round(&self, index: usize) -> Option<usize> {
        self.layers.rounds[index].map(usize::from)
    }

    /// Each rectangle's color, from 0. Each part of a round, and each leaf, has colors of its own.
    pub fn colors(&self) -> &[u32] {
        &self.layers.colors
    }
}

/// One set S_i(w) of a [`Decomposition`].
#[derive(Clone, Debug)]
pub struct Node<'a> {
    tree: &'a Decomposition,
    word: String,
    members: Vec<usize>,
}

impl<'a> Node<'a> {
    /// w, in the digits `0` and `1`. Its length is the level i.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// S_i(w), sorted.
    pub fn members(&self) -> &[usize] {
        &self.members
    }

    /// T_i(w): the members that have a 2^(k−i+2)-covering among the members, sorted. Round i colors
    /// those of them that no earlier round did. Each call sweeps every member's neighbors.
    pub fn covered(&self) -> Vec<usize> {
        let ids: Vec<u32> = self.members.iter().map(|&index| index as u32).collect();
        let boxes = Boxes::new(gather(&self.tree.boxes.rects, &ids));
        let all: Vec<u32> = (0..ids.len() as u32).collect();
        let alpha = alpha(self.tree.layers.hierarchy.k, self.word.len() as u32);
        let locals = to_the_end(|run| covered(&boxes, &all, alpha, run));
        locals.into_iter().map(|local| self.members[local as usize]).collect()
    }

    /// P_i(R) for the member R = `index`, from left to right. It is empty only if `index` is not a
    /// member. O(v log v + v·i), where V(R) has v rectangles.
    pub fn witnesses(&self, index: usize) -> Vec<Witness<'a>> {
        if self.members.binary_search(&index).is_err() {
            return Vec::new();
        }
        let (tree, id) = (self.tree, index as u32);
        let xs = tree.layers.hierarchy.witnesses(&tree.boxes, id, self.word.len() as u32);
        xs.into_iter().map(|x| Witness { tree, id, x }).collect()
    }
}

/// A witness point of a rectangle R.
#[derive(Clone, Copy, Debug)]
pub struct Witness<'a> {
    tree: &'a Decomposition,
    id: u32,
    x: u32,
}

impl Witness<'_> {
    /// The point, on the top side (`y2`) of R in [`Decomposition::rects`].
    pub fn point(&self) -> Point {
        Point::new(self.x.into(), self.tree.boxes.rects[self.id as usize].y2.into())
    }

    /// The witnessing clique: the rectangles of V(R) that hold the point, sorted. One index query.
    ///
    /// Wherever R's word so far has a 1, as u1 at level j, at least 2^(k−j) of them are in S_j(u0).
    pub fn clique(&self) -> Vec<usize> {
        let mut clique = Vec::new();
        self.tree.boxes.for_each_spanning(self.id, |other, rect| {
            if (rect.x1..=rect.x2).contains(&self.x) {
                clique.push(other as usize);
            }
        });
        clique.sort_unstable();
        clique
    }
}

impl fmt::Debug for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decomposition")
            .field("len", &self.boxes.rects.len())
            .field("height", &self.height())
            .finish_non_exhaustive()
    }
}
