//! batsat. Its theory hook lets sums, unfounded sets and enumeration act during the search.

use super::hook::Hook;
use super::listed::Listed;
use super::relay::Relay;
use super::state::{State, ours, theirs};
use super::turns::Turns;
use super::walk::Walk;
use super::{Assignment, Enumeration, Problem, Sat, Strategy};
use crate::encode::check_size;
use crate::{Effort, Lit, Outcome, Result};
use batsat::{SolverInterface, lbool};
use fages_report::{Heuristic, SatSolver};
use std::ops::ControlFlow;

pub struct Batsat {
    relay: Relay,
    state: State,
    /// How many models have a blocking clause.
    blocked: usize,
    listed: Listed,
}

/// The first models are ruled out by clauses, which leaves the search free. But each clause slows
/// it, so the rest are found by walking the tree of decisions, which stores nothing.
const BLOCKED: usize = 1024;

impl Batsat {
    pub fn new(budget: Option<u64>, heuristic: Heuristic) -> Self {
        let state = State::default();
        state.shared.steps.set(budget.unwrap_or(u64::MAX));
        Self { relay: Relay::new(heuristic), state, blocked: 0, listed: Listed::default() }
    }

    #[inline(never)]
    fn load(&mut self, problem: &mut Problem) -> Result {
        check_size(&problem.cnf, &problem.limits, None)?;
        self.relay.load(&mut problem.cnf, &mut self.state);
        Ok(())
    }

    fn search<'a>(
        &'a mut self,
        problem: &'a mut Problem,
        assumptions: &'a [Lit],
        enumeration: Option<Enumeration<'a>>,
    ) -> Result<Option<bool>> {
        fages_report::pulse::beat();
        self.load(problem)?;
        self.state.floor = 0;
        self.state.shared.astray.set(false);
        self.state.spend(assumptions.len() as u64 / 4);

        let mut hook = Hook {
            state: &mut self.state,
            problem,
            assumed: assumptions,
            enumeration,
            failure: None,
        };
        let assumptions: Vec<_> = assumptions.iter().map(|&lit| theirs(lit)).collect();
        let result = self.relay.run(&mut hook, &assumptions);
        if result == lbool::FALSE {
            hook.state.renew_turn();
        }

        match hook.failure {
            Some(failure) => Err(failure),
            None => Ok((result != lbool::UNDEF).then_some(result == lbool::TRUE)),
        }
    }

    /// Lists the first models. `None` once that is done and more are wanted.
    fn block(
        &mut self,
        problem: &mut Problem,
        listed: &mut Listed,
        enumeration: &mut Enumeration<'_>,
    ) -> Result<Option<Outcome>> {
        if self.blocked == BLOCKED {
            return Ok(None);
        }

        let Enumeration { atoms, deciding, .. } = *enumeration;
        let mut blocked = self.blocked;
        let mut is_paused = false;
        let visit = &mut |model: &Assignment| {
            blocked += 1;
            listed.insert(model, atoms);
            is_paused = (enumeration.visit)(model).is_break();
            if is_paused || blocked == BLOCKED {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let found = self.search(
            problem,
            &[],
            Some(Enumeration { projection: None, atoms, deciding, visit }),
        )?;
        self.blocked = blocked;

        Ok(match found {
            Some(false) => Some(Outcome::Exhausted),
            Some(true) if !is_paused => None,
            _ => Some(Outcome::Paused),
        })
    }

    /// Lists the other models.
    fn walk(
        &mut self,
        problem: &mut Problem,
        listed: &mut Listed,
        enumeration: &mut Enumeration<'_>,
    ) -> Result<Outcome> {
        let Enumeration { atoms, deciding, .. } = *enumeration;
        if self.state.walk.is_none() {
            self.load(problem)?;
            let is_dense = self.state.effort().conflicts < BLOCKED as u64 && Listed::keeps(atoms);
            self.relay.begin_walk(is_dense, problem, &mut self.state);
            if !is_dense {
                *listed = Listed::default();
            }
        }

        loop {
            let walk = self.state.walk.get_or_insert_with(Walk::default);
            if walk.is_done {
                return Ok(Outcome::Exhausted);
            }

            let path = walk.enter();
            let mut is_paused = false;
            let visit = &mut |model: &Assignment| {
                is_paused = !listed.remove(model, atoms) && (enumeration.visit)(model).is_break();
                if is_paused { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let found = self.search(
                problem,
                &path,
                Some(Enumeration { projection: None, atoms, deciding, visit }),
            )?;

            let walk = self.state.walk.get_or_insert_with(Walk::default);
            if found == Some(false) {
                walk.leave();
            }
            if !walk.is_done && (is_paused || found.is_none() && self.allowed() == 0) {
                return Ok(Outcome::Paused);
            }
        }
    }
}

impl Sat for Batsat {
    fn kind(&self) -> SatSolver {
        SatSolver::Batsat
    }

    fn solve(&mut self, problem: &mut Problem, assumptions: &[Lit]) -> Result<Option<bool>> {
        self.search(problem, assumptions, None)
    }

    fn allow(&mut self, steps: u64) {
        self.state.shared.steps.set(steps);
    }

    fn allowed(&self) -> u64 {
        self.state.shared.steps.get()
    }

    fn effort(&self) -> Option<Effort> {
        Some(self.state.effort())
    }

    fn strategy(&self) -> Option<Strategy> {
        self.relay.route().map(|route| route.strategy)
    }

    fn shorten_turns(&mut self, steps: u64) {
        self.state.turns = Turns::starting_with(steps);
        self.state.renew_turn();
    }

    fn core(&self) -> Vec<Lit> {
        let core = self.relay.route().map_or(&[][..], |route| route.solver.unsat_core());
        core.iter().map(|&lit| !ours(lit)).collect()
    }

    fn enumerate(
        &mut self,
        problem: &mut Problem,
        mut enumeration: Enumeration<'_>,
    ) -> Result<Outcome> {
        // The tree of decisions has a leaf for each model, not for each projection.
        if enumeration.projection.is_some() {
            let Enumeration { projection, atoms, deciding, visit } = enumeration;
            let found = self.search(
                problem,
                &[],
                Some(Enumeration { projection, atoms, deciding, visit }),
            )?;
            return Ok(if found == Some(false) { Outcome::Exhausted } else { Outcome::Paused });
        }

        let mut listed = std::mem::take(&mut self.listed);
        let outcome = match self.block(problem, &mut listed, &mut enumeration) {
            Ok(None) => self.walk(problem, &mut listed, &mut enumeration),
            Ok(Some(outcome)) => Ok(outcome),
            Err(failure) => Err(failure),
        };
        self.listed = listed;
        outcome
    }
}
