//! Decides which columns hold the shape and the weight.

use crate::names::{self, Axis, Form, Scheme, customary};
use crate::source::{Source, joined_names};
use crate::table::{Record, only};
use crate::{ColumnError, Decimal, Format, Geometry, Table, Weight, number, well_known_text};
use rayon::prelude::*;

/// Enough records to see what a column holds, even if its first cells are empty or bad.
const SAMPLE_RECORDS: usize = 100;
/// Keeps the search for WKT cheap where JSON records have very many names.
const SAMPLE_COLUMNS: usize = 1000;

impl Source {
    pub(crate) fn choose(
        table: &dyn Table,
        geometry: &Geometry,
        as_point: bool,
    ) -> Result<Self, ColumnError> {
        let named = geometry.names().iter().map(|name| table.column(name));
        let columns = named.collect::<Result<Vec<_>, _>>()?;
        let form = match geometry {
            Geometry::Corners(_) if !as_point => Form::Corners,
            Geometry::CornerAndSize(_) if !as_point => Form::CornerAndSize,
            Geometry::Point(_) => Form::Point,
            Geometry::Wkt(_) => return Ok(Self::Wkt(columns[0])),
            Geometry::Corners(_) | Geometry::CornerAndSize(_) => {
                return Err(no_geometry(table, as_point));
            }
            Geometry::Detect => return detect(table, as_point, false),
            Geometry::DetectDegrees => return detect(table, as_point, true),
        };
        // Columns of no custom, such as time and frequency, are a chart's.
        let found: Vec<_> = columns.iter().map(|&it| customary(&table.names()[it])).collect();
        let custom = names::BOXES.iter().chain(&names::POINTS).find(|it| it.names == found);
        let usual = if form == Form::CornerAndSize { Axis::Down } else { Axis::Up };
        Ok(Self::Numbers { form, columns, axis: custom.map_or(usual, |scheme| scheme.axis) })
    }

    /// Lets `top` and `bottom` run the way that most records have them. The others are inverted.
    pub(crate) fn orient(&mut self, table: &dyn Table, decimal: Decimal) {
        let Self::Numbers { form: Form::Corners, columns, axis } = self else { return };
        let (top, bottom) = match [1, 3].map(|at| customary(&table.names()[columns[at]])) {
            names if names == ["top", "bottom"] => (columns[1], columns[3]),
            names if names == ["bottom", "top"] => (columns[3], columns[1]),
            _ => return,
        };
        let vote = |record: &mut Box<dyn Record<'_> + '_>, row: usize| {
            record.load(row).ok()?;
            let order = record.number(top, decimal).ok()?;
            let order = order.partial_cmp(&record.number(bottom, decimal).ok()?)?;
            order.is_ne().then_some(order as i64)
        };
        let rows = 0..table.num_records();
        let votes = rows.clone().into_par_iter().map_init(|| table.record(), vote);
        let mut record = table.record();
        let tie_breaker = rows.into_iter().find_map(|row| vote(&mut record, row)).unwrap_or(0);
        (columns[1], columns[3], *axis) = if 2 * votes.flatten().sum::<i64>() + tie_breaker > 0 {
            (bottom, top, Axis::Up)
        } else {
            (top, bottom, Axis::Down)
        };
    }

    pub(crate) fn weight_column(
        &self,
        table: &dyn Table,
        weight: &Weight,
    ) -> Result<Option<usize>, ColumnError> {
        match weight {
            Weight::One => Ok(None),
            Weight::Column(name) => table.column(name).map(Some),
            Weight::Detect if table.is_headerless() => {
                let used = self.number_columns();
                let in_order = !used.is_empty() && used.iter().all(|&column| column < used.len());
                Ok((in_order && bare_numbers(table) == used.len() + 1).then_some(used.len()))
            }
            Weight::Detect => {
                let name = names::WEIGHTS.into_iter().find(|name| table.has_column(name));
                name.map(|name| table.column(name)).transpose()
            }
        }
    }
}

fn shape_name(as_point: bool) -> &'static str {
    if as_point { "point" } else { "box" }
}

fn no_geometry(table: &dyn Table, as_point: bool) -> ColumnError {
    let (columns, named) = (table.names().to_vec(), !table.is_headerless());
    ColumnError::NoGeometry { shape: shape_name(as_point), columns, named }
}

