//! Flags that say how the input is written, and where the outputs go.

use clap::{Args, ValueEnum};
use rectsolve_io::{Columns, Decimal, Format, Geometry, Header, ReadOptions, Weight};
use std::path::{Path, PathBuf};

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Write the rows here, not to standard output; a name ending in .gz is compressed
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the value, the bound and the time as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    /// Draw the answer
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
    /// Draw y the other way; by default it runs up on maps and down in images
    #[arg(long)]
    pub(crate) flip_y: bool,
}

impl OutputArgs {
    /// Where the rows go.
    pub(crate) fn rows(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Columns (by name, or by number from 1)")]
pub(crate) struct BoxArgs {
    /// The columns of least x, least y, greatest x and greatest y
    #[arg(long = "box", value_name = "A,B,C,D", value_parser = names::<4>, conflicts_with_all = ["xywh", "wkt"])]
    corners: Option<[String; 4]>,
    /// The columns of least x, least y, width and height
    #[arg(long, value_name = "A,B,C,D", value_parser = names::<4>, conflicts_with = "wkt")]
    xywh: Option<[String; 4]>,
    /// The column of geometries in well-known text
    #[arg(long, value_name = "COLUMN")]
    wkt: Option<String>,
    /// The column of weights [default: weight, else score, else 1 for each]
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// Give each box the weight 1, whatever columns there are
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,
}

impl BoxArgs {
    pub(crate) fn geometry(&self) -> Geometry {
        let corners = self.corners.clone().map(Geometry::Corners);
        let sized = self.xywh.clone().map(Geometry::CornerAndSize);
        corners.or(sized).or(self.wkt.clone().map(Geometry::Wkt)).unwrap_or_default()
    }

    /// The weight that the flags ask for, or else `unnamed`.
    pub(crate) fn weight_or(&self, unnamed: Weight) -> Weight {
        let unnamed = if self.unweighted { Weight::One } else { unnamed };
        self.weight.clone().map_or(unnamed, Weight::Column)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading (told from the content by default)")]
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
    /// Leave bad records out and report them, instead of stopping at the first
    #[arg(long)]
    pub(crate) skip_invalid: bool,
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
    /// How to read a file whose header should have the names in `columns`.
    pub(crate) fn options(&self, columns: &Columns) -> ReadOptions {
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
        options.expected_names = columns.geometry.names().to_vec();
        options
    }
}

/// Parses `N` column names with commas between them.
pub(crate) fn names<const N: usize>(text: &str) -> Result<[String; N], String> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    names.try_into().map_err(|_| format!("expected {N} columns, separated by commas"))
}

pub(super) fn new_name(text: &str) -> Result<String, &'static str> {
    let name = text.trim();
    if name.is_empty() { Err("the name is empty") } else { Ok(name.to_owned()) }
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
