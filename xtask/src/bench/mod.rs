//! `cargo xtask bench`: quality, proved gap, time and peak memory, beside baselines and peers.
//!
//! Each run has a process of its own, and the checker confirms each answer.

mod args;
mod harness;
mod instance;
mod plot;
mod process;
mod record;
mod scenarios;
mod solver;
mod source;
mod table;
mod worker;

pub(crate) use args::Args;
pub(crate) use harness::run;
pub(crate) use worker::work;
