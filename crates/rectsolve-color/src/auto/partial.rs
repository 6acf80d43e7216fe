//! Colorings of some of the rectangles.

/// Stands for the color of a vertex that has none.
pub(crate) const UNCOLORED: u32 = u32::MAX;

/// Copies the colors of a subset to the places that its `members` have in `all`.
pub(crate) fn scatter(colors: &[u32], members: &[u32], all: &mut [u32]) {
    for (&member, &color) in members.iter().zip(colors) {
        all[member as usize] = color;
    }
}
