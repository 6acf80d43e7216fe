//! The flags that are a job's settings. They come from its catalog, and go back to it by name.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use rectsolve_job::{Error, Form, Given, Setting, Settings, Task, Topic, Wording};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The files that a command names, by what they are to the job. Words its messages.
#[derive(Clone, Debug, Default)]
pub(crate) struct Paths(BTreeMap<&'static str, PathBuf>);

impl Paths {
    pub(crate) fn get(&self, name: &str) -> Option<&Path> {
        self.0.get(name).map(PathBuf::as_path)
    }

    pub(crate) fn insert(&mut self, name: &'static str, path: &Path) {
        self.0.insert(name, path.to_owned());
    }

    /// All but those called `except`.
    pub(crate) fn all_but(&self, except: &[&str]) -> Vec<Option<&Path>> {
        let wanted = self.0.iter().filter(|(name, _)| !except.contains(name));
        wanted.map(|(_, path)| Some(path.as_path())).collect()
    }
}

impl Wording for Paths {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        let value = value.map(|value| format!(" {value}")).unwrap_or_default();
        format!("--{}{value}", long(name))
    }

    fn data(&self, name: &str) -> String {
        self.get(name).map_or_else(|| name.to_owned(), file_name)
    }

    fn settings(&self) -> &str {
        "flags"
    }
}

/// A file's name in messages.
fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn long(name: &str) -> String {
    name.replace('_', "-")
}

/// Adds a flag for each setting of `task`.
pub(super) fn with_flags(command: Command, task: Task) -> Command {
    command.args(Settings::catalog(task).map(flag))
}

fn flag(setting: &Setting) -> Arg {
    let heading = match setting.topic {
        Topic::Output => "Output",
        Topic::Labels => "Labels",
        Topic::Plans => "Plans",
        Topic::Constraints => "Constraints",
        Topic::Columns => "Columns (by name, or by number from 1)",
        Topic::Reading => "Reading (told from the content by default)",
        _ => "Solving",
    };
    let flag = Arg::new(setting.name)
        .long(long(setting.name))
        .help(setting.help(&Paths::default()))
        .help_heading(heading)
        .default_value(setting.default);
    match setting.form {
        Form::Switch => flag.action(ArgAction::SetTrue),
        Form::Word(name, words) => {
            let with_synonyms = |word: &'static str| {
                let others = setting.synonyms.iter().filter(|(_, meant)| *meant == word);
                PossibleValue::new(word).aliases(others.map(|(other, _)| other))
            };
            let words = PossibleValuesParser::new(words.iter().copied().map(with_synonyms));
            flag.value_name(name).value_parser(words).ignore_case(!setting.synonyms.is_empty())
        }
        // A list of numbers may start with a minus sign too.
        Form::Value(name) if ["frame", "size"].contains(&setting.name) => {
            flag.value_name(name).allow_hyphen_values(true)
        }
        Form::Value(name) => flag.value_name(name).allow_negative_numbers(true),
        Form::NumberOrColumn if setting.topic == Topic::Plans => {
            flag.value_name("N|COLUMN").allow_negative_numbers(true)
        }
        Form::NumberOrColumn => flag.value_name("PX|COLUMN").allow_negative_numbers(true),
        Form::CountOrColumn => flag.value_name("K|COLUMN").allow_negative_numbers(true),
        Form::Columns => {
            flag.value_name("COLUMN[,COLUMN]").action(ArgAction::Append).value_delimiter(',')
        }
        Form::Data => flag.value_name("FILE").value_parser(value_parser!(PathBuf)),
        _ => flag.value_name("COLUMN"),
    }
}

/// The settings that were typed. The files among them go to `paths`.
pub(super) fn typed(
    matches: &ArgMatches,
    task: Task,
    paths: &mut Paths,
) -> Result<Settings, Error> {
    let mut settings = Settings::new(task);
    let is_typed = |it: &&Setting| matches.value_source(it.name) == Some(ValueSource::CommandLine);
    for &Setting { name, form, .. } in Settings::catalog(task).filter(is_typed) {
        let texts = || matches.get_many::<String>(name).into_iter().flatten().cloned();
        let value = match form {
            Form::Switch => Given::Switch(true),
            Form::Data => {
                matches.get_one::<PathBuf>(name).into_iter().for_each(|it| paths.insert(name, it));
                Given::Switch(true)
            }
            Form::Columns => Given::List(texts().map(Given::Text).collect()),
            _ => Given::Text(texts().collect()),
        };
        settings = settings.with(name, value)?;
    }
    settings.validate().map(|()| settings)
}
