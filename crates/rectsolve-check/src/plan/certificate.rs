//! The certificate of a plan. It is plain data: only the checker says whether it proves anything.

use super::Problem;

/// Prices on the time or the area of one part, the same in each of its layers.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Grid {
    /// The part.
    pub part: u32,
    /// The lines between its columns, in ticks, rising.
    pub xs: Vec<i64>,
    /// The lines between the cells of a column, likewise.
    pub ys: Vec<i64>,
    /// The price of each cell, spread evenly over it: column by column, from low to high.
    pub prices: Vec<f64>,
}

impl Grid {
    /// Puts `prices` on the cells between these lines.
    pub fn new(part: u32, xs: Vec<i64>, ys: Vec<i64>, prices: Vec<f64>) -> Self {
        Self { part, xs, ys, prices }
    }
}

/// Prices that bound the value of every valid plan from above.
///
/// The bound is the price of all the room that there is, plus what each item gains at best after
/// paying for the room that it takes. It holds for any prices that are not negative.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanCertificate {
    pub(crate) decimals: [i32; 2],
    pub(crate) grids: Vec<Grid>,
    pub(crate) count_price: f64,
    pub(crate) bound: f64,
}

impl PlanCertificate {
    /// Claims that `grids`, in the ticks of `problem`, and a price on each placement prove `bound`.
    /// The grids are in order of part and then of x, and those of a part do not overlap along x.
    pub fn new(problem: &Problem, grids: Vec<Grid>, count_price: f64, bound: f64) -> Self {
        Self { decimals: problem.spec().decimals, grids, count_price, bound }
    }

    /// Along x and y, the decimal places of its ticks.
    pub fn decimals(&self) -> [i32; 2] {
        self.decimals
    }

    /// The prices on room.
    pub fn grids(&self) -> &[Grid] {
        &self.grids
    }

    /// The price on each placement, under a limit on their number.
    pub fn count_price(&self) -> f64 {
        self.count_price
    }

    /// The claim: no valid plan has a greater value.
    pub fn bound(&self) -> f64 {
        self.bound
    }
}
