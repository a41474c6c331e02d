//! The switch for clingo's `--project`.

use crate::state::App;
use crate::ui;
use fages_link::Mode;
use yew::prelude::*;

/// Projection applies where only answer sets are listed, so choosing it lists those.
pub fn switch(app: &App) -> Html {
    let dispatch = app.dispatch.clone();
    let pick = move |index| {
        dispatch.edit(move |to| {
            to.project = index == 1;
            if to.project {
                to.mode = Mode::AnswerSets;
            }
        })
    };
    let is_on = app.document.is_projected();
    let answer_sets = app.words().answer_sets;
    let effect = match is_on {
        true => {
            format!(
                "Of the {answer_sets} that agree on what #project names, or else on what is shown, one is listed."
            )
        }
        false => format!("{answer_sets:#} that differ only in hidden atoms are all listed."),
    };
    html! {
        <>
            <div class="field">{"Projection"}{ui::switch("Projection", &["Off", "On"], is_on.into(), pick.into())}</div>
            {ui::hint(&effect)}
        </>
    }
}
