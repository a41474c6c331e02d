//! The worker's side of the protocol in `fages_report`.
//!
//! A session keeps the last ground program and the last search. Both are only caches: a request
//! carries all that is needed to make them again.

use crate::answer::answer;
use crate::explain::{displayed, too_many_models};
use crate::finder::{Finder, proceed};
use crate::model::{model, sighting};
use crate::naming::atoms;
use crate::progress::{self, Clock, Emit, PAUSE, Watcher};
use crate::summary::summary;
use fages_ground::AtomSet;
use fages_load::Loaded;
use fages_report::{self as report, Event, Goal, Grounding, Input, Request, Stage, Times, Work};
use fages_show::Lines;
use fages_solve::Found;
use fages_syntax::Diagnostic;
use std::ops::ControlFlow;
use std::rc::Rc;

/// So many models of a request are each sent at once, since the next may take long to find.
const SENT_AT_ONCE: usize = 50;

/// What one worker remembers between requests.
pub struct Session {
    now: Clock,
    watcher: Watcher,
    current: Option<Current>,
}

struct Current {
    input: Input,
    loaded: Loaded,
    grounding_time: u32,
    run: Option<Run>,
}

struct Run {
    goal: Goal,
    finder: Finder,
    /// The models that the finder has handed over.
    found: usize,
    /// The least costs of an answer set so far.
    best: Option<Vec<i64>>,
    times: Times,
}

impl Session {
    pub fn new(now: Clock) -> Self {
        Self { now, watcher: Rc::new(|_| {}), current: None }
    }

    /// Has `watcher` called with the progress of a long search, in which `emit` is not at hand.
    pub fn watch(&mut self, watcher: impl Fn(Event) + 'static) {
        self.watcher = Rc::new(watcher);
    }

    /// Serves `request`, and calls `emit` with each of its events.
    pub fn handle(&mut self, request: Request, emit: &mut Emit<'_>) {
        let now = self.now;
        let last = match request {
            Request::Run { input, goal, skip, models } => {
                let (skip, models) = (skip as usize, models as usize);
                let resumed = self.current.as_mut().filter(|current| current.input == input);
                let resumable = |run: &Run| run.goal == goal && run.found == skip && skip > 0;
                let run = resumed.and_then(|current| current.run.take()).filter(resumable);
                let scouts = run.is_none() && goal == Goal::AnswerSets;
                let watcher = self.watcher.clone();
                let scout =
                    scouts.then(|| Scout::send(&input, now, &watcher, skip, emit)).flatten();
                self.load(input, emit).and_then(|current| {
                    let run = run.or_else(|| Some(scout?.into_run(current)));
                    let last = current.start(now, goal, run, skip, emit).and_then(|mut run| {
                        progress::search(&mut run.finder, now, &watcher, emit);
                        current.go_on(now, run, skip, models, emit)
                    });
                    last.map_err(|error| current.loaded.failure(&error))
                })
            }
            Request::Query { input, set, query } => {
                self.load(input, &mut |_| {}).and_then(|Current { loaded, .. }| {
                    let set =
                        set.map(|numbers| AtomSet::of(&loaded.program, atoms(loaded, &numbers)));
                    let answer = answer(loaded, set.as_ref(), &query);
                    answer.map(Event::Answer).map_err(|error| loaded.failure(&error))
                })
            }
        };
        emit(last.unwrap_or_else(Event::Failed));
    }

    fn load(
        &mut self,
        input: Input,
        emit: &mut Emit<'_>,
    ) -> Result<&mut Current, Vec<report::Diagnostic>> {
        if let Some(current) = self.current.take().filter(|current| current.input == input) {
            return Ok(self.current.insert(current));
        }
        let now = self.now;
        let start = now();
        let loaded = progress::load(&input, now, emit)?;
        let grounding_time = (now() - start) as u32;
        Ok(self.current.insert(Current { input, loaded, grounding_time, run: None }))
    }
}

impl Current {
    /// Sends what is known before any search. Gives `run`, or else a new one.
    fn start(
        &self,
        now: Clock,
        goal: Goal,
        run: Option<Run>,
        skip: usize,
        emit: &mut Emit<'_>,
    ) -> Result<Run, Diagnostic> {
        if skip == 0 {
            emit(Event::Diagnostics(self.loaded.warnings()));
            emit(Event::Ground(summary(&self.loaded)));
        }
        if let Some(run) = run {
            return Ok(run);
        }

        emit(Event::Progress(Stage::Completion));
        let start = now();
        let finder = Finder::new(&self.loaded, goal)?;
        let completion = (now() - start) as u32;
        let times = Times { grounding: self.grounding_time, completion, search: 0 };
        Ok(Run { goal, finder, found: 0, best: None, times })
    }

