//! The solver's side of the options: its clock, its thread pool and its line to the caller.

use crate::options::{
    Algorithm, Callback, CertificateVersion, Effort, Options, Progress, Signal, Stop,
};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;
use web_time::Instant;

/// Often enough that a cancel feels immediate.
const CALLBACK_INTERVAL: Duration = Duration::from_millis(50);

/// One call of a solver, shared by its threads. For the rectsolve crates alone.
pub struct Run<'a> {
    /// As in the options.
    pub algorithm: Algorithm,
    /// As in the options.
    pub effort: Effort,
    /// As in the options.
    pub seed: u64,
    /// As in the options.
    pub skip_certificate: bool,
    /// As in the options.
    pub certificate_version: CertificateVersion,
    time_limit: Option<Duration>,
    start: Instant,
    /// With the time since the start at which it came.
    stop: OnceLock<(Stop, Duration)>,
    signal: Option<Signal<'a>>,
    listener: Option<Mutex<Listener<'a>>>,
}

struct Listener<'a> {
    callback: Callback<'a>,
    value_and_bound: Option<(f64, f64)>,
    next_call: Duration,
}

impl<'a> Run<'a> {
    /// Starts the clock, and runs `solver` on the threads that `options` ask for.
    pub fn start<T: Send>(options: Options<'a>, solver: impl FnOnce(&Self) -> T + Send) -> T {
        let threads = options.threads;
        let run = Self::new(options);
        // Threads never change the answer, so the current pool serves if no other can be had.
        let pool = threads
            .filter(|threads| threads.get() != rayon::current_num_threads())
            .and_then(|n| rayon::ThreadPoolBuilder::new().num_threads(n.get()).build().ok());
        match pool {
            Some(pool) => pool.install(|| solver(&run)),
            // From inside the pool, each parallel step is spared a hand-over between threads.
            None => rayon::scope(|_| solver(&run)),
        }
    }

    /// Starts the clock for a solver that stays on the current thread pool.
    pub fn new(options: Options<'a>) -> Self {
        Self {
            algorithm: options.algorithm,
            effort: options.effort,
            seed: options.seed,
            skip_certificate: options.skip_certificate,
            certificate_version: options.certificate_version,
            time_limit: options.time_limit,
            start: Instant::now(),
            stop: OnceLock::new(),
            signal: options.signal,
            listener: options.progress.map(|callback| {
                Mutex::new(Listener { callback, value_and_bound: None, next_call: Duration::ZERO })
            }),
        }
    }

