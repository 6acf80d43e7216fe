//! The result of a selection in layers.

use rectsolve_check::{LayeringCertificate, Tally};
use rectsolve_run::Stop;

/// Rectangles with a layer each, and a bound on how much better any others could be.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Layering {
    pub(crate) chosen: Vec<usize>,
    pub(crate) layers: Vec<u32>,
    pub(crate) tally: Tally,
    pub(crate) upper_bound: f64,
    pub(crate) is_optimal: bool,
    pub(crate) certificate: LayeringCertificate,
    pub(crate) stop: Stop,
}

impl Layering {
    /// The chosen rectangles' positions in the input, ascending.
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// The layer of each of those, from 0.
    pub fn layers(&self) -> &[u32] {
        &self.layers
    }

    /// The weight, the value and the number of moves.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// No valid answer has a greater value, whenever the solver stopped. It is rounded up.
    ///
    /// Under tiers, neither this answer nor the best one in their order has.
    pub fn upper_bound(&self) -> f64 {
        self.upper_bound
    }

    /// Whether it is proved that no answer has a greater value, or under tiers, that none is better
    /// in their order. Another may have the same value and fewer moves.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// Prices from which [`check_layering`](crate::check_layering) recomputes a bound. That bound is
    /// above [`upper_bound`](Self::upper_bound) where search proved more than prices can show, and
    /// under [`skip_certificate`](crate::Options::skip_certificate).
    pub fn certificate(&self) -> &LayeringCertificate {
        &self.certificate
    }

    /// Why the solver returned.
    pub fn stop(&self) -> Stop {
        self.stop
    }
}
