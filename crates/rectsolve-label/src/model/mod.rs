//! What a valid labeling is, and where each label may stand. Nothing here searches.

mod candidates;
mod ground;
mod register;
mod rings;
mod rules;
mod validate;

pub(crate) use candidates::{Candidates, cost};
pub(crate) use ground::Ground;
pub(crate) use register::Register;
pub(crate) use rules::{Candidate, Claim, Rules};
pub(crate) use validate::valid_frame;
