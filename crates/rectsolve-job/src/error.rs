//! Why a job has no outcome.

use crate::Note;
use std::fmt;

/// Why a job has no outcome.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    note: Note,
    is_usage: bool,
}

impl Error {
    /// The message, with the settings and the rows that it names.
    pub fn note(&self) -> &Note {
        &self.note
    }

    /// Whether the settings are at fault, whatever the data.
    pub fn is_usage(&self) -> bool {
        self.is_usage
    }

    pub(crate) fn usage(note: impl Into<Note>) -> Self {
        Self { note: note.into(), is_usage: true }
    }

    /// A fault of the data called `subject`.
    pub(crate) fn about(subject: &'static str, note: impl Into<Note>) -> Self {
        Self { note: note.into().about(subject), is_usage: false }
    }

    /// The same error, with its `cause` after it.
    pub(crate) fn because(self, cause: &str) -> Self {
        Self { note: self.note.and("; ").and(cause), ..self }
    }

    /// A solver's failure, for which no data is to blame.
    pub(crate) fn unsolved(cause: impl fmt::Display) -> Self {
        Self { note: cause.to_string().into(), is_usage: false }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.note.fmt(f)
    }
}

impl std::error::Error for Error {}
