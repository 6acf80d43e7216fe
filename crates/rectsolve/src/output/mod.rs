//! Writes the outputs so that a failure changes no file.
//!
//! Each regular file is written beside its destination, and all are renamed at the end. Pipes and
//! devices cannot be replaced, so they are written directly.

mod access;
mod clashes;
mod destination;
mod kind;
mod outputs;
mod staging;

pub(crate) use clashes::spare_from_rows;
pub(crate) use destination::is_compressed;
pub(crate) use kind::kind_of_rows;
pub(crate) use outputs::Outputs;
pub(crate) use staging::remove_unfinished_files;