fn detect(table: &dyn Table, as_point: bool, degrees_first: bool) -> Result<Source, ColumnError> {
    match table.format() {
        Format::GeoJson => return Ok(Source::Feature),
        Format::Coco if !as_point => return Ok(Source::Coco),
        _ => {}
    }
    let (form, count) = if as_point { (Form::Point, 2) } else { (Form::Corners, 4) };
    if table.is_headerless() && (count..=count + 1).contains(&bare_numbers(table)) {
        return Ok(Source::Numbers { form, columns: (0..count).collect(), axis: Axis::Unknown });
    }
    let found: Vec<_> = table.names().iter().map(|name| customary(name)).collect();
    let schemes: &[Scheme] = if as_point { &names::POINTS } else { &names::BOXES };
    let mut fitting: Vec<_> = schemes.iter().filter(|scheme| scheme.fits(&found)).collect();
    if as_point && degrees_first {
        fitting.reverse();
    }
    let Some(&best) = fitting.first() else {
        return wkt_column(table, &found, as_point)?
            .map(Source::Wkt)
            .ok_or_else(|| no_geometry(table, as_point));
    };
    let columns = columns_of(best, table, &found)?;
    if let Some(second) = rival(&fitting, &found) {
        let (shape, first) = (shape_name(as_point), joined_names(table, &columns));
        return Err(ColumnError::AmbiguousGeometry { shape, first, second });
    }
    Ok(Source::Numbers { form: best.form, columns, axis: best.axis })
}

/// Other columns with as good a claim as the first of `fitting`.
fn rival(fitting: &[&Scheme], found: &[String]) -> Option<String> {
    let best = fitting[0];
    if best.names == names::BOXES[0].names {
        // Our own names win, unless they are two of a quadrilateral's four corners.
        let more_corners = ["x3", "y3", "x4", "y4"].map(String::from);
        let all_there = more_corners.iter().all(|name| found.contains(name));
        return all_there.then(|| "any two of the corners up to x4,y4".to_owned());
    }
    let is_rival = |other: &&&Scheme| {
        other.form == best.form && other.form != Form::Point && other.names[0] != best.names[0]
    };
    fitting.iter().find(is_rival).map(|other| other.names.join(","))
}

fn columns_of(
    scheme: &Scheme,
    table: &dyn Table,
    found: &[String],
) -> Result<Vec<usize>, ColumnError> {
    // Where `bbox_width` and `width` both stand beside `bbox_x`, the same prefix decides.
    let prefixed = |column: usize| names::has_box_prefix(&table.names()[column]);
    let named = |name: &'static str| (0..found.len()).filter(move |&column| found[column] == name);
    let wants_prefix = named(scheme.names[0]).all(prefixed);
    let mut columns = Vec::new();
    for &name in scheme.names {
        let mut candidates: Vec<_> = named(name).collect();
        let alike = |&column: &usize| prefixed(column) == wants_prefix;
        let exact = |&column: &usize| table.names()[column] == name;
        for better in [&alike as &dyn Fn(&usize) -> bool, &exact] {
            if candidates.iter().any(better) {
                candidates.retain(better);
            }
        }
        columns.extend(only(name, candidates.into_iter())?);
    }
    Ok(columns)
}

/// Calls `visit` on each well-formed record of the sample.
fn for_each_sampled(table: &dyn Table, mut visit: impl FnMut(&dyn Record<'_>)) {
    let mut record = table.record();
    for row in 0..table.num_records().min(SAMPLE_RECORDS) {
        if record.load(row).is_ok() {
            visit(&*record);
        }
    }
}

/// Whether a table's column has a number in the sample.
pub(crate) fn holds_numbers(table: &dyn Table, column: usize) -> bool {
    let mut found = false;
    for_each_sampled(table, |record| found |= number::is_number(&record.text(column)));
    found
}

/// How many columns a table has, if all hold numbers; otherwise 0. Empty ones at the end are none.
fn bare_numbers(table: &dyn Table) -> usize {
    let mut numeric = vec![None; table.names().len()];
    for_each_sampled(table, |record| {
        for (column, numeric) in numeric.iter_mut().enumerate() {
            let text = record.text(column);
            if !text.is_empty() && *numeric != Some(true) {
                *numeric = Some(number::is_number(&text));
            }
        }
    });
    let count = numeric.iter().take_while(|&&it| it == Some(true)).count();
    if numeric[count..].iter().all(Option::is_none) { count } else { 0 }
}

fn wkt_column(
    table: &dyn Table,
    found: &[String],
    as_point: bool,
) -> Result<Option<usize>, ColumnError> {
    let mut holding = Vec::new();
    for_each_sampled(table, |record| {
        let columns = 0..found.len().min(SAMPLE_COLUMNS);
        holding.extend(columns.filter(|&it| well_known_text::begins(&record.text(it))));
    });
    holding.sort_unstable();
    holding.dedup();
    let is_named = |column: &usize| names::WKT.contains(&found[*column].as_str());
    if holding.is_empty() {
        holding.extend((0..found.len()).filter(is_named));
    } else if holding.iter().any(is_named) {
        holding.retain(is_named);
    }
    match holding[..] {
        [first, second, ..] => Err(ColumnError::AmbiguousGeometry {
            shape: shape_name(as_point),
            first: Source::Wkt(first).describe(table),
            second: Source::Wkt(second).describe(table),
        }),
        _ => Ok(holding.first().copied()),
    }
}
