//! The axes of a plot.

use super::ground::{GRID_NAME_HEIGHT, GRID_NAME_SIZE};
use super::parts::{Axis, GridLine};
use crate::page::INK;
use crate::text::{Escaped, Px};
use crate::ticks::{Scale, Tick};
use rectsolve_geom::Rect;
use std::io::{self, Write};

/// Between two grid lines, at least. Names of times are longer.
const SPACING: f64 = 70.0;
const TIME_SPACING: f64 = 150.0;

const TITLE_SIZE: f64 = 12.0;

impl Axis<'_> {
    /// The lines at round values, where the axis runs between the pixels `from` and `to`.
    pub(super) fn lines(&self, from: f64, to: f64) -> Vec<GridLine> {
        let [first, last] = self.ends;
        let spacing = if self.scale == Scale::Numbers { SPACING } else { TIME_SPACING };
        let line = |Tick { value, label, context }: Tick| GridLine {
            at: from + (value - first) / (last - first) * (to - from),
            name: format!("{label} {context}").trim_end().to_owned(),
        };
        let ticks = self.scale.ticks(first.min(last), first.max(last), (to - from) / spacing);
        ticks.into_iter().map(line).collect()
    }

    /// What its title takes up, across it.
    pub(super) fn room(&self) -> f64 {
        if self.title.is_empty() { 0.0 } else { TITLE_SIZE + GRID_NAME_SIZE }
    }
}

/// Centers the titles on the plot's `area`, at the edges of its `cell`.
pub(super) fn draw_titles(
    out: &mut impl Write,
    [x, y]: &[Axis<'_>; 2],
    cell: &Rect,
    area: &Rect,
) -> io::Result<()> {
    let below = [area.x1.midpoint(area.x2), area.y2 + GRID_NAME_HEIGHT + 1.5 * TITLE_SIZE].map(Px);
    let left = [cell.x1 + TITLE_SIZE, area.y1.midpoint(area.y2)].map(Px);
    writeln!(
        out,
        "<g class=\"titles\" font-size=\"{TITLE_SIZE}\" fill=\"{INK}\" text-anchor=\"middle\">"
    )?;
    for (axis, [x, y], angle) in [(x, below, 0), (y, left, -90)] {
        writeln!(
            out,
            "<text transform=\"translate({x} {y})rotate({angle})\">{}</text>",
            Escaped(axis.title)
        )?;
    }
    writeln!(out, "</g>")
}
