//! The one way in which the page has an answer marked, for Check and for the table of marks.

use super::marks::load;
use crate::worker::{self, Job, Lane};
use fages_link::{Document, Problem};
use fages_report::exercise::{Attempt, Marking, Survey, SurveyQuery};
use fages_report::{Event, Input, Question, Request};
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

pub fn submit((input, question): (Input, Attempt), marked: Callback<Marking>) -> Job {
    let on_event = move |event| match event {
        Event::Answer(answer) => {
            if let Some(marking) = Attempt::read(&answer) {
                marked.emit(marking.clone());
            }
        }
        Event::Failed(diagnostics) => marked.emit(Marking::of_failure(&diagnostics)),
        _ => {}
    };
    let request = Request::Query { input, set: None, query: question.into() };
    worker::submit(Lane::Slow, &request, Rc::new(on_event))
}

/// The marking of `attempt`, once it has come. One from the table of marks goes by the key there.
#[hook]
pub fn use_marking(attempt: Option<Rc<Document>>) -> Option<Rc<Marking>> {
    let reply = use_state(|| None::<(Rc<Document>, Rc<Marking>)>);
    let setter = reply.setter();
    use_effect_with(attempt.clone(), move |attempt| {
        // The work is cancelled when this goes, and is not begun after that.
        let job = Rc::new(RefCell::new(None::<Job>));
        if let Some(attempt) = attempt.clone() {
            let is_review = attempt.exercise.as_ref().is_some_and(|exercise| exercise.review);
            let job = Rc::downgrade(&job);
            let start = Callback::from(move |book: Option<fages_gradebook::Gradebook>| {
                let keyed = book.and_then(|book| book.problem_of(&attempt).cloned());
                if let Some(problem) = keyed.or_else(|| Problem::of_attempt(&attempt))
                    && let Some(job) = job.upgrade()
                {
                    let (setter, asked) = (setter.clone(), attempt.clone());
                    let marked = move |marking| setter.set(Some((asked.clone(), Rc::new(marking))));
                    job.replace(Some(submit(problem.question(&attempt), marked.into())));
                }
            });
            if is_review { load(start) } else { start.emit(None) }
        }
        move || drop(job)
    });
    (*reply)
        .clone()
        .filter(|(asked, _)| Some(asked) == attempt.as_ref())
        .map(|(_, marking)| marking)
}

/// The models that a prediction ticks, which are those of the program under the exercise's own
/// settings. The error is a message.
#[hook]
pub fn use_survey(input: Option<Input>) -> Option<Rc<Result<Survey, String>>> {
    let reply = use_state(|| None);
    let setter = reply.setter();
    use_effect_with(input, move |input| {
        let answered =
            move |survey: Result<&Survey, String>| setter.set(Some(Rc::new(survey.cloned())));
        let job = input.as_ref().map(|input| worker::ask(input, None, SurveyQuery, answered));
        move || drop(job)
    });
    (*reply).clone()
}
