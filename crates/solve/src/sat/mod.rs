//! The two SAT solvers behind one trait.

mod batsat;
mod common;
mod guide;
mod hook;
mod listed;
mod pace;
mod prefer;
mod relay;
mod route;
mod state;
mod strategy;
mod turns;
mod varisat;
mod walk;
mod watcher;
mod weights;

pub use self::batsat::Batsat;
pub use self::varisat::Varisat;
pub use strategy::Strategy;
pub use watcher::Watcher;

use crate::loops::Values;
use crate::stability::Stability;
use crate::{Cnf, Effort, Lit, Outcome, Result};
use fages_report::{Limits, SatSolver};
use std::ops::ControlFlow;

/// The value of every variable.
#[derive(Clone, Default)]
pub struct Assignment(Vec<bool>);

impl Values for Assignment {
    #[inline]
    fn is_true(&self, lit: Lit) -> bool {
        self.0.get(lit.variable()).is_some_and(|&value| value != lit.is_negated())
    }
}

impl Assignment {
    /// The clause that one of the literals has another value than here.
    pub fn differs(&self, lits: &[Lit]) -> Vec<Lit> {
        lits.iter().map(|&lit| lit.negated_if(self.is_true(lit))).collect()
    }
}

/// What is to be solved. `cnf` holds only what the solver has not taken in yet.
pub struct Problem {
    pub cnf: Cnf,
    pub stability: Stability,
    pub limits: Limits,
    pub model: Assignment,
    /// The clauses that varisat has taken in, if batsat may have to take over.
    pub history: Option<Vec<Vec<Lit>>>,
    pub watcher: Option<Watcher>,
}

pub type Visit<'a> = &'a mut dyn FnMut(&Assignment) -> ControlFlow<()>;

pub struct Enumeration<'a> {
    /// If set, models that agree on these literals count as one.
    pub projection: Option<&'a [Lit]>,
    pub atoms: &'a [Lit],
    /// Fewer literals that still tell all models apart.
    pub deciding: &'a dyn Fn() -> Vec<Lit>,
    pub visit: Visit<'a>,
}

pub trait Sat {
    fn kind(&self) -> SatSolver;

    /// Leaves a stable model in the problem, if there is one. `None` if the budget is spent.
    fn solve(&mut self, problem: &mut Problem, assumptions: &[Lit]) -> Result<Option<bool>>;

    /// Sets the steps that may still be taken, if the solver can count them.
    fn allow(&mut self, _steps: u64) {}

    /// The steps that may still be taken.
    fn allowed(&self) -> u64 {
        u64::MAX
    }

    /// `None` if the solver does not count its work.
    fn effort(&self) -> Option<Effort> {
        None
    }

    /// `None` if the solver has only one, or has not searched yet.
    fn strategy(&self) -> Option<Strategy> {
        None
    }

    /// Starts the turns of the strategies anew, from one of so many steps.
    fn shorten_turns(&mut self, _steps: u64) {}

    /// Assumptions that the last call found to be unsatisfiable together.
    fn core(&self) -> Vec<Lit>;

    /// Visits each stable model once and rules it out.
    fn enumerate(&mut self, problem: &mut Problem, enumeration: Enumeration<'_>)
    -> Result<Outcome>;
}
