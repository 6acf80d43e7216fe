//! The kinds of job.

use std::fmt;

/// What a job does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// The heaviest set of boxes that do not overlap.
    Select,
    /// The fewest layers with no overlap in a layer.
    Color,
    /// Labels beside points.
    Label,
    /// Confirms the answer of another job.
    Check,
    /// Things of a given size, each placed within its window.
    Plan,
}

impl Task {
    /// Every task. The front ends offer what stands here.
    pub const ALL: &[Self] = &[Self::Select, Self::Color, Self::Label, Self::Plan, Self::Check];

    /// The task that displays as `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|task| task.to_string() == name)
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Select => "select",
            Self::Color => "color",
            Self::Label => "label",
            Self::Plan => "plan",
            Self::Check => "check",
        })
    }
}
