//! Tells batsat which literals to try first.
//!
//! It has no call for that, but it tries first the variables of recent conflicts, each with its last
//! value. So a new variable, which will be false, is assumed, and said to imply the literals and to
//! be in conflict with them. All that is learnt is that it is false.

use super::pace::Pace;
use super::state::theirs;
use crate::loops::Values;
use crate::{Cnf, Lit};
use batsat::{SolverInterface, Theory, TheoryArg};

struct Rehearsal<'a> {
    never: [batsat::Lit; 1],
    lits: &'a [Lit],
    levels: usize,
}

#[inline(never)]
pub fn prefer(solver: &mut batsat::Solver<Pace>, lits: &[Lit], cnf: &mut Cnf) {
    let never = [theirs(cnf.fresh())];
    solver.new_var_default();
    let shared = solver.cb().shared.clone();
    shared.levels.borrow_mut().resize(cnf.variables(), 0);
    let conflicts = shared.conflicts.get();
    solver.solve_limited_th(&mut Rehearsal { never, lits, levels: 0 }, &never);
    shared.conflicts.set(conflicts);
    // With no steps left, it has not learnt that.
    solver.add_clause_reuse(&mut vec![!never[0]]);
}

impl Theory for Rehearsal<'_> {
    fn partial_check(&mut self, solver: &mut TheoryArg<'_>) {
        if self.levels == 0 {
            return;
        }
        let mut conflict = vec![theirs(Lit::FALSE), !self.never[0]];
        for &lit in self.lits {
            if !solver.is_true(lit) && !solver.is_true(!lit) {
                solver.propagate(theirs(lit));
                conflict.push(theirs(!lit));
            }
        }
        solver.raise_conflict(&conflict, false);
    }

    fn final_check(&mut self, _: &mut TheoryArg<'_>) {}

    fn create_level(&mut self) {
        self.levels += 1;
    }

    fn pop_levels(&mut self, count: usize) {
        self.levels -= count;
    }

    fn n_levels(&self) -> usize {
        self.levels
    }

    fn explain_propagation(&mut self, _: batsat::Lit) -> &[batsat::Lit] {
        &self.never
    }
}
