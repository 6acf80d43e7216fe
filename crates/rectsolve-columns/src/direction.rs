//! Which way y runs in a table, which matters only to its picture.

use crate::names::{Axis, folded};
use crate::{Shape, Table};

/// Where the names do not tell, takes what looks like degrees for a map, and all else for pixels.
pub(crate) fn y_runs_down<S: Shape>(table: &dyn Table, axis: Axis, shapes: &[S]) -> bool {
    if axis != Axis::Unknown {
        return axis == Axis::Down;
    }
    let within = |x: f64, y: f64| {
        shapes
            .iter()
            .map(S::sides)
            .all(|[x1, y1, x2, y2]| -x <= x1 && x2 <= x && -y <= y1 && y2 <= y)
    };
    let fractional = || shapes.iter().flat_map(S::sides).any(|side| side.fract() != 0.0);
    let about_images = table.names().iter().any(|name| folded(name).starts_with("image"));
    // Detectors scale an image to the unit square.
    about_images || !within(180.0, 90.0) || within(1.0, 1.0) || !fractional()
}
