//! Opens the files that a command reads, and says which flag would settle what is unclear.

use crate::args::{FileArgs, InputArgs, UsageError};
use crate::{interrupt, message};
use anyhow::{Context, Result, anyhow, bail};
use rectsolve_geom::{Family, InputError, Rect};
use rectsolve_io::{
    Answer, Cause, Columns, Document, Items, ReadError, Shape, Warning, Weight, WriteError,
};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file's name in messages.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub(crate) fn refuse_two_from_standard_input(paths: &[Option<&Path>]) -> Result<()> {
    if paths.iter().flatten().filter(|path| is_standard_input(path)).count() > 1 {
        bail!(UsageError("only one file can be read from standard input".to_owned()));
    }
    Ok(())
}

/// Opens a file, or standard input for `-`, and hands it to `parse`.
pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
) -> Result<T> {
    let parsed = if is_standard_input(path) {
        interrupt::while_waiting(|| parse(&mut io::stdin().lock()))
    } else if path.is_file() {
        File::open(path).map_err(ReadError::Io).and_then(|mut file| parse(&mut file))
    } else {
        interrupt::while_waiting(|| parse(&mut File::open(path)?))
    };
    parsed.map_err(|error| explain(path, error))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    read(path, |reader| Ok(reader.read_to_end(&mut bytes)?))?;
    Ok(bytes)
}

pub(crate) fn read_document(path: &Path, file: &FileArgs, columns: &Columns) -> Result<Document> {
    read(path, |reader| Document::read(reader, &file.options(columns)))
}

/// Reads an answer to `items`, which may have the `added` columns.
pub(crate) fn read_answer<S: Shape>(
    path: &Path,
    items: &Items<'_, S>,
    added: &[&str],
) -> Result<Answer> {
    read(path, |reader| items.read_answer(reader, added))
}

/// Takes the items of the file at `path`, and prints their warnings.
pub(crate) fn accept<'a, S>(
    path: &Path,
    items: Result<Items<'a, S>, ReadError>,
) -> Result<Items<'a, S>> {
    let items = items.map_err(|error| {
        let skippable = matches!(error, ReadError::Record(_));
        let error = explain(path, error);
        if skippable { anyhow!("{error}; --skip-invalid leaves bad records out") } else { error }
    })?;
    for warning in &items.warnings {
        let advice = match warning {
            Warning::MixedEncodings { .. } => {
                "; mend that line, or name the encoding with --encoding"
            }
            _ => "",
        };
        message::warning(format_args!("{}: {warning}{advice}", name(path)));
    }
    Ok(items)
}

/// An error with the file's name, and with the flag that settles it.
pub(crate) fn explain(path: &Path, error: ReadError) -> anyhow::Error {
    let advice = match &error {
        ReadError::Io(_) => return anyhow!("cannot read {}: {error}", name(path)),
        ReadError::UnknownEncoding(_) => return UsageError(format!("--encoding: {error}")).into(),
        ReadError::Encoding { .. } => "name the encoding with --encoding",
        ReadError::NotText { .. } => "unpack it, or export it as CSV or GeoJSON",
        ReadError::Json(_) => {
            "if the format or the encoding is misjudged, pass --format or --encoding"
        }
        ReadError::AmbiguousDelimiter { .. } => "choose with --delimiter",
        ReadError::AmbiguousDecimal { .. } => "pass --decimal point or --decimal comma",
        ReadError::DuplicateColumn { .. } => {
            "a flag such as --box or --weight can name one by its number"
        }
        ReadError::NoGeometry { columns, .. } if columns.iter().any(|name| name == "bbox") => {
            "if bbox is [x, y, width, height] in JSON, pass --format coco; or name four columns with --box or --xywh"
        }
        ReadError::NoGeometry { shape, .. } | ReadError::AmbiguousGeometry { shape, .. } => {
            match *shape {
                "point" => "name the columns with --xy X,Y",
                _ => "name the columns with --box X1,Y1,X2,Y2, --xywh X,Y,W,H or --wkt COLUMN",
            }
        }
        ReadError::Record(record) => match record.cause {
            Cause::OtherDecimal { .. } => "--decimal sets the mark",
            Cause::CellCount { found, expected } if found > expected => {
                "a cell that holds the delimiter needs quotes"
            }
            _ => "",
        },
        _ => "",
    };
    let joint = if advice.is_empty() { "" } else { "; " };
    anyhow!("{}: {error}{joint}{advice}", name(path))
}

/// Fails before the search if a column to be added is already there. `flags` rename the `names`.
pub(crate) fn check_new_columns<S>(
    path: &Path,
    items: &Items<'_, S>,
    names: &[&str],
    flags: &[&str],
) -> Result<()> {
    for (at, flag) in flags.iter().enumerate() {
        match items.check_new_names(&names[..=at]) {
            Err(error @ WriteError::ColumnExists(_)) => {
                bail!("{}: {error}; pick another name with {flag} NAME", name(path));
            }
            checked => checked.with_context(|| format!("{flag} {}", names[at]))?,
        }
    }
    Ok(())
}

impl InputArgs {
    /// The columns that the flags name; `unnamed` is the weight where they name none.
    pub(crate) fn columns(&self, unnamed: Weight) -> Columns {
        let mut columns = Columns::default();
        columns.geometry = self.boxes.geometry();
        columns.weight = self.boxes.weight_or(unnamed);
        columns.by.clone_from(&self.conflicts.by);
        columns.skip_invalid = self.file.skip_invalid;
        columns
    }

    /// The family of `boxes`. It takes their shapes, which are large, unless it is to `keep` them.
    pub(crate) fn family(&self, boxes: &mut Items<'_, Rect>, keep: bool) -> Result<Family> {
        let rects = if keep { boxes.shapes.clone() } else { std::mem::take(&mut boxes.shapes) };
        let mut builder = Family::builder(rects)
            .with_touching(self.conflicts.touching())
            .with_padding(self.conflicts.padding);
        if let Some(parts) = &boxes.parts {
            builder = builder.with_parts(parts.clone());
        }
        let family = builder.build().map_err(|error| match error {
            InputError::PaddingOverflow { index, .. } => {
                anyhow!("{}: a coordinate overflows once it is padded", boxes.place(index))
            }
            error => error.into(),
        });
        family.with_context(|| name(&self.path))
    }
}
