//! The work that one question may take, over all its SAT calls and groundings.

use fages_solve::{Lit, Solver};
use fages_syntax::Diagnostic;

/// What a conflict and a ground rule cost, where assigning a literal costs one step. A small hard
/// problem assigns few literals, and spends its time on conflicts.
const STEPS_A_CONFLICT: u64 = 300;
const STEPS_A_RULE: u64 = 50;
/// The solver counts only its assignments, so it is stopped this often to be charged the rest.
const TURN: u64 = 200_000;

pub(crate) struct Budget {
    left: u64,
}

impl Budget {
    pub fn new() -> Self {
        Self { left: crate::BUDGET }
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Pays for grounding and encoding so many rules.
    pub fn charge_rules(&mut self, rules: usize) {
        self.left = self.left.saturating_sub(rules as u64 * STEPS_A_RULE);
    }

    /// [`Solver::solve`], at this budget's cost. Each call gets at least one turn.
    pub fn solve(
        &mut self,
        solver: &mut Solver,
        assumptions: &[Lit],
    ) -> Result<Option<bool>, Diagnostic> {
        let work = |solver: &Solver| {
            solver.effort().map_or(0, |effort| effort.steps + effort.conflicts * STEPS_A_CONFLICT)
        };

        let mut turn = TURN;
        loop {
            let before = work(solver);
            solver.allow(turn);
            let found = solver.solve(assumptions)?;
            self.left = self.left.saturating_sub(work(solver).saturating_sub(before).max(1));
            if found.is_some() || self.is_spent() || solver.effort().is_none() {
                return Ok(found);
            }

            // Each turn starts from the top, and a large program needs a long one to reach a model.
            turn = (turn + turn / 4).min(self.left.max(TURN));
        }
    }
}
