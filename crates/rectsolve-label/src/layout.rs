//! The rules that all labels of a map share.

use crate::{Positions, Rect, Touching};

/// The rules that all labels of a map share. Start from [`Layout::default`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Layout {
    /// The positions that a label may take; four by default.
    pub positions: Positions,
    /// Half the side of the square that a marker takes up; 2 by default. Must be positive.
    pub marker_radius: f64,
    /// Grows every label and its marker by this much on each side before comparing; 0 by default.
    pub padding: f64,
    /// Whether touching is a conflict, as it is by default.
    pub touching: Touching,
    /// Whether y grows upward, as in a plot. By default it grows downward, as on a screen.
    pub y_up: bool,
    /// No padded text box, in any part, conflicts with one of these, which are not padded.
    pub obstacles: Vec<Rect>,
}

impl Default for Layout {
    fn default() -> Self {
        Self {
            positions: Positions::Four,
            marker_radius: 2.0,
            padding: 0.0,
            touching: Touching::Conflict,
            y_up: false,
            obstacles: Vec::new(),
        }
    }
}

impl Layout {
    /// Sets [`positions`](Self::positions).
    #[must_use]
    pub fn with_positions(self, positions: Positions) -> Self {
        Self { positions, ..self }
    }

    /// Sets [`marker_radius`](Self::marker_radius).
    #[must_use]
    pub fn with_marker_radius(self, marker_radius: f64) -> Self {
        Self { marker_radius, ..self }
    }

    /// Sets [`padding`](Self::padding).
    #[must_use]
    pub fn with_padding(self, padding: f64) -> Self {
        Self { padding, ..self }
    }

    /// Sets [`touching`](Self::touching).
    #[must_use]
    pub fn with_touching(self, touching: Touching) -> Self {
        Self { touching, ..self }
    }

    /// Sets [`y_up`](Self::y_up).
    #[must_use]
    pub fn with_y_up(self, y_up: bool) -> Self {
        Self { y_up, ..self }
    }

    /// Sets [`obstacles`](Self::obstacles).
    #[must_use]
    pub fn with_obstacles(self, obstacles: impl IntoIterator<Item = impl Into<Rect>>) -> Self {
        Self { obstacles: obstacles.into_iter().map(Into::into).collect(), ..self }
    }
}
