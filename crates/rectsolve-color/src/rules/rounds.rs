//! Shares counted work among pieces, so that threads never change the answer.

use rectsolve_run::Run;
use std::time::Duration;

/// Enough for most small pieces. Each round is twice the last, up to some 20 ms.
const FIRST_ROUND: u64 = 1 << 14;
const LONGEST_ROUND: u64 = 1 << 23;

pub(super) struct Rounds {
    left: u64,
    next: u64,
    /// The time that later steps get of a limit.
    reserve: Duration,
}

impl Rounds {
    pub(super) fn new(work: u64) -> Self {
        Self { left: work, next: FIRST_ROUND, reserve: Duration::ZERO }
    }

    /// Under a time limit, these end when half of the time that is left has passed.
    pub(super) fn in_half_the_time(self, run: &Run) -> Self {
        Self { reserve: run.remaining().unwrap_or_default() / 2, ..self }
    }

    pub(super) fn cut_to(&mut self, work: u64) {
        self.left = self.left.min(work);
    }

    /// The work for each of so many `workers`, unless it is time to end.
    pub(super) fn next(&mut self, workers: usize, run: &Run) -> Option<u64> {
        let is_late = run.remaining().is_some_and(|left| left < self.reserve);
        if workers == 0 || self.left == 0 || is_late || run.should_stop() {
            return None;
        }
        let each = self.next.min(self.left.div_ceil(workers as u64)).max(FIRST_ROUND);
        self.left = self.left.saturating_sub(each * workers as u64);
        self.next = LONGEST_ROUND.min(2 * self.next);
        Some(each)
    }
}
