//! Ctrl-C. The first asks the solver for its best answer so far; a second gives up.

use crate::output;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

/// What a shell reports for a process that SIGINT ended.
const INTERRUPTED: i32 = 130;
/// `timeout` signals a process and then its group. No person presses a key twice this fast.
const SAME_KEYPRESS: Duration = Duration::from_millis(100);
/// How long a Ctrl-C waits for a step that has no partial result.
const GRACE: Duration = Duration::from_millis(700);

static REQUESTED: AtomicBool = AtomicBool::new(false);
static WAITING: AtomicBool = AtomicBool::new(false);
static INDIVISIBLE: AtomicBool = AtomicBool::new(false);

pub(crate) fn listen() {
    let mut first = None;
    // Without a handler Ctrl-C still ends the process, so a failure is no reason to stop.
    let _ = ctrlc::set_handler(move || {
        REQUESTED.store(true, SeqCst);
        let since_first = first.get_or_insert_with(Instant::now).elapsed();
        if WAITING.load(SeqCst) || since_first > SAME_KEYPRESS {
            give_up();
        }
        if INDIVISIBLE.load(SeqCst) {
            std::thread::spawn(|| {
                std::thread::sleep(GRACE);
                if INDIVISIBLE.load(SeqCst) {
                    give_up();
                }
            });
        }
    });
}

pub(crate) fn requested() -> bool {
    REQUESTED.load(SeqCst)
}

/// Runs `read`, which may wait forever for another process, so that one Ctrl-C ends it.
pub(crate) fn while_waiting<T>(read: impl FnOnce() -> T) -> T {
    WAITING.store(true, SeqCst);
    if requested() {
        give_up();
    }
    let result = read();
    WAITING.store(false, SeqCst);
    // The same Ctrl-C may have ended the writer, and half an input must not pass for the whole.
    if requested() {
        give_up();
    }
    result
}

/// Runs a `step` of which half is no use, such as reading a file or packing a workbook. A Ctrl-C
/// that comes meanwhile ends the process, unless the step is nearly done.
pub(crate) fn indivisible<T>(step: impl FnOnce() -> T) -> T {
    INDIVISIBLE.store(true, SeqCst);
    let result = step();
    INDIVISIBLE.store(false, SeqCst);
    result
}

fn give_up() -> ! {
    let _no_more_files = output::remove_unfinished_files();
    std::process::exit(INTERRUPTED)
}
