//! The switch between the theorem's view and the modelling view, and what the second lists.

use crate::saving::preference;
use crate::state::use_app;
use crate::ui;
use fages_link::Mode;
use yew::prelude::*;

#[component]
pub fn ViewSwitch() -> Html {
    let app = use_app();
    let words = app.words();
    let is_modelling = app.document.is_modelling();

    let option = |mode: Mode, name: &str, purpose: &str| {
        let is_chosen = is_modelling == (mode != Mode::Models);
        let (dispatch, is_exercise) = (app.dispatch.clone(), app.document.exercise.is_some());
        let onclick = move |_| {
            if !is_exercise {
                preference::remember(mode);
            }
            dispatch.edit(move |document| document.switch_to(mode));
        };
        html! {
            <button type="button" aria-pressed={ui::flag(is_chosen)} title={words.fill(purpose)} {onclick}>
                {words.fill(name)}
            </button>
        }
    };
    html! {
        <div class="switch views" role="group" aria-label="View">
            {option(Mode::Models, "All models", "For the theory: every model, with the reason for its verdict")}
            {option(Mode::AnswerSets, "{{Answer sets}} only", "For modelling: a tall editor, and each {{answer set}} whole")}
        </div>
    }
}

const LISTS: [(Mode, &str, &str); 3] = [
    (Mode::AnswerSets, "Each one", "With costs, the optimal ones"),
    (Mode::Brave, "Brave", "What holds in some {{answer set}}"),
    (Mode::Cautious, "Cautious", "What holds in every {{answer set}}"),
];

/// Chooses between the answer sets and their consequences. The theorem's view has no such choice.
#[component]
pub fn ListMenu() -> Html {
    let app = use_app();
    let words = app.words();
    let Some(&(chosen, label, _)) = LISTS.iter().find(|list| list.0 == app.document.mode) else {
        return Html::default();
    };

    let is_random = app.document.seed_in_use().is_some();
    let item = |&(mode, name, purpose): &(Mode, &str, &str)| {
        let dispatch = app.dispatch.clone();
        let onclick = move |_| {
            dispatch.edit(move |document| {
                document.mode = mode;
                document.seed = None;
            });
        };
        html! {
            <button type="button" aria-pressed={ui::flag(mode == chosen && !is_random)} {onclick}>
                {name}{" "}<span class="aside">{words.fill(purpose)}</span>
            </button>
        }
    };
    let items = html! {
        <>{item(&LISTS[0])}{super::random::menu_item(&app)}{for LISTS[1..].iter().map(item)}</>
    };
    ui::menu("button quiet small mode", if is_random { "Random" } else { label }, items)
}
