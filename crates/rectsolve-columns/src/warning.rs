//! What reading did that a user should know.

use crate::{BadRecord, Place};
use std::fmt;

/// Something that reading did and a user should know. Of `count` records, `first` has the first few.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are explained above them")]
pub enum Warning {
    /// Bad records were left out, as the caller asked.
    #[non_exhaustive]
    Skipped { count: usize, first: Vec<BadRecord> },
    /// Records with no geometry were left out.
    #[non_exhaustive]
    NoGeometry { count: usize, first: Vec<Place> },
    /// A `bbox` across the antimeridian was widened to all longitudes.
    #[non_exhaustive]
    Antimeridian { count: usize, first: Vec<Place> },
    /// `utf8_line` looks like UTF-8 and `other_line` does not, so all was read as Windows-1252.
    /// Records are written back unharmed, but their text may be garbled in memory.
    #[non_exhaustive]
    MixedEncodings { utf8_line: usize, other_line: usize },
}

impl Warning {
    #[doc(hidden)]
    pub fn mixed_encodings(utf8_line: usize, other_line: usize) -> Self {
        Self::MixedEncodings { utf8_line, other_line }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let records = |count| if count == 1 { "record" } else { "records" };
        match *self {
            Self::Skipped { count, ref first } => {
                write!(f, "skipped {count} invalid {}:", records(count))?;
                write_first(f, count, first)
            }
            Self::NoGeometry { count, ref first } => {
                write!(f, "left out {count} {} with no geometry:", records(count))?;
                write_first(f, count, first)
            }
            Self::Antimeridian { count, ref first } => {
                let records = records(count);
                write!(f, "widened {count} {records} across the antimeridian to all longitudes:")?;
                write_first(f, count, first)
            }
            Self::MixedEncodings { utf8_line, other_line } => write!(
                f,
                "line {utf8_line} looks like UTF-8, but line {other_line} is not; all was read as \
                 windows-1252, which may garble text"
            ),
        }
    }
}

fn write_first(
    f: &mut fmt::Formatter<'_>,
    count: usize,
    first: &[impl fmt::Display],
) -> fmt::Result {
    first.iter().try_for_each(|example| write!(f, "\n  {example}"))?;
    if count > first.len() {
        write!(f, "\n  and {} more", count - first.len())?;
    }
    Ok(())
}
