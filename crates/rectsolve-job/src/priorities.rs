//! Tiers and the limit on the count, which `select` and `label` share.

use crate::advice::explained;
use crate::note::{INPUT, note, set_to, setting};
use crate::{Error, Note, Settings};
use rectsolve_columns::Index;
use rectsolve_run::Stop;

/// A message names no more rows than this.
const MOST_NAMED: usize = 12;

/// Each item's tier, if a column sets tiers.
pub(crate) fn tiers(settings: &Settings, index: &Index<'_>) -> Result<Option<Vec<f64>>, Error> {
    let tiers = settings.constraints.tier.as_ref().map(|column| index.ordinals(column));
    tiers.transpose().map_err(|error| explained(INPUT, error))
}

pub(crate) fn too_many_required(required: usize, at_most: usize) -> Note {
    note![set_to("at_most", at_most), format!(" counts the required rows, which number {required}")]
}

/// As in "row 1, row 4 and row 9".
pub(crate) fn listed(rows: &[usize], index: &Index<'_>) -> Note {
    let shown = rows.iter().take(MOST_NAMED).map(|&row| note![index.place(row)]);
    let rest = rows.len().checked_sub(MOST_NAMED).filter(|&rest| rest > 0);
    let mut names = Vec::from_iter(shown.chain(rest.map(|rest| note![format!("{rest} more")])));
    let last = names.pop().unwrap_or_default();
    match names.into_iter().reduce(|list, name| note![list, ", ", name]) {
        Some(list) => note![list, " and ", last],
        None => last,
    }
}

/// Of `count` required items that are proved not to fit.
pub(crate) fn cannot_all_fit(items: Note, count: usize) -> Note {
    let all = if count == 2 { "both" } else { "all" };
    note![items, format!(" are required, but they cannot {all} fit")]
}

/// Of a search that came to a `stop` with required items still `missing`.
pub(crate) fn not_found(missing: Note, stop: Stop) -> Note {
    let (cause, cure) = match stop {
        Stop::TimeLimit => ("time ran out", note!["; raise ", setting("time_limit")]),
        Stop::Finished => ("the search ended", note!["; search on with ", setting("time_limit")]),
        _ => ("the search was stopped", note![]),
    };
    let found = " before every required row had a place, though there may be such a plan. \
                 The best so far leaves out ";
    note![cause, found, missing, cure]
}
