//! The size of a label.

/// The size of a label's box, in the units of the points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Size {
    /// Along x.
    pub width: f64,
    /// Along y.
    pub height: f64,
}

impl Size {
    /// A size that the caller measured. [`Font::measure`](crate::Font::measure) gives one too.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }
}
