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

    /// The clause that rules out the model, or `None` to end the search with it.
    #[inline(never)]
    fn judge(&mut self, solver: &TheoryArg<'_>) -> crate::Result<Option<(Vec<Lit>, Clause)>> {
        let Problem { cnf, stability, limits, model, .. } = &mut *self.problem;
        check_size(cnf, limits, None)?;
        if let Some(check) = &stability.minimality {
            self.state.spend(check.cost());
            if let Some(clause) = check.reject(solver)? {
                return Ok(Some((clause, Clause::Kept)));
            }
        }
        model.0.clear();
        model
            .0
            .extend((0..cnf.variables() as u32).map(|variable| solver.is_true(Lit(variable << 1))));
        let State { levels, decisions, walk, floor, .. } = &mut *self.state;
        decisions.clear();
        decisions.extend(
            levels[self.assumed.len()..].iter().map(|level| ours(solver.model()[level.trail])),
        );
        let Some(Enumeration { projection, visit }) = &mut self.enumeration else {
            return Ok(None);
        };
        if let Some(walk) = walk {
            let next = walk.pass(decisions);
            let Some(level) = visit(model).continue_value().and(next) else { return Ok(None) };
            *floor = level;
            let clause = self.assumed.iter().chain(&*decisions).map(|&lit| !lit);
            return Ok(Some((clause.collect(), Clause::Dropped)));
        }
        let other = model.differs(projection.unwrap_or(decisions));
        if visit(model).is_continue() {
            return Ok(Some((other, Clause::Kept)));
        }
        cnf.clause(&other);
        Ok(None)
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
            Ok(Some((clause, fate))) => {
                if fate == Clause::Kept {
                    self.problem.cnf.count(1, clause.len());
                }
                self.state.lits.clear();
                self.state.lits.extend(clause.into_iter().map(theirs));
                self.state.conflict(solver, fate);
            }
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
