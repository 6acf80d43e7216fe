//! Pairs an answer's rows with the input's records that they repeat.

use crate::document::Layout;
use crate::{Document, json, table};
use foldhash::HashSet;
use rayon::prelude::*;
use rectsolve_columns::Index;
use rectsolve_columns::parts::{Record, pair_up};

/// For each row of `answer`, the position of an item of `input` with the same content.
pub(crate) fn identical_rows(
    input: &Document,
    index: &Index<'_>,
    answer: &Document,
) -> Vec<Option<usize>> {
    let our_rows = (0..index.len()).into_par_iter().map(|position| index.row(position) - 1);
    let their_rows = (0..answer.num_records()).into_par_iter();
    let unmatched = || vec![None; answer.num_records()];
    let (ours, theirs) = match (&input.layout, &answer.layout) {
        (Layout::Table(ours), Layout::Table(theirs)) => {
            let [our_names, their_names] = [input, answer].map(|document| {
                Vec::from_iter(document.columns().iter().map(|name| Some(name.to_lowercase())))
            });
            let same: Option<Vec<_>> = pair_up(&our_names, &their_names).into_iter().collect();
            let Some(same) = same else { return unmatched() };
            let own = Vec::from_iter(0..same.len());
            (
                contents(
                    our_rows,
                    || table::Row::new(&input.body, ours.delimiter),
                    |row| row.content(&own),
                ),
                contents(
                    their_rows,
                    || table::Row::new(&answer.body, theirs.delimiter),
                    |row| row.content(&same),
                ),
            )
        }
        (Layout::Json(ours), Layout::Json(theirs)) => {
            let names: HashSet<_> = input.columns().iter().map(String::as_str).collect();
            (
                contents(
                    our_rows,
                    || json::Object::new(&input.body, ours),
                    |it| it.content(&names),
                ),
                contents(
                    their_rows,
                    || json::Object::new(&answer.body, theirs),
                    |it| it.content(&names),
                ),
            )
        }
        _ => return unmatched(),
    };
    pair_up(&theirs, &ours)
}

/// The `content` of each of `rows`; `None` for a malformed one.
fn contents<'a, R: Record<'a>>(
    rows: impl ParallelIterator<Item = usize>,
    record: impl Fn() -> R + Send + Sync,
    content: impl Fn(&R) -> Vec<u8> + Send + Sync,
) -> Vec<Option<Vec<u8>>> {
    rows.map_init(record, |record, row| record.load(row).ok().map(|()| content(record))).collect()
}
