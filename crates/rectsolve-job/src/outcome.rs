//! What a job found.

use crate::color::Colored;
use crate::label::Labeled;
use crate::plan::Planned;
use crate::select::{Found, Selected};
use crate::{Report, Settings};
use rectsolve_check::{ColoringCertificate, LayeringCertificate, SelectionCertificate};
use rectsolve_color::Coloring;
use rectsolve_columns::{Index, NewColumn, Point};
use rectsolve_label::Labeling;
use rectsolve_mwis::Selection;
use rectsolve_plan::PlanCertificate;
use std::io::{self, Write};

pub(crate) enum Solved<'a> {
    Selected(Selected<'a>),
    Colored(Colored<'a>),
    Labeled(Box<Labeled<'a>>),
    Planned(Box<Planned<'a>>),
}

/// What a job found. Positions count the items of its [`index`](Self::index).
pub struct Outcome<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) solved: Solved<'a>,
}

/// Borrows the prices, of which there may be millions.
#[derive(serde::Serialize)]
#[serde(untagged)]
enum Proof<'a> {
    Selection(&'a SelectionCertificate),
    Layering(&'a LayeringCertificate),
    Coloring(&'a ColoringCertificate),
    Plan(&'a PlanCertificate),
}

impl<'a> Outcome<'a> {
    /// Which records of the table the positions stand for.
    pub fn index(&self) -> &Index<'a> {
        match &self.solved {
            Solved::Selected(it) => &it.boxes.index,
            Solved::Colored(it) => &it.boxes.index,
            Solved::Labeled(it) => &it.points.index,
            Solved::Planned(it) => it.index(),
        }
    }

    /// The positions of the rows that make up the answer, rising. A plan has a row once for each
    /// copy that it places, and [`NewColumn::value_in`] tells those apart.
    pub fn rows(&self) -> Vec<usize> {
        match &self.solved {
            Solved::Selected(it) if !self.settings.output.all => it.found.chosen().to_vec(),
            Solved::Labeled(it) if !self.settings.output.all => it.labeled().collect(),
            Solved::Planned(it) => it.rows(),
            _ => (0..self.index().len()).collect(),
        }
    }

    /// The columns that those rows gain.
    pub fn new_columns(&self) -> Vec<NewColumn<'_>> {
        match &self.solved {
            Solved::Selected(it) => it.new_columns(self.settings),
            Solved::Colored(it) => it.new_columns(),
            Solved::Labeled(it) => it.new_columns(),
            Solved::Planned(it) => it.new_columns(),
        }
    }

    /// The same columns for the greedy labeling, if the setting `beside_greedy` asked for it.
    pub fn greedy_columns(&self) -> Option<Vec<NewColumn<'_>>> {
        if let Solved::Labeled(it) = &self.solved { it.greedy_columns() } else { None }
    }

    /// For `label`, each item's point in the pixels of its label.
    pub fn pixels(&self) -> Option<Vec<Point>> {
        if let Solved::Labeled(it) = &self.solved { Some(it.pixels()) } else { None }
    }

    /// The answer's figures.
    pub fn report(&self) -> Report {
        match &self.solved {
            Solved::Selected(it) => it.report(self.settings),
            Solved::Colored(it) => it.report(),
            Solved::Labeled(it) => it.report(self.settings),
            Solved::Planned(it) => it.report(self.settings),
        }
    }

    /// The proof of the bound, if the setting `certificate` asked for it. Its JSON reads back as a
    /// [`Certificate`](crate::Certificate).
    pub fn certificate(&self) -> Option<impl serde::Serialize + '_> {
        match &self.solved {
            _ if !self.settings.output.has_certificate => None,
            Solved::Selected(it) => Some(match &it.found {
                Found::Plain(selection) => Proof::Selection(selection.certificate()),
                Found::InLayers(layering) => Proof::Layering(layering.certificate()),
            }),
            Solved::Colored(it) => Some(Proof::Coloring(&it.certificate)),
            Solved::Labeled(_) => None,
            Solved::Planned(it) => Some(Proof::Plan(it.plan.certificate())),
        }
    }

    /// Draws the answer as SVG.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the setting `svg` did not ask for a picture.
    pub fn draw(&self, title: &str, out: &mut dyn Write) -> io::Result<()> {
        match &self.solved {
            _ if !self.settings.output.is_drawn => {
                Err(io::Error::other("no picture was asked for"))
            }
            Solved::Selected(it) => it.draw(self.settings, title, out),
            Solved::Colored(it) => it.draw(self.settings, title, out),
            Solved::Labeled(it) => it.draw(self.settings, title, out),
            Solved::Planned(it) => it.draw(self.settings, title, out),
        }
    }

    /// The solver's own answer to `select`, unless that had layers, pins, costs or required groups.
    pub fn selection(&self) -> Option<&Selection> {
        let Solved::Selected(it) = &self.solved else { return None };
        if let Found::Plain(selection) = &it.found { Some(selection) } else { None }
    }

    /// The solver's own answer to `color`.
    pub fn coloring(&self) -> Option<&Coloring> {
        if let Solved::Colored(it) = &self.solved { Some(&it.coloring) } else { None }
    }

    /// The solver's own answer to `label`.
    pub fn labeling(&self) -> Option<&Labeling> {
        if let Solved::Labeled(it) = &self.solved { Some(&it.labeling) } else { None }
    }
}

impl std::fmt::Debug for Outcome<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Outcome").field("report", &self.report()).finish_non_exhaustive()
    }
}
