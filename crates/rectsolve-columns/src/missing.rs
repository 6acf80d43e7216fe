//! What tools write where they have no value.

use crate::Cell;

/// As R, pandas, databases and spreadsheets spell it, in words that hardly anything is called.
const NULL_WORDS: [&str; 11] =
    ["NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N"];
/// Where a number or a date belongs, these say the same in any case.
const GAPS: [&str; 11] = ["na", "n/a", "#n/a", "<na>", "null", "none", "nat", "\\n", "-", ".", "?"];
/// What a spreadsheet shows for a formula that failed.
const SHEET_ERRORS: [&str; 11] = [
    "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
    "#ERROR!", "#NV",
];

/// Whether a trimmed cell, in a column of numbers or dates, holds none.
pub fn is_gap(text: &str) -> bool {
    text.is_empty() || GAPS.iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

/// Whether a trimmed cell is a spreadsheet's error.
pub fn is_sheet_error(text: &str) -> bool {
    text.starts_with('#') && SHEET_ERRORS.contains(&text)
}

/// Whether a trimmed cell, in a column of names, more likely stands for none than is one.
pub(crate) fn is_null_word(text: &str) -> bool {
    NULL_WORDS.contains(&text)
}

impl Cell<'_> {
    /// As [`is_gap`], for a cell of any type.
    pub(crate) fn is_gap(&self) -> bool {
        match self {
            Self::Text(text) => is_gap(text) || text.eq_ignore_ascii_case("nan"),
            other => other.is_empty(),
        }
    }
}
