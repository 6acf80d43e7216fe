//! Interprets every record of a table, in parallel.

use crate::direction::y_runs_down;
use crate::doubts::stale_bounds;
use crate::key::{Key, Numbering};
use crate::plan::{Plan, Status};
use crate::spelling::two_spellings;
use crate::{ColumnError, Columns, Index, Items, Rect, Shape, Table, Warning};
use rayon::prelude::*;

impl<'a, S: Shape> Items<'a, S> {
    /// Reads each record as a box or a point.
    ///
    /// # Errors
    ///
    /// If the file is empty, the columns cannot be found or are ambiguous, or a record is bad and
    /// [`Columns::skip_invalid`] is not set.
    pub fn read(table: &'a dyn Table, columns: &Columns) -> Result<Self, ColumnError> {
        if table.num_records() == 0 && table.names().is_empty() {
            // `[]` is an empty family; a file with nothing in it is more likely a failed export.
            return if table.is_blank() {
                Err(ColumnError::Empty)
            } else {
                Ok(Self::empty(table, columns))
            };
        }
        let plan = Plan::new(table, columns, S::IS_POINT)?;
        let unread = (S::from_rect(Rect::new(0.0, 0.0, 0.0, 0.0)), 0.0);
        let all_rows = (0..table.num_records()).into_par_iter();
        let ((mut shapes, mut weights), mut statuses): ((Vec<S>, Vec<f64>), Vec<Status>) = all_rows
            .map_init(
                || table.record(),
                |record, row| match plan.read(&mut **record, row) {
                    Ok(Some((rect, weight, status))) => ((S::from_rect(rect), weight), status),
                    Ok(None) => (unread, Status::NoGeometry),
                    Err(fault) => (unread, plan.status_of(&fault)),
                },
            )
            .unzip();
        if plan.ends_in_totals(&shapes) {
            statuses[shapes.len() - 1] = Status::Bad;
        }
        let warnings = plan.warnings(&statuses, columns.skip_invalid)?;

        let is_good = |row: &u32| matches!(statuses[*row as usize], Status::Good { .. });
        let rows: Vec<u32> = (0..statuses.len() as u32).filter(is_good).collect();
        if rows.len() < statuses.len() {
            shapes = rows.iter().map(|&row| shapes[row as usize]).collect();
            weights = rows.iter().map(|&row| weights[row as usize]).collect();
        }
        let is_required = |&at: &usize| {
            matches!(statuses[rows[at] as usize], Status::Good { required: true, .. })
        };
        let mut items = Items {
            required: (0..rows.len()).filter(is_required).collect(),
            y_runs_down: y_runs_down(table, plan.source.axis(), &shapes),
            description: plan.describe(),
            shapes,
            weights,
            warnings,
            parts: None,
            groups: None,
            index: Index {
                source: plan.source,
                decimal: plan.decimal,
                has_fine_times: statuses
                    .iter()
                    .any(|it| matches!(it, Status::Good { is_fine: true, .. })),
                weight: plan.weight,
                tier: plan.tier,
                group: plan.group,
                rows,
                by: plan.by,
                ..Index::empty(table, columns)
            },
        };
        items.warnings.extend((!S::IS_POINT).then(|| stale_bounds(&items.index)).flatten());
        items.number_parts();
        items.groups = plan.group.map(|column| items.numbered(column, |key| *key != Key::Empty));
        Ok(items)
    }

    /// A number for each value in `column` that `counts`, from 0 in order of first appearance.
    fn numbered(&mut self, column: usize, counts: impl Fn(&Key<'_>) -> bool) -> Vec<Option<u32>> {
        let (index, mut numbering) = (&self.index, Numbering::new());
        let keys = index.keys(column);
        let numbers: Vec<_> =
            keys.iter().map(|key| counts(key).then(|| numbering.number(key))).collect();
        if let Some((name, positions)) = two_spellings(&keys, &numbers) {
            let (column, [first, second]) =
                (index.table.names()[column].clone(), positions.map(|it| index.place(it)));
            self.warnings.push(Warning::TwoSpellings { column, name, first, second });
        }
        numbers
    }

    fn number_parts(&mut self) {
        let by_column = self.index.by.clone().into_iter();
        let by_column =
            by_column.map(|it| self.numbered(it, |_| true).into_iter().flatten().collect());
        self.parts =
            by_column.reduce(|parts: Vec<u32>, more| Numbering::of(parts.into_iter().zip(more)));
        let index = &mut self.index;
        for (&part, &row) in self.parts.iter().flatten().zip(&index.rows) {
            if part as usize == index.part_rows.len() {
                index.part_rows.push(row);
            }
        }
    }
}
