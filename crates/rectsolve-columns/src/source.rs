//! Where a record's shape comes from, and reading it from there.

use crate::coordinates::Coordinates;
use crate::error::Fault;
use crate::names::{Axis, Form, customary};
use crate::sample::Sample;
use crate::shape::{Envelope, Found};
use crate::table::{Record, joined_names};
use crate::{Axes, Cause, Cell, Decimal, Table, outline, point_list};
use geo_types::{Geometry, Point, Rect, coord};

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Coordinates(Coordinates),
    /// A column of geometries in well-known text or binary.
    Wkt(usize),
    /// A column whose cells list corners.
    PointList(usize),
    /// The x and y of each of four corners.
    Quadrilateral([usize; 8]),
    /// A feature's `bbox`, else its geometry.
    Feature,
    Coco {
        either_order: bool,
    },
}

impl Source {
    pub(crate) fn columns(form: Form, columns: Vec<usize>, axis: Axis) -> Self {
        Self::Coordinates(Coordinates::new(form, columns, axis))
    }

    pub(crate) fn coordinates(&self) -> Option<&Coordinates> {
        match self {
            Self::Coordinates(coordinates) => Some(coordinates),
            _ => None,
        }
    }

    pub(crate) fn number_columns(&self) -> &[usize] {
        match self {
            Self::Quadrilateral(columns) => columns,
            _ => self.coordinates().map_or(&[], |it| &it.columns),
        }
    }

    /// The geometries in a column, however they are written.
    pub(crate) fn geometries(sample: &Sample<'_>, column: usize) -> Self {
        if point_list::holds(sample, column) { Self::PointList(column) } else { Self::Wkt(column) }
    }

    pub(crate) fn axes(&self) -> Axes {
        self.coordinates().map(Coordinates::axes).unwrap_or_default()
    }

    pub(crate) fn axis(&self) -> Axis {
        match self {
            Self::Coordinates(coordinates) => coordinates.axis,
            Self::Wkt(_) | Self::Feature => Axis::Up,
            Self::Coco { .. } | Self::PointList(_) => Axis::Down,
            Self::Quadrilateral(_) => Axis::Unknown,
        }
    }

    /// Whether the shapes are geometries, or have the names that maps use.
    pub(crate) fn is_map(&self, table: &dyn Table) -> bool {
        let Some(&first) = self.number_columns().first() else { return self.axis() == Axis::Up };
        let name = customary(&table.names()[first]);
        name.contains("lon") || ["west", "minx"].contains(&name.as_str())
    }

    pub(crate) fn describe(&self, table: &dyn Table) -> String {
        match self {
            Self::Coordinates(coordinates) => joined_names(table, &coordinates.columns),
            Self::Wkt(column) => format!("{} (WKT)", joined_names(table, &[*column])),
            Self::PointList(column) => joined_names(table, &[*column]),
            Self::Quadrilateral(columns) => joined_names(table, columns),
            Self::Feature => "GeoJSON features".to_owned(),
            Self::Coco { .. } => "COCO bbox".to_owned(),
        }
    }

    #[inline]
    pub(crate) fn read(
        &self,
        record: &dyn Record<'_>,
        decimal: Decimal,
        as_point: bool,
    ) -> Result<Found, Fault> {
        match self {
            Self::Coordinates(coordinates) => coordinates.read(record, decimal),
            Self::Wkt(column) | Self::PointList(column) => {
                let cell = record.cell(*column);
                let envelope =
                    self.outline(&cell).map(|it| it.as_ref().and_then(outline::envelope));
                // Only a point can be refused, and bytes are costly to spell.
                let text = if as_point { cell.into_text() } else { "".into() };
                envelope
                    .and_then(|envelope| Found::around(envelope, &text, as_point))
                    .map_err(|cause| record.fault(*column, cause))
            }
            Self::Quadrilateral(columns) => {
                let mut envelope = Envelope::default();
                for &[x, y] in columns.as_chunks().0 {
                    envelope.add(record.number(x, decimal)?, record.number(y, decimal)?);
                }
                Ok(envelope.rect().map_or(Found::Nothing, Found::Box))
            }
            Self::Feature => record.own_shape(as_point, false),
            Self::Coco { either_order } => record.own_shape(as_point, *either_order),
        }
    }

    fn outline(&self, cell: &Cell<'_>) -> Result<Option<Geometry>, Cause> {
        if matches!(self, Self::PointList(_)) {
            outline::read_points(cell)
        } else {
            outline::read(cell)
        }
    }

    /// A record's whole geometry, or its box where it has no other.
    pub(crate) fn geometry(
        &self,
        record: &dyn Record<'_>,
        decimal: Decimal,
    ) -> Result<Option<Geometry>, Fault> {
        let whole = match self {
            Self::Wkt(column) | Self::PointList(column) => {
                self.outline(&record.cell(*column)).map_err(|it| record.fault(*column, it))?
            }
            Self::Feature => record.own_geometry()?,
            Self::Coordinates(_) | Self::Quadrilateral(_) | Self::Coco { .. } => None,
        };
        if whole.is_some() {
            return Ok(whole);
        }
        Ok(self.read(record, decimal, false)?.rect().map(|rect| {
            let (low, high) =
                (coord! { x: rect.x1, y: rect.y1 }, coord! { x: rect.x2, y: rect.y2 });
            if low == high { Point(low).into() } else { Rect::new(low, high).into() }
        }))
    }
}
