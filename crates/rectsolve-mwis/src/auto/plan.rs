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
    /// For the first try of the exact solver, in all.
    pub(super) exact: Allowance,
    /// For each shard's LP without cuts. Only a very dense shard needs it all.
    pub(super) lp: Allowance,
    /// The LP's error at which a first answer is rounded from it.
    pub(super) first_error: f64,
    /// The stages of annealing that this answer gets.
    pub(super) first_stages: usize,
    /// The LP's error that is good enough for a bound, and to search by.
    pub(super) final_error: f64,
    /// For the rounds of search and proof, by the vertices still open after the first answer.
    pub(super) rounds: Allowance,
}

impl Plan {
    const DEFAULT: Self = Self {
        exact: Allowance::new(20, 1200),
        lp: Allowance::new(1000, 20_000),
        first_error: 0.03,
        first_stages: 6,
        final_error: 0.004,
        rounds: Allowance::new(400, 4000),
    };

    pub(super) fn new(run: &Run<'_>) -> Self {
        match run.effort {
            _ if run.remaining().is_some() => {
                Self { rounds: Allowance::new(0, u64::MAX), ..Self::DEFAULT }
            }
            Effort::Fast => Self {
                exact: Allowance::new(0, 0),
                lp: Allowance::new(0, 4000),
                first_error: 0.05,
                final_error: 0.05,
                first_stages: 2,
                rounds: Allowance::new(0, 0),
            },
            Effort::Thorough => Self {
                lp: Allowance::new(10_000, 200_000),
                rounds: Allowance::new(4000, 80_000),
                ..Self::DEFAULT
            },
            _ => Self::DEFAULT,
        }
    }
}
