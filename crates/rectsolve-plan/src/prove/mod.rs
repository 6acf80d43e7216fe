//! Whatever lowers the bound: prices on room, and exhaustive searches.

mod branch;
mod dual_feasible;
mod mesh;
mod packing;
mod prices;
mod sheet;

pub(crate) use branch::{Order, branch};
pub(crate) use prices::Prices;
pub(crate) use sheet::Sheet;
