//! Adds to what is wrong with a table's columns the setting that would settle it.

use crate::note::{note, set_to, setting};
use crate::{Error, Note};
use rectsolve_columns::parts::{printable, quoted};
use rectsolve_columns::{Cause, ColumnError, Warning};

/// An error in the columns of the data called `subject`.
pub(crate) fn explained(subject: &'static str, error: ColumnError) -> Error {
    Error::about(subject, with_advice(&error))
}

/// As [`explained`], where bad records could be left out.
pub(crate) fn explained_skippable(subject: &'static str, error: ColumnError) -> Error {
    let mut note = with_advice(&error);
    if matches!(error, ColumnError::Record(_)) {
        note = note![note, "; ", setting("skip_invalid"), " leaves bad records out"];
    }
    Error::about(subject, note)
}

fn with_advice(error: &ColumnError) -> Note {
    let places = match error {
        ColumnError::Record(record) | ColumnError::MixedDates(record) => vec![record.place],
        ColumnError::AmbiguousDecimal { place, .. }
        | ColumnError::AmbiguousDate { place, .. }
        | ColumnError::YearMayBeFirst { place, .. } => {
            vec![*place]
        }
        ColumnError::Rounded { first, second } => vec![*first, *second],
        _ => Vec::new(),
    };
    let is_headerless = matches!(
        error,
        ColumnError::NoGeometry { named: false, .. }
            | ColumnError::NoSuchColumn { named: false, .. }
    );
    let header =
        is_headerless.then(|| note!["if there is a header, pass ", set_to("header", "LINE")]);
    joined(joined(note![error.to_string()].at(places), advice(error)), header)
}

fn advice(error: &ColumnError) -> Option<Note> {
    Some(match error {
        ColumnError::AmbiguousDecimal { .. } => {
            note!["pass ", set_to("decimal", "point"), " or ", set_to("decimal", "comma")]
        }
        ColumnError::AmbiguousDate { .. } | ColumnError::MixedDates(_) => {
            note!["pass ", set_to("date_order", "dmy"), " or ", set_to("date_order", "mdy")]
        }
        ColumnError::YearMayBeFirst { .. } => note![
            "if the year is last, pass ",
            set_to("date_order", "dmy"),
            " or ",
            set_to("date_order", "mdy")
        ],
        ColumnError::DuplicateColumn { .. } => {
            note![
                setting("box"),
                ", ",
                setting("interval"),
                " or ",
                setting("weight"),
                " can name one by its number"
            ]
        }
        ColumnError::NoGeometry { columns, .. } if columns.iter().any(|it| it == "bbox") => note![
            "if bbox is [x, y, width, height] in a JSON file, pass ",
            set_to("format", "coco"),
            "; or name four columns with ",
            setting("box"),
            " or ",
            setting("xywh"),
        ],
        ColumnError::NoGeometry { shape: "point", .. }
        | ColumnError::AmbiguousGeometry { shape: "point", .. } => {
            note!["name the columns with ", set_to("xy", "X,Y")]
        }
        ColumnError::NoGeometry { .. } | ColumnError::AmbiguousGeometry { .. } => note![
            "name the columns with ",
            set_to("box", "X1,Y1,X2,Y2"),
            ", ",
            set_to("xywh", "X,Y,W,H"),
            ", ",
            set_to("cxcywh", "X,Y,W,H"),
            ", ",
            set_to("interval", "START,END"),
            " or ",
            set_to("wkt", "COLUMN"),
        ],
        ColumnError::Record(record) => match record.cause {
            Cause::OtherDecimal { .. } if record.place.is_in_memory() => {
                note!["write a point"]
            }
            Cause::OtherDecimal { .. } => note![setting("decimal"), " sets the mark"],
            Cause::CellCount { found, expected } if found > expected => {
                note!["a cell that holds the delimiter needs quotes"]
            }
            Cause::OpenQuote => note![set_to("quote", "none"), " reads quotes as text"],
            _ => return None,
        },
        _ => return None,
    })
}

/// A warning about the columns of the data called `subject`.
pub(crate) fn warning(subject: &'static str, warning: &Warning) -> Note {
    let note = note![warning.to_string()];
    let (note, advice) = match warning {
        Warning::Skipped { first, .. } => (note.at(first.iter().map(|it| it.place)), None),
        Warning::NoGeometry { first, .. } | Warning::Antimeridian { first, .. } => {
            (note.at(first.iter().copied()), None)
        }
        Warning::MixedEncodings { .. } => {
            (note, Some(note!["mend that line, or name the encoding with ", setting("encoding")]))
        }
        Warning::TwoSpellings { first, second, .. } => (note.at([*first, *second]), None),
        Warning::UnusedConfidence { column, .. } => {
            let weight = set_to("weight", typed(column));
            (note, Some(note!["pass ", weight, " to use it, or ", setting("unweighted")]))
        }
        Warning::NoPositiveWeight { .. } => (
            note,
            Some(note![
                "name another column with ",
                setting("weight"),
                ", or pass ",
                setting("unweighted")
            ]),
        ),
        Warning::Unparted { column, .. } | Warning::Crowds { column, .. } => {
            (note, Some(note![set_to("by", typed(column)), " keeps them apart"]))
        }
        Warning::NoArea { first, is_interval, .. } => {
            let closed = note!["pass ", set_to("touching", "conflict"), " or ", setting("padding")];
            let interval = note!["; for one dimension, pass ", set_to("interval", "START,END")];
            (note.at([*first]), Some(if *is_interval { closed } else { note![closed, interval] }))
        }
        _ => (note, None),
    };
    joined(note, advice).about(subject)
}

/// A column's name, in quotes unless it is one word.
fn typed(column: &str) -> String {
    let is_word = column.chars().all(|c| c.is_alphanumeric() || "_.-".contains(c));
    if is_word { printable(column) } else { quoted(column) }
}

fn joined(note: Note, advice: Option<Note>) -> Note {
    match advice {
        Some(advice) => note![note, "; ", advice],
        None => note,
    }
}
