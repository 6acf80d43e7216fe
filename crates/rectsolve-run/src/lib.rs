//! How a rectsolve solver runs: time limit, effort, seed, threads and progress.
//!
//! The solver crates re-export these types, so few programs depend on this crate directly.
//!
//! ```
//! use rectsolve_run::{Effort, Options};
//! use std::{ops::ControlFlow, time::Duration};
//!
//! let options = Options::default()
//!     .with_time_limit(Duration::from_secs(5))
//!     .with_seed(7)
//!     .with_progress(|progress| {
//!         eprintln!("{} against a bound of {}", progress.value, progress.bound);
//!         ControlFlow::Continue(())
//!     });
//! assert_eq!(options.effort, Effort::Default);
//! ```

mod options;
mod run;

pub use options::{Algorithm, CertificateVersion, Effort, Options, Progress, Stop};
#[doc(hidden)]
pub use run::Run;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
