//! Counts work, so that a limit cuts every run at the same place.

/// Work between two looks at the clock.
const POLL_INTERVAL: u64 = 1 << 19;

/// Asks whether the caller wants to stop.
pub(super) type Interrupt<'a> = &'a (dyn Fn() -> bool + Sync);

/// An allowance of work, in units of about a nanosecond.
#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub spent: u64,
    pub limit: u64,
    next_poll: u64,
    interrupted: bool,
    interrupt: Interrupt<'a>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(limit: u64, interrupt: Interrupt<'a>) -> Self {
        Self { spent: 0, limit, next_poll: POLL_INTERVAL, interrupted: false, interrupt }
    }

    pub(super) fn spend(&mut self, work: usize) {
        self.spent += work as u64;
    }

    pub(super) fn is_exhausted(&mut self) -> bool {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + POLL_INTERVAL;
            self.interrupted |= (self.interrupt)();
        }
        self.interrupted || self.spent >= self.limit
    }
}
