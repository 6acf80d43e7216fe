//! The task `color`.

use crate::boxes::{self, Boxes};
use crate::context::{Context, Extras};
use crate::score::Goal;
use crate::{Error, Report, Score, Settings, picture};
use rectsolve_color::{Coloring, color_with};
use rectsolve_columns::{NewColumn, Value};
use std::io::{self, Write};

pub(crate) struct Colored<'a> {
    pub(crate) boxes: Boxes<'a>,
    pub(crate) coloring: Coloring,
    column: String,
}

impl<'a> Colored<'a> {
    pub(crate) fn solve(context: &Context<'_>, mut boxes: Boxes<'a>) -> Result<Self, Error> {
        let family = boxes::family(context.settings, &mut boxes)?;
        context.doubt(&boxes.doubts_about_conflicts(&family));
        let options = context.options(Goal::FewestColors, family.len(), Extras::default());
        let coloring = color_with(&family, options).map_err(Error::unsolved)?;
        Ok(Self { coloring, boxes, column: context.settings.color_column().name })
    }

    pub(crate) fn report(&self) -> Report {
        let coloring = &self.coloring;
        let (value, bound) = (coloring.num_colors() as f64, coloring.lower_bound() as f64);
        let score = Score::new(Goal::FewestColors, value, bound, coloring.is_optimal());
        let headline = format!("colored {}", boxes::all_counted(&self.boxes.index));
        Report {
            certified_bound: Some(coloring.certificate().bound() as f64),
            stop: Some(coloring.stop()),
            ..Report::new(headline, &self.boxes, score)
        }
    }

    pub(crate) fn new_columns(&self) -> Vec<NewColumn<'_>> {
        let colors = self.coloring.colors();
        vec![NewColumn::new(&self.column, |at| Value::Number(colors[at].into()))]
    }

    pub(crate) fn draw(
        &self,
        settings: &Settings,
        title: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        picture::of_boxes(settings, &self.boxes, title, |picture| {
            picture.write_coloring(out, self.coloring.colors(), self.coloring.lower_bound())
        })
    }
}
