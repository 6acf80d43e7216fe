//! The kind of file that the rows are written as, going by the input and by the output's name.

use super::destination::{Destination, is_compressed};
use crate::args::UsageError;
use crate::message;
use anyhow::{Result, bail};
use rectsolve_io::{Format, WriteAs};
use std::io::{self, IsTerminal};
use std::path::Path;

const TABLES: [&str; 3] = ["csv", "tsv", "tab"];
const JSON: [&str; 5] = ["json", "geojson", "geojsonl", "jsonl", "ndjson"];
/// Kinds that we never write.
const FOREIGN: [&str; 8] = ["xls", "xlsm", "xlsb", "ods", "parquet", "shp", "gpkg", "xml"];

#[derive(Clone, Copy, PartialEq)]
enum Sink {
    File,
    Stream,
    /// A Windows console, which fails on bytes that are not UTF-8.
    Console,
}

/// Warns if the name promises another kind than a table or JSON is written as, and refuses such a
/// name for a workbook's rows.
pub(crate) fn kind_of_rows(input: Format, path: &Path) -> Result<WriteAs> {
    let stream =
        |is_terminal| if cfg!(windows) && is_terminal { Sink::Console } else { Sink::Stream };
    let (mut path, destination) = (path.to_owned(), Destination::of(path)?);
    let sink = match destination {
        Destination::StandardOutput => stream(io::stdout().is_terminal()),
        Destination::StandardError => stream(io::stderr().is_terminal()),
        Destination::Stream => Sink::Stream,
        Destination::File(..) => Sink::File,
    };
    if let Destination::StandardOutput = destination {
        // Linux tells the name in `> answer.xlsx`.
        let behind = std::fs::read_link("/dev/fd/1").ok();
        path = behind.filter(|it| it.extension().is_some_and(|it| it == "xlsx")).unwrap_or(path);
    }
    let name = if is_compressed(&path) { path.file_stem() } else { path.file_name() };
    let extension = Path::new(name.unwrap_or_default()).extension().unwrap_or_default();
    let extension = extension.to_string_lossy().to_lowercase();
    if let Some(kind) = kind(input, &extension, sink) {
        return Ok(kind);
    }
    let written = match input {
        Format::Workbook => bail!(UsageError(format!(
            "{}: a workbook's rows can be written as .xlsx, .csv or .tsv, but not as .{extension}",
            path.display()
        ))),
        Format::Table => "delimited text",
        _ => "JSON",
    };
    message::warning(format_args!(
        "{} will hold {written}, as the input does, and not what .{extension} stands for",
        path.display()
    ));
    Ok(WriteAs::Input)
}

/// `None` if the `extension` is that of a kind which this `input` cannot become.
fn kind(input: Format, extension: &str, sink: Sink) -> Option<WriteAs> {
    let is_json = !matches!(input, Format::Table | Format::Workbook);
    let other_kinds: &[&str] = if is_json { &TABLES } else { &JSON };
    if FOREIGN.contains(&extension) || other_kinds.contains(&extension) {
        return None;
    }
    match (input, extension, sink) {
        (_, "xlsx", _) => (!is_json).then_some(WriteAs::Workbook),
        (Format::Workbook, "tsv" | "tab", _) => Some(WriteAs::TextWithTabs),
        (Format::Workbook, "csv" | "txt", _)
        | (Format::Workbook, _, Sink::Stream)
        | (_, _, Sink::Console) => Some(WriteAs::Text),
        (Format::Workbook, _, Sink::File) => Some(WriteAs::Workbook),
        _ => Some(WriteAs::Input),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_windows_console_gets_another_encoding_than_the_input_has() {
        for input in [Format::Table, Format::GeoJson] {
            assert_eq!(kind(input, "", Sink::Console), Some(WriteAs::Text));
            assert_eq!(kind(input, "", Sink::Stream), Some(WriteAs::Input));
            assert_eq!(kind(input, "txt", Sink::File), Some(WriteAs::Input));
        }
    }
}
