//! Enumeration, optimisation and consequences.

use crate::optimise::Minimiser;
use crate::scope::Shown;
use crate::{Costs, Effort, Encoding, Lit, Result, Scope, Settings, Solver, Strategy};
use fages_ground::{AtomSet, Program, Term};
use fages_report::SatSolver;
use std::ops::ControlFlow;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The models of the completion.
    Models,
    /// All answer sets, whatever they cost.
    AnswerSets,
    /// The answer sets of least cost.
    Optimal,
    /// What some optimal answer set shows.
    Brave,
    /// What every optimal answer set shows.
    Cautious,
}

#[derive(Clone, Copy, Debug)]
pub enum Found<'a> {
    Model(&'a AtomSet),
    /// Better than all before it, but not proved best. The optimal ones then come as models.
    Improved(&'a AtomSet),
    /// The consequences so far; final once the search is exhausted. None come without an answer set.
    Consequences(&'a [Term]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There may be more.
    Paused,
    /// It is proved that there is no more.
    Exhausted,
}

type Visit<'a> = &'a mut dyn FnMut(Found<'_>) -> ControlFlow<()>;

/// Consequences are questioned this many at a time, so that the clauses stay short.
const BATCH: usize = 256;

pub struct Search {
    program: Rc<Program>,
    target: Target,
    solver: Solver,
    projection: Option<Vec<Lit>>,
    /// The cost at each priority, from the highest down, and how many are at their optimum.
    objective: Vec<Minimiser>,
    optimised: usize,
    best: Option<AtomSet>,
    /// The clause that rules it out, once it has been listed.
    not_best: Vec<Lit>,
    /// The question about consequences on which the budget ran out.
    paused_on: Option<Lit>,
    /// Each term that can be shown, in order, with the literal that would change its status.
    shown: Shown,
    /// Whether some answer set has made that literal true.
    witnessed: Vec<bool>,
    answered: bool,
    /// No answer set can witness those of `shown` before this.
    settled: usize,
}

impl Search {
    /// Makes the clauses. Nothing is searched before [`Self::run`].
    pub fn new(program: Rc<Program>, target: Target, settings: &Settings) -> Result<Self> {
        Self::within(program, target, &Scope::default(), settings)
    }

    /// A search among what `scope` allows.
    pub fn within(
        program: Rc<Program>,
        target: Target,
        scope: &Scope,
        settings: &Settings,
    ) -> Result<Self> {
        let mut encoding = Encoding::completion(&program, &settings.limits)?;
        let optimises =
            scope.costs == Costs::Least && !matches!(target, Target::Models | Target::AnswerSets);
        let mut objective = Vec::new();
        if optimises || !scope.bound.is_empty() {
            objective = encoding.costs(&program);
            encoding.bound_costs(&objective, &scope.bound);
            objective.retain(|_| optimises);
        }
        let projection = encoding.projection(&program, &scope.projection);
        let mut shown = if let Target::Brave | Target::Cautious = target {
            encoding.shown(&program)
        } else {
            Vec::new()
        };
        shown.iter_mut().for_each(|each| each.1 = each.1.negated_if(target == Target::Cautious));
        let solver = match target {
            Target::Models => Solver::new(encoding, settings, None),
            _ => Solver::for_answer_sets(program.clone(), encoding, settings, None),
        };
        let witnessed = vec![false; shown.len()];
        Ok(Self {
            program,
            target,
            solver,
            projection,
            objective: objective.into_iter().map(Minimiser::new).collect(),
            optimised: 0,
            best: None,
            not_best: Vec::new(),
            paused_on: None,
            shown,
            witnessed,
            answered: false,
            settled: 0,
        })
    }

    /// A solver of the caller's own whose models are the answer sets, only the optimal ones for
    /// [`Target::Optimal`], and each term that can be shown, with the literal that says it is.
    /// `None` if `steps` run out before the optimum is proved.
    pub fn showing(
        program: Rc<Program>,
        target: Target,
        settings: &Settings,
        steps: u64,
    ) -> Result<Option<(Solver, Shown)>> {
        let mut search = Self::new(program, Target::Brave, settings)?;
        search.allow(steps);
        let proved = target != Target::Optimal
            || search.optimise(&mut |_| ControlFlow::Continue(()))? != Some(Outcome::Paused);
        Ok(proved.then_some((search.solver, search.shown)))
    }

    /// Sets the steps that may still be taken. Once they are spent, `run` pauses.
    pub fn allow(&mut self, steps: u64) {
        self.solver.allow(steps);
    }

    /// The steps taken so far, in all runs.
    pub fn spent(&self) -> u64 {
        self.solver.spent()
    }

    /// `None` while varisat searches.
    pub fn effort(&self) -> Option<Effort> {
        self.solver.effort()
    }

    /// The solver at work, which gave the last result. It is never `Auto`.
    pub fn solver(&self) -> SatSolver {
        self.solver.kind()
    }

    /// How batsat is searching, and so how it found the last result. `None` for varisat.
    pub fn strategy(&self) -> Option<Strategy> {
        self.solver.strategy()
    }

    /// Has a search that has begun change its strategy after so many steps, and again in turns that
    /// grow from there. That lets tests reach every strategy on small programs.
    pub fn shorten_turns(&mut self, steps: u64) {
        self.solver.shorten_turns(steps);
    }

    /// Has `watcher` told of the effort so far, some tens of times a second, while batsat searches.
    /// That does not change the search.
    pub fn watch(&mut self, watcher: impl FnMut(Effort) + 'static) {
        self.solver.watch(Box::new(watcher));
    }

    /// Hands over what it finds until `visit` breaks. Another call goes on from there.
    pub fn run(&mut self, visit: Visit<'_>) -> Result<Outcome> {
        if let Some(outcome) = self.optimise(visit)? {
            return Ok(outcome);
        }
        if let Target::Brave | Target::Cautious = self.target {
            return self.consequences(visit);
        }
        if let Some(best) = self.best.take() {
            self.solver.clause(&self.not_best);
            if visit(Found::Model(&best)).is_break() {
                return Ok(Outcome::Paused);
            }
        }
        self.solver.enumerate(&self.program, self.projection.as_deref(), &mut |model| {
            visit(Found::Model(model))
        })
    }

    /// Lowers each cost in turn until it is proved least, then fixes it. `None` when all are.
    fn optimise(&mut self, visit: Visit<'_>) -> Result<Option<Outcome>> {
        while let Some(minimiser) = self.objective.get_mut(self.optimised) {
            let cost = self.best.as_ref().map(|best| self.program.costs(best)[self.optimised]);
            let found = match cost {
                Some(cost) => minimiser.improve(&mut self.solver, cost)?,
                None => self.solver.solve(&[])?,
            };
            match (found, cost) {
                (Some(true), _) => {
                    self.not_best = self.solver.differs(self.projection.as_deref());
                    let best = self.best.insert(self.solver.model(&self.program));
                    if visit(Found::Improved(best)).is_break() {
                        return Ok(Some(Outcome::Paused));
                    }
                }
                (Some(false), Some(_)) => self.optimised += 1,
                (Some(false), None) => return Ok(Some(Outcome::Exhausted)),
                (None, _) => return Ok(Some(Outcome::Paused)),
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn consequences(&mut self, visit: Visit<'_>) -> Result<Outcome> {
        loop {
            let open = (self.settled..self.shown.len())
                .filter(|&at| !self.witnessed[at] && self.shown[at].1 != Lit::FALSE);
            let batch: Vec<usize> = open.take(BATCH).collect();
            let question = match (self.answered, batch.is_empty()) {
                (false, _) => Lit::TRUE,
                (true, true) => return Ok(Outcome::Exhausted),
                (true, false) => self.paused_on.take().unwrap_or_else(|| self.solver.cnf().fresh()),
            };
            if self.answered {
                self.solver.clause(
                    &batch
                        .iter()
                        .map(|&at| self.shown[at].1)
                        .chain([!question])
                        .collect::<Vec<_>>(),
                );
            }
            match self.solver.solve(&[question])? {
                Some(true) => self.answered = true,
                Some(false) if self.answered => {
                    self.settled = batch[batch.len() - 1] + 1;
                    continue;
                }
                Some(false) => return Ok(Outcome::Exhausted),
                None => {
                    self.paused_on = self.answered.then_some(question);
                    return Ok(Outcome::Paused);
                }
            }
            let mut terms = Vec::new();
            for (&(term, lit), witnessed) in self.shown.iter().zip(&mut self.witnessed) {
                *witnessed |= self.solver.value(lit);
                terms.extend((*witnessed == (self.target == Target::Brave)).then_some(term));
            }
            if visit(Found::Consequences(&terms)).is_break() {
                return Ok(Outcome::Paused);
            }
        }
    }
}
