//! What a caller can ask of a solver, and what it hears back.

use std::{fmt, num::NonZeroUsize, ops::ControlFlow, time::Duration};

pub(crate) type Callback<'a> = Box<dyn FnMut(&Progress) -> ControlFlow<()> + Send + 'a>;

/// Says what stops a run from outside, if anything does.
pub(crate) type Signal<'a> = Box<dyn Fn() -> Option<Stop> + Send + Sync + 'a>;

/// Which algorithm answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Algorithm {
    /// The best that rectsolve can do. Stopped early, it still gives a valid answer and bound.
    #[default]
    Auto,
    /// Chalermsook and Walczak's algorithm with nothing added. Stopped early, it is an error.
    Paper,
}

/// A budget of work, which gives the same answer on every run and at any thread count.
///
/// A time limit replaces the budget.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Effort {
    /// For a renderer's frame: milliseconds on a thousand rectangles.
    Fast,
    /// Seconds.
    #[default]
    Default,
    /// About ten times the default.
    Thorough,
}

/// The format of a certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum CertificateVersion {
    /// What every checker reads.
    #[default]
    V1,
    /// Proves more: it can list a clique's members, and bound the colors above the clique number.
    V2,
}

/// Why a solver returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Stop {
    /// It proved its answer optimal, or spent its budget of work.
    Finished,
    /// The time limit passed.
    TimeLimit,
    /// The progress callback asked it to stop.
    Cancelled,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Finished => "finished",
            Self::TimeLimit => "reached the time limit",
            Self::Cancelled => "was cancelled",
        })
    }
}

/// How far a solver has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Progress {
    /// Time since the call.
    pub elapsed: Duration,
    /// The best answer so far: its weight, or its number of colors.
    pub value: f64,
    /// The best bound so far: above the weight, or below the number of colors.
    pub bound: f64,
}

/// Settings for one call of a solver. Start from [`Options::default`].
#[derive(Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Which algorithm answers.
    pub algorithm: Algorithm,
    /// The budget of work where there is no time limit.
    pub effort: Effort,
    /// Counted from the call. The solver uses all of it, unless it proves optimality sooner.
    pub time_limit: Option<Duration>,
    /// The same seed gives the same answer, unless the clock or the callback stops the solver.
    pub seed: u64,
    /// Changes the speed, never the answer. `None` uses the current rayon pool.
    pub threads: Option<NonZeroUsize>,
    /// Leaves a selection's certificate with no prices but those of groups and of the count, so
    /// that it proves no more than the sum of each group's heaviest rectangle.
    /// The bound still holds, and sparse input is solved in half the time. Coloring ignores it.
    pub skip_certificate: bool,
    /// A problem that version 1 cannot express gets version 2, whatever this says.
    pub certificate_version: CertificateVersion,
    pub(crate) progress: Option<Callback<'a>>,
    pub(crate) signal: Option<Signal<'a>>,
}

impl<'a> Options<'a> {
    /// Sets [`algorithm`](Self::algorithm).
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets [`effort`](Self::effort).
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Sets [`time_limit`](Self::time_limit).
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`threads`](Self::threads).
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Sets [`skip_certificate`](Self::skip_certificate).
    #[must_use]
    pub fn with_skip_certificate(self, skip_certificate: bool) -> Self {
        Self { skip_certificate, ..self }
    }

    /// Sets [`certificate_version`](Self::certificate_version).
    #[must_use]
    pub fn with_certificate_version(self, certificate_version: CertificateVersion) -> Self {
        Self { certificate_version, ..self }
    }

    /// Calls `callback` once there is an answer, and then about twenty times a second, from any
    /// of the solver's threads. Returning [`ControlFlow::Break`] cancels the run.
    #[must_use]
    pub fn with_progress(
        self,
        callback: impl FnMut(&Progress) -> ControlFlow<()> + Send + 'a,
    ) -> Self {
        Self { progress: Some(Box::new(callback)), ..self }
    }

    /// Cancels the run once `is_interrupted` returns true, even before there is an answer. It is
    /// called at every poll, so it should only read a flag.
    #[doc(hidden)]
    #[must_use]
    pub fn with_interrupt(self, is_interrupted: impl Fn() -> bool + Send + Sync + 'a) -> Self {
        Self { signal: Some(Box::new(move || is_interrupted().then_some(Stop::Cancelled))), ..self }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("effort", &self.effort)
            .field("time_limit", &self.time_limit)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("skip_certificate", &self.skip_certificate)
            .field("certificate_version", &self.certificate_version)
            .finish_non_exhaustive()
    }
}
