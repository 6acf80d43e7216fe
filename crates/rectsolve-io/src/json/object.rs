//! One JSON record's members.

use super::bbox::{coco_box, feature_box};
use super::canonical::{push_canonical, push_canonical_members};
use super::layout::Layout;
use super::{columns, geometry, walk};
use crate::body::Body;
use foldhash::HashSet;
use rectsolve_columns::parts::{Fault, Found, Record, finite_plain};
use rectsolve_columns::{Cause, Cell, Decimal, Format};
use std::borrow::Cow;

type Members<'a> = Vec<(Cow<'a, str>, &'a str)>;

pub(crate) struct Object<'a> {
    body: &'a Body,
    layout: &'a Layout,
    /// The members that act as columns.
    properties: Members<'a>,
    /// A GeoJSON feature's other members.
    feature: Members<'a>,
}

fn last_named<'a>(members: &Members<'a>, name: &str) -> Option<&'a str> {
    members.iter().rfind(|(found, _)| found == name).map(|&(_, value)| value)
}

impl<'a> Object<'a> {
    pub(crate) fn new(body: &'a Body, layout: &'a Layout) -> Self {
        Self { body, layout, properties: Vec::new(), feature: Vec::new() }
    }

    /// One spelling of the properties among `columns`, and of a feature's other members.
    pub(crate) fn content(&self, columns: &HashSet<&str>) -> Vec<u8> {
        let properties = self.properties.iter().filter(|(name, _)| columns.contains(&**name));
        let mut content = String::new();
        push_canonical_members(
            properties.map(|(name, value)| (name, *value)).collect(),
            &mut content,
        );
        push_canonical_members(self.feature.clone(), &mut content);
        content.into_bytes()
    }

    fn load_object(&mut self, text: &'a str, format: Format) -> Result<(), Fault> {
        self.properties.clear();
        self.feature.clear();
        if !text.starts_with('{') {
            return Err(Cause::wrong_kind(text, "an object").in_record());
        }
        if format != Format::GeoJson {
            self.properties.extend(walk::members(text));
            return Ok(());
        }
        self.feature.extend(walk::members(text));
        match self.member("type").map(walk::text) {
            Some(kind)
                if geometry::is_kind(&kind)
                    && last_named(&self.feature, "properties").is_none() =>
            {
                self.feature = vec![("type".into(), "\"Feature\""), ("geometry".into(), text)];
            }
            Some(kind) if !kind.eq_ignore_ascii_case("Feature") => {
                return Err(Cause::wrong_kind(&kind, "'Feature'").in_field("type"));
            }
            None if ["geometry", "bbox"]
                .iter()
                .all(|it| last_named(&self.feature, it).is_none()) =>
            {
                return Err(Cause::wrong_kind(text, "a GeoJSON feature").in_record());
            }
            _ => {}
        }
        let properties = self.member("properties").unwrap_or("{}");
        if !properties.starts_with('{') {
            return Err(Cause::wrong_kind(properties, "an object").in_field("properties"));
        }
        self.properties.extend(walk::members(properties));
        self.feature.retain(|(name, _)| name != "properties");
        Ok(())
    }

    /// A member of the JSON record itself, unless it is `null`.
    fn member(&self, name: &str) -> Option<&'a str> {
        let is_feature = self.layout.format == Format::GeoJson;
        let members = if is_feature { &self.feature } else { &self.properties };
        last_named(members, name).filter(|&value| value != "null")
    }

    fn property(&self, column: usize) -> &'a str {
        let (names, nested) = (&self.body.columns, &self.layout.nested);
        let value = match (column + nested.len()).checked_sub(names.len()).map(|at| &nested[at]) {
            Some(path) => last_named(&self.properties, &path[0])
                .and_then(|it| columns::follow(it, &path[1..])),
            None => last_named(&self.properties, &names[column]),
        };
        value.unwrap_or("null")
    }
}

impl<'a> Record<'a> for Object<'a> {
    fn names(&self) -> &'a [String] {
        &self.body.columns
    }

    fn load(&mut self, row: usize) -> Result<(), Fault> {
        match self.layout.syntax_error(row) {
            Some(reason) => Err(Cause::Json(reason.to_owned()).in_record()),
            None => self.load_object(self.body.record_text(row), self.layout.format),
        }
    }

    fn cell(&self, column: usize) -> Cell<'a> {
        Cell::Text(walk::text(self.property(column)))
    }

    /// Equal values such as `1` and `1.0` give equal text.
    fn key(&self, column: usize) -> Cell<'a> {
        let value = self.property(column);
        if value.starts_with(['"', 'n']) {
            return Cell::Text(walk::text(value));
        }
        let mut key = String::new();
        push_canonical(value, &mut key);
        Cell::Text(key.into())
    }

    fn number(&self, column: usize, _: Decimal) -> Result<f64, Fault> {
        finite_plain(&self.text(column)).map_err(|cause| self.fault(column, cause))
    }

    /// COCO's `bbox`; a feature's `bbox`, else its geometry.
    fn own_shape(&self, as_point: bool, either_order: bool) -> Result<Found, Fault> {
        let bbox = self.member("bbox");
        if self.layout.format == Format::Coco {
            let found = bbox.ok_or(Cause::Missing).and_then(|it| coco_box(it, either_order));
            return found.map_err(|cause| cause.in_field("bbox"));
        }
        if let Some(bbox) = bbox.filter(|_| !as_point) {
            return feature_box(bbox).map_err(|cause| cause.in_field("bbox"));
        }
        let text = self.member("geometry").unwrap_or("null");
        let found = geometry::envelope(text).and_then(|rect| Found::around(rect, text, as_point));
        found.map_err(|cause| cause.in_field("geometry"))
    }

    fn has_own_box(&self) -> bool {
        self.member("bbox").is_some()
    }

    fn own_geometry(&self) -> Result<Option<geo_types::Geometry>, Fault> {
        let text = self.member("geometry").unwrap_or("null");
        geometry::whole(text).map_err(|cause| cause.in_field("geometry"))
    }
}
