//! Which bars a Gantt chart shows, and in which rows.

use crate::frame::thin;
use crate::panel::MOST_PANELS;
use crate::subject::{Subject, Verdicts};
use crate::text::shortened;
use rectsolve_geom::sorting::StableSort;
use std::collections::BTreeMap;

/// In one row, more bars than this are each under two pixels wide.
const MOST_IN_A_ROW: usize = 500;
/// Of chosen or colored bars, and again of rejected ones.
const MOST_BARS: usize = 20_000;
/// Of colors or layers in all parts.
const MOST_ROWS: usize = 600;
/// Of rejected bars in all parts, which only show what there was to choose from.
const MOST_REJECTED_ROWS: usize = 48;
/// Lanes that nothing uses are shown, up to so many and as many more as are used.
const MOST_EMPTY_ROWS: usize = 16;

/// The most ems of a text beside its row.
const SPREAD_EMS: f64 = 24.0;

/// Bars that do not overlap, from left to right.
pub(super) struct Row {
    pub label: String,
    pub bars: Vec<usize>,
    pub in_front: bool,
}

/// One part.
pub(super) struct Band {
    pub part: u32,
    pub title: String,
    pub rows: Vec<Row>,
}

pub(super) struct Chart {
    pub bands: Vec<Band>,
    /// The stretch of the axis that is shown.
    pub window: [f64; 2],
    pub notes: Vec<String>,
}

impl Chart {
    /// A row for each color or layer, or one for all chosen bars; below them the rejected ones.
    /// O(n log n).
    pub(super) fn in_lanes(subject: &Subject<'_>, verdicts: Verdicts<'_>) -> Self {
        let rects = subject.rects;
        let mut parts: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for index in 0..rects.len() {
            parts.entry(subject.parts.map_or(0, |parts| parts[index])).or_default().push(index);
        }
        let (count, mut notes) = (parts.len(), Vec::new());
        if count > MOST_PANELS {
            notes.push(format!("Showing the first {MOST_PANELS} of {count} parts."));
        }
        let shares = count.clamp(1, MOST_PANELS);
        let (mut bands, mut rejected) = (Vec::new(), Vec::new());
        for (part, mut members) in parts.into_iter().take(MOST_PANELS) {
            members.stable_sort_by(|&a, &b| rects[a].x1.total_cmp(&rects[b].x1));
            let (front, back): (Vec<_>, Vec<_>) =
                members.iter().partition(|&&it| verdicts.in_front(it));
            let rows = front_rows(subject, front, verdicts);
            bands.push(Band { part, title: subject.name_of(part), rows });
            rejected.push(back);
        }
        // Only the tallest bands are cut.
        let total = |most: usize| bands.iter().map(|it| it.rows.len().min(most)).sum::<usize>();
        let most = (1..=MOST_ROWS).rfind(|&most| total(most) <= MOST_ROWS).unwrap_or(1);
        bands.iter_mut().for_each(|band| band.rows.truncate(most));

        let rows = || bands.iter().flat_map(|band| &band.rows);
        let all = rows().flat_map(|row| &row.bars).chain(rejected.iter().flatten());
        let whole = all
            .flat_map(|&it| [rects[it], subject.windows.map_or(rects[it], |windows| windows[it])])
            .map(|it| [it.x1, it.x2])
            .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let mut window = whole.unwrap_or([0.0, 1.0]);
        let most = MOST_IN_A_ROW.min(MOST_BARS / rows().count().max(1));
        if let Some(cut) =
            rows().filter_map(|row| row.bars.get(most)).map(|&it| rects[it].x1).reduce(f64::min)
        {
            window[1] = cut;
            notes.push("Showing only the start of the axis.".to_owned());
        }
        let is_shown = |&index: &usize| rects[index].x1 <= window[1];
        for (band, mut back) in bands.iter_mut().zip(rejected) {
            for row in &mut band.rows {
                row.bars.truncate(most);
                row.bars.retain(is_shown);
            }
            back.retain(is_shown);
            let (dropped, back) = back.iter().partition(|&&it| subject.has_moved(it));
            for (label, mut bars) in [("dropped", dropped), ("rejected", back)] {
                thin(&mut bars, MOST_BARS / shares);
                band.rows.extend(packed(
                    subject,
                    label,
                    &bars,
                    (MOST_REJECTED_ROWS / shares).max(4),
                ));
            }
        }
        Self { bands, window, notes }
    }

    /// Gives each bar a row with its text: by color or layer and then by start, or else by start.
    pub(super) fn spread(&mut self, subject: &Subject<'_>, verdicts: Verdicts<'_>) {
        // The number tells the colors apart on paper.
        let label = |bar| {
            let text = shortened(&subject.text_of(bar), SPREAD_EMS);
            subject.lane(verdicts, bar).map_or(text.clone(), |lane| format!("{text} · {lane}"))
        };
        for band in &mut self.bands {
            let mut bars: Vec<_> = band.rows.iter().flat_map(|row| &row.bars).copied().collect();
            if matches!(verdicts, Verdicts::Chosen(_)) && subject.layers.is_none() {
                bars.stable_sort_by(|&a, &b| subject.rects[a].x1.total_cmp(&subject.rects[b].x1));
            }
            let row =
                |bar| Row { label: label(bar), bars: vec![bar], in_front: verdicts.in_front(bar) };
            band.rows = bars.into_iter().map(row).collect();
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Row> {
        self.bands.iter().flat_map(|band| &band.rows)
    }
}

fn front_rows(subject: &Subject<'_>, bars: Vec<usize>, verdicts: Verdicts<'_>) -> Vec<Row> {
    let mut lanes: BTreeMap<Option<u32>, Vec<usize>> = BTreeMap::new();
    bars.into_iter()
        .for_each(|bar| lanes.entry(subject.lane(verdicts, bar)).or_default().push(bar));
    match lanes.last_key_value() {
        Some((&Some(last), _)) if (last as usize) < 2 * lanes.len() + MOST_EMPTY_ROWS => {
            (0..last).for_each(|lane| _ = lanes.entry(Some(lane)).or_default());
        }
        Some(_) => {}
        None => _ = lanes.insert(None, Vec::new()),
    }
    let label = |lane: Option<u32>| lane.map_or_else(|| "chosen".to_owned(), |it| it.to_string());
    lanes.into_iter().map(|(lane, bars)| Row { label: label(lane), bars, in_front: true }).collect()
}

/// Puts each of the sorted `bars` in the first of `most` rows that has room, or leaves it out.
fn packed(subject: &Subject<'_>, label: &str, bars: &[usize], most: usize) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for &bar in bars {
        let is_before = |last: &usize| subject.rects[*last].x2 <= subject.rects[bar].x1;
        match rows.iter().position(|row| row.bars.last().is_some_and(is_before)) {
            Some(at) => rows[at].bars.push(bar),
            None if rows.len() < most => {
                let label = if rows.is_empty() { label } else { "" };
                rows.push(Row { label: label.to_owned(), bars: vec![bar], in_front: false });
            }
            None => {}
        }
    }
    rows
}
