//! Which settings go together.

use super::store::Settings;
use crate::note::{note, set_to, setting};
use crate::{Error, Task};
use rectsolve_label::LabelError;
use rectsolve_run::Algorithm;

const BEYOND_THE_PAPER: &[(&str, &str)] = &[
    ("group", "groups"),
    ("tier", "tiers"),
    ("at_most", "a limit on the count"),
    ("layers", "layers"),
    ("pin", "pins"),
    ("together", "rows that keep together"),
    ("keep_order", "an order"),
    ("move_cost", "the cost of a move"),
];
/// The settings that a certificate of version 1 cannot express, and the first version that can.
const FIRST_VERSIONS: &[(&str, u32)] = &[
    ("layers", 3),
    ("pin", 3),
    ("together", 3),
    ("keep_order", 3),
    ("move_cost", 3),
    ("require_group", 3),
    ("tier", 2),
    ("at_most", 2),
];

impl Settings {
    /// Fails as a job would, so that a front end can find out before it reads any data.
    ///
    /// # Errors
    ///
    /// If a required setting is missing, or some cannot go together.
    pub fn validate(&self) -> Result<(), Error> {
        for it in Self::catalog(self.task()).filter(|it| self.has(it.name)) {
            let refuse =
                |link, other| Err(Error::usage(note![setting(it.name), link, setting(other)]));
            if let Some(other) = it.excludes.iter().find(|other| self.has(other)) {
                return refuse(" cannot be used with ", other);
            } else if let Some(other) = it.needs.iter().find(|other| !self.has(other)) {
                return refuse(" needs ", other);
            }
        }
        if self.has("obstacles_by") && self.constraints.obstacles_by.len() != self.columns.by.len()
        {
            let needs = note![" needs as many columns as ", setting("by")];
            return Err(Error::usage(note![setting("obstacles_by"), needs]));
        }
        if self.task() == Task::Label && !self.has_texts() {
            return Err(Error::usage(note!["label needs ", setting("text")]));
        }
        if let Some(version) = self.output.certificate_version
            && let Some(&(name, first)) =
                FIRST_VERSIONS.iter().find(|(name, first)| *first > version && self.has(name))
        {
            return Err(Error::usage(note![
                setting(name),
                " needs ",
                set_to("certificate_version", first)
            ]));
        }
        if self.solving.algorithm == Algorithm::Paper { self.validate_paper() } else { Ok(()) }
    }

    fn validate_paper(&self) -> Result<(), Error> {
        let paper = set_to("algorithm", "paper");
        let moves = (self.task() == Task::Color).then_some(&("prefer", "the fewest moves"));
        if self.task() == Task::Label {
            Err(Error::usage(note![paper, format!(": {}", LabelError::PaperAlgorithm)]))
        } else if let Some((name, what)) =
            BEYOND_THE_PAPER.iter().chain(moves).find(|(name, _)| self.has(name))
        {
            let reason = format!(": the paper's guarantee does not cover {what}");
            Err(Error::usage(note![paper, " refuses ", setting(name), reason]))
        } else {
            Ok(())
        }
    }

    /// Whether the job is a labeling, or the check of one.
    pub(crate) fn is_about_labels(&self) -> bool {
        self.task() == Task::Label || self.has_texts()
    }

    fn has_texts(&self) -> bool {
        self.has("text") || self.has("text_size")
    }

    /// For `check`, which takes the settings of `label` exactly if there is no certificate.
    pub(crate) fn validate_check(&self, has_certificate: bool) -> Result<(), Error> {
        if !has_certificate && !self.has_texts() {
            return Err(Error::usage(note![
                "check needs ",
                setting("certificate"),
                ", or for a labeling ",
                setting("text")
            ]));
        }
        let (tasks, answer): (&[Task], _) = match has_certificate {
            true => (&[Task::Select, Task::Color], "an answer with a certificate"),
            false => (&[Task::Label], "a labeling"),
        };
        let is_known =
            |name| tasks.iter().flat_map(|&it| Self::catalog(it)).any(|it| it.name == name);
        match Self::catalog(Task::Check).find(|it| self.has(it.name) && !is_known(it.name)) {
            Some(it) => {
                Err(Error::usage(note![setting(it.name), format!(" does not apply to {answer}")]))
            }
            None => Ok(()),
        }
    }

    /// For `check`, once the certificate has shown that the job was `color`.
    pub(crate) fn validate_for_colors(&self) -> Result<(), Error> {
        let is_for_colors = |name| Self::catalog(Task::Color).any(|it| it.name == name);
        // These only say how an answer was found or written, and claim nothing of it.
        let is_harmless = |name| ["all", "selected_column", "blocked_by_column"].contains(&name);
        let mut given = Self::catalog(Task::Check).map(|it| it.name).filter(|name| self.has(name));
        match given.find(|&name| !is_for_colors(name) && !is_harmless(name)) {
            Some(name) => Err(Error::usage(note![
                "the certificate is for `color`, which has no ",
                setting(name)
            ])),
            None => Ok(()),
        }
    }
}
