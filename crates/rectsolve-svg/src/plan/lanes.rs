//! Which bars the chart of a plan shows, and in which rows.

use super::{Piece, PlanPicture};
use crate::caption::counted;
use rectsolve_geom::sorting::StableSort;
use std::collections::BTreeMap;

/// Up to so many pieces can each have a row, and still fit a page.
const MOST_SPREAD: usize = 48;
const MOST_LANES: usize = 120;
/// In one lane, more bars than this are too narrow to tell from their windows.
const MOST_IN_A_LANE: usize = 200;
/// The items that are left out only show what else there was, and share so many rows.
const MOST_LEFT_OUT_ROWS: usize = 16;

/// The pieces of one layer of a part, or some that are left out, in order of their starts.
pub(super) struct Lane<'a> {
    pub name: String,
    /// `None` for those that are left out.
    pub part: Option<u32>,
    pub pieces: Vec<&'a Piece>,
}

pub(super) struct Chart<'a> {
    pub lanes: Vec<Lane<'a>>,
    /// Whether each piece has a row of its own, under the name of its lane.
    pub is_spread: bool,
    /// The stretch of the axis that is shown.
    pub extent: [f64; 2],
    pub notes: Vec<String>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(picture: &PlanPicture<'a>) -> Self {
        let mut pieces = Vec::from_iter(picture.pieces);
        pieces.stable_sort_by(|a, b| a.place.x1.total_cmp(&b.place.x1));
        let (mut placed, mut left_out) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for piece in pieces {
            piece
                .layer
                .map_or(&mut left_out, |it| placed.entry((piece.part, it)).or_default())
                .push(piece);
        }
        let mut notes = Vec::new();
        if placed.len() > MOST_LANES {
            notes.push(format!("Showing the first {MOST_LANES} of {} lanes.", placed.len()));
        }
        let lane = |((part, layer), pieces)| Lane {
            name: (picture.lane_name)(part, layer),
            part: Some(part),
            pieces,
        };
        let mut lanes = Vec::from_iter(placed.into_iter().take(MOST_LANES).map(lane));

        let mut extent = picture.extent(|it| [it.x1, it.x2]);
        let cuts = lanes.iter().filter_map(|lane| lane.pieces.get(MOST_IN_A_LANE));
        if let Some(cut) = cuts.map(|it| it.place.x1).reduce(f64::min) {
            extent[1] = cut;
            notes.push("Showing only the start of the axis.".to_owned());
        }
        for lane in &mut lanes {
            lane.pieces.truncate(MOST_IN_A_LANE);
            lane.pieces.retain(|it| it.place.x1 <= extent[1]);
        }
        let (is_spread, count) = (picture.pieces.len() <= MOST_SPREAD, left_out.len());
        left_out.retain(|it| it.place.x1 <= extent[1]);
        let rows = if is_spread { vec![left_out] } else { packed(&left_out) };
        let shown: usize = rows.iter().map(Vec::len).sum();
        if shown < count {
            notes.push(format!(
                "Showing {shown} of the {} left out.",
                counted(count, "item", "items")
            ));
        }
        for (at, pieces) in rows.into_iter().filter(|it| !it.is_empty()).enumerate() {
            let name = if at == 0 { "left out" } else { "" };
            lanes.push(Lane { name: name.to_owned(), part: None, pieces });
        }
        Self { lanes, is_spread, extent, notes }
    }
}

/// Puts each of the sorted `pieces` in the first row that has room for its window, or in none.
fn packed<'a>(pieces: &[&'a Piece]) -> Vec<Vec<&'a Piece>> {
    let mut rows = vec![Vec::<&Piece>::new(); MOST_LEFT_OUT_ROWS];
    for &piece in pieces {
        let has_room = |row: &&mut Vec<&Piece>| {
            row.len() < MOST_IN_A_LANE
                && row.last().is_none_or(|last| last.window.x2 < piece.window.x1)
        };
        rows.iter_mut().find(has_room).into_iter().for_each(|row| row.push(piece));
    }
    rows
}
