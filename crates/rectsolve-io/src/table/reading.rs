//! The start of a table, as one dialect splits it.

use super::dialect::Dialect;
use super::header::{Judge, Naming};
use super::profile::Profile;
use super::sample::{Line, sample};
use crate::{Header, ReadOptions};

pub(super) struct Reading<'a> {
    pub(super) dialect: Dialect,
    pub(super) profile: Profile,
    lines: Vec<Line<'a>>,
    /// The header's position in `lines`, or else the first record's.
    top: usize,
    has_header: bool,
    pub(super) naming: Naming,
}

impl<'a> Reading<'a> {
    pub(super) fn new(
        text: &'a str,
        start: usize,
        dialect: Dialect,
        options: &ReadOptions,
    ) -> Self {
        let mut lines = sample(text, start, dialect);
        let profile = Profile::of(&lines);
        let has_one_more = |line: &&mut Line<'_>| line.cells.len() == profile.width + 1;
        if dialect.aligned {
            let comments = lines.iter_mut().filter(|line| line.values == 0);
            comments.filter(has_one_more).for_each(Line::drop_comment_mark);
        }
        let judge = Judge::new(&lines, &profile, dialect, &options.expected_names);
        let header = match options.header {
            Header::Absent => None,
            Header::Line(_) => lines.first().map(|line| (0, judge.naming(line))),
            Header::Detect => judge.header(),
        };
        let (top, naming) = header.unwrap_or_else(|| (judge.first_record(), Naming::Unknown));
        Self { dialect, profile, lines, top, has_header: header.is_some(), naming }
    }

    /// Where the header starts, or else the first record.
    pub(super) fn start(&self, text: &str) -> usize {
        self.lines.get(self.top).map_or(text.len(), |line| line.span.start())
    }

    pub(super) fn header(&self) -> Option<&Line<'a>> {
        self.lines.get(self.top).filter(|_| self.has_header)
    }

    pub(super) fn has_title(&self) -> bool {
        self.top > 0
    }

    pub(super) fn holds_shapes(&self) -> bool {
        self.records().iter().any(Line::could_hold_shape)
    }

    pub(super) fn width(&self) -> usize {
        self.header().map_or(self.profile.width, |header| header.cells.len())
    }

    /// The lines below the header, or else from the first record on.
    pub(super) fn records(&self) -> &[Line<'a>] {
        self.lines.get(self.top + usize::from(self.has_header)..).unwrap_or_default()
    }

    /// A line of the title that would be a good record below the header.
    pub(super) fn record_above_header(&self, options: &ReadOptions) -> Option<&Line<'a>> {
        self.header()?;
        let judge = Judge::new(&self.lines, &self.profile, self.dialect, &options.expected_names);
        judge.record_above(self.top, self.naming).map(|at| &self.lines[at])
    }
}
