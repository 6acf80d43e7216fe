//! Boxes to keep clear of.

use crate::context::Context;
use crate::note::{data, note};
use crate::{Error, Note, Settings, Watcher, rows};
use rectsolve_columns::{ColumnError, Columns, Geometry, Items, Rect, Table, Weight};

const OBSTACLES: &str = "obstacles";

/// The boxes of the setting `obstacles`.
#[derive(Debug, Default)]
pub struct Obstacles {
    pub(crate) rects: Vec<Rect>,
    /// As messages count them.
    rows: Vec<usize>,
}

impl Obstacles {
    /// Reads a table of boxes: from the input's columns if it has those, else from its own.
    ///
    /// # Errors
    ///
    /// If it has no boxes, or a bad one that the settings do not skip.
    pub fn read(
        table: &dyn Table,
        settings: &Settings,
        watcher: &dyn Watcher,
    ) -> Result<Self, Error> {
        let mut columns = Columns::default();
        (columns.weight, columns.skip_invalid) = (Weight::One, settings.columns.skip_invalid);
        let names = Self::expected_names(settings);
        if !names.is_empty() && names.iter().all(|name| table.has_column(name)) {
            columns.geometry = settings.columns.geometry.clone();
        }
        let boxes: Items<'_, Rect> = match Items::read(table, &columns) {
            // The usual advice names settings that are for the input.
            Err(error @ ColumnError::NoGeometry { .. }) => {
                let advice = "obstacles are boxes, with columns such as x1,y1,x2,y2";
                return Err(Error::about(OBSTACLES, format!("{error}; {advice}")));
            }
            boxes => Context::new(settings, watcher).accept(OBSTACLES, boxes)?,
        };
        let rows = (0..boxes.index.len()).map(|at| rows::number(&boxes.index, at)).collect();
        Ok(Self { rects: boxes.shapes, rows })
    }

    /// The input's columns, where a table of obstacles may have the same.
    pub fn expected_names(settings: &Settings) -> &[String] {
        match &settings.columns.geometry {
            Geometry::Point(_) => &[],
            geometry => geometry.names(),
        }
    }

    /// An obstacle as a message names it.
    pub(crate) fn name(&self, obstacle: usize) -> Note {
        note![format!("the obstacle in row {} of ", self.rows[obstacle]), data(OBSTACLES)]
    }
}
