//! A Gantt chart: intervals as bars under one axis, with a band of rows for each part.

mod bars;
mod draw;
mod rows;

pub(crate) use draw::Gantt;
