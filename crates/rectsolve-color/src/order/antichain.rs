//! A largest antichain of a partial order, by a matching and the theorems of Dilworth and Kőnig.

const NONE: u32 = u32::MAX;

/// For each of `len` elements, whether it belongs. `pairs` has the order's pairs, grouped by their
/// rising first element. With only some of them the result is still free of those.
pub(super) fn largest_antichain(len: usize, pairs: &[(u32, u32)]) -> Vec<bool> {
    // The left side has only the elements that precede another, by their place in `lefts`.
    let lefts = Vec::from_iter(pairs.chunk_by(|a, b| a.0 == b.0));
    let (mut right_of, mut left_of) = (vec![NONE; lefts.len()], vec![NONE; len]);
    loop {
        // Grows a tree of alternating paths from each unmatched left, and augments once in each.
        let unmatched = (0..lefts.len()).filter(|&left| right_of[left] == NONE);
        let mut queue = Vec::from_iter(unmatched.map(|left| (left, left)));
        let (mut parents, mut next, mut has_grown) = (vec![NONE; len], 0, false);
        while let Some(&(left, root)) = queue.get(next) {
            next += 1;
            for &(_, mut right) in lefts[left] {
                if right_of[root] != NONE || parents[right as usize] != NONE {
                    continue;
                }
                parents[right as usize] = left as u32;
                if left_of[right as usize] != NONE {
                    queue.push((left_of[right as usize] as usize, root));
                    continue;
                }
                while right != NONE {
                    let parent = parents[right as usize];
                    left_of[right as usize] = parent;
                    right = std::mem::replace(&mut right_of[parent as usize], right);
                }
                has_grown = true;
            }
        }
        if !has_grown {
            // The lefts that no tree reaches, and the rights that one does, are a least cover.
            let mut belongs = Vec::from_iter(parents.iter().map(|&parent| parent == NONE));
            let mut is_reached = vec![false; lefts.len()];
            queue.iter().for_each(|&(left, _)| is_reached[left] = true);
            for (pairs, is_reached) in lefts.iter().zip(is_reached) {
                belongs[pairs[0].0 as usize] &= is_reached;
            }
            return belongs;
        }
    }
}
