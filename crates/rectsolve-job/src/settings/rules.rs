//! Which settings go together.

use super::store::Settings;
use crate::note::{note, set_to, setting};
use crate::{Error, Task};
use rectsolve_label::LabelError;
use rectsolve_run::Algorithm;

impl Settings {
    /// Fails as a job would, so that a front end can find out before it reads any data.
    ///
    /// # Errors
    ///
    /// If a required setting is missing, or some cannot go together.
    pub fn validate(&self) -> Result<(), Error> {
        for it in Self::catalog(self.task()) {
            let refuse =
                |link, other| Err(Error::usage(note![setting(it.name), link, setting(other)]));
            if !self.has(it.name) {
                if it.required {
                    return Err(Error::usage(note![
                        format!("{} needs ", self.task()),
                        setting(it.name)
                    ]));
                }
            } else if let Some(other) = it.excludes.iter().find(|other| self.has(other)) {
                return refuse(" cannot be used with ", other);
            } else if let Some(other) = it.needs.iter().find(|other| !self.has(other)) {
                return refuse(" needs ", other);
            }
        }
        if self.solving.algorithm == Algorithm::Paper { self.validate_paper() } else { Ok(()) }
    }

    fn validate_paper(&self) -> Result<(), Error> {
        let paper = set_to("algorithm", "paper");
        if self.task() == Task::Label {
            Err(Error::usage(note![paper, format!(": {}", LabelError::PaperAlgorithm)]))
        } else if self.has("group") {
            let reason = ": the paper's guarantee does not cover groups";
            Err(Error::usage(note![paper, " refuses ", setting("group"), reason]))
        } else {
            Ok(())
        }
    }

    /// For `check`, once the certificate has shown that the job was `color`.
    pub(crate) fn validate_for_colors(&self) -> Result<(), Error> {
        let is_for_colors = |name| Self::catalog(Task::Color).any(|it| it.name == name);
        // These only say how an answer was found or written, and claim nothing of it.
        let is_harmless =
            |name| ["prefer", "all", "selected_column", "blocked_by_column"].contains(&name);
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
