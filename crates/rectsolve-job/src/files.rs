//! A job's data as the bytes of files, for the command and the page.

use crate::{
    AddedColumn, Attachments, Error, Job, ObstacleShapes, Obstacles, Settings, Task, Watcher,
    Wording,
};
use rectsolve_io::{Answer, Document, ReadError, ReadOptions};
use std::io::Read;

/// The files of one job, by the names that [`Wording::data`] gets. A front end only opens them.
pub trait Files: Wording + Sized {
    /// Hands the file called `name` to `parse`.
    ///
    /// # Errors
    ///
    /// If it cannot be opened, or `parse` fails.
    fn open<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
    ) -> Result<T, ReadError>;

    /// As [`open`](Self::open), with an error that names the file and the setting that settles it.
    fn read<T>(
        &self,
        name: &str,
        parse: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
    ) -> Result<T, Error> {
        self.open(name, parse).map_err(|error| {
            let message = error.worded(&self.data(name), |name, value| self.setting(name, value));
            match error {
                ReadError::UnknownEncoding(_) => Error::usage(message),
                _ => Error::unsolved(message),
            }
        })
    }

    /// All of a file.
    fn bytes(&self, name: &str) -> Result<Vec<u8>, Error> {
        self.read(name, to_end)
    }

    /// The job's table.
    fn document(&self, settings: &Settings) -> Result<Document, Error> {
        let mut options = settings.reading.clone();
        options.expected_names = settings.expected_names();
        self.read("input", |reader| Document::read(reader, &options))
    }

    /// Fails before the search if one of the `added` columns is already in `document`.
    fn check_new_columns(&self, document: &Document, added: &[AddedColumn]) -> Result<(), Error> {
        let mut names = Vec::new();
        for column in added.iter().filter(|it| it.is_written && !it.fills_input) {
            names.push(column.name.as_str());
            let cure = |value: &str| self.setting(column.renamed_by, Some(value));
            if let Err(error) = document.check_new_names(&names) {
                return Err(Error::unsolved(error.worded(&self.data("input"), &column.name, cure)));
            }
        }
        Ok(())
    }

    /// The answer that a `job` on `document` is to check, if it is a check.
    fn answer(&self, document: &Document, job: &Job<'_>) -> Result<Option<Answer>, Error> {
        let (added, is_check) = (job.added_columns(), job.settings().task() == Task::Check);
        let names = Vec::from_iter(added.iter().map(|column| column.name.as_str()));
        let read = || self.read("answer", |it| document.read_answer(job.index(), it, &names));
        is_check.then(read).transpose()
    }

    /// The answer that it is to prefer. A check needs that only for the costs of the moves.
    fn earlier(&self, document: &Document, job: &Job<'_>) -> Result<Option<Answer>, Error> {
        let (added, change) = (job.added_columns(), &job.settings().change);
        let is_read = job.settings().task() != Task::Check || change.move_cost.is_some();
        let names = Vec::from_iter(added.iter().map(|column| column.name.as_str()));
        let read =
            || self.read("prefer", |it| document.read_earlier_answer(job.index(), it, &names));
        (change.has_earlier && is_read).then(read).transpose()
    }

    /// What the job takes besides its table and an answer.
    fn attachments<'a>(
        &self,
        settings: &Settings,
        watcher: &dyn Watcher,
    ) -> Result<Attachments<'a>, Error> {
        let font = settings.labels.has_font.then(|| self.bytes("font")).transpose()?;
        let mut attachments = Attachments { font, ..Attachments::default() };
        if settings.constraints.has_obstacles {
            let names = Obstacles::expected_names(settings);
            attachments.obstacles = self.read("obstacles", |reader| {
                beside(reader, settings, names, |it| Obstacles::read(it, settings, watcher))
            })??;
        }
        if settings.labels.has_shapes {
            attachments.obstacle_shapes = self.read("obstacle_shapes", |reader| {
                beside(reader, settings, &[], |it| ObstacleShapes::read(it, settings, watcher))
            })??;
        }
        Ok(attachments)
    }
}

fn to_end(reader: &mut dyn Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a file whose header may have `names`. It speaks for itself, since it need not be written
/// as the input is. Only where it cannot do the input's settings apply, but a workbook that has the
/// named sheet is always read there.
fn beside<T>(
    reader: &mut dyn Read,
    settings: &Settings,
    names: &[String],
    interpret: impl Fn(&Document) -> Result<T, Error>,
) -> Result<Result<T, Error>, ReadError> {
    let bytes = to_end(reader)?;
    let attempt = |mut options: ReadOptions| {
        options.expected_names = names.to_vec();
        options.sheet.clone_from(&settings.reading.sheet);
        let mut document = Document::read(&bytes[..], &options);
        if matches!(document, Err(ReadError::NoSuchSheet { .. })) {
            options.sheet = None;
            document = Document::read(&bytes[..], &options);
        }
        Ok(interpret(&document?))
    };
    let first = attempt(ReadOptions::default());
    match first {
        Ok(Ok(_)) => first,
        _ => Some(attempt(settings.reading.clone()))
            .filter(|it| matches!(it, Ok(Ok(_))))
            .unwrap_or(first),
    }
}
