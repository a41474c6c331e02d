//! Runs the program on one instance after another, and keeps what each gave.

use crate::worker::{self, Lane};
use fages_link::{Document, Role};
use fages_report::{Event, Goal, Grounding, Input, Request, Severity};
use gloo_timers::callback::Timeout;
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

/// The program with every instance off, which is the same whichever of them is chosen.
#[derive(Clone, Default, PartialEq)]
pub struct Basis {
    input: Input,
    /// The indexes of the instances among its tabs.
    pub instances: Vec<usize>,
}

impl Basis {
    pub fn of(document: &Document) -> Self {
        let mut input =
            Input { grounding: Grounding::BottomUp, project: false, ..document.input() };
        let instances = document.with_role(Role::Instance);
        for (index, tab) in input.tabs.iter_mut().enumerate() {
            tab.off |= instances.contains(&index);
        }
        Self { input, instances }
    }

    pub fn name(&self, index: usize) -> &str {
        self.input.tabs.get(index).map_or("", |tab| &tab.name)
    }

    fn with(&self, index: usize) -> Input {
        let mut input = self.input.clone();
        if let Some(tab) = input.tabs.get_mut(index) {
            tab.off = false;
        }
        input
    }
}

/// How the run on one instance ended.
#[derive(Clone, PartialEq)]
pub enum End {
    /// It gave an answer set, optimal if there are costs, or proved that there is none.
    Decided,
    OutOfTime,
    Stopped,
    Failed(String),
}

/// What one instance has given so far.
#[derive(Clone, Default, PartialEq)]
pub struct Outcome {
    /// The costs of the best answer set, which are empty for a program that has none.
    pub best: Option<Vec<i64>>,
    pub end: Option<End>,
    pub milliseconds: u32,
}

#[derive(Clone, Default, PartialEq)]
pub struct Batch {
    pub basis: Rc<Basis>,
    /// For the instances that have been started. Only the last can lack an end.
    pub outcomes: Vec<Outcome>,
    /// The time that each instance gets.
    seconds: u32,
    /// Counts the starts.
    round: u32,
}

pub enum Step {
    Start(Rc<Basis>, u32),
    Found(Vec<i64>),
    End(End, u32),
}

impl Batch {
    /// The position of the instance that is being run.
    pub fn running(&self) -> Option<usize> {
        self.outcomes.iter().position(|outcome| outcome.end.is_none())
    }
}

impl Reducible for Batch {
    type Action = Step;

    fn reduce(self: Rc<Self>, step: Step) -> Rc<Self> {
        let mut next = Rc::unwrap_or_clone(self);
        match (step, next.running()) {
            (Step::Start(basis, seconds), _) => {
                let outcomes = vec![Outcome::default(); basis.instances.len().min(1)];
                next = Self { basis, outcomes, seconds, round: next.round + 1 };
            }
            (Step::Found(costs), Some(at)) => next.outcomes[at].best = Some(costs),
            (Step::End(end, milliseconds), Some(at)) => {
                if end != End::Stopped && at + 1 < next.basis.instances.len() {
                    next.outcomes.push(Outcome::default());
                }
                next.outcomes[at].end = Some(end);
                next.outcomes[at].milliseconds = milliseconds;
            }
            (_, None) => {}
        }
        Rc::new(next)
    }
}

/// Keeps a worker on the instance whose turn it is.
#[hook]
pub fn use_batch() -> UseReducerHandle<Batch> {
    let batch = use_reducer(Batch::default);
    let handle = batch.clone();
    use_effect_with((batch.round, batch.running()), move |&(_, running)| {
        let work = running.map(|at| {
            let input = handle.basis.with(handle.basis.instances[at]);
            run(input, handle.seconds, handle.dispatcher())
        });
        move || {
            drop(work);
            worker::sweep();
        }
    });
    batch
}

/// Looks for one answer set, an optimal one if there are costs. Dropping the result cancels that.
fn run(input: Input, seconds: u32, batch: UseReducerDispatcher<Batch>) -> (worker::Job, Timeout) {
    // The worker and the timer may both speak before the next instance has its turn.
    let is_over = Cell::new(false);
    let send = Rc::new(move |step: Step| {
        if !is_over.get() {
            is_over.set(matches!(step, Step::End(..)));
            batch.dispatch(step);
        }
    });

    let allowed = seconds * 1_000;
    let time_up = send.clone();
    let timer = Timeout::new(allowed, move || time_up(Step::End(End::OutOfTime, allowed)));

    let on_event = move |event| match event {
        Event::Improved(model) => send(Step::Found(model.costs)),
        Event::Models(models) => models.into_iter().for_each(|it| send(Step::Found(it.costs))),
        Event::Finished { times, .. } => {
            send(Step::End(End::Decided, times.grounding + times.completion + times.search));
        }
        Event::Failed(all) => {
            let error = all.into_iter().find(|problem| problem.severity == Severity::Error);
            send(Step::End(End::Failed(error.map(|it| it.message).unwrap_or_default()), 0));
        }
        _ => {}
    };
    let request = Request::Run { input, goal: Goal::AnswerSets, skip: 0, models: 1 };
    (worker::submit(Lane::Slow, &request, Rc::new(on_event)), timer)
}
