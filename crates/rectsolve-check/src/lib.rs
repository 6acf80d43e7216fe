//! Checks a selection or a coloring of rectangles, and its bound, without trusting the solver.
//!
//! A [`SelectionCertificate`] puts prices on constraints, which bound the weight of every
//! selection. A [`ColoringCertificate`] names rectangles that all overlap, which bound the colors
//! of every coloring. [`check_selection`] and [`check_coloring`] confirm that an answer is valid
//! and recompute the bound from the input's own coordinates. [`plan`] does the same for plans.
//!
//! ```
//! use rectsolve_check::{Family, Price, Problem, SelectionCertificate, Site, check_selection};
//!
//! let family = Family::new([[0.0, 0.0, 2.0, 2.0], [1.0, 1.0, 3.0, 3.0]])?;
//! let problem = Problem::new(&family, &[3.0, 5.0])?;
//!
//! // Both rectangles hold this point, so no selection weighs more than its price.
//! let prices = vec![Price::new(Site::Point { x: 1.5, y: 1.5, part: 0 }, 5.0)];
//! let certificate = SelectionCertificate::new(&family, prices, 5.0);
//!
//! assert!(check_selection(&problem, &[1], &certificate)?.optimal);
//! assert!(check_selection(&problem, &[0, 1], &certificate).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `serde`: the certificates' versioned JSON form. It turns on `serde_json`'s feature
//!   `float_roundtrip`, without which a point may move off the edge of its rectangle.
//! - `geo-types`: conversions between [`Rect`] and `geo_types::Rect`.

mod bound;
mod cell;
mod certificate;
mod check;
mod clique;
mod coloring;
mod constrain;
mod error;
#[doc(hidden)]
pub mod exact;
#[cfg(feature = "serde")]
mod json;
mod layers;
mod pairs;
pub mod plan;
mod problem;
mod sweep;
mod tiers;
mod tree;
mod violation;

pub use certificate::{
    Certificate, ColoringCertificate, Constraint, Price, SelectionCertificate, Site,
};
pub use check::{Bounds, check_selection};
pub use coloring::{ColoringProblem, ColoringProblemBuilder, ColoringProblemError};
pub use coloring::{check_coloring, check_coloring_problem};
pub use error::ProblemError;
#[doc(hidden)]
pub use layers::layering_bound;
pub use layers::{
    Earlier, LayerPrice, LayerProblem, LayerProblemError, LayeringCertificate, Tally,
    check_layering,
};
pub use problem::{Problem, Standing};
pub use rectsolve_geom::{Family, InputError, Rect, Touching};
pub use violation::Violation;
#[doc(hidden)]
pub use {bound::upper_bound, certificate::Stage, tiers::past_whole_tiers};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
