//! Doubts about which boxes conflict.

use super::is_called;
use crate::moment::DAY;
use crate::names::{Form, folded};
use crate::table::joined_names;
use crate::{Items, Rect, Warning};
use foldhash::HashSet;
use rectsolve_geom::{Family, Touching};

/// The ends that genome browsers count as the first position past the interval.
const HALF_OPEN_ENDS: [&str; 5] = ["chromend", "txend", "cdsend", "thickend", "genoend"];
/// The days on which a bed is free for the next guest.
const LAST_DAYS: [&str; 3] = ["checkout", "departure", "abreise"];

impl Items<'_, Rect> {
    /// What a job on the `family` of these boxes should warn of: several images or days in one part,
    /// boxes that have no area and so no conflict, and crowd regions.
    pub fn doubts_about_conflicts(&self, family: &Family) -> Vec<Warning> {
        let parts = self.doubts_about_parts(family);
        parts.chain(self.without_area(family)).chain(self.crowds()).collect()
    }

    /// What a job should warn of if touching is a conflict only by default: an interval that starts
    /// where another ends, in a table whose ends are by custom not part of their intervals.
    #[doc(hidden)]
    pub fn doubt_about_touching(&self) -> Option<Warning> {
        let table = self.index.table;
        let coordinates = self.index.source.coordinates().filter(|it| it.form.is_interval())?;
        let end = folded(&table.names()[coordinates.columns[1]]);
        let is_stay = || {
            LAST_DAYS.iter().any(|it| end.contains(it))
                && coordinates.clocks[0].is_some()
                && self.shapes.iter().all(|it| it.x1 % DAY as f64 == 0.0)
        };
        let is_bed = || coordinates.columns == [1, 2] && self.bare_chromosomes().is_some();
        let is_half_open = coordinates.form == Form::StartAndLength
            || HALF_OPEN_ENDS.contains(&end.as_str())
            || is_stay()
            || is_bed();
        let columns = || joined_names(table, &coordinates.columns);
        (is_half_open && self.has_abutting()).then(|| Warning::HalfOpen { columns: columns() })
    }

    fn has_abutting(&self) -> bool {
        // Adding zero makes the two zeros one.
        let spot = |at: usize, x: f64| (self.parts.as_ref().map(|it| it[at]), (x + 0.0).to_bits());
        let long = self.shapes.iter().enumerate().filter(|(_, it)| it.x1 < it.x2);
        let ends: HashSet<_> = long.clone().map(|(at, it)| spot(at, it.x2)).collect();
        long.into_iter().any(|(at, it)| ends.contains(&spot(at, it.x1)))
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
        let column = index.unused(|name| is_called(name, |name| name == "iscrowd")).next()?;
        let marks = index.map_records(|record| record.is_marked(column).unwrap_or(false));
        let count = marks.iter().filter(|&&mark| mark).count();
        (0 < count && count < marks.len())
            .then(|| Warning::Crowds { count, column: index.name(column) })
    }
}
