//! One batsat solver, with its strategy. All routes of a search number their variables alike, and
//! read their clauses from one [`Common`] list.

use super::common::Common;
use super::guide::{conflicts_before_spelling, first_tried, spell_out};
use super::hook::Hook;
use super::pace::Pace;
use super::prefer::prefer;
use super::state::{State, theirs};
use super::strategy::Strategy;
use crate::counting::Circuits;
use crate::pulse::beat_at;
use crate::regroup::is_crowded;
use crate::sums::Bound;
use crate::{Cnf, Lit};
use batsat::{SolverInterface, lbool};
use fages_report::Heuristic;

/// No further sum gets a counter once they have this many clauses, nor one with more terms than this.
const COUNTER_CLAUSES: u64 = 200_000;
const COUNTER_TERMS: usize = 2000;

pub struct Route {
    pub strategy: Strategy,
    pub solver: batsat::Solver<Pace>,
    /// How many of the common clauses it has.
    read: usize,
    /// See [`State::alarm`].
    alarm: Option<[Lit; 2]>,
}

/// The bounds that [`Strategy::Counters`] has as clauses. Those of an objective change too often.
pub fn countable(cnf: &Cnf, state: &State) -> impl Iterator<Item = Bound> {
    state.weights.bounds().filter(|bound| {
        let sum = &cnf.sums[bound.side.sum()];
        !sum.is_objective && sum.terms.len() <= COUNTER_TERMS && !cnf.is_at_most_one(bound)
    })
}

impl Route {
    #[inline(never)]
    pub fn new(strategy: Strategy, heuristic: Heuristic, cnf: &mut Cnf, state: &mut State) -> Self {
        let pace = Pace::new(state.shared.clone(), strategy, conflicts_before_spelling(cnf));
        let mut solver = batsat::Solver::new(strategy.options(heuristic), pace);
        solver.new_var_default();
        solver.add_clause_reuse(&mut vec![theirs(Lit::TRUE)]);
        for (variable, decision) in strategy.decisions(cnf).into_iter().enumerate().skip(1) {
            solver.new_var(decision.value, decision.is_made && !state.common.is_private(variable));
        }

        let mut route = Self { strategy, solver, read: 0, alarm: None };
        if strategy == Strategy::Listing {
            route.skip_blocking_clauses(&state.common);
        }
        route.catch_up(cnf, &state.common);

        let first_private = cnf.variables();
        if let lits @ [_, ..] = &first_tried(cnf)[..] {
            prefer(&mut route.solver, lits, cnf);
        }
        if strategy == Strategy::Counters {
            route.add_counters(cnf, state);
        }
        if strategy.is_relief() {
            route.add_alarm(cnf);
        }
        state.common.keep_private(first_private..cnf.variables());

        route
    }

    /// Takes in the other common clauses. [`super::listed::Listed`] stands in for these.
    fn skip_blocking_clauses(&mut self, common: &Common) {
        let numbered = common.clauses.iter().enumerate();
        let others = numbered.filter(|(number, _)| common.blocking.binary_search(number).is_err());
        self.add(&mut others.map(|(_, clause)| clause));
        self.read = common.clauses.len();
    }

    #[inline(never)]
    fn add_counters(&mut self, cnf: &mut Cnf, state: &State) {
        let bounds = countable(cnf, state).collect();
        let clauses = cnf.apart(|cnf| {
            cnf.bounds = bounds;
            Circuits::default().encode(cnf, COUNTER_CLAUSES);
        });

        self.solver.var_of_int(cnf.variables() as u32 - 1);
        self.add(&mut clauses.iter());
    }

    fn add_alarm(&mut self, cnf: &mut Cnf) {
        let alarm = [cnf.fresh(), cnf.fresh()];
        for _ in alarm {
            self.solver.new_var(lbool::UNDEF, false);
        }
        self.solver.add_clause_reuse(&mut alarm.map(|lit| theirs(!lit)).to_vec());
        self.alarm = Some(alarm);
    }

    /// Takes in the variables and clauses that are new since it last ran.
    pub fn catch_up(&mut self, cnf: &Cnf, common: &Common) {
        for variable in self.solver.num_vars() as usize..cnf.variables() {
            self.solver.new_var(lbool::UNDEF, !common.is_private(variable));
        }
        self.add(&mut common.clauses.since(self.read));
        self.read = common.clauses.len();
    }

    #[inline(never)]
    fn add<'a>(&mut self, clauses: &mut impl Iterator<Item = &'a [Lit]>) {
        let mut clause = Vec::new();
        for (at, lits) in clauses.enumerate() {
            beat_at(at);
            clause.clear();
            clause.extend(lits.iter().map(|&lit| theirs(lit)));
            self.solver.add_clause_reuse(&mut clause);
        }
    }

    /// Searches until there is an answer, or until its [`Pace`] says to stop.
    #[inline(never)]
    pub fn run(&mut self, hook: &mut Hook<'_>, assumed: &[batsat::Lit]) -> lbool {
        hook.state.alarm = self.alarm;
        hook.state.decides_counters = self.strategy == Strategy::Counters;
        let result = self.solver.solve_limited_th(hook, assumed);

        // It has the clauses that its own hook has added.
        self.read = hook.state.common.clauses.len();
        result
    }

    /// Once there have been many conflicts, does what would not have paid for a short search.
    pub fn invest_if_due(&mut self, cnf: &Cnf, common: &Common) {
        let pace = self.solver.cb_mut();
        if pace.conflicts < pace.pause_at {
            return;
        }
        pace.pause_at = u64::MAX;

        let is_false = |lit| self.solver.value_lvl_0(theirs(lit)) == lbool::FALSE;
        if self.strategy == Strategy::Usual && is_crowded(cnf, &common.clauses, &is_false) {
            self.solver.add_clause_reuse(&mut Vec::new());
        }
        spell_out(&mut self.solver, cnf);
    }

    /// Makes the best clauses that it has learnt in its turn common.
    pub fn share(&mut self, common: &mut Common) {
        let lemmas = std::mem::take(&mut self.solver.cb_mut().lemmas);
        for lemma in lemmas.iter() {
            if !lemma.iter().any(|lit| common.is_private(lit.variable())) {
                common.clauses.push(lemma);
            }
        }
        self.read = common.clauses.len();
    }
}
