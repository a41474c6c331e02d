//! Requests to the engine's workers, which web/glue/workers.ts keeps.

use fages_report::{Answer, Diagnostic, Event, Input, Query, Question, Request, Severity};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/workers")]
extern "C" {
    #[wasm_bindgen(js_name = submit)]
    fn submit_js(
        lane: u8,
        request: JsValue,
        on_event: &Listener,
        on_crash: &Listener,
    ) -> js_sys::Function;
    /// Ends at once the workers that are busy with cancelled jobs.
    pub fn sweep();
}

/// A set of atoms, by their numbers in ascending order.
pub type Set = Rc<[u32]>;

type Listener = Closure<dyn Fn(JsValue)>;

/// Each lane has workers of its own, so work in one never waits for another.
#[derive(Clone, Copy, PartialEq)]
pub enum Lane {
    /// A run's search for answer sets.
    Answers,
    /// Questions that take no search.
    Quick,
    /// Questions that may take a long one.
    Slow,
    /// A run's search for the completion's models.
    Models,
}

/// A request under way. Dropping it cancels the work.
#[must_use]
pub struct Job {
    cancel: js_sys::Function,
    _listeners: [Listener; 2],
}

impl Drop for Job {
    fn drop(&mut self) {
        let _ = self.cancel.call0(&JsValue::NULL);
    }
}

/// The code of the diagnostic that reports a crashed worker.
pub const CRASH: &str = "crash";

/// Sends a request. A crash arrives as [`Event::Failed`], and the next request gets a new worker.
pub fn submit(lane: Lane, request: &Request, on_event: Rc<dyn Fn(Event)>) -> Job {
    let on_crash = {
        let on_event = on_event.clone();
        Listener::new(move |reason: JsValue| {
            on_event(crash(&reason.as_string().unwrap_or_default()))
        })
    };
    let on_event = Listener::new(move |event| {
        let event = serde_wasm_bindgen::from_value(event);
        on_event(event.unwrap_or_else(|_| crash("it sent a message that the page cannot read")));
    });
    // The engine refuses `null`, so a request that cannot be written is reported as a crash too.
    let request = serde_wasm_bindgen::to_value(request).unwrap_or(JsValue::NULL);
    let cancel = submit_js(lane as u8, request, &on_event, &on_crash);
    Job { cancel, _listeners: [on_event, on_crash] }
}

/// Asks one question about `input`. The error is a message for the user.
pub fn ask<Q: Question>(
    input: &Input,
    set: Option<&Set>,
    question: Q,
    on_answer: impl Fn(Result<&Q::Answer, String>) + 'static,
) -> Job {
    ask_any(input, set, question.into(), move |outcome| match outcome {
        Ok(answer) => Q::read(&answer).into_iter().for_each(|answer| on_answer(Ok(answer))),
        Err(message) => on_answer(Err(message)),
    })
}

/// [`ask`], for a question of any type.
pub fn ask_any(
    input: &Input,
    set: Option<&Set>,
    query: Query,
    on_answer: impl Fn(Result<Answer, String>) + 'static,
) -> Job {
    let lane = if query.searches() { Lane::Slow } else { Lane::Quick };
    let request = Request::Query { input: input.clone(), set: set.map(|set| set.to_vec()), query };
    let on_event = move |event| match event {
        Event::Answer(answer) => on_answer(Ok(answer)),
        Event::Failed(all) => {
            let error = all.into_iter().find(|problem| problem.severity == Severity::Error);
            on_answer(Err(error.map(|error| error.message).unwrap_or_default()));
        }
        _ => {}
    };
    submit(lane, &request, Rc::new(on_event))
}

/// `reason` is empty if the worker's script could not be fetched.
fn crash(reason: &str) -> Event {
    let (reason, advice) = match reason {
        "" => ("a new worker could not be loaded", "check the connection, and run it again"),
        _ => (reason, "the usual cause is a program too large for memory"),
    };
    Event::Failed(vec![Diagnostic {
        severity: Severity::Error,
        code: CRASH.into(),
        message: format!("the engine stopped unexpectedly ({reason})"),
        help: Some(format!("your text is kept; {advice}")),
        range: None,
        line: None,
        column: None,
        fix: None,
        limit: None,
    }])
}
