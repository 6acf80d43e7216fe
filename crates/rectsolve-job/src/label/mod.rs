//! The task `label`, and the check of its answers.

mod check;
mod columns;
mod earlier;
mod faults;
mod graticule;
mod hints;
mod picture;
mod points;
mod projection;
mod run;
mod scene;
mod shapes;
#[cfg(feature = "files")]
mod suggestion;
mod texts;

pub(crate) use check::check;
pub(crate) use columns::added_columns;
pub use earlier::Preference;
pub(crate) use points::Points;
pub(crate) use run::Labeled;
pub use shapes::ObstacleShapes;
#[cfg(feature = "files")]
pub use suggestion::Suggestion;
