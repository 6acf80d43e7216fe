//! The options as a person types them, for the front ends of this version.

use crate::{Header, Quote, ReadError, ReadOptions, WriteError};
use rectsolve_columns::{Decimal, Format};

impl ReadOptions {
    /// Sets `format`, `delimiter`, `decimal`, `header`, `encoding`, `quote` or `sheet`.
    /// The error says what was expected.
    #[doc(hidden)]
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), &'static str> {
        match name {
            "format" => self.format = Some(format(text)?),
            "delimiter" => self.delimiter = Some(delimiter(text)?),
            "decimal" => self.decimal = Some(decimal(text)?),
            "header" => self.header = header(text)?,
            "encoding" => self.encoding = Some(text.to_owned()),
            "quote" => self.quote = quote(text)?,
            "sheet" => self.sheet = Some(text.to_owned()),
            _ => return Err("there is no such option"),
        }
        Ok(())
    }
}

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

fn format(text: &str) -> Result<Format, &'static str> {
    match &*text.to_ascii_lowercase() {
        "csv" | "tsv" | "table" => Ok(Format::Table),
        "geojson" | "ndjson" | "geojsonl" | "geojsonseq" => Ok(Format::GeoJson),
        "coco" => Ok(Format::Coco),
        "json" => Ok(Format::Json),
        "xlsx" => Ok(Format::Workbook),
        _ => Err("expected `csv`, `geojson`, `coco`, `json` or `xlsx`"),
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !matches!(byte, b'"' | b'\n' | b'\r') => Ok(byte),
        _ => Err("expected `tab` or one ASCII character other than a quote"),
    }
}

fn decimal(text: &str) -> Result<Decimal, &'static str> {
    match text {
        "point" | "." => Ok(Decimal::Point),
        "comma" | "," => Ok(Decimal::Comma),
        _ => Err("expected `point` or `comma`"),
    }
}

fn header(text: &str) -> Result<Header, &'static str> {
    if text == "none" {
        return Ok(Header::Absent);
    }
    text.parse().map(Header::Line).map_err(|_| "expected a line number from 1, or `none`")
}

fn quote(text: &str) -> Result<Quote, &'static str> {
    match text {
        "double" | "\"" => Ok(Quote::Double),
        "none" => Ok(Quote::None),
        _ => Err("expected `double` or `none`"),
    }
}
