//! Warnings and errors as values, which each front end words in its own way.

use rectsolve_columns::Place;
use std::fmt;

/// How a front end names what its user passed.
pub trait Wording {
    /// A setting, perhaps with a value: `--by image` or `by=image`.
    fn setting(&self, name: &str, value: Option<&str>) -> String;

    /// A piece of data: `input`, `answer`, or the name of the setting that brought it.
    fn data(&self, name: &str) -> String;

    /// What settings are called, in the plural.
    fn settings(&self) -> &str {
        "settings"
    }
}

/// The wording of [`Note`]'s `Display`.
struct Keywords;

impl Wording for Keywords {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        format!("{name}={}", value.unwrap_or_default())
    }

    fn data(&self, name: &str) -> String {
        format!("the {name}")
    }
}

/// The table that a job is about.
pub(crate) const INPUT: &str = "input";
/// The rows that `check` judges.
pub(crate) const ANSWER: &str = "answer";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Text(String),
    Place(Place),
    Setting(&'static str, Option<String>),
    /// The word for settings.
    Settings,
    Data(&'static str),
}

/// Names a setting in a [`note!`].
pub(crate) fn setting(name: &'static str) -> Piece {
    Piece::Setting(name, None)
}

/// Names a setting and its value in a [`note!`].
pub(crate) fn set_to(name: &'static str, value: impl fmt::Display) -> Piece {
    Piece::Setting(name, Some(value.to_string()))
}

/// Names a piece of data in a [`note!`].
pub(crate) fn data(name: &'static str) -> Piece {
    Piece::Data(name)
}

/// Joins texts, places, settings and other notes into a [`Note`].
macro_rules! note {
    ($($part:expr),* $(,)?) => { $crate::note::Note::default()$(.and($part))* };
}
pub(crate) use note;

/// A warning, or the substance of an error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    subject: Option<&'static str>,
    pieces: Vec<Piece>,
    places: Vec<Place>,
}

impl Note {
    /// The data at fault, as [`Wording::data`] gets it.
    pub fn subject(&self) -> Option<&'static str> {
        self.subject
    }

    /// The settings that it names, in order.
    pub fn settings(&self) -> impl Iterator<Item = &'static str> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Setting(name, _) => Some(*name),
            _ => None,
        })
    }

    /// The values that it advises, each after the name of its setting.
    #[doc(hidden)]
    pub fn advice(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Setting(name, Some(value)) => Some((*name, value.as_str())),
            _ => None,
        })
    }

    /// The rows that it names, in order.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The message, as one front end says it.
    pub fn worded(&self, wording: &dyn Wording) -> String {
        let subject = self.subject.map(|name| format!("{}: ", wording.data(name)));
        let pieces = self.pieces.iter().map(|piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Place(place) => place.to_string(),
            Piece::Setting(name, value) => wording.setting(name, value.as_deref()),
            Piece::Settings => wording.settings().to_owned(),
            Piece::Data(name) => wording.data(name),
        });
        subject.into_iter().chain(pieces).collect()
    }

    pub(crate) fn and(mut self, more: impl Into<Self>) -> Self {
        let more = more.into();
        self.pieces.extend(more.pieces);
        self.at(more.places)
    }

    /// Says which data is at fault.
    pub(crate) fn about(self, subject: &'static str) -> Self {
        Self { subject: Some(subject), ..self }
    }

    /// Records rows that the text names already.
    pub(crate) fn at(mut self, places: impl IntoIterator<Item = Place>) -> Self {
        self.places.extend(places);
        self
    }
}

impl From<Piece> for Note {
    fn from(piece: Piece) -> Self {
        Self { pieces: vec![piece], ..Self::default() }
    }
}

impl From<String> for Note {
    fn from(text: String) -> Self {
        Piece::Text(text).into()
    }
}

impl From<&str> for Note {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Place> for Note {
    fn from(place: Place) -> Self {
        Self::from(Piece::Place(place)).at([place])
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&Keywords))
    }
}
