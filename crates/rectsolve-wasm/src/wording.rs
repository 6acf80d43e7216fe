//! How messages name settings and data.

use crate::values::{Thrown, error};
use rectsolve_job::{Error, Task, Wording};

/// For the package: `timeLimit`, and `boxes` or `points`.
pub(crate) struct Options(pub(crate) Task);

impl Wording for Options {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let name = camel_case(name);
        value.map_or_else(|| format!("`{name}`"), |value| format!("`{name}: {value}`"))
    }

    fn data(&self, name: &str) -> String {
        match (name, self.0) {
            ("input", Task::Label) => "points".to_owned(),
            ("input", _) => "boxes".to_owned(),
            _ => camel_case(name),
        }
    }

    fn settings(&self) -> &str {
        "options"
    }
}

/// For the page, which words things as the command does.
pub(crate) struct Flags;

impl Wording for Flags {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let flag = format!("--{}", name.replace('_', "-"));
        value.map_or_else(|| flag.clone(), |value| format!("{flag} {value}"))
    }

    fn data(&self, name: &str) -> String {
        name.to_owned()
    }

    fn settings(&self) -> &str {
        "flags"
    }
}

pub(crate) fn camel_case(name: &str) -> String {
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    let mut words = name.split('_').filter(|word| !word.is_empty());
    words.next().map(str::to_owned).into_iter().chain(words.map(capitalized)).collect()
}

/// Turns a job's error into one to throw.
pub(crate) fn worded(wording: &dyn Wording) -> impl Fn(Error) -> Thrown {
    |failure| error(failure.note().worded(wording))
}
