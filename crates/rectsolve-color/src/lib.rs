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
//! [`color_problem`] adds pins, sets that keep together, an order to keep and an earlier answer.
//! [`spans`] gives the events of a calendar their widths.
//! [`paper`] has the algorithms of Chalermsook and Walczak, each with its proved bound.
//!
//! # Features
//!
//! - `serde`: serialization of [`Coloring`], its certificate and the other data types.
//! - `geo-types`: conversions between [`Rect`] and `geo_types::Rect`.

mod auto;
mod blocks;
mod coloring;
mod intervals;
mod order;
pub mod paper;
mod peaks;
mod rules;
mod solve;
mod spans;

pub use coloring::Coloring;
pub use rectsolve_check::{
    Bounds, ColoringCertificate, Violation, check_coloring, check_coloring_problem,
};
pub use rectsolve_check::{ColoringProblem, ColoringProblemBuilder, ColoringProblemError};
pub use rectsolve_geom::{Family, FamilyBuilder, InputError, Rect, Touching};
pub use rectsolve_run::{Algorithm, CertificateVersion, Effort, Options, Progress, Stop};
#[doc(hidden)]
pub use rules::{Layers, fit_layers};
pub use solve::{ColorError, color, color_problem, color_with};
pub use spans::{Span, spans};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
