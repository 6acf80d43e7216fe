//! The binary, end to end, on small files.

mod check;
mod columns;
mod constraints;
mod doubts;
mod jobs;
mod label;
mod lanes;
#[cfg(unix)]
mod outputs;
mod plan;
mod rooms;
mod plots;
mod reading;
mod released;
mod sandbox;
#[cfg(unix)]
mod signals;
mod usage;
mod workbooks;
