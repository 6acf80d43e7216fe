//! Pairs an answer's rows with the input's records that they repeat.

use crate::document::Layout;
use crate::{Document, json, table, workbook};
use foldhash::HashSet;
use rayon::prelude::*;
use rectsolve_columns::parts::{Record, is_number, pair_up};
use rectsolve_columns::{Format, Index};
use std::borrow::Cow;

/// For each row of `answer`, the position of an item of `input` with the same content, apart
/// from the column that an answer fills.
pub(crate) fn identical_rows(
    input: &Document,
    index: &Index<'_>,
    answer: &Document,
) -> Vec<Option<usize>> {
    let our_rows = (0..index.len()).into_par_iter().map(|position| index.row(position) - 1);
    let their_rows = (0..answer.num_records()).into_par_iter();
    let filled = index.filled_column();
    let own = Vec::from_iter((0..input.columns().len()).filter(|&column| Some(column) != filled));
    let unmatched = || vec![None; answer.num_records()];
    if let (Layout::Json(ours), Layout::Json(theirs)) = (&input.layout, &answer.layout) {
        let names: HashSet<_> =
            own.iter().map(|&column| input.columns()[column].as_str()).collect();
        let content = |object: &json::Object<'_>| object.content(&names);
        let ours = contents(our_rows, || json::Object::new(&input.body, ours), content);
        let theirs = contents(their_rows, || json::Object::new(&answer.body, theirs), content);
        return pair_up(&theirs, &ours);
    }
    let Some((ours, theirs)) = input.layout.table().zip(answer.layout.table()) else {
        return unmatched();
    };
    // A sheet holds values, where a table holds their spelling.
    let by_value = [input, answer].iter().any(|it| it.format() == Format::Workbook);
    let decimal = index.decimal();
    let [our_names, their_names] = [input, answer].map(|document| {
        let name = |it| if by_value { workbook::respelled(it, decimal) } else { Cow::from(it) };
        Vec::from_iter(document.columns().iter().map(|it| Some(name(it).to_lowercase())))
    });
    let paired = pair_up(&our_names, &their_names);
    let same: Option<Vec<_>> = own.iter().map(|&column| paired[column]).collect();
    let Some(same) = same else { return unmatched() };
    let has_codes =
        if by_value { workbook::code_columns(&input.body, ours, index) } else { Vec::new() };
    let content = |row: &table::Row<'_>, columns: &[usize], in_order: bool| {
        row.content(columns, in_order, |at, cell| match &*cell {
            table::EMPTY_AMONG_SPACES if ours.dialect.aligned => Cow::Borrowed(""),
            text if by_value && !(has_codes.get(own[at]) == Some(&true) && is_number(text)) => {
                workbook::respelled(text, decimal)
            }
            _ => cell,
        })
    };
    let in_order = same == own;
    let ours =
        contents(our_rows, || table::Row::new(&input.body, ours), |it| content(it, &own, true));
    let theirs = contents(
        their_rows,
        || table::Row::new(&answer.body, theirs),
        |it| content(it, &same, in_order),
    );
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
