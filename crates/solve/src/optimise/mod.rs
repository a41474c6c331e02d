//! Finds the least costs, one priority at a time.
//!
//! Two methods take turns on one solver. Descent asks for a model cheaper than the best, and so always
//! has an answer to show. [`Cores`] raises a lower bound, which often proves the optimum far sooner.
//! Turns are measured in steps, which varisat does not count, so it only descends.

mod cores;

use crate::sums::Total;
use crate::{Lit, Result, Solver};
use cores::Cores;

/// The steps of the first turn. Each round doubles them.
const FIRST_TURN: u64 = 20_000;
/// Cores that help tend to do so soon. Past this many steps, their turn is an eighth of descent's.
const EVEN_TURNS: u64 = 40_000;

/// The turns that cores miss after one in which they found none.
const RESTS: u32 = 4;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Descent,
    Cores,
}

/// The search for the least cost at one priority.
pub struct Minimiser {
    total: Total,
    /// The assumption that a model is cheaper than the best. What is learnt holds only with it.
    cheaper: Option<Lit>,
    cores: Option<Cores>,
    method: Method,
    turn: u64,
    /// The lower bound after the last turn of cores, and how many turns they now miss.
    last_bound: Option<i64>,
    rests: u32,
    /// The solver's count of steps at which the turn ends.
    turn_ends: Option<u64>,
}

impl Minimiser {
    pub fn new(total: Total) -> Self {
        let (method, turn) = (Method::Descent, FIRST_TURN);
        Self {
            total,
            cheaper: None,
            cores: None,
            method,
            turn,
            last_bound: None,
            rests: 0,
            turn_ends: None,
        }
    }

    /// Whether some model costs less than `cost`, which one does cost; the solver then holds it. If
    /// none does, the solver is left with the models of that cost. `None` if the budget is spent.
    #[inline(never)]
    pub fn improve(&mut self, solver: &mut Solver, cost: i64) -> Result<Option<bool>> {
        let found = loop {
            let end = self.take_turn(solver.spent());
            let found = match self.method {
                _ if self.cores.as_ref().is_some_and(|cores| cores.bound >= cost) => Some(false),
                Method::Descent => solver.until(end, &mut |solver| self.descend(solver, cost))?,
                Method::Cores => {
                    let cores =
                        self.cores.get_or_insert_with(|| Cores::new(solver.cnf(), self.total));
                    solver.until(end, &mut |solver| cores.raise(solver, cost))?
                }
            };
            match found {
                Some(found) => break found,
                None if solver.is_out_of_steps() => return Ok(None),
                None => {}
            }
        };
        // Once true, it holds from now on, and so does what the solver learnt from it.
        self.cheaper
            .take()
            .into_iter()
            .for_each(|cheaper| solver.clause(&[cheaper.negated_if(!found)]));
        if !found {
            solver.cnf().require_at_most(Lit::TRUE, self.total, cost);
            let proof = self.cores.iter().filter(|cores| cores.bound == cost);
            proof.flat_map(Cores::unpaid).for_each(|lit| solver.clause(&[lit]));
        }
        Ok(Some(found))
    }

    /// When the turn ends, after passing it on if it has.
    fn take_turn(&mut self, now: u64) -> u64 {
        let steps = match (self.turn_ends, self.method) {
            (Some(end), _) if now < end => return end,
            (None, _) => self.turn,
            (_, Method::Descent) if self.rests > 0 => {
                (self.rests, self.turn) = (self.rests - 1, 2 * self.turn);
                self.turn
            }
            (_, Method::Descent) => {
                self.method = Method::Cores;
                self.turn.min(EVEN_TURNS).max(self.turn / 8)
            }
            (_, Method::Cores) => {
                let bound = self.cores.as_ref().map(|cores| cores.bound);
                if std::mem::replace(&mut self.last_bound, bound) == bound {
                    self.rests = RESTS;
                }
                (self.method, self.turn) = (Method::Descent, 2 * self.turn);
                self.turn
            }
        };
        *self.turn_ends.insert(now + steps)
    }

    fn descend(&mut self, solver: &mut Solver, cost: i64) -> Result<Option<bool>> {
        let cheaper = *self.cheaper.get_or_insert_with(|| {
            let cheaper = solver.cnf().fresh();
            solver.cnf().require_at_most(cheaper, self.total, cost - 1);
            cheaper
        });
        solver.solve(&[cheaper])
    }
}
