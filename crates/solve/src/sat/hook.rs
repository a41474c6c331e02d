//! What runs inside batsat's search: sums and unfounded sets after each round of unit propagation,
//! and on a whole model the minimality check and enumeration.

use super::state::{Clause, Level, Reason, State, ours, theirs};
use super::{Enumeration, Problem};
use crate::Lit;
use crate::encode::check_size;
use crate::loops::Values;
use batsat::{Theory, TheoryArg};
use fages_syntax::Diagnostic;

pub struct Hook<'a> {
    pub state: &'a mut State,
    pub problem: &'a mut Problem,
    /// Each takes a level.
    pub assumed: &'a [Lit],
    /// If set, each model is visited and ruled out without ending the search.
    pub enumeration: Option<Enumeration<'a>>,
    pub failure: Option<Diagnostic>,
}

impl Hook<'_> {
    #[inline(never)]
    fn propagate_sums(&mut self, solver: &mut TheoryArg<'_>) {
        let state = &mut *self.state;
        let mut implied = std::mem::take(&mut state.implied);
        while state.weights.next_implications(&self.problem.cnf.sums, solver, &mut implied) {
            if !implied
                .drain(..)
                .all(|(lit, cause)| state.imply(solver, lit, Reason::Weight(cause)))
            {
                break;
            }
        }
        state.implied = implied;
    }

    #[inline(never)]
    fn propagate_loops(&mut self, solver: &mut TheoryArg<'_>) {
        let state = &mut *self.state;
        for set in self.problem.stability.loops.unfounded(solver) {
            let start = state.loop_reasons.len() as u32;
            state.loop_reasons.extend(set.external.iter().map(|&lit| theirs(!lit)));
            let reason = Reason::Loop(start, state.loop_reasons.len() as u32);
            let clash = set.atoms.iter().find(|&&atom| solver.is_true(atom));
            if !clash.into_iter().chain(&set.atoms).all(|&atom| state.imply(solver, !atom, reason))
            {
                return;
            }
        }
    }

    /// Leaves in `lits` the clause that rules out the model. `None` ends the search with it.
    #[inline(never)]
    fn judge(&mut self, solver: &TheoryArg<'_>) -> crate::Result<Option<Clause>> {
        let Problem { cnf, stability, limits, model, .. } = &mut *self.problem;
        check_size(cnf, limits, None)?;

        if let Some(check) = &mut stability.minimality {
            let levels = self.state.shared.levels.borrow();
            let rejection = check.reject(solver, &|lit| levels[lit.variable()])?;
            drop(levels);
            self.state.spend(check.cost());
            if let Some(clause) = rejection {
                return Ok(Some(self.keep(&clause)));
            }
        }

        self.state.turns.has_model = true;
        self.state.renew_turn();
        model.0.resize(cnf.variables(), false);
        for &lit in solver.model() {
            model.0[ours(lit).variable()] = lit.sign();
        }

        let State { levels, decisions, .. } = &mut *self.state;
        decisions.clear();
        for level in &levels[self.assumed.len()..] {
            decisions.push(ours(solver.model()[level.trail]));
        }

        let fate = self.list();
        self.state.shared.leaves_model.set(fate.is_some());
        Ok(fate)
    }

    /// Visits the model, if models are being listed. The result is as that of [`Self::judge`].
    fn list(&mut self) -> Option<Clause> {
        let Enumeration { projection, deciding, visit, .. } = self.enumeration.as_mut()?;
        let state = &mut *self.state;
        let model = &self.problem.model;

        if let Some(walk) = &mut state.walk {
            let floor = walk.pass(&state.decisions);
            state.floor = visit(model).continue_value().and(floor)?;
            state.lits.clear();
            // batsat sorts it by level, last first.
            let path = self.assumed.iter().chain(&state.decisions);
            state.lits.extend(path.rev().map(|&lit| theirs(!lit)));
            return Some(Clause::Dropped);
        }

        let other = model.differs(match projection {
            Some(projection) => projection,
            None if state.decides_counters => state.deciding.get_or_insert_with(deciding),
            None => &state.decisions,
        });
        if visit(model).is_break() {
            self.problem.cnf.clause(&other);
            return None;
        }
        if projection.is_none() {
            state.common.blocking.push(state.common.clauses.len());
        }
        Some(self.keep(&other))
    }

    /// Puts the clause in `lits`, and where the other routes will find it.
    fn keep(&mut self, clause: &[Lit]) -> Clause {
        self.problem.cnf.count(1, clause.len());
        self.state.common.clauses.push(clause);
        self.state.lits.clear();
        self.state.lits.extend(clause.iter().map(|&lit| theirs(lit)));
        Clause::Kept
    }
}

impl Theory for Hook<'_> {
    #[inline(never)]
    fn partial_check(&mut self, solver: &mut TheoryArg<'_>) {
        let (state, loops) = (&mut *self.state, &mut self.problem.stability.loops);
        if state.refuted {
            state.lits.clear();
            return state.conflict(solver, Clause::Dropped);
        }
        let trail = solver.model().len();
        state.spend((trail - state.seen) as u64 + 1);
        if let Some(watcher) = &mut self.problem.watcher {
            watcher.update(state.effort());
        }
        let new = &solver.model()[std::mem::replace(&mut state.seen, trail)..];
        let mut levels = state.shared.levels.borrow_mut();
        new.iter().for_each(|lit| levels[lit.var().idx() as usize] = state.levels.len() as u32);
        drop(levels);
        if !loops.is_empty() {
            new.iter().for_each(|&lit| loops.assigned(ours(lit)));
        }
        if !state.weights.is_empty() {
            new.iter().for_each(|&lit| state.weights.assigned(ours(lit)));
            self.propagate_sums(solver);
        }
        // Unfounded sets cost most, so they wait until nothing else follows.
        if !self.problem.stability.loops.is_empty()
            && solver.is_ok()
            && solver.model().len() == trail
        {
            self.propagate_loops(solver);
        }
    }

    #[inline(never)]
    fn final_check(&mut self, solver: &mut TheoryArg<'_>) {
        match self.judge(solver) {
            Ok(Some(fate)) => self.state.conflict(solver, fate),
            Ok(None) => {}
            Err(failure) => self.failure = Some(failure),
        }
    }

    #[inline(never)]
    fn create_level(&mut self) {
        let state = &mut *self.state;
        state.choices += u64::from(state.levels.len() >= self.assumed.len());
        state.levels.push(Level {
            trail: state.seen,
            weights: state.weights.checkpoint(),
            loops: self.problem.stability.loops.checkpoint(),
            loop_reasons: state.loop_reasons.len(),
        });
    }

    #[inline(never)]
    fn pop_levels(&mut self, count: usize) {
        let state = &mut *self.state;
        let Some(level) = state.levels.drain(state.levels.len() - count..).next() else { return };
        if state.levels.len() < state.floor {
            state.shared.astray.set(true);
        }
        state.seen = level.trail;
        state.weights.backtrack(level.weights);
        state.loop_reasons.truncate(level.loop_reasons);
        self.problem.stability.loops.backtrack(level.loops);
    }

    fn n_levels(&self) -> usize {
        self.state.levels.len()
    }

    #[inline(never)]
    fn explain_propagation(&mut self, lit: batsat::Lit) -> &[batsat::Lit] {
        self.state.explain(self.state.reasons[ours(lit).variable()]);
        &self.state.lits
    }
}
