//! Whether some names are those of a shape's columns.

use rectsolve_columns::parts::{BOXES, POINTS, WKT, names_interval};

pub(crate) fn names_box(customary_names: &[String]) -> bool {
    BOXES.iter().any(|scheme| scheme.fits(customary_names))
}

/// A box or a geometry.
pub(crate) fn names_area(customary_names: &[String]) -> bool {
    names_box(customary_names) || customary_names.iter().any(|name| WKT.contains(&name.as_str()))
}

/// A box, a geometry, a point or an interval.
pub(crate) fn names_shape(customary_names: &[String]) -> bool {
    names_area(customary_names)
        || POINTS.iter().any(|scheme| scheme.fits(customary_names))
        || names_interval(customary_names)
}
