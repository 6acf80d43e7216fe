//! Finds the free intervals that are tall enough for a rectangle, the nearest first.

/// Children of a node: one cache line of them.
const FAN_OUT: usize = 16;

/// A value for each slot, in a tree of maxima. Empty slots hold 0.
pub(super) struct GapTree {
    /// The slots come first. Each later level holds the maxima of the one before.
    levels: Vec<Vec<u32>>,
}

impl GapTree {
    pub(super) fn new(slots: usize) -> Self {
        let sizes = std::iter::successors(Some(slots), |&size| {
            (size > FAN_OUT).then(|| size.div_ceil(FAN_OUT))
        });
        Self { levels: sizes.map(|size| vec![0; size.next_multiple_of(FAN_OUT)]).collect() }
    }

    pub(super) fn get(&self, slot: usize) -> u32 {
        self.levels[0][slot]
    }

    pub(super) fn set(&mut self, mut slot: usize, mut value: u32) {
        for level in &mut self.levels {
            if std::mem::replace(&mut level[slot], value) == value {
                return;
            }
            slot /= FAN_OUT;
            value = level[slot * FAN_OUT..][..FAN_OUT].iter().copied().fold(0, u32::max);
        }
    }

    /// The last slot before the slot `end` whose value exceeds `floor`. O(log n).
    pub(super) fn last_above(&self, mut end: usize, floor: u32) -> Option<usize> {
        let last_in = |level: &[u32], start: usize, end: usize| {
            level[start..end].iter().rposition(|&value| value > floor).map(|at| start + at)
        };
        for (height, level) in self.levels.iter().enumerate() {
            if let Some(node) = last_in(level, end - end % FAN_OUT, end) {
                return self.levels[..height].iter().rev().try_fold(node, |node, below| {
                    last_in(below, node * FAN_OUT, (node + 1) * FAN_OUT)
                });
            }
            end /= FAN_OUT;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    #[test]
    fn it_agrees_with_a_scan() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        for slots in [1, 16, 17, 256, 257, 700] {
            let (mut tree, mut plain) = (GapTree::new(slots), vec![0; slots]);
            for _ in 0..3000 {
                let slot = rng.random_range(0..slots);
                plain[slot] = rng.random_range(0..100) * u32::from(rng.random_bool(0.1));
                tree.set(slot, plain[slot]);
                let (end, floor) = (rng.random_range(0..slots), rng.random_range(0..100));
                let expected = plain[..end].iter().rposition(|&value| value > floor);
                assert_eq!(tree.last_above(end, floor), expected);
            }
        }
    }
}
