//! Flags that say how the input is written.

use clap::{Args, ValueEnum};
use rectsolve_io::{Decimal, Format, Header, ReadOptions};

pub(super) const READING: &str = "Reading (told from the content by default)";

#[derive(Debug, Args)]
#[command(next_help_heading = READING)]
pub(crate) struct FileArgs {
    /// The kind of file
    #[arg(long, ignore_case = true)]
    format: Option<FormatName>,
    /// The character between cells, or `tab`
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalName>,
    /// The line of the column names, or `none`
    #[arg(long, value_name = "LINE", value_parser = header)]
    header: Option<Header>,
    /// The text encoding, such as shift_jis or windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatName {
    #[value(aliases = ["tsv", "table"])]
    Csv,
    #[value(aliases = ["ndjson", "geojsonl", "geojsonseq"])]
    Geojson,
    Coco,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum DecimalName {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl FileArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format.map(|name| match name {
            FormatName::Csv => Format::Table,
            FormatName::Geojson => Format::GeoJson,
            FormatName::Coco => Format::Coco,
            FormatName::Json => Format::Json,
        });
        options.decimal = self.decimal.map(|name| match name {
            DecimalName::Point => Decimal::Point,
            DecimalName::Comma => Decimal::Comma,
        });
        options.delimiter = self.delimiter;
        options.header = self.header.unwrap_or_default();
        options.encoding.clone_from(&self.encoding);
        options
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !matches!(byte, b'"' | b'\n' | b'\r') => Ok(byte),
        _ => Err("expected `tab` or one ASCII character other than a quote"),
    }
}

fn header(text: &str) -> Result<Header, &'static str> {
    if text == "none" {
        return Ok(Header::Absent);
    }
    text.parse().map(Header::Line).map_err(|_| "expected a line number from 1, or `none`")
}
