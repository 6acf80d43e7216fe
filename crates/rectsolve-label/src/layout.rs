//! The rules that all labels of a map share.

use crate::{Place, Position, Positions, Rect, Shape, Side, Touching};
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
    /// No padded text box conflicts with one of these, which are not padded.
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
    /// The positions to try, the most wanted first. Unless it is empty, it replaces
    /// [`positions`](Self::positions).
    pub position_list: Vec<Position>,
    /// What the places' [`area`](Place::area)s count, each in its parts. They keep no text off.
    pub areas: Vec<Vec<Shape>>,
    /// The part in which each of the first [`obstacles`](Self::obstacles) stands, or `None` for all.
    pub obstacle_parts: Vec<Option<u32>>,
    /// In place of positions, the labels of each part form one flush column on this side of their
    /// points, in their vertical order, with the least sum of squared shifts. It needs
    /// [`Markers::All`], and neither zooms nor a repeat distance.
    pub stack: Option<Side>,
    /// A label may first show at the first of the [`zooms`](Self::zooms), and at each multiple of
    /// this up to the last; 1 by default, and at least 0.01.
    pub zoom_step: f64,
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
            position_list: Vec::new(),
            areas: Vec::new(),
            obstacle_parts: Vec::new(),
            stack: None,
            zoom_step: 1.0,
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

    /// Sets [`position_list`](Self::position_list).
    #[must_use]
    pub fn with_position_list(self, positions: impl IntoIterator<Item = Position>) -> Self {
        Self { position_list: positions.into_iter().collect(), ..self }
    }

    /// Sets [`areas`](Self::areas).
    #[must_use]
    pub fn with_areas(self, areas: impl IntoIterator<Item = Vec<Shape>>) -> Self {
        Self { areas: areas.into_iter().collect(), ..self }
    }

    /// Sets [`obstacle_parts`](Self::obstacle_parts).
    #[must_use]
    pub fn with_obstacle_parts(self, parts: impl IntoIterator<Item = Option<u32>>) -> Self {
        Self { obstacle_parts: parts.into_iter().collect(), ..self }
    }

    /// Sets [`stack`](Self::stack), and with a side [`Markers::All`].
    #[must_use]
    pub fn with_stack(self, stack: impl Into<Option<Side>>) -> Self {
        let stack = stack.into();
        Self { stack, markers: stack.map_or(self.markers, |_| Markers::All), ..self }
    }

    /// Sets [`zoom_step`](Self::zoom_step).
    #[must_use]
    pub fn with_zoom_step(self, zoom_step: f64) -> Self {
        Self { zoom_step, ..self }
    }

    /// The positions that a label may take, the most wanted first.
    #[doc(hidden)]
    pub fn tried(&self) -> &[Position] {
        if self.position_list.is_empty() { self.positions.list() } else { &self.position_list }
    }

    /// Whether the marker of `place` is drawn whatever is labeled. A name that can only stand on
    /// its point has none, nor has an area that may be named inside.
    #[doc(hidden)]
    pub fn always_marks(&self, place: &Place) -> bool {
        let is_named_on_it = || {
            !self.tried().iter().any(|position| position.has_marker())
                || (place.area.is_some() && self.tried().contains(&Position::Inside))
        };
        self.markers == Markers::All && !(place.has_text() && is_named_on_it())
    }

    /// The zooms at which a label may first show, rising; none without zooms.
    #[doc(hidden)]
    pub fn zoom_levels(&self) -> Vec<f64> {
        let Some(zooms) = &self.zooms else { return Vec::new() };
        let (first, last) = (f64::from(*zooms.start()), f64::from(*zooms.end()));
        // Multiples are decimal: three tenths are 0.3.
        let multiples = (1..).map(|count| (f64::from(count) * self.zoom_step * 1e9).round() / 1e9);
        let later = multiples.take_while(|&zoom| zoom <= last).filter(|&zoom| zoom > first);
        [first].into_iter().chain(later).collect()
    }

    /// How much larger the map is at `zoom` than at the first. Whole zooms double it exactly.
    #[doc(hidden)]
    pub fn scale_at(&self, zoom: Option<f64>) -> f64 {
        let (Some(zoom), Some(zooms)) = (zoom, &self.zooms) else { return 1.0 };
        let levels = zoom - f64::from(*zooms.start());
        2_f64.powi(levels.trunc() as i32) * levels.fract().exp2()
    }
}
