//! A plan in the plane, with a panel for each layer of each part.

use super::PlanPicture;
use crate::grid::Grid;
use crate::subject::{CHOSEN_FILL, REJECTED, Subject, Verdicts};
use rectsolve_geom::Rect;
use std::collections::HashSet;
use std::io::{self, Write};

pub(super) fn write(picture: &PlanPicture<'_>, out: impl Write) -> io::Result<()> {
    let placed =
        Vec::from_iter(picture.pieces.iter().filter_map(|it| Some((it, (it.part, it.layer?)))));
    let mut sheets = Vec::from_iter(placed.iter().map(|(_, sheet)| *sheet));
    sheets.sort_unstable();
    sheets.dedup();
    let panel = |sheet| sheets.partition_point(|it| it < sheet) as u32;
    let [_, right] = picture.extent(|it| [it.x1, it.x2]);
    let [_, top] = picture.extent(|it| [it.y1, it.y2]);

    // The placements, and behind them each window once.
    let mut boxes = Vec::from_iter(placed.iter().map(|(it, sheet)| (it.place, panel(sheet))));
    let mut seen = HashSet::new();
    for (piece, sheet) in &placed {
        let Rect { x1, y1, x2, y2 } = piece.window;
        if seen.insert(([x1, y1, x2, y2].map(f64::to_bits), sheet)) {
            boxes.push((Rect::new(x1, y1, x2.min(right), y2.min(top)), panel(sheet)));
        }
    }
    let is_placement = Vec::from_iter((0..boxes.len()).map(|at| at < placed.len()));
    let (rects, panels): (Vec<_>, Vec<_>) = boxes.into_iter().unzip();
    let text = |at: usize| (picture.text)(placed[at].0.row);
    let name = |panel: u32| (picture.lane_name)(sheets[panel as usize].0, sheets[panel as usize].1);
    let subject = Subject {
        rects: &rects,
        y_axis: picture.y_axis,
        scales: picture.scales,
        parts: Some(&panels),
        part_name: Some(&name),
        text: Some(&text),
        ..Subject::default()
    };
    let grid = Grid::new(subject, Verdicts::Chosen(&is_placement))
        .with_axes()
        .with_obstacles(|panel| picture.obstacles_in(sheets[panel as usize].0));
    grid.write(
        out,
        &picture.captioned(grid.page(), &[(CHOSEN_FILL, "placed"), (REJECTED, "window")]),
    )
}
