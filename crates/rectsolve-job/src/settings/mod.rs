//! Every setting, with its default, its help and its rules.
//!
//! A new setting is one entry, and one field, in the file of its topic. The front ends list
//! [`Settings::catalog`] and pass values by name, so they gain it with no change.

pub(crate) mod change;
mod coloring;
mod columns;
mod constraints;
mod given;
pub(crate) mod labels;
pub(crate) mod layers;
mod output;
pub(crate) mod plan;
#[cfg(feature = "files")]
mod reading;
mod rules;
mod setting;
mod solving;
mod split;
mod store;

pub use given::Given;
pub use output::AddedColumn;
pub use setting::{Form, Setting, Topic};
pub use split::Split;
pub use store::Settings;
