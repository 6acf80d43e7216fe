//! Where a default stands, but the table suggests that it is not what was meant.

use crate::key::Key;
use crate::names::folded;
use crate::sample::Sample;
use crate::{Clock, Items, Rect, Warning, Weight};
use foldhash::HashMap;
use rectsolve_geom::{Family, Touching};

const CONFIDENCES: [&str; 9] = [
    "confidence",
    "conf",
    "confidencescore",
    "detectionscore",
    "detectionconfidence",
    "scores",
    "probability",
    "prob",
    "confidences",
];
/// Names of what has coordinates of its own. Each may end in one of [`ENDINGS`].
const PICTURES: [&str; 8] =
    ["image", "img", "file", "photo", "frame", "page", "chrom", "chromosome"];
const ENDINGS: [&str; 11] =
    ["", "id", "name", "path", "file", "filename", "url", "num", "number", "index", "idx"];
/// The endings of the same for times with no date.
const DAYS: [&str; 3] = ["date", "day", "datum"];

impl<S> Items<'_, S> {
    /// What a job that maximizes weight should warn of: an unused confidence, or no positive weight.
    pub fn doubts_about_weights(&self) -> Vec<Warning> {
        let table = self.index.table;
        let name = |column: usize| table.names()[column].clone();
        let warning = match self.index.weight {
            Some(column)
                if !self.weights.is_empty() && self.weights.iter().all(|&it| it <= 0.0) =>
            {
                Some(Warning::NoPositiveWeight { column: name(column) })
            }
            None if self.index.request.weight == Weight::Detect => {
                let named = self.column_named(|name| CONFIDENCES.contains(&name));
                let varies = |&column: &usize| {
                    let keys = self.index.keys(column);
                    Sample::of(table).has_number(column) && keys.iter().any(|key| *key != keys[0])
                };
                named
                    .filter(varies)
                    .map(|column| Warning::UnusedConfidence { column: name(column) })
            }
            _ => None,
        };
        Vec::from_iter(warning)
    }

    /// The first column whose folded name, after any dot, passes `test`.
    fn column_named(&self, test: impl Fn(&str) -> bool) -> Option<usize> {
        let passes = |name: &String| {
            test(&folded(name))
                || name.rsplit_once('.').is_some_and(|(_, member)| test(&folded(member)))
        };
        self.index.table.names().iter().position(passes)
    }
}

impl Items<'_, Rect> {
    /// What a job on the `family` of these boxes should warn of: several images or days in one part,
    /// boxes that have no area and so no conflict, and crowd regions.
    pub fn doubts_about_conflicts(&self, family: &Family) -> Vec<Warning> {
        let is_picture = |name: &str| {
            PICTURES
                .iter()
                .filter_map(|it| name.strip_prefix(it))
                .any(|rest| ENDINGS.contains(&rest))
        };
        // On a map, the boxes of all images share one plane.
        let pictures =
            self.column_named(is_picture).filter(|_| !self.index.source.is_map(self.index.table));
        let has_no_dates = self.index.axes().clocks.contains(&Some(Clock::Elapsed));
        let days = self
            .column_named(|name| DAYS.iter().any(|it| name.ends_with(it)))
            .filter(|_| has_no_dates);
        let unparted =
            [pictures, days].into_iter().flatten().filter_map(|it| self.unparted(family, it));
        unparted.chain(self.without_area(family)).chain(self.crowds()).collect()
    }

    /// Warns if boxes of one part but with different values in `column` lie over each other.
    fn unparted(&self, family: &Family, column: usize) -> Option<Warning> {
        let index = &self.index;
        if index.by.contains(&column) || index.group == Some(column) {
            return None;
        }
        let keys = index.keys(column);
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
        if hulls.len() == family.len() && !self.y_runs_down && !index.axes().is_interval {
            return None;
        }
        let mut earlier: HashMap<u32, Rect> = HashMap::default();
        let meets_earlier = |(part, hull): &(u32, Rect)| {
            let before = earlier.get(part).copied();
            earlier.insert(*part, join(hull, before.as_ref().unwrap_or(hull)));
            before.is_some_and(|before| family.touching().conflict(&before, hull))
        };
        hulls
            .iter()
            .any(meets_earlier)
            .then(|| Warning::Unparted { column: index.table.names()[column].clone() })
    }

    fn without_area(&self, family: &Family) -> Option<Warning> {
        if family.touching() != Touching::Allow {
            return None;
        }
        let rects = family.rects();
        let flat = (0..rects.len())
            .filter(|&at| rects[at].x1 == rects[at].x2 || rects[at].y1 == rects[at].y2);
        let first = self.index.place(flat.clone().next()?);
        let is_interval = self.index.axes().is_interval;
        Some(Warning::NoArea { count: flat.count(), first, is_interval })
    }

    fn crowds(&self) -> Option<Warning> {
        let index = &self.index;
        let column =
            self.column_named(|name| name == "iscrowd").filter(|it| !index.by.contains(it))?;
        let marks = index.map_records(|record| record.is_marked(column).unwrap_or(false));
        let count = marks.iter().filter(|&&mark| mark).count();
        let column = index.table.names()[column].clone();
        (0 < count && count < marks.len()).then_some(Warning::Crowds { count, column })
    }
}
