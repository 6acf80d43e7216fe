//! What is to be labeled: points, or lines and areas.

use crate::advice::explained;
use crate::context::Context;
use crate::note::INPUT;
use crate::{Error, Settings};
use geo_types::{LineString, Polygon};
use rectsolve_columns::{Columns, Geometry, Items, Point, Table};
use rectsolve_label::Shape;

pub(crate) struct Points<'a> {
    pub(crate) items: Items<'a, Point>,
    /// The parts of each item, unless all are single points.
    pub(super) features: Option<Vec<Vec<Shape>>>,
}

impl<'a> Points<'a> {
    pub(crate) fn read(context: &Context<'_>, table: &'a dyn Table) -> Result<Self, Error> {
        let items: Items<'a, Point> = context.read(INPUT, table, &columns(context.settings))?;
        let mut features = None;
        if items.index.has_geometries() {
            let all = items.index.geometries().map_err(|error| explained(INPUT, error))?;
            let are_points = all.iter().all(|it| matches!(it, geo_types::Geometry::Point(_)));
            features = (!are_points).then(|| all.iter().map(parts).collect());
        }
        Ok(Self { items, features })
    }
}

pub(super) fn columns(settings: &Settings) -> Columns {
    let mut columns = settings.columns.clone();
    if columns.geometry == Geometry::Detect && settings.labels.map.is_some() {
        columns.geometry = Geometry::DetectDegrees;
    }
    columns.any_geometry = true;
    columns
}

/// Each polygon is a shape of its own, so that two which overlap make no hole.
pub(super) fn parts(geometry: &geo_types::Geometry) -> Vec<Shape> {
    use geo_types::Geometry::*;
    let point = |it: &geo_types::Point| Shape::point(rectsolve_label::Point::new(it.x(), it.y()));
    match geometry {
        Point(it) => vec![point(it)],
        MultiPoint(points) => points.iter().map(point).collect(),
        Line(line) => vec![Shape::line(path(&(*line).into()))],
        LineString(line) => vec![Shape::line(path(line))],
        MultiLineString(lines) => lines.iter().map(path).map(Shape::line).collect(),
        Polygon(polygon) => vec![area(polygon)],
        MultiPolygon(polygons) => polygons.iter().map(area).collect(),
        Rect(rect) => vec![area(&rect.to_polygon())],
        Triangle(triangle) => vec![area(&triangle.to_polygon())],
        GeometryCollection(members) => members.iter().flat_map(parts).collect(),
    }
}

fn path(line: &LineString) -> Vec<Point> {
    line.coords().map(|it| Point::new(it.x, it.y)).collect()
}

fn area(polygon: &Polygon) -> Shape {
    Shape::area([polygon.exterior()].into_iter().chain(polygon.interiors()).map(path))
}
