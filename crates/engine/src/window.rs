//! One page of a long list. Only its lines are ever printed.

use fages_explain::Step;
use fages_report::{Line, Listing};

/// The most lines in one answer.
const PAGE: usize = 2_000;

#[derive(Clone, Copy)]
pub(super) struct Window {
    pub start: u32,
    pub count: u32,
}

impl Window {
    /// This page of a list of `total` lines. `line` is called only for those on it.
    pub fn of(self, total: usize, line: &dyn Fn(usize) -> Line) -> Listing {
        let places = (self.start as usize..total).take(PAGE.min(self.count as usize));
        Listing { total: total as u32, lines: places.map(line).collect(), summary: None }
    }
}

/// `rule` as one step of a derivation.
pub(super) fn step_line(rule: Line, step: Step) -> Line {
    Line { atom: Some(step.atom.0), number: Some(step.round), ..rule }
}