    /// Options for a step of this run, which gets `share` of the time that is left, and stops when
    /// this run does. It has this run's effort, seed and threads, and no certificate. Its progress
    /// is not this run's, unless a callback [reports](Self::report) it.
    pub fn nested(&self, share: f64) -> Options<'_> {
        // The longest durations do not survive a trip through floating point.
        let part = |left: Duration| {
            Duration::try_from_secs_f64(left.as_secs_f64() * share).unwrap_or(left)
        };
        Options {
            effort: self.effort,
            seed: self.seed,
            skip_certificate: true,
            time_limit: self.remaining().map(part),
            signal: Some(Box::new(|| self.poll().err())),
            ..Options::default()
        }
    }

    /// As [`nested`](Self::nested), for a step without which there is no answer. It spends `effort`
    /// whatever the time, and stops only if this run is cancelled.
    pub fn nested_without_limit(&self, effort: Effort) -> Options<'_> {
        let cancel = || {
            let stops = [self.poll().err(), self.signal.as_ref().and_then(|signal| signal())];
            stops.contains(&Some(Stop::Cancelled)).then_some(Stop::Cancelled)
        };
        Options { effort, time_limit: None, signal: Some(Box::new(cancel)), ..self.nested(1.0) }
    }

    /// The time since the start.
    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// The time left, if there is a limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.time_limit.map(|limit| limit.saturating_sub(self.start.elapsed()))
    }

    /// Records the best value and bound, which the callback gets at its next turn.
    pub fn report(&self, value: f64, bound: f64) {
        if let Some(Ok(mut listener)) = self.listener.as_ref().map(Mutex::lock) {
            listener.value_and_bound = Some((value, bound));
        }
        self.call_listener();
    }

    /// Whether to wind up now; once true, always true. Reads the clock, so poll it in outer loops.
    pub fn should_stop(&self) -> bool {
        if let Some(limit) = self.time_limit.filter(|&limit| self.elapsed() >= limit) {
            self.stop.get_or_init(|| (Stop::TimeLimit, limit));
        }
        if let Some(stop) = self.signal.as_ref().and_then(|signal| signal()) {
            self.stop.get_or_init(|| (stop, self.elapsed()));
        }
        self.call_listener();
        self.stop.get().is_some()
    }

    /// Polls, and tells how long ago the run was stopped. Winding up is cut short by this.
    pub fn overtime(&self) -> Option<Duration> {
        self.should_stop();
        self.stop.get().map(|&(_, at)| self.elapsed().saturating_sub(at))
    }

    /// As [`should_stop`](Self::should_stop), for a solver that has no partial answer.
    ///
    /// # Errors
    ///
    /// With what has stopped the run.
    pub fn poll(&self) -> Result<(), Stop> {
        if self.should_stop() { Err(self.stop()) } else { Ok(()) }
    }

    /// What has stopped the run, or [`Stop::Finished`] if nothing has.
    pub fn stop(&self) -> Stop {
        self.stop.get().map_or(Stop::Finished, |&(stop, _)| stop)
    }

    fn call_listener(&self) {
        let Some(Ok(mut listener)) = self.listener.as_ref().map(Mutex::try_lock) else { return };
        let Some((value, bound)) = listener.value_and_bound else { return };
        let elapsed = self.start.elapsed();
        if elapsed >= listener.next_call && self.stop.get().is_none() {
            listener.next_call = elapsed + CALLBACK_INTERVAL;
            if (listener.callback)(&Progress { elapsed, value, bound }).is_break() {
                self.stop.get_or_init(|| (Stop::Cancelled, elapsed));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::{num::NonZeroUsize, ops::ControlFlow};

    #[test]
    fn a_spent_limit_stops_the_run() {
        let run = Run::new(Options::default().with_time_limit(Duration::ZERO));
        assert!(run.should_stop());
        assert_eq!(run.stop(), Stop::TimeLimit);
    }

    #[test]
    fn the_longest_limit_does_not_overflow() {
        let run = Run::new(Options::default().with_time_limit(Duration::MAX));
        assert!(!run.should_stop());
    }

    #[test]
    fn the_callback_hears_the_first_report_and_can_cancel() {
        let mut heard = None;
        let options = Options::default().with_progress(|progress| {
            heard = Some((progress.value, progress.bound));
            ControlFlow::Break(())
        });
        let stop = Run::start(options, |run| {
            assert!(!run.should_stop());
            run.report(3.0, 5.0);
            assert!(run.should_stop());
            run.stop()
        });
        assert_eq!((stop, heard), (Stop::Cancelled, Some((3.0, 5.0))));
    }

    #[test]
    fn an_interrupt_reaches_nested_runs_before_any_answer() {
        let flag = AtomicBool::new(false);
        let run = Run::new(Options::default().with_interrupt(|| flag.load(Relaxed)));
        let child = Run::new(run.nested(0.5));
        let grandchild = Run::new(child.nested_without_limit(Effort::Fast));
        assert_eq!(grandchild.overtime(), None);
        flag.store(true, Relaxed);
        assert_eq!((grandchild.poll(), run.stop()), (Err(Stop::Cancelled), Stop::Cancelled));
    }

    #[test]
    fn a_nested_run_has_its_share_of_the_limit() {
        let run = Run::new(Options::default().with_time_limit(Duration::from_secs(4000)));
        assert!((500..=1000).contains(&run.nested(0.25).time_limit.unwrap().as_secs()));
        let spent = Run::new(Options::default().with_time_limit(Duration::ZERO));
        assert_eq!(Run::new(spent.nested(1.0)).poll(), Err(Stop::TimeLimit));
        assert_eq!(Run::new(spent.nested_without_limit(Effort::Fast)).poll(), Ok(()));
    }

    #[test]
    fn the_solver_gets_the_threads_asked_for() {
        let options = Options::default().with_threads(NonZeroUsize::new(3).unwrap());
        assert_eq!(Run::start(options, |_| rayon::current_num_threads()), 3);
    }
}
