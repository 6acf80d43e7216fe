//! The names that people and their tools have for encodings.

use crate::ReadError;
use encoding_rs::Encoding;

/// Names from Python, Windows and databases, without punctuation, and their standard labels.
const ALIASES: [(&str, &str); 16] = [
    ("ansi", "windows-1252"),
    ("utf8sig", "utf-8"),
    ("utf8bom", "utf-8"),
    ("utf8mb4", "utf-8"),
    ("cp65001", "utf-8"),
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("uhc", "euc-kr"),
    ("cp950", "big5"),
    ("iso2022jp", "iso-2022-jp"),
    ("latin7", "iso-8859-13"),
    ("latin9", "iso-8859-15"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
];

/// A label of the WHATWG Encoding Standard, however it is punctuated, or a common alias.
pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, ReadError> {
    let labeled = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let bare = name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
    let alias = ALIASES.iter().find(|(alias, _)| *alias == bare).map_or(&*bare, |(_, it)| it);
    let with_hyphen = |at: usize| labeled(&format!("{}-{}", &bare[..at], &bare[at..]));
    labeled(name)
        .or_else(|| labeled(alias))
        .or_else(|| labeled(&format!("cp{}", bare.strip_prefix("win").unwrap_or(&bare))))
        .or_else(|| (1..bare.len()).find_map(with_hyphen))
        .ok_or_else(|| ReadError::UnknownEncoding(name.to_owned()))
}
