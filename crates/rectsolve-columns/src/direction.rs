//! Which way y runs in a table.

use crate::coordinates::Coordinates;
use crate::names::{Axis, Form, customary, folded};
use crate::table::Record;
use crate::{Decimal, Shape, Table};
use rayon::prelude::*;

impl Coordinates {
    /// Lets `top` and `bottom` run the way that most records have them. The others are inverted.
    pub(crate) fn orient(&mut self, table: &dyn Table, decimal: Decimal) {
        let (Form::Corners, Some([low, high])) = (self.form, self.columns_along(1)) else { return };
        let (top, bottom) = match [low, high].map(|column| customary(&table.names()[column])) {
            [a, b] if a.ends_with("top") && b.ends_with("bottom") => (low, high),
            [a, b] if a.ends_with("bottom") && b.ends_with("top") => (high, low),
            _ => return,
        };
        let vote = |record: &mut Box<dyn Record<'_> + '_>, row: usize| {
            record.load(row).ok()?;
            let side = |column| self.value(&**record, column, self.clocks[1], decimal).ok();
            let order = side(top)?.0.partial_cmp(&side(bottom)?.0)?;
            order.is_ne().then_some(order as i64)
        };
        let rows = 0..table.num_records();
        let votes = rows.clone().into_par_iter().map_init(|| table.record(), vote);
        let mut record = table.record();
        let tie_breaker = rows.into_iter().find_map(|row| vote(&mut record, row)).unwrap_or(0);
        (self.columns[1], self.columns[3], self.axis) =
            if 2 * votes.flatten().sum::<i64>() + tie_breaker > 0 {
                (bottom, top, Axis::Up)
            } else {
                (top, bottom, Axis::Down)
            };
    }
}

/// For a picture. Where the names do not tell, takes what looks like degrees for a map, and all else for pixels.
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
