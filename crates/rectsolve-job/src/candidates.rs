//! The boxes of a job as the solver would see them, for a front end that splits the job itself.

use crate::boxes::{self, Boxes};
use crate::context::Context;
use crate::note::INPUT;
use crate::{Error, Obstacles, Task};
use rectsolve_check::Standing;
use rectsolve_columns::Axes;
use rectsolve_geom::Rect;

/// The boxes of the good records. Padding and obstacles need no more thought.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Candidates {
    /// Each one's record in the table, from 0.
    pub rows: Vec<usize>,
    /// Padded.
    pub rects: Vec<Rect>,
    /// Their weights.
    pub weights: Vec<f64>,
    /// Whether each is required.
    pub required: Vec<bool>,
    /// Whether each can be of use to an answer: it is required, or weighs something and is free.
    pub useful: Vec<bool>,
    /// Which columns were used, and how.
    pub description: String,
    /// What the coordinates stand for.
    pub axes: Axes,
}

impl Candidates {
    pub(crate) fn new(
        context: &Context<'_>,
        mut boxes: Boxes<'_>,
        obstacles: &Obstacles,
    ) -> Result<Self, Error> {
        let family = boxes::family(context.settings, &mut boxes)?;
        context.doubt(&boxes.doubts_about_conflicts(&family));
        if boxes.index.may_be_rounded(&family) {
            // Only a look at all boxes at once shows that rounding changes no conflict.
            let cause = "some coordinates are finer than floats can hold, so the job cannot be split; \
                         subtract a common origin, or round times to microseconds";
            return Err(Error::about(INPUT, cause));
        }
        let problem = boxes::problem(context.settings, &boxes, &family, obstacles)?;
        let keeps_all = context.settings.task() == Task::Color;
        let (description, axes) = (boxes.description.clone(), boxes.index.axes());
        let mut kept = Self { description, axes, ..Self::default() };
        for (at, (&rect, &weight)) in family.rects().iter().zip(&boxes.weights).enumerate() {
            let standing = problem.standing(at);
            let is_required = standing == Standing::Required;
            kept.rows.push(boxes.index.row(at) - 1);
            kept.rects.push(rect);
            kept.weights.push(weight);
            kept.required.push(is_required);
            kept.useful
                .push(keeps_all || is_required || (standing == Standing::Free && weight > 0.0));
        }
        Ok(kept)
    }
}
