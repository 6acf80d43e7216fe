//! Cliques of a family, each with a point that shows it.

use crate::rank::{self, RankPoint, RankRect};
use crate::{Family, InputError, Point};

/// Weights are summed as integers of this many bits, which leaves room for 2^30 of them.
const WEIGHT_BITS: i32 = 96;

/// Rectangles that conflict pairwise, and so have a point in common.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Clique {
    /// Input positions, sorted.
    pub members: Vec<usize>,
    /// A point that every member [holds](crate::Touching::holds). `None` if there is no member,
    /// or the only member has no area and touching is allowed.
    pub point: Option<Point>,
    /// The part that the members are in.
    pub part: u32,
}

impl Family {
    /// A largest clique, whose size is the clique number ω. O(n log n).
    pub fn max_clique(&self) -> Clique {
        self.clique_at(rank::deepest(self.ranks()).map(|(point, _)| point), |_| true)
    }

    /// The clique of greatest total weight, at the point of greatest weighted depth. O(n log n).
    ///
    /// Weights of zero or less are left out. Sums are exact while the greatest weight is at most
    /// 2^43 times the least; past that, each weight is rounded by less than 2^-95 of the greatest.
    ///
    /// # Errors
    /// If there is not one finite weight for each rectangle.
    pub fn heaviest_clique(&self, weights: &[f64]) -> Result<Clique, InputError> {
        InputError::expect_count("weights", self.len(), weights.len())?;
        if let Some(index) = weights.iter().position(|weight| !weight.is_finite()) {
            return Err(InputError::Weight { index, value: weights[index] });
        }
        let greatest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let power_of_two = f64::from_bits(greatest.to_bits() >> 52 << 52);
        let scale = 2f64.powi(WEIGHT_BITS - 1);
        let depth = |index: usize| (weights[index].max(0.0) / power_of_two * scale).ceil() as i128;
        let point = rank::heaviest(self.ranks(), depth).map(|(point, _)| point);
        Ok(self.clique_at(point, |index| weights[index] > 0.0))
    }

    /// Every inclusion-maximal clique, once. There may be n² of them, and time and memory grow
    /// with their total size and with the number of conflicting pairs.
    pub fn maximal_cliques(&self) -> Vec<Clique> {
        let mut cliques = Vec::new();
        let _ = rank::for_each_maximal_clique(self.ranks(), &self.graph(), |members| {
            let mut members: Vec<usize> = members.iter().map(|&id| id as usize).collect();
            members.sort_unstable();
            cliques.push(self.clique_of(members));
            std::ops::ControlFlow::Continue(())
        });
        cliques
    }

    fn clique_at(&self, point: Option<RankPoint>, counts: impl Fn(usize) -> bool) -> Clique {
        let holds = |rect: &RankRect| point.is_some_and(|point| rect.holds(point));
        let ranks = self.ranks();
        self.clique_of((0..self.len()).filter(|&i| holds(&ranks[i]) && counts(i)).collect())
    }

    fn clique_of(&self, members: Vec<usize>) -> Clique {
        let Some(&first) = members.first() else { return Clique::default() };
        let rects = self.rects();
        let corner = members.iter().fold(Point::new(f64::MIN, f64::MIN), |corner, &member| {
            Point::new(corner.x.max(rects[member].x1), corner.y.max(rects[member].y1))
        });
        let point = self.touching().holds(&rects[first], corner).then_some(corner);
        Clique { members, point, part: self.part(first) }
    }
}
