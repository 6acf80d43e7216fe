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
use std::time::Duration;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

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
    let result = loop {
        let messages = &mut inbox.messages;
        let message = py.detach(move || messages.recv_timeout(SIGNAL_INTERVAL));
        py.check_signals()?;
        match message {
            Ok(Message::Done(result)) => break result,
            Ok(Message::Fetch { key, rows, reply }) => {
                let column = listener.call_method1("fetch", (key, rows))?;
                // The job waits for this, so it cannot have gone.
                let _ = reply.send(array::read(&column, rows)?);
            }
            Ok(Message::Warning(note)) => {
                listener.call_method1("warn", (note.worded(wording),))?;
            }
            Ok(Message::Progress(elapsed, score)) if wants_progress => {
                let figures =
                    (elapsed.as_secs_f64(), score.value, score.bound, score.gap(), score.rounded());
                if !listener.call_method1("goes_on", figures)?.is_truthy()? {
                    inbox.stop();
                }
            }
            Ok(Message::Progress(..)) | Err(_) => {}
        }
    };
    pool.give_back(py);
    result.map_err(|failure| failure.into_exception(wording))
}
