//! batsat. Its theory hook lets sums, unfounded sets and enumeration act during the search.

use super::guide::{conflicts_before_spelling, decisions, first_tried, spell_out};
use super::hook::Hook;
use super::pace::Pace;
use super::prefer::prefer;
use super::state::{State, ours, theirs};
use super::walk::Walk;
use super::{Assignment, Enumeration, Problem, Sat};
use crate::clauses::Clauses;
use crate::encode::check_size;
use crate::pulse::beat_at;
use crate::regroup::is_crowded;
use crate::{Effort, Lit, Outcome, Result};
use batsat::{SolverInterface, SolverOpts, lbool};
use fages_report::{DefaultSign, Heuristic, SatSolver};
use std::ops::ControlFlow;

/// batsat sizes its store of learnt clauses by the number of clauses, which is tiny when sums do the
/// work, so that gets a floor. With too low a one, a proof by counting is forgotten as fast as it is
/// found. Its own restarts only come where [`Pace`] has asked for none.
fn options(heuristic: Heuristic) -> SolverOpts {
    SolverOpts {
        min_learnts_lim: 3000,
        restart_first: 1000,
        random_seed: scrambled(heuristic.seed),
        random_var_freq: (f64::from(heuristic.random_per_million) / 1e6).min(1.0),
        rnd_pol: heuristic.sign == DefaultSign::Rnd,
        // In a fixed order, the first of several alternatives would win half of the time.
        rnd_init_act: heuristic.sign == DefaultSign::Rnd,
        ..SolverOpts::default()
    }
}

/// A state for batsat's generator. That only multiplies, so near seeds must first be moved apart.
fn scrambled(seed: u32) -> f64 {
    const MODULUS: u64 = (1 << 31) - 1;

    let mut bits = u64::from(seed) + 1;
    for _ in 0..3 {
        bits = bits.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        bits ^= bits >> 32;
    }
    (1 + bits % (MODULUS - 1)) as f64
}

pub struct Batsat {
    solver: batsat::Solver<Pace>,
    state: State,
    /// How many models have a blocking clause.
    blocked: usize,
    /// Kept until the search turns out to be long.
    first_clauses: Clauses,
}

/// The first models are ruled out by clauses, which leaves the search free. But each clause slows
/// it, so the rest are found by walking the tree of decisions, which stores nothing.
const BLOCKED: usize = 1024;

#[inline(never)]
fn run(solver: &mut batsat::Solver<Pace>, hook: &mut Hook<'_>, assumed: &[batsat::Lit]) -> lbool {
    solver.solve_limited_th(hook, assumed)
}

impl Batsat {
    pub fn new(budget: Option<u64>, heuristic: Heuristic) -> Self {
        let (pace, mut state) = (Pace::default(), State::default());
        pace.shared.steps.set(budget.unwrap_or(u64::MAX));
        state.shared = pace.shared.clone();
        let mut solver = batsat::Solver::new(options(heuristic), pace);
        solver.new_var_default();
        solver.add_clause_reuse(&mut vec![theirs(Lit::TRUE)]);
        Self { solver, state, blocked: 0, first_clauses: Clauses::default() }
    }

    #[inline(never)]
    fn load(&mut self, problem: &mut Problem) -> Result {
        let cnf = &mut problem.cnf;
        check_size(cnf, &problem.limits, None)?;
        let is_first = self.solver.num_vars() == 1;
        if is_first {
            self.solver.cb_mut().pause_at = conflicts_before_spelling(cnf);
            for &(phase, is_decided) in &decisions(cnf)[1..] {
                self.solver.new_var(phase, is_decided);
            }
        }
        self.solver.var_of_int(cnf.variables() as u32 - 1);
        let clauses = cnf.hand_over();
        self.add(&clauses);
        if is_first {
            self.first_clauses = clauses;
            if let lits @ [_, ..] = &first_tried(cnf)[..] {
                prefer(&mut self.solver, lits, cnf);
            }
        }
        self.state.load(cnf);
        Ok(())
    }

    #[inline(never)]
    fn add(&mut self, clauses: &Clauses) {
        let mut clause = Vec::new();
        for (at, lits) in clauses.iter().enumerate() {
            beat_at(at);
            clause.clear();
            clause.extend(lits.iter().map(|&lit| theirs(lit)));
            self.solver.add_clause_reuse(&mut clause);
        }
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
        let result = loop {
            let result = run(&mut self.solver, &mut hook, &assumptions);
            if result != lbool::UNDEF || hook.state.shared.must_return() {
                break result;
            }
            let pace = self.solver.cb_mut();
            if pace.conflicts >= pace.pause_at {
                pace.pause_at = u64::MAX;
                let (cnf, clauses) = (&hook.problem.cnf, std::mem::take(&mut self.first_clauses));
                let is_false = |lit| self.solver.value_lvl_0(theirs(lit)) == lbool::FALSE;
                if is_crowded(cnf, &clauses, &is_false) {
                    self.solver.add_clause_reuse(&mut Vec::new());
                }
                spell_out(&mut self.solver, cnf);
            }
        };
        match hook.failure {
            Some(failure) => Err(failure),
            None => Ok((result != lbool::UNDEF).then_some(result == lbool::TRUE)),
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

    fn core(&self) -> Vec<Lit> {
        self.solver.unsat_core().iter().map(|&lit| !ours(lit)).collect()
    }

    fn enumerate(
        &mut self,
        problem: &mut Problem,
        _: &dyn Fn() -> Vec<Lit>,
        Enumeration { projection, visit }: Enumeration<'_>,
    ) -> Result<Outcome> {
        // The tree of decisions has a leaf for each model, not for each projection.
        if projection.is_some() {
            let found = self.search(problem, &[], Some(Enumeration { projection, visit }))?;
            return Ok(if found == Some(false) { Outcome::Exhausted } else { Outcome::Paused });
        }
        if self.blocked < BLOCKED {
            let (mut blocked, mut paused) = (self.blocked, false);
            let mut count = |model: &Assignment| {
                blocked += 1;
                paused = visit(model).is_break();
                if paused || blocked == BLOCKED {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let enumeration = Enumeration { projection: None, visit: &mut count };
            let result = self.search(problem, &[], Some(enumeration))?;
            self.blocked = blocked;
            match result {
                Some(false) => return Ok(Outcome::Exhausted),
                Some(true) if !paused => {}
                _ => return Ok(Outcome::Paused),
            }
        }
        loop {
            let walk = self.state.walk.get_or_insert_with(Walk::default);
            if walk.is_done {
                return Ok(Outcome::Exhausted);
            }
            let (assumptions, mut paused) = (walk.enter(), false);
            let mut note = |model: &Assignment| {
                let flow = visit(model);
                paused = flow.is_break();
                flow
            };
            let enumeration = Enumeration { projection: None, visit: &mut note };
            let found = self.search(problem, &assumptions, Some(enumeration))?;
            let walk = self.state.walk.get_or_insert_with(Walk::default);
            if found == Some(false) {
                walk.leave();
            }
            if !walk.is_done && (paused || found.is_none() && self.allowed() == 0) {
                return Ok(Outcome::Paused);
            }
        }
    }
}
