//! An encoding in a SAT solver.

use crate::loops::Values;
use crate::sat::{Assignment, Batsat, Problem, Sat, Varisat};
use crate::stability::Stability;
use crate::{Cnf, Encoding, Lit, Outcome, Result};
use fages_ground::{AtomSet, Program};
use fages_report::{Limits, SatSolver};
use std::ops::ControlFlow;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub limits: Limits,
    pub solver: SatSolver,
}

/// Past this many variables batsat measures faster (docs/performance.md).
const SMALL: usize = 64;

pub struct Solver {
    sat: Box<dyn Sat>,
    problem: Problem,
    atoms: Vec<Lit>,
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
        Self::with_stability(encoding, stability, settings, budget)
    }

    fn with_stability(
        encoding: Encoding,
        stability: Stability,
        settings: &Settings,
        budget: Option<u64>,
    ) -> Self {
        let (cnf, atoms) = encoding.into_parts();
        let varisat = match settings.solver {
            SatSolver::Auto => {
                budget.is_none()
                    && cnf.variables() <= SMALL
                    && cnf.bounds.is_empty()
                    && stability.is_trivial()
            }
            choice => choice == SatSolver::Varisat,
        };
        let sat: Box<dyn Sat> =
            if varisat { Box::new(Varisat::new()) } else { Box::new(Batsat::new(budget)) };
        Self {
            sat,
            problem: Problem {
                cnf,
                stability,
                limits: settings.limits,
                model: Assignment::default(),
            },
            atoms,
        }
    }

    /// For adding variables, gates and clauses between calls.
    pub fn cnf(&mut self) -> &mut Cnf {
        &mut self.problem.cnf
    }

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

    pub(crate) fn exclude(&mut self, program: &Program, model: &AtomSet) {
        let differs = program
            .atoms()
            .zip(&self.atoms)
            .map(|(atom, lit)| lit.negated_if(model.contains(atom)));
        self.problem.cnf.clause(&differs.collect::<Vec<_>>());
    }

    /// Visits the models not visited before.
    pub(crate) fn enumerate(
        &mut self,
        program: &Program,
        visit: &mut dyn FnMut(&AtomSet) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        let atoms = &self.atoms;
        let deciding = || deciding_atoms(program).map(|atom| atoms[atom.index()]).collect();
        let outcome = self.sat.enumerate(&mut self.problem, &deciding, &mut |model| {
            visit(&atoms_of(program, atoms, model))
        })?;
        // A model that took no decision is the last, even if the visitor stopped at it.
        Ok(if self.problem.cnf.contradictory { Outcome::Exhausted } else { outcome })
    }
}

/// Atoms whose values fix a model of the completion: those chosen, and enough to cut every cycle.
/// A cycle must somewhere lead from an atom to one with the same or a higher number.
fn deciding_atoms(program: &Program) -> impl Iterator<Item = fages_ground::Atom> {
    use fages_ground::Head;
    let mut deciding = AtomSet::empty(program);
    for rule in program.rules() {
        match rule.head {
            Head::Atom(head)
                if rule
                    .body
                    .iter()
                    .all(|literal| literal.atom().is_some_and(|atom| atom < head)) => {}
            head => head.atoms().for_each(|atom| {
                deciding.insert(atom);
            }),
        }
    }
    program.atoms().filter(move |&atom| deciding.contains(atom))
}
