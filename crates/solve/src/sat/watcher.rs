//! Tells a caller how far a search has got, while it runs.

use crate::Effort;

/// A few hundredths of a second.
const STEPS_A_REPORT: u64 = 1 << 18;

pub struct Watcher {
    tell: Box<dyn FnMut(Effort)>,
    /// The count of steps at which the next report is due.
    due: u64,
}

impl Watcher {
    pub fn new(tell: Box<dyn FnMut(Effort)>) -> Self {
        Self { tell, due: STEPS_A_REPORT }
    }

    #[inline]
    pub fn update(&mut self, effort: Effort) {
        if effort.steps >= self.due {
            self.due = effort.steps + STEPS_A_REPORT;
            (self.tell)(effort);
        }
    }
}
