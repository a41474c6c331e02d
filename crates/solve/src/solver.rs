//! An encoding in a SAT solver.

use crate::deciding::{deciding_atoms, free_atoms};
use crate::loops::Values;
use crate::sat::{Assignment, Batsat, Enumeration, Problem, Sat, Strategy, Varisat, Watcher};
use crate::stability::Stability;
use crate::{Cnf, Encoding, Lit, Outcome, Result};
use fages_ground::{AtomSet, Program};
use fages_report::{DefaultSign, Heuristic, Limit, Limits, SatSolver};
use std::ops::ControlFlow;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub limits: Limits,
    pub solver: SatSolver,
    pub heuristic: Heuristic,
}

/// The work of a search so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    /// What budgets count: mostly, literals assigned.
    pub steps: u64,
    pub choices: u64,
    pub conflicts: u64,
}

/// batsat measures faster past this many variables or models, and on sums (docs/performance.md).
const FEW_VARIABLES: usize = 48;
const FEW_MODELS: usize = 128;

/// With this many links in the loops for each atom to choose, as under a transitive closure, it leads
/// nowhere to decide what the loops derive, or their bodies.
const DENSE: usize = 4;

pub struct Solver {
    sat: Box<dyn Sat>,
    problem: Problem,
    atoms: Vec<Lit>,
    visited: usize,
    /// The last allowance, for batsat to take over from varisat.
    allowed: Option<u64>,
}

fn atoms_of(program: &Program, atoms: &[Lit], model: &Assignment) -> AtomSet {
    AtomSet::of(
        program,
        program.atoms().zip(atoms).filter(|(_, lit)| model.is_true(**lit)).map(|(atom, _)| atom),
    )
}

impl Solver {
    /// `budget` counts assigned literals over all calls. varisat cannot stop, so it ignores that.
    pub fn new(encoding: Encoding, settings: &Settings, budget: Option<u64>) -> Self {
        Self::with_stability(encoding, Stability::default(), settings, budget)
    }

    /// A solver whose models also have no unfounded set.
    pub fn for_answer_sets(
        program: Rc<Program>,
        mut encoding: Encoding,
        settings: &Settings,
        budget: Option<u64>,
    ) -> Self {
        let stability = Stability::new(&program, &mut encoding, settings);
        if !stability.loops.is_empty() {
            let absent: Vec<Lit> = free_atoms(&program).map(|atom| !encoding.atom(atom)).collect();
            if stability.loops.links() > DENSE * absent.len() {
                encoding.cnf.never_decide(stability.loops.bodies());
                encoding.cnf.leading = absent;
            }
        }
        Self::with_stability(encoding, stability, settings, budget)
    }

    fn with_stability(
        encoding: Encoding,
        stability: Stability,
        settings: &Settings,
        budget: Option<u64>,
    ) -> Self {
        let (mut cnf, atoms) = encoding.into_parts();
        cnf.regroup(settings.limits.get(Limit::Clauses));
        if let sign @ (DefaultSign::Pos | DefaultSign::Neg) = settings.heuristic.sign {
            cnf.signs =
                atoms.iter().map(|atom| atom.negated_if(sign == DefaultSign::Neg)).collect();
        }

        let varisat = match settings.solver {
            SatSolver::Auto => {
                budget.is_none()
                    && settings.heuristic.is_neutral()
                    && cnf.variables() <= FEW_VARIABLES
                    && cnf.bounds.is_empty()
                    && !cnf.sums.iter().any(|sum| sum.is_objective)
            }
            choice => choice == SatSolver::Varisat,
        };
        let sat: Box<dyn Sat> = if varisat {
            Box::new(Varisat::new())
        } else {
            Box::new(Batsat::new(budget, settings.heuristic))
        };
        let history = (varisat && settings.solver == SatSolver::Auto).then(Vec::new);
        let model = Assignment::default();
        let problem =
            Problem { cnf, stability, limits: settings.limits, model, history, watcher: None };
        Self { sat, problem, atoms, visited: 0, allowed: budget }
    }

    /// Sets the steps that may still be taken, also after a budget ran out. varisat ignores it.
    pub fn allow(&mut self, steps: u64) {
        self.allowed = Some(steps);
        self.sat.allow(steps);
    }

