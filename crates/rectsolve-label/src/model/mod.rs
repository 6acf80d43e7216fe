//! What a valid labeling is, and where each label may stand. Nothing here searches.

mod candidates;
mod conflicts;
mod inside;
mod leaders;
mod obstructions;
mod rings;
mod rules;
mod spans;
mod validate;

pub(crate) use candidates::{Candidates, cost};
pub(crate) use conflicts::ConflictIndex;
pub(crate) use obstructions::Obstructions;
pub(crate) use rules::{Candidate, Extent, Rules, sum_upward};
pub(crate) use spans::Axis;
pub(crate) use validate::{valid_frame, validate};
