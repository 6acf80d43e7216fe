//! Jobs on arrays in memory, as a front end runs them.

use rectsolve_job::{
    Answer, Arrays, Attachments, Certificate, Error, Form, Job, Note, Settings, Task, Value,
    Wording,
};
use std::sync::Mutex;

const TASKS: [Task; 4] = [Task::Select, Task::Color, Task::Label, Task::Check];

struct Flags;

impl Wording for Flags {
    fn setting(&self, name: &str, value: Option<&str>) -> String {
        format!("--{name} {}", value.unwrap_or_default())
    }

    fn data(&self, name: &str) -> String {
        name.to_uppercase()
    }
}

/// Three boxes in a row, whose ends outweigh the middle.
fn row() -> Arrays<'static> {
    let columns = [
        ("x1", [0.0, 1.0, 3.0]),
        ("y1", [0.0; 3]),
        ("x2", [2.0, 4.0, 5.0]),
        ("y2", [1.0; 3]),
        ("weight", [3.0, 5.0, 3.0]),
    ];
    columns
        .iter()
        .fold(Arrays::default(), |it, (name, values)| it.with(*name, values.to_vec()).unwrap())
}

#[test]
fn reasons_count_the_rows_of_arrays_from_zero() -> Result<(), Error> {
    let (table, settings) = (row(), Settings::new(Task::Select).with("all", true)?);
    let outcome = Job::new(&table, &settings, &())?.solve(Attachments::default())?;
    let [selected, blocked_by] = &outcome.new_columns()[..] else { panic!("two columns") };
    assert_eq!(outcome.rows(), [0, 1, 2]);
    assert_eq!([0, 1, 2].map(|at| selected.value(at)), [1.0, 0.0, 1.0].map(Value::Number));
    assert!([Value::Number(0.0), Value::Number(2.0)].contains(&blocked_by.value(1)));
    Ok(())
}

#[test]
fn positions_are_checked_against_the_certificate() -> Result<(), Error> {
    let (table, settings) = (row(), Settings::new(Task::Select).with("certificate", true)?);
    let outcome = Job::new(&table, &settings, &())?.solve(Attachments::default())?;
    let json = serde_json::to_string(&outcome.certificate().unwrap()).unwrap();
    let certificate: Certificate = serde_json::from_str(&json).unwrap();

    let settings = Settings::new(Task::Check).with("certificate", true)?;
    let check = |positions: &[Option<usize>]| {
        let job = Job::to_check(&table, &settings, Some(&certificate), &())?;
        job.check(&Answer::new(&Arrays::default(), positions, &[]), Attachments::default())
    };
    assert!(check(&[Some(0), Some(2)])?.score.optimal);
    let refused = |positions| check(positions).unwrap_err().to_string();
    assert_eq!(
        refused(&[Some(0), Some(1)]),
        "the answer: the input's row 0 and row 1 are both chosen, but they overlap"
    );
    assert!(refused(&[Some(3)]).contains("row 0 is not from the input"));
    Ok(())
}

#[test]
fn an_error_names_its_row_and_setting_in_the_words_of_the_front_end() -> Result<(), Error> {
    let table = row().with("bid", vec![1.0, f64::NAN, 1.0]).unwrap();
    let settings = Settings::new(Task::Select).with("weight", "bid")?;
    let error = Job::new(&table, &settings, &()).unwrap_err();
    let note = error.note();
    assert!(!error.is_usage());
    assert_eq!((note.places()[0].row, Vec::from_iter(note.settings())), (2, vec!["skip_invalid"]));
    assert!(note.worded(&Flags).starts_with("INPUT: row 1, column 'bid'"));
    assert!(note.worded(&Flags).contains("--skip_invalid"));

    let (settings, warnings) =
        (settings.with("skip_invalid", true)?, Mutex::<Vec<Note>>::default());
    let outcome = Job::new(&table, &settings, &warnings)?.solve(Attachments::default())?;
    assert_eq!((outcome.report().skipped, outcome.index().row(1)), (1, 3));
    assert_eq!(warnings.lock().unwrap()[0].places()[0].row, 2);
    Ok(())
}

#[test]
fn bad_settings_are_refused_by_name() {
    let refusal = |settings: Result<Settings, Error>| {
        let error = settings.and_then(|it| it.validate()).unwrap_err();
        assert!(error.is_usage());
        error.to_string()
    };
    let select = || Settings::new(Task::Select);
    assert_eq!(
        refusal(select().with("padding", -1.0)),
        "padding='-1': expected a finite number of at least 0, or a time such as 0:15"
    );
    assert_eq!(
        refusal(Settings::new(Task::Color).with("group", "id")),
        "color has no setting 'group'"
    );
    let both = || select().with("weight", "bid").and_then(|it| it.with("unweighted", true));
    assert_eq!(refusal(both()), "unweighted= cannot be used with weight=");
    assert_eq!(both().and_then(|it| it.with("unweighted", false)?.validate()), Ok(()));
}

#[test]
fn the_catalog_tells_the_truth() {
    for task in TASKS {
        let mut names = Vec::from_iter(Settings::catalog(task).map(|it| it.name));
        names.sort_unstable();
        assert!(names.windows(2).all(|pair| pair[0] != pair[1]), "{task}: {names:?}");
        // All but the lists of the names that were set.
        let values = |it: &Settings| format!("{it:?}").split_once("output").unwrap().1.to_owned();
        for setting in Settings::catalog(task) {
            let with = |value: &str| Settings::new(task).with(setting.name, value).unwrap();
            // Positions that were given differ from the default only in sparing areas a warning.
            if let Some(default) = setting.default {
                assert_eq!(
                    values(&with(default)).replace("Some(Usual(Four))", "None"),
                    values(&Settings::new(task)),
                    "{}",
                    setting.name
                );
            }
            if let Form::Word(_, words) = setting.form {
                assert!(words.iter().all(|word| with(word).has(setting.name)));
            }
        }
    }
}
