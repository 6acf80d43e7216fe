//! The answer: a color for each rectangle, and how good that is.

use rectsolve_check::ColoringCertificate;
use rectsolve_geom::Family;
use rectsolve_run::Stop;

/// A color for each rectangle, such that rectangles in conflict differ, and a lower bound.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Coloring {
    colors: Vec<u32>,
    num_colors: usize,
    lower_bound: usize,
    certificate: ColoringCertificate,
    stop: Stop,
}

impl Coloring {
    /// A finished coloring that skips no color, with the clique number as its bound.
    pub(crate) fn new(family: &Family, colors: Vec<u32>) -> Self {
        let certificate = largest_clique(family);
        Self::with_bound(colors, certificate.bound(), certificate, Stop::Finished)
    }

    pub(crate) fn with_bound(
        colors: Vec<u32>,
        lower_bound: usize,
        certificate: ColoringCertificate,
        stop: Stop,
    ) -> Self {
        Self { num_colors: count_colors(&colors) as usize, colors, lower_bound, certificate, stop }
    }

    /// Each rectangle's color, in input order. Every color below
    /// [`num_colors`](Self::num_colors) is in use, unless pins or an earlier answer leave gaps.
    pub fn colors(&self) -> &[u32] {
        &self.colors
    }

    /// The number of colors, which is the highest plus 1: 0 for an empty family.
    pub fn num_colors(&self) -> usize {
        self.num_colors
    }

    /// No coloring has fewer colors. This is the clique number ω, or more where search
    /// or the rules prove more.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the number of colors is proved to be the least possible.
    pub fn is_optimal(&self) -> bool {
        self.num_colors == self.lower_bound
    }

    /// A largest clique, from which [`check_coloring`](crate::check_coloring) confirms a bound
    /// of ω. [Version 2](crate::Options::certificate_version) also has what search proved beyond
    /// that, unless it took millions of dead ends. Rules make it version 3, for
    /// [`check_coloring_problem`](crate::check_coloring_problem).
    pub fn certificate(&self) -> &ColoringCertificate {
        &self.certificate
    }

    /// Why the solver returned.
    pub fn stop(&self) -> Stop {
        self.stop
    }
}

pub(crate) fn largest_clique(family: &Family) -> ColoringCertificate {
    ColoringCertificate::new(family, family.max_clique().members)
}

/// The highest color plus 1.
pub(crate) fn count_colors(colors: &[u32]) -> u32 {
    colors.iter().max().map_or(0, |&highest| highest + 1)
}
