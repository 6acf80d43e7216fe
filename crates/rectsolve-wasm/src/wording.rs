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
            ("input", Task::Plan) => "windows".to_owned(),
            ("input", _) => "boxes".to_owned(),
            _ => camel_case(name),
        }
    }

    fn settings(&self) -> &str {
        "options"
    }
}

/// For the page, which names the fields of its form.
pub(crate) struct Fields;

/// The fields whose setting's name would say too little.
const TITLES: [(&str, &str); 17] = [
    ("box", "Corners"),
    ("xywh", "Corner and size"),
    ("cxcywh", "Center and size"),
    ("interval", "Start and end"),
    ("xy", "X and y"),
    ("wkt", "Well-known text"),
    ("zoom", "Map zoom"),
    ("size", "Plot size"),
    ("by", "Separately by"),
    ("group", "One for each"),
    ("layers", "Rooms or lanes"),
    ("require", "Required rows"),
    ("require_group", "Required groups"),
    ("prefer", "Earlier answer"),
    ("id", "Same item by"),
    ("all", "Write all rows"),
    ("skip_invalid", "Skip bad rows"),
];

impl Fields {
    pub(crate) fn title(setting: &str) -> String {
        match TITLES.iter().find(|(name, _)| *name == setting) {
            Some(&(_, title)) => title.to_owned(),
            None => capitalized(&setting.replace('_', " ")),
        }
    }
}

impl Wording for Fields {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let title = Self::title(name);
        value.map_or_else(|| format!("“{title}”"), |value| format!("“{title}: {value}”"))
    }

    fn data(&self, name: &str) -> String {
        name.to_owned()
    }

    fn settings(&self) -> &str {
        "fields"
    }
}

fn capitalized(word: &str) -> String {
    word[..1].to_uppercase() + &word[1..]
}

pub(crate) fn camel_case(name: &str) -> String {
    let mut words = name.split('_').filter(|word| !word.is_empty());
    words.next().map(str::to_owned).into_iter().chain(words.map(capitalized)).collect()
}

/// Turns a job's error into one to throw.
pub(crate) fn worded(wording: &dyn Wording) -> impl Fn(Error) -> Thrown {
    |failure| error(failure.note().worded(wording))
}