    pub(crate) fn is_out_of_steps(&self) -> bool {
        self.sat.allowed() == 0
    }

    /// Does `work` with a budget that also ends once `end` steps have been taken in all.
    pub(crate) fn until(
        &mut self,
        end: u64,
        work: &mut dyn FnMut(&mut Self) -> Result<Option<bool>>,
    ) -> Result<Option<bool>> {
        let (allowed, start) = (self.sat.allowed(), self.spent());
        self.sat.allow(allowed.min(end.saturating_sub(start)));
        let result = work(self);
        self.sat.allow(allowed.saturating_sub(self.spent() - start));
        result
    }

    /// The steps taken so far, in all calls. varisat counts none.
    pub fn spent(&self) -> u64 {
        self.effort().map_or(0, |effort| effort.steps)
    }

    /// `None` while varisat searches.
    pub fn effort(&self) -> Option<Effort> {
        self.sat.effort()
    }

    pub(crate) fn kind(&self) -> SatSolver {
        self.sat.kind()
    }

    pub(crate) fn strategy(&self) -> Option<Strategy> {
        self.sat.strategy()
    }

    pub(crate) fn shorten_turns(&mut self, steps: u64) {
        self.sat.shorten_turns(steps);
    }

    pub(crate) fn watch(&mut self, tell: Box<dyn FnMut(Effort)>) {
        self.problem.watcher = Some(Watcher::new(tell));
    }

    /// For adding variables, gates and clauses between calls.
    pub fn cnf(&mut self) -> &mut Cnf {
        &mut self.problem.cnf
    }

    /// Asserts that one of the literals is true, in every later call.
    pub fn clause(&mut self, lits: &[Lit]) {
        self.problem.cnf.clause(lits);
    }

    /// Whether there is a model with these literals true; `None` if the budget is spent.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<Option<bool>> {
        self.sat.solve(&mut self.problem, assumptions)
    }

    /// In the last model found.
    pub fn value(&self, lit: Lit) -> bool {
        self.problem.model.is_true(lit)
    }

    /// The last model found.
    pub fn model(&self, program: &Program) -> AtomSet {
        atoms_of(program, &self.atoms, &self.problem.model)
    }

    /// Assumptions that the last call found to be unsatisfiable together; not a minimal set.
    pub fn core(&self) -> Vec<Lit> {
        self.sat.core()
    }

    /// The clause that rules out the model just found, and all that agree with it on a projection.
    pub(crate) fn differs(&self, projection: Option<&[Lit]>) -> Vec<Lit> {
        self.problem.model.differs(projection.unwrap_or(&self.atoms))
    }

    /// Visits the models not visited before.
    pub(crate) fn enumerate(
        &mut self,
        program: &Program,
        projection: Option<&[Lit]>,
        visit: &mut dyn FnMut(&AtomSet) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        loop {
            let Self { sat, problem, atoms, visited, .. } = self;
            let (provisional, mut paused) = (problem.history.is_some(), false);
            let deciding = || deciding_atoms(program).map(|atom| atoms[atom.index()]).collect();
            let visit = &mut |model: &Assignment| {
                *visited += 1;
                paused = visit(&atoms_of(program, atoms, model)).is_break();
                if paused || provisional && *visited >= FEW_MODELS {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let outcome = sat.enumerate(
                problem,
                Enumeration { projection, atoms, deciding: &deciding, visit },
            )?;
            // A model that took no decision is the last, even if the visitor stopped at it.
            if outcome == Outcome::Exhausted || problem.cnf.contradictory {
                return Ok(Outcome::Exhausted);
            }
            if provisional && *visited >= FEW_MODELS {
                self.hand_over();
            }
            if paused || !provisional {
                return Ok(Outcome::Paused);
            }
        }
    }

    /// Goes on with batsat from where varisat stands.
    fn hand_over(&mut self) {
        let problem = &mut self.problem;
        problem.history.take().into_iter().flatten().for_each(|clause| problem.cnf.clause(&clause));
        problem.stability.loops.backtrack(0);
        self.sat = Box::new(Batsat::new(self.allowed, Heuristic::default()));
    }
}
