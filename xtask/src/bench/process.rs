//! Starts a worker, listens to it, and ends it.

use super::worker::Event;
use anyhow::{Context, Result};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Solvers read the clock only now and then, so a run may take this multiple of its limit,
const OVERRUN_FACTOR: f64 = 1.5;
/// and this much more, before it is ended.
const OVERRUN_SECONDS: f64 = 2.0;

#[derive(Debug)]
pub(super) struct Finish {
    pub seconds: f64,
    pub answer: Vec<u32>,
    pub bound: Option<f64>,
}

/// What a worker did, by its own account.
#[derive(Debug)]
pub(super) struct Watched {
    pub version: Option<String>,
    /// Seconds and value.
    pub progress: Vec<(f64, f64)>,
    /// Or why there is none.
    pub finish: Result<Finish, String>,
    pub peak_bytes: Option<u64>,
}

impl Watched {
    pub(super) fn failed(reason: &str) -> Self {
        Self { version: None, progress: Vec::new(), finish: Err(reason.into()), peak_bytes: None }
    }
}

/// Setting up may take `patience` seconds, and so may solving where there is no `time_limit`.
pub(super) fn watch(
    command: &mut Command,
    time_limit: Option<f64>,
    patience: f64,
) -> Result<Watched> {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child =
        spawned.with_context(|| format!("cannot run {}", command.get_program().display()))?;
    let lines = BufReader::new(child.stdout.take().context("the worker has no output")?).lines();
    let (sender, events) = mpsc::channel::<Event>();
    // A peer's native code may print lines of its own.
    let mut parsed =
        lines.map_while(Result::ok).filter_map(|line| serde_json::from_str(&line).ok());
    std::thread::spawn(move || parsed.try_for_each(|event| sender.send(event)));

    let allowance = time_limit.map_or(patience, |limit| OVERRUN_FACTOR * limit + OVERRUN_SECONDS);
    let (mut version, mut progress) = (None, Vec::new());
    let (mut since, mut allowed) = (Instant::now(), patience);
    let finish = loop {
        match events.recv_timeout(Duration::from_secs_f64(allowed).saturating_sub(since.elapsed()))
        {
            Ok(Event::Start { version: started }) => {
                (version, since, allowed) = (Some(started), Instant::now(), allowance);
            }
            Ok(Event::Setup) => (since, allowed) = (Instant::now(), patience),
            Ok(Event::Progress { seconds, value }) => progress.push((seconds, value)),
            Ok(Event::Done { seconds, answer, bound }) => {
                break Ok(Finish { seconds, answer, bound });
            }
            Ok(Event::Failed { reason }) => break Err(reason),
            Err(RecvTimeoutError::Timeout) => break Err(format!("ended after {allowed} s")),
            Err(RecvTimeoutError::Disconnected) => break Err(CRASHED.to_owned()),
        }
    };
    let peak_bytes = peak_bytes(child.id());
    child.kill()?;
    child.wait()?;
    Ok(Watched { version, progress, finish, peak_bytes })
}

/// The failure of a worker that exits without a word.
pub(super) const CRASHED: &str = "crashed";

/// The greatest resident size that a living process has had. Linux only.
fn peak_bytes(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.trim_end_matches("kB").trim().parse::<u64>().ok()?)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn watch_script(script: &str, patience: f64) -> Watched {
        watch(Command::new("sh").args(["-c", script]), None, patience).unwrap()
    }

    #[test]
    fn a_worker_is_heard_through_noise() {
        let script = r#"echo '{"event":"start","version":"v"}'; echo noise
            echo '{"event":"progress","seconds":1,"value":2}'
            echo '{"event":"done","seconds":3,"answer":[4],"bound":null}'; read line"#;
        let watched = watch_script(script, 600.0);
        assert_eq!((watched.version.as_deref(), watched.progress), (Some("v"), vec![(1.0, 2.0)]));
        assert_eq!(watched.finish.unwrap().answer, [4]);
        assert_eq!(watched.peak_bytes.is_some(), cfg!(target_os = "linux"));
    }

    #[test]
    fn a_worker_that_hangs_is_ended() {
        assert_eq!(watch_script("read line", 0.01).finish.unwrap_err(), "ended after 0.01 s");
    }

    #[test]
    fn a_worker_that_exits_has_crashed() {
        assert_eq!(watch_script("exit 3", 600.0).finish.unwrap_err(), CRASHED);
    }
}
