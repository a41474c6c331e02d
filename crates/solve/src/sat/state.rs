//! What the hook keeps from one call of batsat to the next, and how it reports what it finds.

use super::common::Common;
use super::pace::Shared;
use super::turns::Turns;
use super::walk::Walk;
use super::weights::{Cause, Weights};
use crate::loops::Values;
use crate::{Cnf, Effort, Lit};
use batsat::{TheoryArg, lbool};
use std::rc::Rc;

#[inline]
pub fn theirs(lit: Lit) -> batsat::Lit {
    batsat::Lit::new(batsat::Var::unsafe_from_idx(lit.variable() as u32), !lit.is_negated())
}

#[inline]
pub fn ours(lit: batsat::Lit) -> Lit {
    Lit(lit.idx())
}

impl Values for TheoryArg<'_> {
    #[inline]
    fn is_true(&self, lit: Lit) -> bool {
        self.value(theirs(lit).var()) == lbool::new(!lit.is_negated())
    }
}

/// Why the hook made a literal true.
#[derive(Clone, Copy)]
pub enum Reason {
    Weight(Cause),
    /// The literals in this range of `loop_reasons`.
    Loop(u32, u32),
}

/// What becomes of a conflict's own clause, beside the one that is learnt from it.
#[derive(Clone, Copy, PartialEq)]
pub enum Clause {
    Dropped,
    Kept,
}

/// The lengths of the stacks when a decision was made.
pub struct Level {
    pub trail: usize,
    pub weights: usize,
    pub loops: usize,
    pub loop_reasons: usize,
}

#[derive(Default)]
pub struct State {
    pub shared: Rc<Shared>,
    pub spent: u64,
    pub choices: u64,
    /// How much of the solver's trail has been read.
    pub seen: usize,
    pub levels: Vec<Level>,
    /// Those of the last model, beyond the assumptions. They imply all the rest of it.
    pub decisions: Vec<Lit>,
    /// Set once models are listed that way.
    pub walk: Option<Walk>,
    /// Below this level the solver has left the walk's path.
    pub floor: usize,
    pub weights: Weights,
    pub reasons: Vec<Reason>,
    pub loop_reasons: Vec<batsat::Lit>,
    pub implied: Vec<(Lit, Cause)>,
    pub lits: Vec<batsat::Lit>,
    /// The empty clause was found; the solver learns so when it is back at level 0.
    pub refuted: bool,
    pub common: Common,
    pub turns: Turns,
    /// If the route has them, two variables that a clause forbids to be true together. The hook
    /// reports a conflict by making them so.
    pub alarm: Option<[Lit; 2]>,
    /// The route's decisions may mean nothing on the others.
    pub decides_counters: bool,
    /// Literals that tell all models apart on every route, once they have been needed.
    pub deciding: Option<Vec<Lit>>,
}

impl State {
    pub fn load(&mut self, cnf: &mut Cnf) {
        self.reasons.resize(cnf.variables(), Reason::Loop(0, 0));
        self.shared.levels.borrow_mut().resize(cnf.variables(), 0);
        if !cnf.bounds.is_empty() {
            self.weights.load(cnf);
            self.seen = 0;
            self.spend(cnf.variables() as u64 / 8);
        }
    }

    #[inline]
    pub fn effort(&self) -> Effort {
        Effort { steps: self.spent, choices: self.choices, conflicts: self.shared.conflicts.get() }
    }

    pub fn renew_turn(&self) {
        self.shared.turn.set(self.turns.length);
    }

    pub fn spend(&mut self, steps: u64) {
        const STEPS_A_BEAT: u64 = 4096;
        self.shared.steps.set(self.shared.steps.get().saturating_sub(steps));
        self.shared.use_turn(steps);
        self.spent += steps;
        if self.spent % STEPS_A_BEAT < steps {
            fages_report::pulse::beat();
        }
    }

    /// Leaves in `lits` the true literals that imply the one with this reason.
    pub fn explain(&mut self, reason: Reason) {
        self.lits.clear();
        match reason {
            Reason::Weight(cause) => self.weights.explain(cause, |lit| self.lits.push(theirs(lit))),
            Reason::Loop(start, end) => {
                self.lits.extend_from_slice(&self.loop_reasons[start as usize..end as usize])
            }
        }
    }

    /// Returns false on a conflict.
    #[inline]
    pub fn imply(&mut self, solver: &mut TheoryArg<'_>, lit: Lit, reason: Reason) -> bool {
        if solver.is_true(!lit) {
            self.explain(reason);
            self.lits.iter_mut().for_each(|premise| *premise = !*premise);
            self.lits.push(theirs(lit));
            self.conflict(solver, Clause::Dropped);
            return false;
        }
        if !solver.is_true(lit) {
            self.reasons[lit.variable()] = reason;
            solver.propagate(theirs(lit));
        }
        true
    }

    /// Has unit propagation run into the conflict in `lits`. Only then does batsat let older
    /// conflicts fade from its heuristic. Returns false if the conflict is not of the last level.
    fn sound(&mut self, [first, second]: [Lit; 2], solver: &mut TheoryArg<'_>) -> bool {
        let level = self.levels.len() as u32;
        let levels = self.shared.levels.borrow();
        let is_recent = |lit: &batsat::Lit| levels[ours(*lit).variable()] == level;
        if level == 0 || !self.lits.iter().any(is_recent) {
            return false;
        }

        let start = self.loop_reasons.len() as u32;
        self.loop_reasons.extend(self.lits.iter().map(|&lit| !lit));
        self.reasons[first.variable()] = Reason::Loop(start, start);
        self.reasons[second.variable()] = Reason::Loop(start, self.loop_reasons.len() as u32);
        solver.propagate(theirs(first));
        solver.propagate(theirs(second));
        true
    }

    /// Reports that the clause in `lits` is false.
    pub fn conflict(&mut self, solver: &mut TheoryArg<'_>, clause: Clause) {
        if let Some(alarm) = self.alarm
            && clause == Clause::Dropped
            && !self.shared.leaves_model.get()
            && self.sound(alarm, solver)
        {
            return;
        }

        // batsat takes a clause of one literal to be unassigned, and keeps a clause only if
        // it differs from the one learnt. A false constant guards against both.
        self.lits.push(theirs(Lit::FALSE));
        // If that is all there is, nothing satisfies the clause, and any false literal may join it.
        if self.lits.iter().all(|&lit| lit == theirs(Lit::FALSE)) {
            self.refuted = true;
            self.lits.extend(solver.model().last().map(|&lit| !lit));
        }
        solver.raise_conflict(&self.lits, clause == Clause::Kept);
    }
}
