//! Doubts about whether boxes share one plane: they may be of several images, chromosomes or days.

use super::is_called;
use crate::key::Key;
use crate::names::folded;
use crate::sample::Sample;
use crate::{Cell, Clock, Items, Rect, Warning};
use foldhash::HashMap;
use rectsolve_geom::Family;

/// Names of what has coordinates of its own. Each may end in one of [`ENDINGS`].
const PICTURES: [&str; 13] = [
    "image",
    "img",
    "file",
    "photo",
    "frame",
    "page",
    "video",
    "recording",
    "audio",
    "doc",
    "document",
    "sentence",
    "slide",
];
const SEQUENCES: [&str; 10] = [
    "chr",
    "chrom",
    "chromosome",
    "seqname",
    "seqid",
    "contig",
    "scaffold",
    "genoname",
    "rname",
    "sequencename",
];
const ENDINGS: [&str; 15] = [
    "",
    "s",
    "id",
    "name",
    "path",
    "file",
    "filename",
    "url",
    "no",
    "nr",
    "num",
    "number",
    "index",
    "idx",
    "scaffoldname",
];
/// Beside `sstart` or `target_start`, the endings of the name of the sequence that they are on.
const OWNERS: [&str; 6] = ["seqid", "name", "acc", "accver", "id", "chr"];
const ALIGNED: [&str; 7] = ["q", "s", "t", "query", "subject", "target", "ref"];
/// The endings of the same for times with no date.
const DAY_ENDINGS: [&str; 3] = ["date", "day", "datum"];
/// Beside plain numbers, only these whole names are of a day.
const DAYS: [&str; 10] =
    ["day", "date", "weekday", "dayofweek", "dow", "datum", "wochentag", "jour", "día", "fecha"];
/// No time of day is a greater number, whether it is `1830`, hours, minutes or seconds.
const LATEST_TIME: f64 = 30.0 * 3600.0;

fn has_stem(name: &str, stems: &[&str]) -> bool {
    stems.iter().filter_map(|it| name.strip_prefix(it)).any(|rest| ENDINGS.contains(&rest))
}

/// Whether two tables may mean the same parts by these names, as by `room` and `Room No`.
pub fn is_same_part(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(folded);
    let are_named = !one.is_empty() && !other.is_empty();
    (are_named && (has_stem(&one, &[&other]) || has_stem(&other, &[&one])))
        || [one, other].iter().all(|name| has_stem(name, &SEQUENCES))
}

impl Items<'_, Rect> {
    /// Warns of the first unused column of pictures or sequences, and of days, that would part the
    /// `family`.
    pub(super) fn doubts_about_parts(&self, family: &Family) -> impl Iterator<Item = Warning> {
        let index = &self.index;
        // On a map, the boxes of all images share one plane.
        let is_map = index.source.is_map(index.table);
        let pictures = index.unused(|name| !is_map && is_called(name, |it| self.names_picture(it)));
        let pictures = pictures.chain(self.bare_chromosomes().filter(|&it| !index.is_used(it)));
        let has_bare_times = index.axes().clocks.contains(&Some(Clock::Elapsed));
        let may_be_times = || {
            let is_early = |it: &Rect| it.x2 <= LATEST_TIME;
            index.axes().is_interval
                && index.axes().clocks[0].is_none()
                && family.rects().iter().all(is_early)
        };
        let is_day = |name: &str| match has_bare_times {
            true => {
                DAYS.contains(&name)
                    || name == "days"
                    || DAY_ENDINGS.iter().any(|it| name.ends_with(it))
            }
            false => (DAYS.contains(&name) || name == "days") && may_be_times(),
        };
        let is_count = |&column: &usize| {
            folded(&index.name(column)) == "days" && Sample::of(index.table).has_number(column)
        };
        let days = index.unused(|name| is_called(name, is_day)).filter(|it| !is_count(it));
        let suspects = [Vec::from_iter(pictures), days.collect()];
        let parting = suspects.map(|it| it.into_iter().find(|&it| self.would_part(family, it)));
        parting.into_iter().flatten().map(|column| Warning::Unparted { column: index.name(column) })
    }

    fn names_picture(&self, name: &str) -> bool {
        let table = self.index.table;
        let is_owner = || {
            let start = folded(&table.names()[*self.index.source.number_columns().first()?]);
            let stem = start.strip_suffix("start").filter(|stem| ALIGNED.contains(stem))?;
            name.strip_prefix(stem)
                .filter(|rest| OWNERS.contains(rest) || (rest.is_empty() && stem.len() > 1))
        };
        // A gene's `frame` is where its codons start.
        let is_phase = name == "frame" && table.has_column("strand");
        (has_stem(name, &PICTURES) && !is_phase)
            || has_stem(name, &SEQUENCES)
            || is_owner().is_some()
    }

    /// The first column, if intervals have no header and it holds names such as `chr1`, or stands
    /// beside a strand as in BED and GFF.
    pub(super) fn bare_chromosomes(&self) -> Option<usize> {
        let table = self.index.table;
        if !(table.is_headerless() && self.index.axes().is_interval) {
            return None;
        }
        let sample = Sample::of(table);
        let all = |column: usize, test: fn(&str) -> bool| {
            let mut cells = sample.cells(column).map(Cell::into_text).peekable();
            cells.peek().is_some() && cells.all(|text| test(&text))
        };
        let is_chromosome = |text: &str| {
            let rest = text.strip_prefix("chr").or_else(|| text.strip_prefix("Chr"));
            rest.is_some_and(|rest| {
                rest.starts_with(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase())
            })
        };
        let has_strand = |column| all(column, |text| ["+", "-", "."].contains(&text));
        let is_genomic = match self.index.source.number_columns() {
            [1, 2] => has_strand(5),
            [3, 4] => has_strand(6),
            _ => false,
        };
        (is_genomic || all(0, is_chromosome)).then_some(0)
    }

    /// Whether boxes of one part but with different values in `column` lie over each other.
    fn would_part(&self, family: &Family, column: usize) -> bool {
        let keys = self.index.keys(column);
        let join = |a: &Rect, b: &Rect| {
            Rect::new(a.x1.min(b.x1), a.y1.min(b.y1), a.x2.max(b.x2), a.y2.max(b.y2))
        };
        let (mut numbers, mut hulls) = (HashMap::default(), Vec::new());
        for (at, rect) in
            family.rects().iter().enumerate().filter(|&(at, _)| keys[at] != Key::Empty)
        {
            let number = *numbers.entry((family.part(at), &keys[at])).or_insert(hulls.len());
            match hulls.get_mut(number) {
                Some((_, hull)) => *hull = join(hull, rect),
                None => hulls.push((family.part(at), *rect)),
            }
        }
        // Where each box of a map has a file of its own, the boxes are the files' footprints.
        if hulls.len() == family.len() && !self.y_runs_down && !self.index.axes().is_interval {
            return false;
        }
        let mut earlier: HashMap<u32, Rect> = HashMap::default();
        hulls.iter().any(|(part, hull)| {
            let before = earlier.get(part).copied();
            earlier.insert(*part, join(hull, before.as_ref().unwrap_or(hull)));
            before.is_some_and(|before| family.touching().conflict(&before, hull))
        })
    }
}
