//! Doubts about a box that stands beside a geometry, and may be left from an older one.

use crate::names::{Form, WKT, customary};
use crate::sample::Sample;
use crate::shape::Found;
use crate::source::Source;
use crate::table::Record;
use crate::{Format, Geometry, Index, Rect, Warning, geometry_column, outline};
use rayon::prelude::*;

/// Geometries are costly to read, so only this many are compared, spread over the table.
const MOST_COMPARED: usize = 500;
/// A front end may convert all of an array once a row past these is read.
const CHEAP_ROWS: usize = 100;
const MOST_CONVERTED_ROWS: usize = 20_000;
/// A side may be off by this share of the box, as after a simplification.
const TOLERANCE: f64 = 0.01;
/// The steps to which the sides of a box may have been rounded.
const STEPS: [f64; 7] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6];

/// Warns if corners that nobody named, or a feature's `bbox`, are not those of the record's geometry.
pub(crate) fn stale_bounds(index: &Index<'_>) -> Option<Warning> {
    let table = index.table;
    let (geometry, bounds) = match &index.source {
        _ if index.request.geometry != Geometry::Detect => return None,
        Source::Feature => (Source::Feature, "bbox".to_owned()),
        Source::Coordinates(it) if it.form == Form::Corners && table.names().len() > 4 => {
            let found = Vec::from_iter(table.names().iter().map(|name| customary(name)));
            found.iter().find(|name| WKT.contains(&name.as_str()))?;
            let column = geometry_column::find(&Sample::of(table), &found, "box").ok()??;
            (Source::Wkt(column), index.source.describe(table))
        }
        _ => return None,
    };
    let is_stale = |record: &dyn Record<'_>| {
        if matches!(geometry, Source::Feature) && !record.has_own_box() {
            return None;
        }
        let Found::Box(given) = index.source.read(record, index.decimal, false).ok()? else {
            return None;
        };
        let found = outline::envelope(&geometry.geometry(record, index.decimal).ok()??)?;
        // A point beside a box is its centroid.
        Some((found.x1 < found.x2 || found.y1 < found.y2) && differ(&given, &found))
    };
    let is_costly = table.format() == Format::Arrays && index.len() > MOST_CONVERTED_ROWS;
    let count = if is_costly { CHEAP_ROWS } else { index.len() };
    let compared = (0..count).into_par_iter().step_by(count.div_ceil(MOST_COMPARED).max(1));
    let first = compared.find_first(|&at| {
        let mut record = table.record();
        record.load(index.rows[at] as usize).is_ok() && is_stale(&*record) == Some(true)
    })?;
    let column = if let Source::Wkt(column) = geometry { Some(index.name(column)) } else { None };
    Some(Warning::StaleBounds { bounds, column, first: index.place(first) })
}

fn differ(given: &Rect, found: &Rect) -> bool {
    let [ours, theirs] = [given, found].map(|it| [it.x1, it.y1, it.x2, it.y2]);
    let is_rounded_to =
        |step: &f64| ours.iter().all(|it| (it / step - (it / step).round()).abs() < 1e-6);
    let size = (found.x2 - found.x1).max(found.y2 - found.y1);
    let least = STEPS.into_iter().find(is_rounded_to).unwrap_or(0.0).max(TOLERANCE * size);
    let differs =
        |(a, b): (&f64, f64)| (a - b).abs() >= least.max(b.abs() * f64::from(f32::EPSILON));
    ours.iter().zip(theirs).any(differs)
}
