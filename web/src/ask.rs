//! The hook by which a view asks the engine about the results on display.

use crate::state::{Set, use_scene};
use crate::ui;
use crate::worker;
use fages_report::{Answer, Input, Query, Question};
use std::marker::PhantomData;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq)]
struct Asking {
    input: Rc<Input>,
    set: Option<Set>,
    query: Query,
}

#[derive(Clone)]
struct Reply {
    question: Rc<Asking>,
    outcome: Result<Rc<Answer>, AttrValue>,
}

/// A question of type `Q`, with its answer once that has come.
pub struct Asked<Q>(Pending, PhantomData<Q>);

impl<Q: Question> Asked<Q> {
    /// The latest answer. While `busy`, it is the answer to the question before, which a view may
    /// keep showing, dimmed, to avoid flicker.
    pub fn answer(&self) -> Option<&Q::Answer> {
        Q::read(self.0.answer.as_deref()?)
    }

    /// The answer, unless it is to an earlier question.
    pub fn current(&self) -> Option<&Q::Answer> {
        self.answer().filter(|_| !self.busy)
    }
}

impl<Q> std::ops::Deref for Asked<Q> {
    type Target = Pending;

    fn deref(&self) -> &Pending {
        &self.0
    }
}

/// How a question stands. It is the same code for every type of question, to keep the page small.
pub struct Pending {
    answer: Option<Rc<Answer>>,
    pub busy: bool,
    /// Why there is no answer: a limit, a crash, or the user stopped it.
    pub failure: Option<AttrValue>,
    /// The search waits because the program has changed.
    paused: bool,
    stop: Option<Callback<MouseEvent>>,
    retry: Callback<MouseEvent>,
}

impl Pending {
    /// The value for `aria-busy`, which dims an element and keeps clicks off it.
    pub fn aria_busy(&self) -> &'static str {
        ui::flag(self.is_working())
    }

    pub fn is_working(&self) -> bool {
        self.busy && !self.paused
    }

    /// What stops the work, while there is a search to stop.
    pub fn stop(&self) -> Option<Callback<MouseEvent>> {
        self.stop.clone().filter(|_| self.is_working())
    }

    /// What to show in place of an answer: that it is being worked out, or why it failed.
    pub fn placeholder(&self) -> Html {
        if let Some(failure) = &self.failure {
            let retry = ui::button("Try again", self.retry.clone());
            return ui::notice("warning", html! { <>{ui::sentence(failure)}{" "}{retry}</> });
        }
        if self.paused {
            return ui::hint("This waits for the changed program to run.");
        }
        if !self.busy {
            return Html::default();
        }
        let stop = self.stop.clone().map(|stop| ui::button("Stop", stop));
        html! { <p class="working" aria-busy="true"><span class="spinner" />{"Working… "}{stop}</p> }
    }
}

/// Asks `query` about the results on display and `set`, again whenever one of them changes.
/// `None` asks nothing. The work is cancelled when the component goes.
#[hook]
pub fn use_query<Q: Question>(query: Option<Q>, set: Option<Set>) -> Asked<Q> {
    let input = use_scene().results.map(|results| results.input.clone());
    Asked(use_any_query(input, query.map(Q::into), set), PhantomData)
}

/// [`use_query`], about a program of the caller's choosing.
#[hook]
pub fn use_query_about<Q: Question>(
    input: Option<Rc<Input>>,
    query: Q,
    set: Option<Set>,
) -> Asked<Q> {
    Asked(use_any_query(input, Some(query.into()), set), PhantomData)
}

#[hook]
fn use_any_query(input: Option<Rc<Input>>, query: Option<Query>, set: Option<Set>) -> Pending {
    let scene = use_scene();
    let reply = use_state(|| None::<Reply>);
    let is_of_results = scene.results.as_ref().map(|results| &results.input) == input.as_ref();
    let question = input.zip(query).map(|(input, query)| Rc::new(Asking { input, set, query }));
    let last = (*reply).clone().filter(|_| question.is_some());
    let busy = last.as_ref().map(|last| &last.question) != question.as_ref();
    let slow = question.as_ref().is_some_and(|asked| asked.query.searches());
    let paused = busy && slow && is_of_results && scene.stale;

    let setter = reply.setter();
    use_effect_with(question.clone().filter(|_| busy && !paused), move |due| {
        let job = due.as_ref().map(|due| {
            let question = due.clone();
            worker::ask_any(&due.input, due.set.as_ref(), due.query.clone(), move |outcome| {
                let outcome = outcome.map(Rc::new).map_err(AttrValue::from);
                setter.set(Some(Reply { question: question.clone(), outcome }));
            })
        });
        move || drop(job)
    });

    let answer_with = |next: Option<Reply>| {
        let setter = reply.setter();
        Callback::from(move |_| setter.set(next.clone()))
    };
    let stopped = |question| Reply { question, outcome: Err("stopped before an answer".into()) };
    let outcome = last.map(|last| last.outcome);
    Pending {
        failure: outcome.clone().and_then(Result::err).filter(|_| !busy),
        answer: outcome.and_then(Result::ok),
        busy,
        paused,
        stop: question.filter(|_| slow).map(|question| answer_with(Some(stopped(question)))),
        retry: answer_with(None),
    }
}
