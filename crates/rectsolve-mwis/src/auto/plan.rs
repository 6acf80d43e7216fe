//! How much work each effort buys. A unit of work is about a nanosecond on one thread.

use rectsolve_run::{Effort, Run};

const MILLISECOND: u64 = 1_000_000;

/// Work that grows with the number of vertices.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    fixed: u64,
    per_vertex: u64,
}

impl Allowance {
    const fn new(milliseconds: u64, per_vertex: u64) -> Self {
        Self { fixed: milliseconds * MILLISECOND, per_vertex }
    }

    pub(super) fn for_size(self, vertices: usize) -> u64 {
        self.fixed.saturating_add(self.per_vertex.saturating_mul(vertices as u64))
    }
}

pub(super) struct Plan {
    /// For each shard's first try of the exact solver.
    pub(super) exact: Allowance,
    /// For each shard's LP without cuts. Only a very dense shard needs it all.
    pub(super) lp: Allowance,
    /// The LP's error at which a first answer is rounded from it.
    pub(super) first_error: f64,
    /// Whether that answer gets a pass of exact pockets, which costs more than the rounding.
    pub(super) polishes_first_answer: bool,
    /// The LP's error that is good enough for a certificate.
    pub(super) certificate_error: f64,
    /// For the rounds of search and proof, by the vertices still open after the first answer.
    pub(super) rounds: Allowance,
}

impl Plan {
    pub(super) fn new(run: &Run<'_>) -> Self {
        let default = Self {
            exact: Allowance::new(20, 3000),
            lp: Allowance::new(1000, 20_000),
            first_error: 0.01,
            polishes_first_answer: true,
            certificate_error: 0.004,
            rounds: Allowance::new(800, 16_000),
        };
        match run.effort {
            _ if run.remaining().is_some() => {
                Self { rounds: Allowance::new(0, u64::MAX), ..default }
            }
            Effort::Fast => Self {
                exact: Allowance::new(0, 0),
                lp: Allowance::new(0, 4000),
                first_error: 0.05,
                polishes_first_answer: false,
                certificate_error: 0.05,
                rounds: Allowance::new(0, 0),
            },
            Effort::Thorough => Self {
                lp: Allowance::new(10_000, 200_000),
                rounds: Allowance::new(10_000, 160_000),
                ..default
            },
            _ => default,
        }
    }
}
