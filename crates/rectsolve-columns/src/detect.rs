//! Decides which columns hold the shape and the weight.

use crate::axes::usual_clock;
use crate::names::{self, Axis, Form, Scheme, customary};
use crate::sample::Sample;
use crate::schemes::Named;
use crate::source::Source;
use crate::table::only;
use crate::{
    Cell, ColumnError, Columns, Format, Geometry, Table, Weight, geometry_column, lengths, pairs,
    point_list,
};
use std::collections::BTreeMap;

const FIRST_EIGHT: [usize; 8] = [0, 1, 2, 3, 4, 5, 6, 7];

pub(crate) fn source(
    sample: &Sample<'_>,
    request: &Columns,
    as_point: bool,
) -> Result<Source, ColumnError> {
    let table = sample.table;
    let named = request.geometry.names().iter().map(|name| table.column(name));
    let columns = named.collect::<Result<Vec<_>, _>>()?;
    let form = match request.geometry {
        Geometry::Detect | Geometry::DetectDegrees => return detect(sample, request, as_point),
        Geometry::Wkt(_) => return Ok(Source::geometries(sample, columns[0])),
        Geometry::Point(_) => Form::Point,
        _ if as_point => return Err(no_geometry(table, "point")),
        Geometry::Corners(_) => Form::Corners,
        Geometry::CornerAndSize(_) => Form::CornerAndSize,
        Geometry::CenterAndSize(_) => Form::CenterAndSize,
        Geometry::Interval(_) => {
            // Between two bare times, even one called `duration` has always been the end.
            let is_end = usual_clock(sample, &columns[..1]) == usual_clock(sample, &columns[1..]);
            match lengths::after_time(sample, [columns[0], columns[1]]).filter(|_| !is_end) {
                Some(source) => return Ok(source),
                None => Form::Interval,
            }
        }
    };
    // Columns of no custom, such as time and frequency, are a chart's.
    let found: Vec<_> = columns.iter().map(|&it| customary(&table.names()[it])).collect();
    let custom = names::BOXES.iter().chain(&names::POINTS).find(|it| it.names == found);
    let usual = if form.halves().is_some() { Axis::Down } else { Axis::Up };
    Ok(Source::columns(form, columns, custom.map_or(usual, |scheme| scheme.axis)))
}

pub(crate) fn weight(
    sample: &Sample<'_>,
    source: &Source,
    weight: &Weight,
) -> Result<Option<usize>, ColumnError> {
    let table = sample.table;
    match weight {
        Weight::One | Weight::Size => Ok(None),
        Weight::Column(name) => table.column(name).map(Some),
        // What follows four corners is their text, which may well be a number.
        Weight::Detect if table.is_headerless() && source.coordinates().is_none() => Ok(None),
        Weight::Detect if table.is_headerless() => {
            let used = source.number_columns();
            let in_order = !used.is_empty() && used.iter().all(|&column| column < used.len());
            Ok((in_order && sample.bare_numbers() == used.len() + 1).then_some(used.len()))
        }
        Weight::Detect => {
            let name = names::WEIGHTS.into_iter().find(|name| table.has_column(name));
            name.map(|name| table.column(name)).transpose()
        }
    }
}

fn no_geometry(table: &dyn Table, shape: &'static str) -> ColumnError {
    let (columns, named) = (table.names().to_vec(), !table.is_headerless());
    ColumnError::NoGeometry { shape, columns, named }
}

fn detect(sample: &Sample<'_>, request: &Columns, as_point: bool) -> Result<Source, ColumnError> {
    let table = sample.table;
    if let Some(column) = table.own_geometry() {
        return Ok(Source::Wkt(column));
    }
    match table.format() {
        Format::GeoJson => return Ok(Source::Feature),
        Format::Coco if !as_point => {
            return Ok(Source::Coco { either_order: request.either_order });
        }
        _ => {}
    }
    let (shape, form, count) =
        if as_point { ("point", Form::Point, 2) } else { ("box", Form::Corners, 4) };
    if table.is_headerless() && (count..=count + 1).contains(&sample.bare_numbers()) {
        if !as_point && starts_with_a_class(sample) {
            let first = "columns 1,2,3,4 as corners".to_owned();
            let second = "2,3,4,5 as a center and a size, after a class".to_owned();
            return Err(ColumnError::AmbiguousGeometry { shape, first, second });
        }
        return Ok(Source::columns(form, (0..count).collect(), Axis::Unknown));
    }
    let mut schemes = Vec::from_iter(if as_point { &names::POINTS[..] } else { &names::BOXES });
    if as_point && request.geometry == Geometry::DetectDegrees {
        schemes.reverse();
    }
    let found: Vec<_> = table.names().iter().map(|name| customary(name)).collect();
    let all = Named { sample, columns: (0..found.len()).collect(), found };
    // `bx,by` may be any second point, so a geometry goes before those names alone.
    let is_named = schemes.iter().any(|it| it.names[0] != "bx" && it.fits(&all.found));
    if !is_named && let Some(column) = geometry_column::find(sample, &all.found, shape)? {
        return Ok(Source::geometries(sample, column));
    }
    if let Some(source) = all.find(&schemes, shape)? {
        return Ok(source);
    }
    if let Some(source) = nested(sample, &schemes, shape)? {
        return Ok(source);
    }
    if as_point {
        return Err(no_geometry(table, shape));
    }
    if table.is_headerless() && starts_with_four_corners(sample) {
        return Ok(Source::Quadrilateral(FIRST_EIGHT));
    }
    let Some(ends) = interval(sample, &all.found) else {
        let listed = point_list::find(sample)?.map(Source::PointList);
        let found = listed.or_else(|| start_and_length(sample, &all.found));
        return found.ok_or_else(|| no_geometry(table, shape));
    };
    for end in ends {
        only(&table.names()[end], all.named(&all.found[end]))?;
    }
    Ok(Source::columns(Form::Interval, ends.to_vec(), Axis::Down))
}

