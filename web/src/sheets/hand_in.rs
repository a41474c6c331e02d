//! Handing in all of a sheet's problems at once.

use super::place::{Place, resumed};
use crate::exercises::HandInForm;
use fages_link::{Document, Problem};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/sheets/steps")]
extern "C" {
    #[wasm_bindgen(js_name = latestOf)]
    fn latest_of(origins: Vec<String>) -> Vec<String>;
}

/// The dialog's content. `shown` is the document of the step that is open.
pub fn hand_in(place: Place, shown: &Document) -> Html {
    let problems: Vec<Place> = place.all().filter(|each| each.step().is_problem()).collect();
    let saved = latest_of(problems.iter().map(|problem| problem.origin()).collect());

    let mut attempts = Vec::new();
    let mut rows = Vec::new();
    for (problem, saved) in problems.iter().zip(saved) {
        let fresh = problem.document();
        let own = match problem.index == place.index {
            true => Some(shown.clone()),
            false => Document::from_json(&saved).ok(),
        };
        let attempt = own.map_or_else(|| fresh.clone(), |own| resumed(&fresh, own));
        let is_answered =
            Problem::of_attempt(&fresh).is_some_and(|set| set.adopt(&attempt) != set.adopt(&fresh));
        let state = if is_answered { "answered" } else { "not answered" };
        rows.push(html! {
            <li><div>
                <a href={problem.href()}>{fresh.exercise_name()}</a>{" "}
                <span class={classes!("done", (!is_answered).then_some("open"))}>{state}</span>
            </div></li>
        });
        attempts.push(attempt);
    }

    html! {
        <>
            <ol class="contents">{rows.into_iter().collect::<Html>()}</ol>
            <HandInForm title={place.sheet().name().to_owned()} attempts={Rc::new(attempts)} />
        </>
    }
}
