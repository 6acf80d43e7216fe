//! Geometry that knows nothing of labels.

mod contact;
mod index;
mod rects;

pub(crate) use contact::{Contact, Segment, run_together};
pub(crate) use index::Index;
pub(crate) use rects::{
    NOWHERE, around, between, center, contains, distance, grown, hull, meet, minus, moved, nearest,
};
