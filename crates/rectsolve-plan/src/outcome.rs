//! What the solver returns: a plan, or why there is none.

use rectsolve_check::plan::{Placement, PlanCertificate, Totals};
use rectsolve_run::Stop;
use thiserror::Error;

/// A valid plan, and how good it is known to be.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) placements: Vec<Placement>,
    pub(crate) totals: Totals,
    pub(crate) upper_bound: f64,
    pub(crate) is_optimal: bool,
    pub(crate) certificate: PlanCertificate,
    pub(crate) stop: Stop,
}

impl Plan {
    /// In order of row, and then of x, y and layer. One that gains nothing is here only if its
    /// item is required, or it is of the earlier plan.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// Its weight, cost and value, and how much of the earlier plan has moved.
    pub fn totals(&self) -> Totals {
        self.totals
    }

    /// No valid plan has a greater value. Under tiers, neither this plan nor the best in their
    /// order has. Search can prove a lower bound than the certificate's.
    pub fn upper_bound(&self) -> f64 {
        self.upper_bound
    }

    /// The distance from value to bound, as a fraction of the one of greater magnitude.
    pub fn gap(&self) -> f64 {
        let (value, bound) = (self.totals.value, self.upper_bound);
        let scale = value.abs().max(bound.abs());
        if value == bound { 0.0 } else { bound / scale - value / scale }
    }

    /// Whether it is proved that no plan has a greater value, or under tiers, is better in their
    /// order. It says nothing of the tie-breaks: fewer moved, and then a smaller sum of starts.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// The prices behind the bound, for [`check_plan`](crate::check_plan).
    pub fn certificate(&self) -> &PlanCertificate {
        &self.certificate
    }

    /// Why the solver returned.
    pub fn stop(&self) -> Stop {
        self.stop
    }
}

/// Why there is no plan. Only required items can cause this.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum PlanError {
    /// It is proved that these required items cannot all be placed, even with no others.
    #[error("the required items {items:?} cannot all fit")]
    Infeasible {
        /// In order, and as few as could be found. [`Problem::rows_of`](crate::Problem::rows_of)
        /// gives their rows. For one item alone, [`reasons`](crate::reasons()) says why.
        items: Vec<usize>,
    },
    /// More items are required than the limit on the count allows.
    #[error("{required} items are required, but at most {limit} may be placed")]
    TooManyRequired {
        /// How many are required.
        required: usize,
        /// The limit.
        limit: usize,
    },
    /// The search ended before it had placed every required item. A plan may still exist.
    #[error("the search {stop} with no room for the required items {missing:?}; there may be some")]
    NotFound {
        /// Those that its best attempt left out, in order.
        missing: Vec<usize>,
        /// [`Stop::Finished`] if it spent its effort.
        stop: Stop,
    },
}
