//! Tells comments among the rows from records that start with `#`, as `#12` and `#ff0000` do.

use super::layout::Layout;
use super::profile::Profile;
use super::sample::{Line, sample};
use crate::span::Span;
use foldhash::HashSet;
use rayon::prelude::*;
use rectsolve_columns::parts::is_sheet_error;

/// After this line a GFF file has no more rows.
pub(super) const SEQUENCES_FOLLOW: &str = "##FASTA";

/// Which rows that start with `#` may be left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Skip {
    Nothing,
    /// Those that could be no record.
    Remarks,
    /// Also those that are records with a `#` put before them.
    RemarksAndRecords,
}

/// What became of the rows that start with `#`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Comments {
    /// How many were left out.
    pub(crate) skipped: usize,
    /// How many records could as well be comments, and the position of the first.
    pub(crate) doubtful: Option<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Record,
    Doubtful,
    Comment,
}

/// Whether a row starts as comments and their rules do, and names hardly ever.
pub(super) fn starts_as_comment(row: &str) -> bool {
    row.strip_prefix('#')
        .is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', '\t', '#', '-', '=', '!']))
}

/// Takes the comments out of `rows`, which are those below the header.
pub(super) fn sift(
    text: &str,
    (layout, profile): (&Layout, &Profile),
    skip: Skip,
    rows: &mut Vec<Span>,
) -> Comments {
    let body = &text.as_bytes()[rows.first().map_or(text.len(), |it| it.start())..];
    if skip == Skip::Nothing || memchr::memchr(b'#', body).is_none() {
        return Comments::default();
    }
    let count = rows.len();
    rows.truncate(
        rows.iter().position(|it| &text[it.range()] == SEQUENCES_FOLLOW).unwrap_or(count),
    );
    let judge = Judge::new(text, layout, profile, skip);
    let mut verdicts: Vec<_> = rows.par_iter().map(|&row| judge.verdict(row)).collect();
    let mut in_order = verdicts.iter();
    rows.retain(|_| in_order.next() != Some(&Verdict::Comment));
    verdicts.retain(|&it| it != Verdict::Comment);
    let mut doubtful = (0..rows.len()).filter(|&row| verdicts[row] == Verdict::Doubtful);
    let doubtful = doubtful.next().map(|first| (1 + doubtful.count(), first));
    Comments { skipped: count - rows.len(), doubtful }
}

struct Judge<'a> {
    text: &'a str,
    layout: &'a Layout,
    profile: &'a Profile,
    /// Whether most records start with `#`, so that it marks none.
    is_usual: bool,
    /// Whether the table is of the kind in which people switch a record off: one with no plain header.
    skips_records: bool,
    /// What the first cells of the other records have before any digit, as `chr1` has `chr`.
    stems: HashSet<String>,
}

fn stem(cell: &str) -> &str {
    cell.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default()
}

impl<'a> Judge<'a> {
    fn new(text: &'a str, layout: &'a Layout, profile: &'a Profile, skip: Skip) -> Self {
        let is_marked = |span: Span| text[span.range()].starts_with('#');
        let lines = sample(text, layout.header.map_or(layout.start, Span::end), layout.dialect);
        let records = lines.iter().filter(|line| !line.is_comment && line.values > 0);
        let (marked, plain): (Vec<_>, Vec<_>) = records.partition(|line| is_marked(line.span));
        let first_cells = plain.iter().filter_map(|line| line.cells.first());
        Self {
            text,
            layout,
            profile,
            is_usual: marked.len() > plain.len(),
            skips_records: skip == Skip::RemarksAndRecords && layout.header.is_none_or(is_marked),
            stems: first_cells
                .map(|cell| stem(cell).to_owned())
                .filter(|it| !it.is_empty())
                .collect(),
        }
    }

    fn verdict(&self, row: Span) -> Verdict {
        let Some(rest) = self.text[row.range()].strip_prefix('#') else { return Verdict::Record };
        let line = Line::new(self.text, row, self.layout.dialect);
        let is_numbered = rest.starts_with(|c: char| c.is_ascii_digit());
        if is_sheet_error(&line.cells[0]) {
            Verdict::Record
        } else if !self.could_be_record(&line, is_numbered) {
            Verdict::Comment
        } else if self.is_usual {
            Verdict::Record
        } else if self.skips_records && self.is_like_the_others(rest.trim_start()) {
            Verdict::Comment
        } else if is_numbered {
            Verdict::Record
        } else {
            Verdict::Doubtful
        }
    }

    /// Whether a row is a record as it stands, if only a bad one.
    fn could_be_record(&self, line: &Line<'_>, is_numbered: bool) -> bool {
        let (profile, fit) = (self.profile, self.profile.fit(line));
        let is_good =
            profile.could_be_record(line) && fit.words <= usize::from(profile.holds_values(0));
        let is_cut_alike =
            line.cells.len() == profile.width || (self.is_usual && line.cells.len() > 1);
        is_good || (!line.is_comment && is_cut_alike && (fit.values > 0 || is_numbered))
    }

    /// Whether a row without its mark starts as the other records do.
    fn is_like_the_others(&self, unmarked: &str) -> bool {
        let line = Line::new(self.text, Span::of(unmarked, self.text), self.layout.dialect);
        match line.cells.first() {
            Some(_) if self.profile.holds_values(0) => line.kind(0).is_value(),
            Some(cell) => self.layout.dialect.is_blank_space() && self.stems.contains(stem(cell)),
            None => false,
        }
    }
}
