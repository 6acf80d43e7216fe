//! Errors with the options that settle them, for the front ends of this version.

use crate::{ReadError, WriteError};

impl ReadError {
    /// The message about a `file`, with the options that settle it. `option` spells one, perhaps
    /// with a value.
    #[doc(hidden)]
    pub fn worded(&self, file: &str, option: impl Fn(&str, Option<&str>) -> String) -> String {
        match (self, self.advice(&option)) {
            (Self::Io(_), _) => format!("cannot read {file}: {self}"),
            (Self::UnknownEncoding(_), _) => format!("{}: {self}", option("encoding", None)),
            (_, Some(advice)) => format!("{file}: {self}; {advice}"),
            (_, None) => format!("{file}: {self}"),
        }
    }

    fn advice(&self, option: impl Fn(&str, Option<&str>) -> String) -> Option<String> {
        let named = |name| option(name, None);
        let set = |name, value: &str| option(name, Some(value));
        Some(match self {
            Self::Encoding { .. } => format!("name the encoding with {}", named("encoding")),
            Self::Json(_) => format!(
                "if the format or the encoding is misjudged, pass {} or {}",
                named("format"),
                named("encoding")
            ),
            Self::AmbiguousDelimiter { .. } => format!("choose with {}", named("delimiter")),
            Self::AmbiguousQuote { .. } => format!(
                "pass {} if quotes are text, or else {}",
                set("quote", "none"),
                set("quote", "double")
            ),
            Self::AmbiguousTitle { header_line, .. } => format!(
                "move it below the header, or pass {} if it is part of the title",
                set("header", &header_line.to_string())
            ),
            Self::NoSuchSheet { .. } | Self::NoTable { .. } => {
                format!("name one with {}", named("sheet"))
            }
            _ => return None,
        })
    }
}

impl WriteError {
    /// The message about a new column of a `file`. `option` spells the one that names the column,
    /// with a value.
    #[doc(hidden)]
    pub fn worded(&self, file: &str, column: &str, option: impl Fn(&str) -> String) -> String {
        match self {
            Self::ColumnExists(_) => {
                format!("{file}: {self}; pick another name with {}", option("NAME"))
            }
            _ => format!("{}: {self}", option(column)),
        }
    }
}
