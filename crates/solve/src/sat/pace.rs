//! When batsat restarts, pauses and stops.
//!
//! It asks `stop` before each decision, and after a yes asks again from the top of the search. So a
//! yes and then a no is a restart. One is due when the clauses just learnt span many more decision
//! levels than usual (Audemard and Simon's rule).

use batsat::{Callbacks, ClauseKind};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The conflicts over which the recent and the usual span are averaged.
const RECENT: u64 = 32;
const USUAL: u64 = 8192;
const MARGIN: f64 = 1.25;
const LEAST_RUN: u64 = 20;

/// What the hook tells the callbacks.
#[derive(Default)]
pub struct Shared {
    /// The steps left.
    pub steps: Cell<u64>,
    /// How many the search has met.
    pub conflicts: Cell<u64>,
    /// The decision level at which each variable last had a value.
    pub levels: RefCell<Vec<u32>>,
    /// The solver has left the path of a walk, and has to be set on it again.
    pub astray: Cell<bool>,
}

impl Shared {
    #[inline]
    pub fn must_return(&self) -> bool {
        self.steps.get() == 0 || self.astray.get()
    }
}

#[derive(Default)]
pub struct Pace {
    pub shared: Rc<Shared>,
    pub conflicts: u64,
    /// The solver returns once there have been this many conflicts.
    pub pause_at: u64,
    restart: Cell<bool>,
    restarted_at: u64,
    recent: f64,
    usual: f64,
    /// For each level, the last conflict whose clause had it.
    met: Vec<u64>,
}

impl Pace {
    /// The number of decision levels in a learnt clause. Its first literal is alone on the last.
    fn span(&mut self, clause: &[batsat::Lit]) -> f64 {
        let levels = self.shared.levels.borrow();
        let mut span = 1.0;
        for lit in clause.iter().skip(1) {
            let level = levels[lit.var().idx() as usize] as usize;
            self.met.resize(self.met.len().max(level + 1), 0);
            if std::mem::replace(&mut self.met[level], self.conflicts) != self.conflicts {
                span += 1.0;
            }
        }
        span
    }
}

impl Callbacks for Pace {
    #[inline(never)]
    fn on_new_clause(&mut self, clause: &[batsat::Lit], _: ClauseKind) {
        self.conflicts += 1;
        self.shared.conflicts.update(|conflicts| conflicts + 1);
        let span = self.span(clause);
        self.recent += (span - self.recent) / self.conflicts.min(RECENT) as f64;
        self.usual += (span - self.usual) / self.conflicts.min(USUAL) as f64;
        if self.conflicts >= self.restarted_at + LEAST_RUN && self.recent > MARGIN * self.usual {
            self.restart.set(true);
        }
    }

    fn on_start(&mut self) {
        self.on_restart();
    }

    fn on_restart(&mut self) {
        self.restarted_at = self.conflicts;
        self.restart.set(false);
    }

    #[inline]
    fn stop(&self) -> bool {
        self.restart.take() || self.shared.must_return() || self.conflicts >= self.pause_at
    }
}
