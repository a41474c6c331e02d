//! varisat. It has no hook into its search, so sums become clauses, and loop formulas and blocking
//! clauses are added between calls.

use super::{Enumeration, Problem, Sat};
use crate::counting::Circuits;
use crate::encode::check_size;
use crate::pulse::beat_at;
use crate::{Lit, Outcome, Result};
use fages_report::{Limit, SatSolver};
use varisat::ExtendFormula;

pub struct Varisat {
    solver: varisat::Solver<'static>,
    variables: usize,
    circuits: Circuits,
}

/// varisat numbers literals as we do.
fn theirs(lits: &[Lit]) -> impl Iterator<Item = varisat::Lit> {
    lits.iter().map(|lit| varisat::Lit::from_code(lit.index()))
}

impl Varisat {
    pub fn new() -> Self {
        let mut solver = varisat::Solver::new();
        // Its defaults suit far longer runs than ours. The values are in range, so this cannot fail.
        _ = solver.config(&varisat::config::SolverConfigUpdate {
            luby_restart_interval_scale: Some(256),
            reduce_locals_interval: Some(2000),
            reduce_mids_interval: Some(2000),
            ..Default::default()
        });
        let truth = solver.new_lit();
        solver.add_clause(&[truth]);
        Self { solver, variables: 1, circuits: Circuits::default() }
    }

    fn load(&mut self, problem: &mut Problem) -> Result {
        let cnf = &mut problem.cnf;
        if !cnf.bounds.is_empty() {
            self.circuits.encode(cnf, problem.limits.get(Limit::Clauses));
        }
        check_size(cnf, &problem.limits, None)?;
        // A model omits the variables that were never allocated.
        while self.variables < cnf.variables() {
            self.solver.new_var();
            self.variables += 1;
        }
        let mut clause = Vec::new();
        for (at, lits) in cnf.clauses.iter().enumerate() {
            beat_at(at);
            clause.clear();
            clause.extend(theirs(lits));
            self.solver.add_clause(&clause);
        }
        problem
            .history
            .iter_mut()
            .for_each(|history| history.extend(cnf.clauses.iter().map(<[Lit]>::to_vec)));
        cnf.hand_over();
        Ok(())
    }
}

/// Adds loop formulas that the model violates. Returns whether there were any.
fn reject_unfounded(Problem { cnf, stability, model, .. }: &mut Problem) -> Result<bool> {
    stability.loops.reassigned(model);
    let sets = stability.loops.unfounded(model);
    for set in &sets {
        let supported = cnf.or(&set.external);
        set.atoms.iter().for_each(|&atom| cnf.implies(atom, supported));
    }
    match &mut stability.minimality {
        Some(check) if sets.is_empty() => {
            Ok(check.reject(model, &|_| 0)?.map(|clause| cnf.clause(&clause)).is_some())
        }
        _ => Ok(!sets.is_empty()),
    }
}

impl Sat for Varisat {
    fn kind(&self) -> SatSolver {
        SatSolver::Varisat
    }

    fn solve(&mut self, problem: &mut Problem, assumptions: &[Lit]) -> Result<Option<bool>> {
        loop {
            fages_report::pulse::beat();
            self.load(problem)?;
            self.solver.assume(&theirs(assumptions).collect::<Vec<_>>());
            // It fails only on an interrupt or while writing a proof, and we ask for neither.
            let Ok(satisfiable) = self.solver.solve() else { return Ok(None) };
            let Some(model) = self.solver.model().filter(|_| satisfiable) else {
                return Ok(Some(false));
            };
            problem.model.0.resize(self.variables, false);
            model.iter().for_each(|lit| problem.model.0[lit.index()] = lit.is_positive());
            if !reject_unfounded(problem)? {
                return Ok(Some(true));
            }
        }
    }

    fn core(&self) -> Vec<Lit> {
        self.solver
            .failed_core()
            .unwrap_or_default()
            .iter()
            .map(|lit| Lit(lit.code() as u32))
            .collect()
    }

    fn enumerate(
        &mut self,
        problem: &mut Problem,
        Enumeration { projection, deciding, visit, .. }: Enumeration<'_>,
    ) -> Result<Outcome> {
        let deciding = projection.map_or_else(deciding, <[Lit]>::to_vec);
        loop {
            match self.solve(problem, &[])? {
                Some(true) => {}
                Some(false) => return Ok(Outcome::Exhausted),
                None => return Ok(Outcome::Paused),
            }
            problem.cnf.clause(&problem.model.differs(&deciding));
            if visit(&problem.model).is_break() {
                return Ok(Outcome::Paused);
            }
        }
    }
}
