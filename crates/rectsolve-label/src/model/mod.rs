//! What a valid labeling is, and where each label may stand. Nothing here searches.

mod candidates;
mod conflicts;
mod obstructions;
mod rings;
mod rules;
mod validate;

pub(crate) use candidates::{Candidates, cost};
pub(crate) use conflicts::ConflictIndex;
pub(crate) use obstructions::Obstructions;
pub(crate) use rules::{Candidate, Extent, Rules};
pub(crate) use validate::valid_frame;
