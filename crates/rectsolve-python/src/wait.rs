//! Runs a job on other threads, and serves it from the calling one, which alone sees Ctrl-C.

use crate::array;
use crate::caller::{Caller, Inbox, Message};
use crate::failure::Failure;
use crate::output::Output;
use crate::pool::Pool;
use crate::request::Request;
use crate::settings::Keywords;
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Waking a thread takes longer than a small job does, so the caller stays awake this long.
const AWAKE: Duration = Duration::from_micros(200);

/// On an exception it returns at once. The job owns its data, and winds up by itself.
pub(crate) fn for_job(
    request: Request,
    caller: Caller,
    mut inbox: Inbox,
    listener: &Bound<'_, PyAny>,
    wording: &Keywords,
) -> PyResult<Box<Output>> {
    let py = listener.py();
    let pool = Pool::lend(py, request.threads())?;
    pool.threads.spawn(move || {
        let result = catch_unwind(AssertUnwindSafe(|| request.run(&caller)));
        let result = result.map_err(Failure::of_panic).flatten();
        caller.tell(Message::Done(result.map(Box::new)));
    });
    let wants_progress = listener.getattr("wants_progress")?.is_truthy()?;
    let awake_until = Instant::now() + AWAKE;
    let result = loop {
        let messages = &mut inbox.messages;
        let message = py.detach(move || receive(messages, awake_until));
        py.check_signals()?;
        match message {
            Some(Message::Done(result)) => break result,
            Some(Message::Fetch { key, rows, reply }) => {
                let column = listener.call_method1("fetch", (key, rows))?;
                // The job waits for this, so it cannot have gone.
                let _ = reply.send(array::read(&column, rows)?);
            }
            Some(Message::Warning(note)) => {
                listener.call_method1("warn", (note.worded(wording),))?;
            }
            Some(Message::Progress(elapsed, score)) if wants_progress => {
                let figures =
                    (elapsed.as_secs_f64(), score.value, score.bound, score.gap(), score.rounded());
                if !listener.call_method1("goes_on", figures)?.is_truthy()? {
                    inbox.stop();
                }
            }
            Some(Message::Progress(..)) | None => {}
        }
    };
    pool.give_back(py);
    result.map_err(|failure| failure.into_exception(wording))
}

fn receive(messages: &Receiver<Message>, awake_until: Instant) -> Option<Message> {
    while Instant::now() < awake_until {
        if let Ok(message) = messages.try_recv() {
            return Some(message);
        }
        std::thread::yield_now();
    }
    messages.recv_timeout(SIGNAL_INTERVAL).ok()
}
