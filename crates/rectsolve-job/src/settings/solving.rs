//! Settings that say how hard to work, and with what.

use super::setting::{Entry, Form, SOLVERS, Setting, Topic, put};
use super::split::Split;
use rectsolve_run::{Algorithm, Effort};
use std::num::NonZeroUsize;
use std::time::Duration;

/// More than any one machine has; a larger number is a slip that would exhaust its memory.
const MAX_THREADS: u64 = 1024;
const EFFORTS: [&str; 3] = ["fast", "default", "thorough"];
const ALGORITHMS: [&str; 2] = ["auto", "paper"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Solving {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) effort: Effort,
    pub(crate) algorithm: Algorithm,
    pub(crate) seed: u64,
    pub(crate) threads: Option<NonZeroUsize>,
}

const fn solving(name: &'static str, form: Form, help: &'static str) -> Setting {
    Setting::new(name, form, Topic::Solving, help)
}

pub(super) const ENTRIES: &[Entry<Solving>] = &[
    (
        solving(
            "time_limit",
            Form::Value("SECONDS"),
            "Use this long in all, unless the answer is proved optimal sooner",
        )
        .of(SOLVERS).split(Split::Never("would let a task that is run again give another answer")),
        |it, given| put(&mut it.time_limit, given.not_negative().map(duration).map(Some)),
    ),
    (
        solving(
            "effort",
            Form::Word("EFFORT", &EFFORTS),
            "A budget of work that gives the same answer on every run; a time limit replaces it",
        )
        .of(SOLVERS)
        .by_default("default").split(Split::EachTile),
        |it, given| {
            put(
                &mut it.effort,
                given.word(&EFFORTS, [Effort::Fast, Effort::Default, Effort::Thorough]),
            )
        },
    ),
    (
        solving(
            "algorithm",
            Form::Word("ALGORITHM", &ALGORITHMS),
            "`paper` is Chalermsook and Walczak's algorithm with nothing added",
        )
        .of(SOLVERS)
        .by_default("auto").split(Split::Never("has no guarantee across tiles")),
        |it, given| {
            put(&mut it.algorithm, given.word(&ALGORITHMS, [Algorithm::Auto, Algorithm::Paper]))
        },
    ),
    (
        solving("seed", Form::Value("N"), "Seed the search's random choices")
            .of(SOLVERS)
            .by_default("0").split(Split::EachTile),
        |it, given| put(&mut it.seed, given.whole(0, u64::MAX)),
    ),
    (
        solving(
            "threads",
            Form::Value("N"),
            "Use this many threads; without a time limit it never changes the answer [default: all cores]",
        ).split(Split::EachTile),
        |it, given| {
            put(&mut it.threads, given.whole(1, MAX_THREADS).map(|n| NonZeroUsize::new(n as usize)))
        },
    ),
];

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}
