//! Plans the rows of a table.

use super::problem::Posed;
use super::windows::Windows;
use super::written::Written;
use super::{columns, doubts, faults};
use crate::context::{Context, Extras};
use crate::score::Goal;
use crate::words::counted;
use crate::{AddedColumn, Attachments, Error, Report, Score, Settings};
use rectsolve_columns::Index;
use rectsolve_plan::{Placement, Plan, Reason, Totals, plan_with, reasons};

pub(crate) struct Planned<'a> {
    pub(super) posed: Posed<'a>,
    pub(crate) plan: Plan,
    /// Of every row, if every row is asked for.
    pub(super) reasons: Option<Vec<Option<Reason>>>,
    pub(super) added: Vec<AddedColumn>,
}

impl<'a> Planned<'a> {
    pub(crate) fn solve(
        context: &Context<'_>,
        input: Windows<'a>,
        attachments: Attachments<'_>,
    ) -> Result<Self, Error> {
        let (output, added) =
            (&context.settings.output, columns::added_columns(context.settings, &input));
        let posed = Posed::new(context, input, attachments, (&Written::default(), [0; 2]))?;
        doubts::warn(context, &posed);
        let extras = Extras { explanations: true, prices: output.has_certificate };
        let options = context.options(Goal::MostValue, posed.index().len(), extras);
        let plan =
            plan_with(&posed.problem, options).map_err(|it| faults::of_search(it, &posed))?;
        let reasons = output.all.then(|| reasons(&posed.problem, plan.placements()));
        Ok(Self { posed, plan, reasons, added })
    }

    pub(crate) fn index(&self) -> &Index<'a> {
        self.posed.index()
    }

    /// The row of each placement, and where every row is asked for, those that have none.
    pub(crate) fn rows(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(self.plan.placements().iter().map(|it| it.row));
        let reasons = self.reasons.iter().flatten().enumerate();
        rows.extend(reasons.filter(|(_, reason)| reason.is_some()).map(|(row, _)| row));
        rows.sort();
        rows
    }

    /// The placement of a row that has so many others before it.
    pub(super) fn placement(&self, row: usize, copy: usize) -> Option<&Placement> {
        let placements = self.plan.placements();
        placements
            .get(placements.partition_point(|it| it.row < row) + copy)
            .filter(|it| it.row == row)
    }

    /// A placement's sides `along` an axis, in the table's numbers or in seconds.
    pub(super) fn numbers(&self, placement: &Placement, along: usize) -> [f64; 2] {
        let (&Placement { row, x, y, .. }, shapes) = (placement, &self.posed.input.boxes.shapes);
        let window = [[shapes[row].x1, shapes[row].x2], [shapes[row].y1, shapes[row].y2]];
        self.posed.axes[along].placed_numbers(row, [x, y][along], window[along])
    }

    pub(crate) fn report(&self, settings: &Settings) -> Report {
        let (plan, totals) = (&self.plan, self.plan.totals());
        let score =
            Score::new(Goal::MostValue, totals.value, plan.upper_bound(), plan.is_optimal());
        Report {
            certified_bound: settings.output.has_certificate.then(|| plan.certificate().bound()),
            stop: Some(plan.stop()),
            ..self.posed.report("placed", plan.placements().len(), totals, score)
        }
    }
}

impl Posed<'_> {
    /// The figures of a plan with `chosen` placements. Its headline begins with the `lead`.
    pub(super) fn report(&self, lead: &str, chosen: usize, totals: Totals, score: Score) -> Report {
        let headline = format!("{lead} {chosen} of {}", self.all_counted());
        Report {
            chosen: Some(chosen),
            weight: Some(totals.weight),
            cost: Some(totals.cost),
            moved: self.has_earlier.then_some(totals.moved),
            ..Report::new(headline, &self.input.boxes, score)
        }
    }

    /// As in "3 items" or "12 copies".
    pub(super) fn all_counted(&self) -> String {
        let items = &self.problem.spec().items;
        match items.iter().all(|it| it.copies == 1) {
            true => counted(items.len(), "item", "items"),
            false => counted(items.iter().map(|it| it.copies as usize).sum(), "copy", "copies"),
        }
    }
}
