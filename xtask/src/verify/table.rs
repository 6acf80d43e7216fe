//! The findings of all cases, one row a statement.

use super::statement::{Finding, Statement};
use std::collections::BTreeMap;
use std::fmt;

#[derive(Default)]
pub(super) struct Table {
    rows: BTreeMap<Statement, Row>,
}

#[derive(Default)]
struct Row {
    checked: usize,
    substantial: usize,
    violated: usize,
    /// Among the cases that were not vacuous.
    worst_ratio: Option<f64>,
}

impl Table {
    pub(super) fn record(&mut self, statement: Statement, finding: &Finding) {
        let row = self.rows.entry(statement).or_default();
        row.checked += 1;
        row.violated += usize::from(finding.is_err());
        row.substantial += usize::from(finding.as_ref().map_or(true, |seen| seen.substantial));
        if let Ok(evidence) = finding
            && evidence.substantial
        {
            row.worst_ratio = row.worst_ratio.into_iter().chain(evidence.ratio).reduce(f64::max);
        }
    }

    /// How many statements met only vacuous cases.
    pub(super) fn vacuous_rows(&self) -> usize {
        self.rows.values().filter(|row| row.substantial == 0).count()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:54} {:>6}  not vacuous  worst ratio", "statement", "cases")?;
        for (statement, row) in &self.rows {
            let ((place, claim), Row { checked, substantial, .. }) = (statement.title(), row);
            let ratio = row.worst_ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.4}"));
            let verdict = match (row.violated, substantial) {
                (0, 0) => "vacuous".to_owned(),
                (0, _) => "ok".to_owned(),
                (count, _) => format!("VIOLATED in {count}"),
            };
            writeln!(
                f,
                "{place:14} {claim:39} {checked:6} {substantial:12} {ratio:>12}  {verdict}"
            )?;
        }
        Ok(())
    }
}
