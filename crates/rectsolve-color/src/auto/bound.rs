//! A lower bound, with what a certificate can show of it.

/// No coloring has fewer colors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bound {
    pub colors: u32,
    /// The best proof beyond the largest clique, with the colors that it proves.
    pub proof: Option<(u32, Proof)>,
}

/// As `docs/certificates.md` defines them.
#[derive(Clone, Debug)]
pub(crate) enum Proof {
    Ring(Vec<Vec<u32>>),
    Search(Vec<u32>),
}

impl Bound {
    /// One that needs no proof, or has none to show.
    pub(super) fn of(colors: u32) -> Self {
        Self { colors, proof: None }
    }

    pub(super) fn proved(colors: u32, proof: Proof) -> Self {
        Self { colors, proof: Some((colors, proof)) }
    }

    /// Takes what is better in `other`.
    pub(super) fn raise(&mut self, other: Self) {
        let shown = self.proof.as_ref().map_or(0, |proof| proof.0);
        if other.proof.as_ref().is_some_and(|proof| proof.0 > shown) {
            self.proof = other.proof;
        }
        self.colors = self.colors.max(other.colors);
    }

    /// The bound of a subset, in the numbers that its `members` have in the whole.
    pub(super) fn among(mut self, members: &[u32]) -> Self {
        let lists = match &mut self.proof {
            Some((_, Proof::Ring(cliques))) => &mut cliques[..],
            Some((_, Proof::Search(steps))) => std::slice::from_mut(steps),
            None => &mut [],
        };
        lists.iter_mut().flatten().for_each(|vertex| *vertex = members[*vertex as usize]);
        self
    }
}