/// Whether bare numbers look like YOLO's labels: a whole number, then four fractions of an image.
fn starts_with_a_class(sample: &Sample<'_>) -> bool {
    let is_whole = |cell: Cell<'_>| cell.into_text().bytes().all(|it| it.is_ascii_digit());
    let fractions = [1, 2, 3, 4];
    sample.table.names().len() > 4
        && sample.cells(0).all(is_whole)
        && sample.all(fractions, |numbers| numbers.iter().all(|it| (0.0..=1.0).contains(it)))
        && sample.numbers([1, 2, 3]).flatten().any(|number| number.fract() != 0.0)
}

/// Whether rows start with the corners of a box that may be tilted, in order around it, as ICDAR's
/// labels do. Then its diagonals cross near their middles.
fn starts_with_four_corners(sample: &Sample<'_>) -> bool {
    let is_box = |[x1, y1, x2, y2, x3, y3, x4, y4]: [f64; 8]| {
        let apart = (x1 + x3 - x2 - x4).hypot(y1 + y3 - y2 - y4) / 2.0;
        let diagonal = (x3 - x1).hypot(y3 - y1).max((x4 - x2).hypot(y4 - y2));
        let area = ((x3 - x1) * (y4 - y2) - (y3 - y1) * (x4 - x2)).abs() / 2.0;
        apart < diagonal / 4.0 && apart * diagonal < area
    };
    let rows = || sample.numbers(FIRST_EIGHT);
    sample.table.names().len() >= FIRST_EIGHT.len()
        && 10 * rows().filter(|&it| is_box(it)).count() > 9 * rows().count()
}

/// The shape among the members of one nested object, whose names are such as `rect.left`.
fn nested(
    sample: &Sample<'_>,
    schemes: &[&Scheme],
    shape: &'static str,
) -> Result<Option<Source>, ColumnError> {
    let mut objects = BTreeMap::new();
    for (column, name) in sample.table.names().iter().enumerate() {
        if let Some((path, member)) = name.rsplit_once('.') {
            let empty = || Named { sample, columns: Vec::new(), found: Vec::new() };
            let object = objects.entry(path).or_insert_with(empty);
            object.columns.push(column);
            object.found.push(customary(member));
        }
    }
    let mut sources = objects.values().filter_map(|it| it.find(schemes, shape).transpose());
    match (sources.next().transpose()?, sources.next().transpose()?) {
        (Some(first), Some(second)) => {
            let [first, second] = [first, second].map(|it| it.describe(sample.table));
            Err(ColumnError::AmbiguousGeometry { shape, first, second })
        }
        (first, _) => Ok(first),
    }
}

/// The one start and end, unless another pair of columns could be a second axis.
fn interval(sample: &Sample<'_>, found: &[String]) -> Option<[usize; 2]> {
    let mut intervals = pairs::intervals(found);
    if (2..pairs::MOST).contains(&intervals.len()) {
        // Beside a start and an end, `from` and `to` may well be stations.
        intervals.retain(|pair| is_axis(sample, pair));
    }
    let [interval] = intervals[..] else { return None };
    is_only_axis(sample, found, &interval).then_some(interval)
}

/// The one start and length, unless there are ends too, or what could be a second axis.
fn start_and_length(sample: &Sample<'_>, found: &[String]) -> Option<Source> {
    let source = lengths::find(sample)?;
    let has_ends = pairs::intervals(found).iter().any(|pair| is_axis(sample, pair));
    (!has_ends && is_only_axis(sample, found, source.number_columns())).then_some(source)
}

fn is_axis(sample: &Sample<'_>, pair: &[usize; 2]) -> bool {
    pair.iter().all(|&column| sample.has_coordinate(column))
}

/// Whether no columns besides those of `interval` could span an axis.
fn is_only_axis(sample: &Sample<'_>, found: &[String], interval: &[usize]) -> bool {
    let others = pairs::other_axes(found);
    let is_other = |&column: &usize| !interval.contains(&column) && sample.has_number(column);
    others.len() < pairs::MOST
        && !others.iter().any(|pair| pair != interval && is_axis(sample, pair))
        && !pairs::positions_and_sizes(found).iter().all(|it| it.iter().any(is_other))
}
