//! How much of a map is drawn.

use super::parts::{Lettering, Map, Mark, Outline, Sheet};
use crate::frame::{detail, grown, hull, thin};
use rectsolve_geom::{Point, Rect};
use static_aabb2d_index::StaticAABB2DIndexBuilder;
use std::io;

/// The share of labels that stand out, by weight.
const MAJOR_SHARE: usize = 10;

/// Between the outermost label and the border.
const INSET: f64 = 16.0;

/// What is drawn of a sheet.
pub(super) struct Drawn<'a> {
    pub labels: Vec<(&'a Mark<'a>, &'a Lettering<'a>)>,
    pub dots: Vec<&'a Mark<'a>>,
}

/// The area to show, in which no sheet has more than `budget` labels.
pub(super) fn window(map: &Map<'_>, sheets: &[Sheet<'_>], budget: usize) -> Rect {
    let marks = sheets.iter().flat_map(|sheet| &sheet.marks);
    let rects = marks.flat_map(Mark::rects).chain(map.features.iter().filter_map(Outline::bounds));
    let all = || grown(&hull(rects).unwrap_or_default(), INSET);
    let whole = map.frame.unwrap_or_else(all);
    let boxes = |sheet: &Sheet<'_>| -> Vec<Rect> {
        sheet.marks.iter().filter_map(|mark| Some(mark.label.as_ref()?.rect)).collect()
    };
    let fullest = sheets.iter().map(boxes).max_by_key(Vec::len).unwrap_or_default();
    if fullest.len() > budget { grown(&detail(&fullest, budget - 1, &whole), INSET) } else { whole }
}

pub(super) fn choose<'s>(
    map: &Map<'_>,
    sheet: &'s Sheet<'s>,
    window: &Rect,
    budget: usize,
) -> io::Result<Drawn<'s>> {
    let inside = |mark: &&Mark<'_>| {
        let Point { x, y } = mark.point;
        let rects = mark.rects().skip(1).chain([Rect::new(x, y, x, y), *window]);
        hull(rects) == Some(*window)
    };
    let marks = || sheet.marks.iter().filter(inside);
    let mut labels = Vec::from_iter(marks().filter_map(|mark| Some((mark, mark.label.as_ref()?))));
    thin(&mut labels, budget);
    let mut index = StaticAABB2DIndexBuilder::new(labels.len());
    for (mark, label) in &labels {
        let Rect { x1, y1, x2, y2 } = grown(&label.rect, mark.radius / 2.0);
        index.add(x1, y1, x2, y2);
    }
    let index = index.build().map_err(io::Error::other)?;
    let is_shown = |mark: &&Mark<'_>| {
        let Point { x, y } = mark.point;
        mark.label.is_none()
            && (map.has_all_markers || index.query_iter(x, y, x, y).next().is_none())
    };
    let mut dots = marks().filter(is_shown).collect();
    thin(&mut dots, budget);
    Ok(Drawn { labels, dots })
}

/// The weight from which a label stands out, unless ties or a small map leave none that do.
pub(super) fn least_major_weight(drawn: &[Drawn<'_>]) -> Option<f64> {
    let labels = drawn.iter().flat_map(|sheet| &sheet.labels);
    let mut weights: Vec<f64> = labels.map(|(mark, _)| mark.weight).collect();
    weights.sort_unstable_by(|a, b| b.total_cmp(a));
    let (major, minor) = weights.split_at(weights.len() / MAJOR_SHARE);
    major.iter().rev().copied().find(|&weight| weight > minor[0])
}
