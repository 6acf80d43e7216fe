//! The linear program: each item takes at most one unit in all of its columns, or exactly one if
//! it is required, and the columns together keep within the capacities of the points.
//!
//! A row has one column, and a second for its home if it may do without. There is no column for any
//! other layer. A column's points are spans, so that an interval costs the same whatever its length.

use crate::line::{Line, Span};
use crate::piece::{NONE, Piece};
use crate::proof::Place;
use rectsolve_geom::rank::{Graph, Lists, for_each_maximal_clique};
use rectsolve_geom::sorting::StableSort;
use rectsolve_run::Run;
use std::ops::{ControlFlow, Range};

/// Boxes get no program if their conflicts, or the members of their cliques, are more than this
/// and so many for each row.
const MOST_ENTRIES: usize = 1 << 22;
const MOST_ENTRIES_PER_ROW: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) row: u32,
    /// In units of the typical worth.
    pub(super) worth: f64,
    /// Where its spans end in the list of all.
    spans_end: u32,
}

#[derive(Default)]
pub(super) struct Program {
    /// Item by item.
    pub(super) columns: Vec<Column>,
    /// Of each item: its columns, and whether it is required.
    pub(super) items: Vec<(Range<usize>, bool)>,
    spans: Vec<Span>,
    pub(super) capacities: Vec<f64>,
}

/// The points at which a piece's rows are too many.
#[derive(Default)]
pub(super) struct Points {
    pub(super) places: Vec<Place>,
    pub(super) capacities: Vec<u32>,
    /// For each row, the points in all layers that it holds.
    pub(super) shared: Vec<Vec<Span>>,
    /// The same for the points of its home. Empty if no row has a home.
    pub(super) at_home: Vec<Vec<Span>>,
}

impl Points {
    /// `None` if they are too many to list, or the run is stopped.
    pub(super) fn of(piece: &Piece<'_>, run: &Run<'_>) -> Option<Self> {
        let mut rows = Vec::from_iter(0..piece.len() as u32);
        let at_home = vec![Vec::new(); if piece.has_homes { rows.len() } else { 0 }];
        let mut points = Self { shared: vec![Vec::new(); rows.len()], at_home, ..Self::default() };
        points.add(piece, &rows, NONE, run)?;
        if let Some(limit) = piece.limit {
            let count = points.places.len() as u32;
            points.shared.iter_mut().for_each(|spans| spans.push((count, count + 1)));
            points.places.push(Place::Count);
            points.capacities.push(limit as u32);
        }
        let home = |&row: &u32| piece.row(row).home;
        rows.retain(|row| home(row) != NONE);
        rows.stable_sort_by_key(home);
        for same in rows.chunk_by(|a, b| home(a) == home(b)) {
            points.add(piece, same, home(&same[0]), run)?;
        }
        Some(points)
    }

    /// Adds the points of `rows` in one `layer`, or with [`NONE`] in all.
    fn add(&mut self, piece: &Piece<'_>, rows: &[u32], layer: u32, run: &Run<'_>) -> Option<()> {
        let capacity = |row: u32| if layer == NONE { piece.layers_at(row) } else { 1 };
        let held = if layer == NONE { &mut self.shared } else { &mut self.at_home };
        let first = self.places.len() as u32;
        if piece.is_line {
            let line = Line::new(piece, rows, capacity);
            self.places.extend(line.lefts.iter().map(|&left| Place::on_line(piece, left, layer)));
            self.capacities.extend(line.capacities);
            for (&row, (from, to)) in rows.iter().zip(line.spans).filter(|it| it.1.0 < it.1.1) {
                held[row as usize].push((first + from, first + to));
            }
            return Some(());
        }
        let cliques = crowded_cliques(piece, rows, capacity, run)?;
        for (members, point) in cliques.iter().zip(first..) {
            let rect = |row: &&u32| piece.row(**row).rect;
            let left = *members.iter().max_by_key(|row| rect(row).x1)?;
            let bottom = *members.iter().max_by_key(|row| rect(row).y1)?;
            self.places.push(Place::Point { left, bottom, layer });
            self.capacities.push(capacity(left));
            for &row in members {
                match held[row as usize].last_mut().filter(|last| last.1 == point) {
                    Some(last) => last.1 += 1,
                    None => held[row as usize].push((point, point + 1)),
                }
            }
        }
        Some(())
    }
}

