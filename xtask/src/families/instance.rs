//! What every generator makes.

use rectsolve_geom::Rect;
use std::fmt;

/// Rectangles with a weight each. Displays as CSV.
#[derive(Clone, Debug, Default)]
pub struct Instance {
    /// The rectangles.
    pub rects: Vec<Rect>,
    /// One for each rectangle.
    pub weights: Vec<f64>,
    /// One for each rectangle, or empty. At most one rectangle of a group may be chosen.
    pub groups: Vec<u32>,
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "x1,y1,x2,y2,weight{}", if self.groups.is_empty() { "" } else { ",group" })?;
        for (at, Rect { x1, y1, x2, y2 }) in self.rects.iter().enumerate() {
            write!(f, "{x1},{y1},{x2},{y2},{}", self.weights[at])?;
            self.groups.get(at).map_or(Ok(()), |group| write!(f, ",{group}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

pub(super) fn rect(x1: usize, y1: usize, x2: usize, y2: usize) -> Rect {
    Rect::new(x1 as f64, y1 as f64, x2 as f64, y2 as f64)
}
