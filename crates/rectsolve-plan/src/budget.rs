//! Work is counted, in units of about 10 ns. The clock only cuts it short.

/// The work between two looks at the clock.
const POLL_INTERVAL: u64 = 50_000;

/// The seconds that are left: infinite without a limit, and 0 once the run has stopped.
pub(crate) type Clock<'a> = &'a (dyn Fn() -> f64 + Sync);

#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub work: u64,
    pub clock: Clock<'a>,
}

impl<'a> Budget<'a> {
    pub(crate) fn with(self, work: u64) -> Self {
        Self { work, ..self }
    }

    pub(crate) fn share(self, share: f64) -> Self {
        self.with((self.work as f64 * share) as u64)
    }

    pub(crate) fn is_out_of_time(self) -> bool {
        (self.clock)() <= 0.0
    }

    pub(crate) fn start(self) -> Meter<'a> {
        let seconds = (self.clock)();
        let time_spent = if seconds > 0.0 { 0.0 } else { 1.0 };
        Meter { budget: self, spent: 0, next_poll: POLL_INTERVAL, seconds, time_spent }
    }
}

/// A budget as it is being spent.
pub(crate) struct Meter<'a> {
    budget: Budget<'a>,
    pub spent: u64,
    next_poll: u64,
    /// Those that were left at the start, and the share of them that has passed.
    seconds: f64,
    time_spent: f64,
}

impl Meter<'_> {
    /// Counts `work`, and tells whether there is any left.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> bool {
        self.spent += work as u64;
        if self.spent >= self.next_poll {
            self.poll();
        }
        self.has_work()
    }

    #[inline]
    pub(crate) fn has_work(&self) -> bool {
        self.spent < self.budget.work && self.time_spent < 1.0
    }

    /// From 0 to 1: the share of the work or of the time that is spent, whichever is greater.
    pub(crate) fn progress(&self) -> f64 {
        (self.spent as f64 / self.budget.work.max(1) as f64).max(self.time_spent).min(1.0)
    }

    #[cold]
    fn poll(&mut self) {
        self.next_poll = self.spent + POLL_INTERVAL;
        let seconds = (self.budget.clock)();
        if seconds <= 0.0 {
            self.time_spent = 1.0;
        } else if seconds.is_finite() {
            self.time_spent = 1.0 - seconds / self.seconds;
        }
    }
}
