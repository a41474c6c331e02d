//! Keeps the pulse beating through a search, so that it can be stopped.

use fages_report::pulse::{BATCH, beat};

/// For a loop with short rounds, given the number of the round.
#[inline]
pub fn beat_at(round: usize) {
    if round % BATCH == BATCH - 1 {
        beat();
    }
}

struct Progress;

impl log::Log for Progress {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, _: &log::Record<'_>) {
        beat();
    }

    fn flush(&self) {}
}

/// Makes varisat beat the pulse too. It has no hook, but logs its progress every 5,000 conflicts.
/// This takes the process's one logger, so it is for a program to call and not for a library.
pub fn beat_in_varisat() {
    if log::set_logger(&Progress).is_ok() {
        log::set_max_level(log::LevelFilter::Info);
    }
}
