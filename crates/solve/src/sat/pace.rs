//! When batsat restarts, pauses and stops.
//!
//! It asks `stop` before each decision, and after a yes asks again from the top of the search. So a
//! yes and then a no is a restart. One is due when the clauses just learnt span many more decision
//! levels than usual (Audemard and Simon's rule).

use super::state::ours;
use super::strategy::Strategy;
use crate::Lit;
use crate::clauses::Clauses;
use batsat::{Callbacks, ClauseKind};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The conflicts over which the recent and the usual span are averaged.
const RECENT: u64 = 32;
const USUAL: u64 = 8192;
const MARGIN: f64 = 1.25;
const LEAST_RUN: u64 = 20;

/// What a conflict takes of a turn, beside a step for each literal learnt.
const STEPS_A_CONFLICT: u64 = 10;

/// A lemma is a learnt clause of at most this span and length. A turn passes on at most so many.
const LEMMA_SPAN: f64 = 4.0;
const LEMMA_LENGTH: usize = 12;
const LEMMAS: usize = 2000;

/// What the hook tells the callbacks.
#[derive(Default)]
pub struct Shared {
    /// The steps left.
    pub steps: Cell<u64>,
    /// The steps left of the present turn.
    pub turn: Cell<u64>,
    /// How many the search has met, on all routes.
    pub conflicts: Cell<u64>,
    /// The next conflict is none: it only leads away from a model that has been listed.
    pub leaves_model: Cell<bool>,
    /// The decision level at which each variable last had a value.
    pub levels: RefCell<Vec<u32>>,
    /// The solver has left the path of a walk, and has to be set on it again.
    pub astray: Cell<bool>,
}

impl Shared {
    #[inline]
    pub fn use_turn(&self, steps: u64) {
        self.turn.set(self.turn.get().saturating_sub(steps));
    }

    #[inline]
    pub fn must_return(&self) -> bool {
        self.steps.get() == 0 || self.astray.get()
    }
}

pub struct Pace {
    pub shared: Rc<Shared>,
    strategy: Strategy,
    /// For the other routes.
    pub lemmas: Clauses,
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
    pub fn new(shared: Rc<Shared>, strategy: Strategy, pause_at: u64) -> Self {
        Self {
            shared,
            strategy,
            lemmas: Clauses::default(),
            conflicts: 0,
            pause_at,
            restart: Cell::new(false),
            restarted_at: 0,
            recent: 0.0,
            usual: 0.0,
            met: Vec::new(),
        }
    }

    /// The average span of the clauses learnt; infinite while there have been next to none.
    pub fn usual_span(&self) -> f64 {
        if self.conflicts > 2 { self.usual } else { f64::INFINITY }
    }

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
        if !self.shared.leaves_model.take() {
            self.shared.conflicts.update(|conflicts| conflicts + 1);
            self.shared.use_turn(STEPS_A_CONFLICT + clause.len() as u64);
        } else if self.strategy != Strategy::Usual {
            return;
        }

        self.conflicts += 1;
        let span = self.span(clause);
        if span <= LEMMA_SPAN && clause.len() <= LEMMA_LENGTH && self.lemmas.len() < LEMMAS {
            self.lemmas.push(&clause.iter().map(|&lit| ours(lit)).collect::<Vec<Lit>>());
        }

        self.recent += (span - self.recent) / self.conflicts.min(RECENT) as f64;
        self.usual += (span - self.usual) / self.conflicts.min(USUAL) as f64;
        if !self.strategy.is_relief()
            && self.conflicts >= self.restarted_at + LEAST_RUN
            && self.recent > MARGIN * self.usual
        {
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
        self.restart.take()
            || self.shared.must_return()
            || self.conflicts >= self.pause_at
            || self.shared.turn.get() == 0
    }
}
