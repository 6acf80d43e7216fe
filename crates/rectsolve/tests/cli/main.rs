//! The binary, end to end, on small files.

mod check;
mod constraints;
mod jobs;
#[cfg(unix)]
mod outputs;
mod sandbox;
#[cfg(unix)]
mod signals;
mod usage;
