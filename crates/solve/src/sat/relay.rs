//! Passes a search that has gone long from one [`Route`] to the next.
//!
//! All routes have the same models, so any may answer. They share one hook, which forgets the
//! assignment whenever the route changes.

use super::Problem;
use super::hook::Hook;
use super::route::{Route, countable};
use super::state::State;
use super::strategy::Strategy;
use super::turns::{Spans, Turns};
use crate::Cnf;
use batsat::lbool;
use fages_report::{Heuristic, Limit};

/// In the order of their first turns.
const RELIEFS: [Strategy; 4] =
    [Strategy::Bodies, Strategy::Greedy, Strategy::Random, Strategy::Counters];

pub struct Relay {
    /// Those that have had a turn.
    routes: Vec<Route>,
    current: usize,
    heuristic: Heuristic,
}

impl Relay {
    pub fn new(heuristic: Heuristic) -> Self {
        Self { routes: Vec::new(), current: 0, heuristic }
    }

    /// The route whose turn it is; `None` before the first search.
    pub fn route(&self) -> Option<&Route> {
        self.routes.get(self.current)
    }

    /// Takes in what is new in `cnf`.
    pub fn load(&mut self, cnf: &mut Cnf, state: &mut State) {
        state.common.clauses.append(cnf.hand_over());

        if self.routes.is_empty() {
            state.turns = Turns::for_size(cnf.size());
            state.renew_turn();
            self.routes.push(Route::new(Strategy::Usual, self.heuristic, cnf, state));
        }
        self.routes[self.current].catch_up(cnf, &state.common);
        state.load(cnf);
    }

    /// Lets the routes take turns until one has an answer, or the search has to return.
    pub fn run(&mut self, hook: &mut Hook<'_>, assumed: &[batsat::Lit]) -> lbool {
        loop {
            let route = &mut self.routes[self.current];
            let result = route.run(hook, assumed);
            if result != lbool::UNDEF || hook.state.shared.must_return() {
                return result;
            }
            route.invest_if_due(&hook.problem.cnf, &hook.state.common);

            if hook.state.shared.turn.get() == 0 {
                self.pass_turn(hook.problem, hook.state);
                // The next route has to be set on the walk's path.
                if hook.state.walk.is_some() {
                    return lbool::UNDEF;
                }
            }
        }
    }

    /// Hands the walk to a route that can take it. Where it `is_dense` with models, that is a new one.
    pub fn begin_walk(&mut self, is_dense: bool, problem: &mut Problem, state: &mut State) {
        if is_dense {
            self.routes[0] = Route::new(Strategy::Listing, self.heuristic, &mut problem.cnf, state);
        }
        if is_dense || self.routes[self.current].strategy == Strategy::Counters {
            self.change_to(0, problem, state);
        }
    }

    #[inline(never)]
    fn pass_turn(&mut self, problem: &mut Problem, state: &mut State) {
        self.routes[self.current].share(&mut state.common);

        let relief = RELIEFS.get(self.current).filter(|&&it| self.may_step_in(it, problem, state));
        let Some(&strategy) = relief else { return self.change_to(0, problem, state) };

        let next = self.current + 1;
        if next == self.routes.len() {
            state.spend(problem.cnf.size());
            self.routes.push(Route::new(strategy, self.heuristic, &mut problem.cnf, state));
        }
        self.change_to(next, problem, state);
    }

    fn may_step_in(&self, strategy: Strategy, problem: &Problem, state: &State) -> bool {
        // Each route has its own copy of the clauses, and together they keep within the limit.
        let copies = self.current as u64 + 2;
        if copies * problem.cnf.size() > problem.limits.get(Limit::Clauses) {
            return false;
        }

        // A walk's path must mean the same on every route, so no counter's variable may be on it.
        strategy != Strategy::Counters
            || state.walk.is_none() && countable(&problem.cnf, state).next().is_some()
    }

    fn change_to(&mut self, next: usize, problem: &mut Problem, state: &mut State) {
        let span = |route: &Route| route.solver.cb().usual_span();
        let spans = Spans {
            own: span(&self.routes[next]),
            of_first_route: span(&self.routes[0]),
            least: self.routes.iter().map(span).fold(f64::INFINITY, f64::min),
        };
        state.turns.begin(self.routes[next].strategy, &spans);
        state.renew_turn();

        self.current = next;
        self.routes[next].catch_up(&problem.cnf, &state.common);
        state.load(&mut problem.cnf);

        state.seen = 0;
        state.weights.backtrack(0);
        problem.stability.loops.backtrack(0);
    }
}
