//! Files that users bring and that we cannot read: what each is, and how to convert it.

use crate::ReadError;

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How far into a document its root element is looked for.
const PROLOG_BYTES: usize = 4096;

/// A kind of file, and the way to one that we read.
type Foreign = (&'static str, &'static str);

const SPREADSHEET: &str = "convert it with `soffice --convert-to xlsx FILE`";
const UTF_32: Foreign = ("UTF-32 text", "convert it with `iconv -f UTF-32 -t UTF-8 FILE`");
const SIGNATURES: [(&[u8], Foreign); 10] = [
    (
        b"\xd0\xcf\x11\xe0",
        ("an old (.xls) or encrypted Excel workbook", "save it as .xlsx with no password"),
    ),
    (
        b"PAR1\x15",
        ("a Parquet file", "convert it with `duckdb -c \"COPY (FROM 'in.parquet') TO 'out.csv'\"`"),
    ),
    (
        b"ARROW1\0\0",
        (
            "an Arrow or Feather file",
            "convert it with `pandas.read_feather(FILE).to_csv('out.csv')`",
        ),
    ),
    (
        b"SQLite format 3\0",
        ("a GeoPackage or another SQLite database", "convert it with `ogr2ogr out.geojson FILE`"),
    ),
    (b"\0\0\x27\x0a", ("a shapefile", "convert it with `ogr2ogr out.geojson in.shp`")),
    (b"\x28\xb5\x2f\xfd", ("Zstandard data", "unpack it with `zstd -d FILE`")),
    (b"\xfd7zXZ\0", ("xz data", "unpack it with `xz -d FILE`")),
    (b"BZh91AY&SY", ("bzip2 data", "unpack it with `bzip2 -d FILE`")),
    (b"\xff\xfe\0\0", UTF_32),
    (b"\0\0\xfe\xff", UTF_32),
];
/// Zip archives, by how a member's name ends.
const ARCHIVES: [(&str, Foreign); 3] = [
    ("workbook.bin", ("a binary (.xlsb) Excel workbook", SPREADSHEET)),
    ("content.xml", ("an OpenDocument file", SPREADSHEET)),
    (".shp", ("a zipped shapefile", "convert it with `ogr2ogr out.geojson /vsizip/in.zip`")),
];

fn refusal((kind, remedy): Foreign) -> ReadError {
    ReadError::NotText { kind, remedy }
}

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE)
}

/// Fails unless a file with this `start` may be text or a workbook.
pub(crate) fn refuse_binary(start: &[u8]) -> Result<(), ReadError> {
    match SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        Some(&(_, foreign)) => Err(refusal(foreign)),
        None if !is_zip(start) && start.windows(3).any(|three| three == [0; 3]) => {
            Err(refusal(("binary data", "export it as CSV or GeoJSON")))
        }
        None => Ok(()),
    }
}

/// The refusal of a zip archive that is no workbook, and has members with these `names`.
pub(crate) fn other_archive(names: &[String]) -> ReadError {
    let known = ARCHIVES.iter().find(|(end, _)| names.iter().any(|name| name.ends_with(end)));
    refusal(known.map_or(("a zip archive", "unpack it with `unzip FILE`"), |&(_, it)| it))
}

/// A table's title may start with a tag too, but the table does not end with one.
pub(crate) fn refuse_xml(text: &str) -> Result<(), ReadError> {
    let text = text.trim();
    let last_tag = text.rfind('<').filter(|_| text.starts_with('<')).map_or("", |at| &text[at..]);
    let is_closed =
        (last_tag.starts_with("</") && last_tag.ends_with('>')) || last_tag.ends_with("/>");
    if !is_closed && !text.starts_with("<?xml") {
        return Ok(());
    }
    let prolog = &text.as_bytes()[..text.len().min(PROLOG_BYTES)];
    let has = |mark: &str| memchr::memmem::find(prolog, mark.as_bytes()).is_some();
    let remedy = if ["<kml", "<gpx", "<osm", "opengis.net/"].into_iter().any(has) {
        "convert it with `ogr2ogr out.geojson FILE`"
    } else if ["<Workbook", "<table"].into_iter().any(has) {
        "open it in a spreadsheet, and save it as .xlsx"
    } else if has("<bndbox") {
        "convert it with `pandas.read_xml(FILE, xpath='//bndbox').to_csv('out.csv')`"
    } else {
        "convert it with `pandas.read_xml(FILE).to_csv('out.csv')`"
    };
    Err(refusal(("XML", remedy)))
}
