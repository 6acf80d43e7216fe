//! Pairs an answer's rows with the input's records that they repeat.

use crate::document::Layout;
use crate::{Document, json, table, workbook};
use foldhash::HashSet;
use rayon::prelude::*;
use rectsolve_columns::parts::{Record, is_number, pair_up};
use rectsolve_columns::{Format, Index, Table};
use std::borrow::Cow;

/// For each row of `answer`, the position of an item of `input` with the same content, apart
/// from the column that an answer fills.
pub(crate) fn identical_rows(
    input: &Document,
    index: &Index<'_>,
    answer: &Document,
) -> Vec<Option<usize>> {
    let Some([ours, theirs]) = comparable(input, index, answer) else {
        return vec![None; answer.num_records()];
    };
    let contents = || theirs.iter().map(Option::as_ref);
    let in_order = index.with_copies(pair_up(&theirs, &ours), contents());
    let Some(column) = index.filled_column() else { return in_order };
    let our_cells = numbers(input, (0..index.len()).map(|at| index.row(at) - 1), Some(column));
    let their_column = match answer.is_headerless() {
        true => Some(column),
        false => <dyn Table>::columns_like(answer, &input.columns()[column]).next(),
    };
    let their_cells = numbers(answer, 0..answer.num_records(), their_column);
    let agrees = |(at, cell): (&Option<usize>, &Filled)| {
        at.and_then(|at| our_cells[at]).is_none_or(|ours| Some(ours) == *cell)
    };
    match in_order.iter().zip(&their_cells).all(agrees) {
        true => in_order,
        false => {
            let found = pair_by_filled((&ours, &our_cells), (&theirs, &their_cells));
            let with_cells = contents().zip(&their_cells).map(|(row, cell)| row.zip(Some(cell)));
            index.with_copies(index.with_copies(found, with_cells), contents())
        }
    }
}

/// One spelling of a row; `None` for a malformed one.
type Content = Option<Vec<u8>>;
/// The bits of the number in the column that an answer fills.
type Filled = Option<u64>;

fn numbers(
    document: &Document,
    rows: impl Iterator<Item = usize>,
    column: Option<usize>,
) -> Vec<Filled> {
    let mut record = document.record();
    let number = |row| {
        record.load(row).ok()?;
        record.text(column?).replace(',', ".").parse().ok().map(f64::to_bits)
    };
    rows.map(number).collect()
}

/// Among rows that differ only in the filled cell, one of `theirs` repeats the one that had its
/// number already, else one that had none, else any.
fn pair_by_filled(
    (ours, our_cells): (&[Content], &[Filled]),
    (theirs, their_cells): (&[Content], &[Filled]),
) -> Vec<Option<usize>> {
    let (mut found, mut is_taken) = (vec![None; theirs.len()], vec![false; ours.len()]);
    for (heeds_theirs, heeds_ours) in [(true, true), (false, true), (false, false)] {
        let wanted = Vec::from_iter((0..theirs.len()).map(|row| {
            theirs[row]
                .as_ref()
                .filter(|_| found[row].is_none())
                .zip(Some(their_cells[row].filter(|_| heeds_theirs)))
        }));
        let offered = Vec::from_iter((0..ours.len()).map(|at| {
            ours[at]
                .as_ref()
                .filter(|_| !is_taken[at])
                .zip(Some(our_cells[at].filter(|_| heeds_ours)))
        }));
        for (row, at) in pair_up(&wanted, &offered).into_iter().enumerate() {
            if let Some(at) = at {
                (found[row], is_taken[at]) = (Some(at), true);
            }
        }
    }
    found
}

/// The contents of the items and of the answer's rows, unless the answer lacks a column.
fn comparable(input: &Document, index: &Index<'_>, answer: &Document) -> Option<[Vec<Content>; 2]> {
    let our_rows = (0..index.len()).into_par_iter().map(|position| index.row(position) - 1);
    let their_rows = (0..answer.num_records()).into_par_iter();
    let filled = index.filled_column();
    let own = Vec::from_iter((0..input.columns().len()).filter(|&column| Some(column) != filled));
    if let (Layout::Json(ours), Layout::Json(theirs)) = (&input.layout, &answer.layout) {
        let names: HashSet<_> =
            own.iter().map(|&column| input.columns()[column].as_str()).collect();
        let content = |object: &json::Object<'_>| object.content(&names);
        let ours = contents(our_rows, || json::Object::new(&input.body, ours), content);
        let theirs = contents(their_rows, || json::Object::new(&answer.body, theirs), content);
        return Some([ours, theirs]);
    }
    let (ours, theirs) = input.layout.table().zip(answer.layout.table())?;
    // A sheet holds values, where a table holds their spelling.
    let by_value = [input, answer].iter().any(|it| it.format() == Format::Workbook);
    let decimal = index.decimal();
    let [our_names, their_names] = [input, answer].map(|document| {
        let name = |it| if by_value { workbook::respelled(it, decimal) } else { Cow::from(it) };
        Vec::from_iter(document.columns().iter().map(|it| Some(name(it).to_lowercase())))
    });
    let paired = pair_up(&our_names, &their_names);
    let same: Vec<_> = own.iter().map(|&column| paired[column]).collect::<Option<_>>()?;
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
    Some([ours, theirs])
}

fn contents<'a, R: Record<'a>>(
    rows: impl ParallelIterator<Item = usize>,
    record: impl Fn() -> R + Send + Sync,
    content: impl Fn(&R) -> Vec<u8> + Send + Sync,
) -> Vec<Content> {
    rows.map_init(record, |record, row| record.load(row).ok().map(|()| content(record))).collect()
}
