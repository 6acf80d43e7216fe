//! Flags that say how the input is written.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};
use rectsolve_io::ReadOptions;

pub(super) const READING: &str = "Reading (told from the content by default)";

/// Each with the other names that it has.
type Words = &'static [(&'static str, &'static [&'static str])];

const FORMATS: Words = &[
    ("csv", &["tsv", "table"]),
    ("geojson", &["ndjson", "geojsonl", "geojsonseq"]),
    ("coco", &[]),
    ("json", &[]),
    ("xlsx", &[]),
];
const MARKS: Words = &[("point", &["."]), ("comma", &[","])];
const QUOTES: Words = &[("double", &["\""]), ("none", &[])];

#[derive(Debug, Args)]
#[command(next_help_heading = READING)]
pub(crate) struct FileArgs {
    /// The kind of file
    #[arg(long, ignore_case = true, value_parser = one_of(FORMATS))]
    format: Option<String>,
    /// A workbook's sheet [default: the first]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The character between cells, or `tab`
    #[arg(long, value_name = "CHAR", value_parser = |text: &str| valid("delimiter", text))]
    delimiter: Option<String>,
    /// Whether double quotes enclose cells, or are ordinary text
    #[arg(long, value_name = "KIND", value_parser = one_of(QUOTES))]
    quote: Option<String>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = one_of(MARKS))]
    decimal: Option<String>,
    /// The line of the column names, or `none`
    #[arg(long, value_name = "LINE", value_parser = |text: &str| valid("header", text))]
    header: Option<String>,
    /// The text encoding, such as shift_jis or windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl FileArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        for (name, text) in [
            ("format", &self.format),
            ("sheet", &self.sheet),
            ("delimiter", &self.delimiter),
            ("quote", &self.quote),
            ("decimal", &self.decimal),
            ("header", &self.header),
            ("encoding", &self.encoding),
        ] {
            if let Some(text) = text {
                options.set(name, text).expect("the flag's parser has accepted it");
            }
        }
        options
    }
}

fn one_of(words: Words) -> PossibleValuesParser {
    let value = |&(word, others): &(_, &[&'static str])| PossibleValue::new(word).aliases(others);
    PossibleValuesParser::new(words.iter().map(value))
}

fn valid(name: &str, text: &str) -> Result<String, &'static str> {
    ReadOptions::default().set(name, text).map(|()| text.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_is_known_to_the_readers() {
        for (name, words) in [("format", FORMATS), ("decimal", MARKS), ("quote", QUOTES)] {
            for word in words.iter().flat_map(|(word, others)| others.iter().chain([word])) {
                assert_eq!(valid(name, word).as_deref(), Ok(*word));
            }
        }
    }
}
