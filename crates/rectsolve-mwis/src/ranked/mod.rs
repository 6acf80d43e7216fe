//! Selection under tiers and under a limit on the count, built on the plain solver.
//!
//! Tiers are never added up in floating point: sets are compared tier by tier and exactly, so no
//! weight and no number of tiers can blur their order.

mod board;
mod certify;
mod count;
mod exchange;
mod field;
mod frontier;
mod knapsack;
mod priced;
mod settle;
mod solve;
mod stages;

pub(crate) use solve::{greedy, select};
