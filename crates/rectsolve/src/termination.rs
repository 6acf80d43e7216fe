//! SIGTERM and SIGHUP end the process as they would anyway, but leave no temporary file.

use crate::output;
use libc::{SIGHUP, SIGTERM, c_int};
use signal_hook::{iterator::Signals, low_level::emulate_default_handler};
use std::{mem, ptr, thread};

pub(crate) fn listen() {
    // Without this thread the signals still end the process, so a failure is no reason to stop.
    let _ = thread::Builder::new().spawn(|| {
        let wanted = [SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal));
        if let Some(signal) = Signals::new(wanted).ok().and_then(|mut it| it.forever().next()) {
            let _no_more_files = output::remove_unfinished_files();
            let _ = emulate_default_handler(signal);
        }
    });
}

/// As under `nohup`.
#[allow(unsafe_code, reason = "no safe interface asks for a signal's action")]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
