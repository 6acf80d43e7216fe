//! Splits rectangles into the fewest layers, or colors, so that no two in a layer overlap.
//!
//! Every answer comes with a lower bound, and says whether it is proved optimal.
//!
//! ```
//! use rectsolve_color::{Family, check_coloring, color};
//!
//! let family = Family::new([[0.0, 0.0, 2.0, 2.0], [1.0, 1.0, 4.0, 3.0], [3.0, 0.0, 5.0, 2.0]])?;
//! let coloring = color(&family);
//! assert_eq!(coloring.num_colors(), 2);
//! assert!(coloring.is_optimal());
//!
//! // The checker shares no code with the solver.
//! check_coloring(&family, coloring.colors(), coloring.certificate())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`color_with`] takes a time limit, an effort, a seed, threads and a progress callback.
//! [`paper`] has the algorithms of Chalermsook and Walczak, each with its proved bound.
//!
//! # Features
//!
//! - `serde`: serialization of [`Coloring`], its certificate and the other data types.
//! - `geo-types`: conversions between [`Rect`] and `geo_types::Rect`.

mod auto;
mod coloring;
pub mod paper;
mod solve;

pub use coloring::Coloring;
pub use rectsolve_check::{Bounds, ColoringCertificate, Violation, check_coloring};
pub use rectsolve_geom::{Family, FamilyBuilder, InputError, Rect, Touching};
pub use rectsolve_run::{Algorithm, CertificateVersion, Effort, Options, Progress, Stop};
pub use solve::{ColorError, color, color_with};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