    /// Searches for `models` models after the first `skip`, and keeps the run.
    fn go_on(
        &mut self,
        now: Clock,
        mut run: Run,
        skip: usize,
        models: usize,
        emit: &mut Emit<'_>,
    ) -> Result<Event, Diagnostic> {
        let loaded = &self.loaded;
        let wanted = if models == 0 { 0 } else { skip.saturating_add(models) };
        let end = displayed(loaded, wanted);
        let exhausted = skip < end && run.search(loaded, now, skip..end, emit)?;
        if !exhausted && end != wanted {
            emit(Event::Diagnostics(loaded.failure(&too_many_models(loaded))));
        }

        let Run { goal, times, .. } = run;
        let decisions = run.finder.effort().map(progress::decisions);
        emit(Event::Work(Work { goal, times, solver: run.finder.solver(), decisions }));
        self.run = Some(run);
        Ok(Event::Finished { exhausted, times })
    }
}

/// A search for answer sets that starts as `solve` does, so that no slower grounding holds it up.
struct Scout {
    simplified: Loaded,
    finder: Finder,
    times: Times,
}

impl Scout {
    /// Sends the first answer sets, unless some are to be skipped. `None` on any error, which the
    /// grounding that was asked for then reports.
    fn send(
        input: &Input,
        now: Clock,
        watcher: &Watcher,
        skip: usize,
        emit: &mut Emit<'_>,
    ) -> Option<Self> {
        if input.grounding == Grounding::BottomUp {
            return None;
        }
        let start = now();
        let input = Input { grounding: Grounding::BottomUp, ..input.clone() };
        let simplified = progress::load(&input, now, emit).ok()?;
        let grounded = now();
        let mut finder = Finder::new(&simplified, Goal::AnswerSets).ok()?;
        let encoded = now();
        progress::search(&mut finder, now, watcher, emit);
        let mut show = |x: &AtomSet| {
            if skip == 0 {
                emit(Event::Early(vec![sighting(&simplified, x)]));
            }
        };
        finder.scout(&mut show).ok()?;
        let [grounding, completion, search] =
            [grounded - start, encoded - grounded, now() - encoded].map(|time| time as u32);
        Some(Self { simplified, finder, times: Times { grounding, completion, search } })
    }

    /// The search, going on in the atom numbers of the grounding that was asked for.
    fn into_run(mut self, current: &Current) -> Run {
        self.finder.renumber(&self.simplified.program, &current.loaded.program);
        self.times.grounding += current.grounding_time;
        Run { goal: Goal::AnswerSets, finder: self.finder, found: 0, best: None, times: self.times }
    }
}

impl Run {
    /// Sends the models whose places are in `wanted`. Returns whether nothing is left.
    fn search(
        &mut self,
        loaded: &Loaded,
        now: Clock,
        wanted: std::ops::Range<usize>,
        emit: &mut Emit<'_>,
    ) -> Result<bool, Diagnostic> {
        let has_costs = loaded.program.has_costs();
        let handed = self.found;
        let ready = handed + self.finder.ready();
        let (mut batch, mut consequences) = (Vec::new(), None);
        let (mut resumed, mut sent, mut searching) = (now(), f64::MIN, 0.0);
        let mut step = |found: Found<'_>| -> Result<ControlFlow<()>, Diagnostic> {
            let due = now() - sent > PAUSE;
            match found {
                Found::Improved(x) if wanted.start == 0 => emit(Event::Improved(model(loaded, x)?)),
                Found::Improved(_) => {}
                Found::Consequences(terms) => {
                    consequences = Some(Event::Consequences(Lines::new(loaded, None).terms(terms)));
                    if let Some(event) = consequences.take_if(|_| due) {
                        emit(event);
                        sent = now();
                    }
                }
                Found::Model(x) => {
                    let model = model(loaded, x)?;
                    let better = self.best.as_ref().is_none_or(|best| model.costs < *best);
                    if has_costs && better && model.verdict.is_answer_set() {
                        self.best = Some(model.costs.clone());
                        if self.goal == Goal::AnswerSets {
                            emit(Event::Optimum(model.costs.clone()));
                        }
                    }
                    self.found += 1;
                    if self.found > wanted.start {
                        batch.push(model);
                        if self.found >= ready && (due || self.found <= wanted.start + SENT_AT_ONCE)
                        {
                            emit(Event::Models(std::mem::take(&mut batch)));
                            sent = now();
                        }
                    }
                }
            }
            Ok(proceed(self.found < wanted.end))
        };
        let mut failure = None;
        let outcome = self.finder.run_by_pages(handed, &mut |found| {
            searching += now() - resumed;
            let flow = step(found).unwrap_or_else(|error| {
                failure = Some(error);
                ControlFlow::Break(())
            });
            resumed = now();
            flow
        });
        self.times.search += (searching + now() - resumed) as u32;
        consequences.into_iter().for_each(&mut *emit);
        if !batch.is_empty() {
            emit(Event::Models(batch));
        }
        let exhausted = failure.map_or(outcome, Err)?;
        if let Some(best) = self.best.clone().filter(|_| exhausted && self.goal == Goal::Models) {
            emit(Event::Optimum(best));
        }
        Ok(exhausted)
    }
}
