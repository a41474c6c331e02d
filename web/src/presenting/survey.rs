//! The models of an exercise that asks which of them are answer sets.

use crate::ask::use_query;
use crate::line::set_of;
use crate::ui;
use fages_report::exercise::{Candidate, SurveyQuery};
use yew::prelude::*;

/// They are in the exercise's order, since the usual list has the answer sets first.
#[component]
pub fn Survey() -> Html {
    let words = ui::use_words();
    let asked = use_query(Some(SurveyQuery), None);
    let Some(survey) = asked.current() else { return asked.placeholder() };

    let row = |(model, number): (&Candidate, u32)| {
        html! {
            <li data-testid="model">
                <span class="step">{number}</span><span class="text">{set_of(&model.atoms)}</span>
            </li>
        }
    };
    html! {
        <>
            <p class="headline">{format!("Which of these models are {}?", words.answer_sets)}</p>
            <ol class="lines">{survey.models.iter().zip(1..).map(row).collect::<Html>()}</ol>
            if !survey.complete { {ui::hint("The completion may have more models.")} }
        </>
    }
}
