//! From the constraint flags to a problem: groups, required rows, obstacles and preferences.

use crate::args::{ConstraintArgs, FileArgs, InputArgs, SelectionArgs};
use crate::{input, message};
use anyhow::{Context, Result, anyhow, bail};
use rectsolve_check::{Problem, ProblemError};
use rectsolve_geom::{Family, Rect};
use rectsolve_io::{Columns, Document, Geometry, Items, ReadError, ReadOptions, Weight};
use std::path::Path;

/// The boxes of `--obstacles`.
#[derive(Debug, Default)]
pub(crate) struct Obstacles {
    pub(crate) rects: Vec<Rect>,
    rows: Vec<usize>,
    file: String,
}

impl Obstacles {
    /// The file speaks for itself, since it need not be written as the input is. Only where it
    /// cannot do the input's flags apply. The input's `geometry` columns are used if it has them.
    pub(crate) fn read(path: Option<&Path>, file: &FileArgs, geometry: &Geometry) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let bytes = input::read_bytes(path)?;
        let mut named = Columns::default();
        (named.geometry, named.weight) = (geometry.clone(), Weight::One);
        named.skip_invalid = file.skip_invalid;
        let attempt = |options: &ReadOptions| {
            let document =
                Document::read(&bytes[..], options).map_err(|it| input::explain(path, it))?;
            let mut columns = named.clone();
            if !geometry.names().iter().all(|name| document.has_column(name)) {
                columns.geometry = Geometry::Detect;
            }
            let boxes = match document.boxes(&columns) {
                // The usual advice names flags that are for the input.
                Err(error @ ReadError::NoGeometry { .. }) => bail!(
                    "{}: {error}; obstacles are boxes, with columns such as x1,y1,x2,y2",
                    input::name(path)
                ),
                boxes => input::accept(path, boxes)?,
            };
            let rows = (0..boxes.len()).map(|position| boxes.row(position)).collect();
            Ok::<_, anyhow::Error>(Self { rects: boxes.shapes, rows, file: input::name(path) })
        };
        let mut unaided = ReadOptions::default();
        unaided.expected_names = geometry.names().to_vec();
        attempt(&unaided).or_else(|first| attempt(&file.options(&named)).map_err(|_| first))
    }

    /// An obstacle as a message names it.
    pub(crate) fn name(&self, obstacle: usize) -> String {
        format!("the obstacle in row {} of {}", self.rows[obstacle], self.file)
    }
}

impl SelectionArgs {
    pub(crate) fn columns(&self, input: &InputArgs) -> Columns {
        let mut columns = input.columns(Weight::Detect);
        columns.group.clone_from(&self.group);
        columns.require.clone_from(&self.constraints.require);
        columns
    }

    pub(crate) fn obstacles(&self, input: &InputArgs) -> Result<Obstacles> {
        Obstacles::read(self.constraints.obstacles.as_deref(), &input.file, &input.boxes.geometry())
    }
}

impl ConstraintArgs {
    /// The flags that rename [`all_columns`](Self::all_columns).
    pub(crate) const ALL_COLUMN_FLAGS: [&str; 2] = ["--selected-column", "--blocked-by-column"];

    /// The positions of the boxes that the answer of `--prefer` chose.
    pub(crate) fn preferred(&self, boxes: &Items<'_, Rect>) -> Result<Vec<usize>> {
        let Some(path) = &self.prefer else { return Ok(Vec::new()) };
        let answer = input::read_answer(path, boxes, &self.all_columns())?;
        let chosen = answer.marked_rows(&self.selected_column);
        let found = chosen.and_then(|rows| boxes.find_again(&answer, &rows));
        let found = found.map_err(|error| input::explain(path, error))?;
        let preferred: Vec<_> = found.iter().flatten().copied().collect();
        if preferred.is_empty() && !found.is_empty() {
            message::warning(format_args!(
                "{}: none of its rows is in the input",
                input::name(path)
            ));
        }
        Ok(preferred)
    }
}

/// The problem of selecting among `boxes`, which were read from `path`.
pub(crate) fn problem<'a>(
    path: &Path,
    boxes: &'a Items<'_, Rect>,
    family: &'a Family,
    obstacles: &Obstacles,
) -> Result<Problem<'a>> {
    let build = || {
        let mut problem = Problem::new(family, &boxes.weights)?;
        if let Some(groups) = &boxes.groups {
            problem = problem.with_groups(groups)?;
        }
        problem.with_required(&boxes.required)?.with_obstacles(&obstacles.rects)
    };
    let both = |first, second| format!("{} and {}", boxes.place(first), boxes.place(second));
    let named_by_rows = |error| match error {
        ProblemError::RequiredOverlap { first, second } => {
            anyhow!("{} are both required, but they overlap", both(first, second))
        }
        ProblemError::RequiredShareGroup { first, second, .. } => {
            anyhow!("{} are both required, but they are in one group", both(first, second))
        }
        ProblemError::RequiredObstructed { index, obstacle } => {
            anyhow!("{} is required, but it meets {}", boxes.place(index), obstacles.name(obstacle))
        }
        error => anyhow::Error::from(error),
    };
    build().map_err(named_by_rows).with_context(|| input::name(path))
}