/// The maximal cliques among `rows` that are larger than their `capacity`.
fn crowded_cliques(
    piece: &Piece<'_>,
    rows: &[u32],
    capacity: impl Fn(u32) -> u32,
    run: &Run<'_>,
) -> Option<Lists> {
    let most = MOST_ENTRIES + MOST_ENTRIES_PER_ROW * rows.len();
    let rects = Vec::from_iter(rows.iter().map(|&row| piece.row(row).rect));
    let (graph, mut cliques) = (Graph::of_rects(&rects, most)?, Lists::default());
    let mut visited = 0_usize;
    let listing = for_each_maximal_clique(&rects, &graph, |members| {
        if members.len() > capacity(rows[members[0] as usize]) as usize {
            cliques.push(members.iter().map(|&at| rows[at as usize]));
        }
        visited += 1;
        match cliques.total() > most || (visited.is_multiple_of(256) && run.should_stop()) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    });
    listing.is_continue().then_some(cliques)
}

impl Program {
    pub(super) fn new(piece: &Piece<'_>, points: &Points) -> Self {
        let capacities = points.capacities.iter().map(|&it| it.into()).collect();
        let (mut program, unit) = (Self { capacities, ..Self::default() }, piece.typical_worth());
        for options in piece.items.iter() {
            for &row in options {
                let (own, shared) = (piece.row(row), &points.shared[row as usize][..]);
                let at_home = points.at_home.get(row as usize).map_or(&[][..], Vec::as_slice);
                program.push(row, own.best_term().worth as f64 / unit, &[shared, at_home].concat());
                if !own.is_pinned && !at_home.is_empty() {
                    program.push(row, own.worth as f64 / unit, shared);
                }
            }
            program.end_item(piece.row(options[0]).is_required);
        }
        program
    }

    /// The same items with only the columns that are `wanted`, within other `capacities`.
    pub(super) fn restricted(&self, wanted: &[bool], capacities: Vec<f64>) -> Self {
        let mut program = Self { capacities, ..Self::default() };
        for (columns, is_required) in &self.items {
            for column in columns.clone().filter(|&column| wanted[column]) {
                let Column { row, worth, .. } = self.columns[column];
                program.push(row, worth, self.spans(column));
            }
            program.end_item(*is_required);
        }
        program
    }

    fn push(&mut self, row: u32, worth: f64, spans: &[Span]) {
        self.spans.extend_from_slice(spans);
        self.columns.push(Column { row, worth, spans_end: self.spans.len() as u32 });
    }

    fn end_item(&mut self, is_required: bool) {
        let columns = self.items.last().map_or(0, |last| last.0.end)..self.columns.len();
        if !columns.is_empty() {
            self.items.push((columns, is_required));
        }
    }

    #[inline]
    pub(super) fn spans(&self, column: usize) -> &[Span] {
        let start = column.checked_sub(1).map_or(0, |before| self.columns[before].spans_end);
        &self.spans[start as usize..self.columns[column].spans_end as usize]
    }

    /// The work of one pass in each direction.
    pub(super) fn size(&self) -> u64 {
        (3 * self.spans.len() + 10 * self.columns.len() + 6 * self.capacities.len()) as u64 + 50
    }

    /// Sets `gains` to each column's worth less the `prices` of its points.
    pub(super) fn gains(&self, prices: &[f64], before: &mut Vec<f64>, gains: &mut [f64]) {
        before.clear();
        before.push(0.0);
        before.extend(prices.iter().scan(0.0, |sum, price| {
            *sum += price;
            Some(*sum)
        }));
        let mut start = 0;
        for (column, gain) in self.columns.iter().zip(gains) {
            let spans = self.spans[start..column.spans_end as usize].iter();
            let cover = spans.map(|&(from, to)| before[to as usize] - before[from as usize]);
            (*gain, start) = (column.worth - cover.sum::<f64>(), column.spans_end as usize);
        }
    }

    /// Sets `loads` to the sum of the `amounts` at each point, and a last entry to 0.
    pub(super) fn loads(&self, amounts: &[f64], loads: &mut Vec<f64>) {
        loads.clear();
        loads.resize(self.capacities.len() + 1, 0.0);
        let mut start = 0;
        for (column, &amount) in self.columns.iter().zip(amounts) {
            if amount != 0.0 {
                for &(from, to) in &self.spans[start..column.spans_end as usize] {
                    loads[from as usize] += amount;
                    loads[to as usize] -= amount;
                }
            }
            start = column.spans_end as usize;
        }
        (1..loads.len()).for_each(|point| loads[point] += loads[point - 1]);
    }
}
