//! batsat. Its theory hook lets sums, unfounded sets and enumeration act during the search.

use super::hook::{Hook, State, ours, theirs};
use super::{Assignment, Problem, Sat};
use crate::encode::check_size;
use crate::{Lit, Outcome, Result};
use batsat::{Callbacks, SolverInterface, SolverOpts, lbool};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;

/// The steps left, which the hook counts down.
struct Budget(Rc<Cell<u64>>);

impl Callbacks for Budget {
    #[inline]
    fn stop(&self) -> bool {
        self.0.get() == 0
    }
}

pub struct Batsat {
    solver: batsat::Solver<Budget>,
    state: State,
}

impl Batsat {
    pub fn new(budget: Option<u64>) -> Self {
        let steps = Rc::new(Cell::new(budget.unwrap_or(u64::MAX)));
        let mut solver = batsat::Solver::new(SolverOpts::default(), Budget(steps.clone()));
        solver.new_var_default();
        solver.add_clause_reuse(&mut vec![theirs(Lit::TRUE)]);
        Self { solver, state: State::new(steps) }
    }

    fn load(&mut self, problem: &mut Problem) -> Result {
        let cnf = &mut problem.cnf;
        check_size(cnf, &problem.limits, None)?;
        self.solver.var_of_int(cnf.variables() as u32 - 1);
        let mut clause = Vec::new();
        for lits in cnf.clauses() {
            clause.clear();
            clause.extend(lits.iter().map(|&lit| theirs(lit)));
            self.solver.add_clause_reuse(&mut clause);
        }
        cnf.clear();
        self.state.load(cnf);
        Ok(())
    }

    fn search<'a>(
        &'a mut self,
        problem: &'a mut Problem,
        assumptions: &[Lit],
        visit: Option<&'a mut dyn FnMut(&Assignment) -> ControlFlow<()>>,
    ) -> Result<Option<bool>> {
        self.load(problem)?;
        let assumptions: Vec<_> = assumptions.iter().map(|&lit| theirs(lit)).collect();
        let mut hook = Hook { state: &mut self.state, problem, visit, failure: None };
        let result = self.solver.solve_limited_th(&mut hook, &assumptions);
        match hook.failure {
            Some(failure) => Err(failure),
            None => Ok((result != lbool::UNDEF).then_some(result == lbool::TRUE)),
        }
    }
}

impl Sat for Batsat {
    fn solve(&mut self, problem: &mut Problem, assumptions: &[Lit]) -> Result<Option<bool>> {
        self.search(problem, assumptions, None)
    }

    fn core(&self) -> Vec<Lit> {
        self.solver.unsat_core().iter().map(|&lit| !ours(lit)).collect()
    }

    fn enumerate(
        &mut self,
        problem: &mut Problem,
        _: &dyn Fn() -> Vec<Lit>,
        visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        let result = self.search(problem, &[], Some(&mut |model| visit(model)))?;
        Ok(if result == Some(false) { Outcome::Exhausted } else { Outcome::Paused })
    }
}
