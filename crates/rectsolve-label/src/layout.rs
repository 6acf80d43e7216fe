//! The rules that all labels of a map share.

use crate::{Positions, Rect, Shape, Touching};
use std::ops::RangeInclusive;

/// Which markers are drawn, and so kept clear of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Markers {
    /// Those of the labeled places, which do not overlap: a map drops a town with its name.
    #[default]
    Labeled,
    /// Every place's, as in a scatter plot. They may overlap one another.
    All,
}

/// The rules that all labels of a map share. Start from [`Layout::default`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Layout {
    /// The positions that a label may take; four by default.
    pub positions: Positions,
    /// Half the side of the square that a marker takes up; 2 by default. Must be positive. Text
    /// stands half of this away from its marker, whatever that marker's own size.
    pub marker_radius: f64,
    /// Grows every label and its marker by this much on each side before comparing; 0 by default.
    pub padding: f64,
    /// Whether touching is a conflict, as it is by default.
    pub touching: Touching,
    /// Whether y grows upward, as in a plot. By default it grows downward, as on a screen.
    pub y_up: bool,
    /// No padded text box, in any part, conflicts with one of these, which are not padded.
    pub obstacles: Vec<Rect>,
    /// No padded text box, in any part, meets one of these.
    pub shapes: Vec<Shape>,
    /// Text stays inside this box, and a point outside it gets no label.
    pub frame: Option<Rect>,
    /// Which markers are drawn.
    pub markers: Markers,
    /// The length of the longest leader; 0 by default, for none.
    pub leaders: f64,
    /// Whether labels avoid, wherever they have a choice, positions without a leader that are
    /// nearer to another drawn marker than to their own. Off by default.
    pub nearest_marker: bool,
    /// Labeled points of one [name](crate::Place::name) and part are at least this far apart.
    pub repeat_distance: f64,
    /// The plane repeats along x after this width, as [a web map](crate::Mercator::side) does.
    pub world_width: Option<f64>,
    /// Gives one labeling for these zoom levels and all later ones, in which each label has a
    /// [first zoom](crate::Label::min_zoom). Points, shapes and the world's width are those of the
    /// first level, and double with each further one. Required labels show from the first.
    pub zooms: Option<RangeInclusive<u8>>,
    /// The most labels in all, required ones included.
    pub at_most: Option<usize>,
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
            shapes: Vec::new(),
            frame: None,
            markers: Markers::Labeled,
            leaders: 0.0,
            nearest_marker: false,
            repeat_distance: 0.0,
            world_width: None,
            zooms: None,
            at_most: None,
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

    /// Sets [`shapes`](Self::shapes).
    #[must_use]
    pub fn with_shapes(self, shapes: impl IntoIterator<Item = Shape>) -> Self {
        Self { shapes: shapes.into_iter().collect(), ..self }
    }

    /// Sets [`frame`](Self::frame).
    #[must_use]
    pub fn with_frame(self, frame: impl Into<Rect>) -> Self {
        Self { frame: Some(frame.into()), ..self }
    }

    /// Sets [`markers`](Self::markers).
    #[must_use]
    pub fn with_markers(self, markers: Markers) -> Self {
        Self { markers, ..self }
    }

    /// Sets [`leaders`](Self::leaders).
    #[must_use]
    pub fn with_leaders(self, leaders: f64) -> Self {
        Self { leaders, ..self }
    }

    /// Sets [`nearest_marker`](Self::nearest_marker).
    #[must_use]
    pub fn with_nearest_marker(self, nearest_marker: bool) -> Self {
        Self { nearest_marker, ..self }
    }

    /// Sets [`repeat_distance`](Self::repeat_distance).
    #[must_use]
    pub fn with_repeat_distance(self, repeat_distance: f64) -> Self {
        Self { repeat_distance, ..self }
    }

    /// Sets [`world_width`](Self::world_width).
    #[must_use]
    pub fn with_world_width(self, world_width: impl Into<Option<f64>>) -> Self {
        Self { world_width: world_width.into(), ..self }
    }

    /// Sets [`zooms`](Self::zooms).
    #[must_use]
    pub fn with_zooms(self, zooms: impl Into<Option<RangeInclusive<u8>>>) -> Self {
        Self { zooms: zooms.into(), ..self }
    }

    /// Sets [`at_most`](Self::at_most).
    #[must_use]
    pub fn with_at_most(self, at_most: impl Into<Option<usize>>) -> Self {
        Self { at_most: at_most.into(), ..self }
    }
}
