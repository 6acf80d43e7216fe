//! The line from a running job to the thread that called it. Only that thread touches Python.

use crate::failure::Failure;
use crate::output::Output;
use rectsolve_job::{Array, Note, Score, Watcher};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

pub(crate) enum Message {
    /// Asks for the first `rows` values of a column that Python knows by `key`.
    Fetch {
        key: usize,
        rows: usize,
        reply: Sender<Array<'static>>,
    },
    Warning(Note),
    Progress(Duration, Score),
    Done(Result<Box<Output>, Failure>),
}

/// The job's end.
#[derive(Clone, Debug)]
pub(crate) struct Caller {
    messages: Sender<Message>,
    stopped: Arc<AtomicBool>,
}

/// The calling thread's end. Dropping it stops the job.
pub(crate) struct Inbox {
    pub(crate) messages: Receiver<Message>,
    stopped: Arc<AtomicBool>,
}

pub(crate) fn connect() -> (Caller, Inbox) {
    let (sender, messages) = mpsc::channel();
    let stopped = Arc::<AtomicBool>::default();
    (Caller { messages: sender, stopped: stopped.clone() }, Inbox { messages, stopped })
}

impl Caller {
    /// A caller that has left is not told.
    pub(crate) fn tell(&self, message: Message) {
        let _ = self.messages.send(message);
    }

    /// `None` if the caller has left.
    pub(crate) fn fetch(&self, key: usize, rows: usize) -> Option<Array<'static>> {
        let (reply, array) = mpsc::channel();
        self.tell(Message::Fetch { key, rows, reply });
        array.recv().ok()
    }
}

impl Watcher for Caller {
    fn warn(&self, warning: Note) {
        self.tell(Message::Warning(warning));
    }

    fn progress(&self, elapsed: Duration, score: Score) -> ControlFlow<()> {
        self.tell(Message::Progress(elapsed, score));
        if self.stopped.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn is_interrupted(&self) -> bool {
        self.stopped.load(Relaxed)
    }
}

impl Inbox {
    /// Asks for the best answer so far.
    pub(crate) fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }
}

impl Drop for Inbox {
    fn drop(&mut self) {
        self.stop();
    }
}
