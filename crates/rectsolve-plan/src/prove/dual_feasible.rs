//! Dual feasible functions: other sizes under which whatever fits side by side still does.
//!
//! So pieces that pack also fit by area after one such function along each axis (Fekete and
//! Schepers). The two families here are those of Carlier, Clautiaux and Moukrim.

/// New sizes, and the new length of the side.
pub(super) struct Scale {
    pub sizes: Vec<i64>,
    pub side: i64,
}

/// The identity first, and then at most `2 * most` others.
pub(super) fn scales(sizes: &[i64], side: i64, most: usize) -> Vec<Scale> {
    let mut cuts = Vec::from_iter(sizes.iter().map(|&size| size.min(side - size + 1)));
    cuts.retain(|&cut| 2 * cut <= side);
    cuts.sort_unstable();
    cuts.dedup();
    let scale = |side: i64, new: &dyn Fn(i64) -> i64| Scale {
        sizes: sizes.iter().map(|&it| new(it)).collect(),
        side,
    };
    let mut scales = vec![scale(side, &|size| size)];
    for &cut in cuts.iter().step_by(cuts.len().div_ceil(most).max(1)) {
        // What leaves no room for a piece of `cut` takes the whole side, and smaller ones nothing.
        scales.push(scale(side, &|size| match size {
            _ if size > side - cut => side,
            _ if size < cut => 0,
            _ => size,
        }));
        // A size counts the pieces of `cut` that it holds, or that it keeps out.
        scales.push(scale(2 * (side / cut), &|size| match (2 * size).cmp(&side) {
            std::cmp::Ordering::Greater => 2 * (side / cut - (side - size) / cut),
            std::cmp::Ordering::Equal => side / cut,
            std::cmp::Ordering::Less => 2 * (size / cut),
        }));
    }
    scales
}
