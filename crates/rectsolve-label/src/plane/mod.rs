//! Geometry that knows nothing of labels.

mod contact;
mod index;

pub(crate) use contact::{Contact, Segment, run_together};
pub(crate) use index::Index;
pub(crate) use rectsolve_geom::plane::{
    NOWHERE, around, between, center, contains, distance, grown, hull, meet, minus, moved, nearest,
};
