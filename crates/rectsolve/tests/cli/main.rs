//! The binary, end to end, on small files.

mod check;
mod columns;
mod constraints;
mod jobs;
mod label;
#[cfg(unix)]
mod outputs;
mod plots;
mod released;
mod sandbox;
#[cfg(unix)]
mod signals;
mod usage;
mod workbooks;
