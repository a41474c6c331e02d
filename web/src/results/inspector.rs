//! All that is linked to the selected atom or ground rule, and why the atom is or is not there.

use super::fold::Fold;
use super::wording;
use crate::ask::use_query;
use crate::listing::Lines;
use crate::state::{Action, FOCUS, Focus, Scene, Section, use_choice, use_scene};
use crate::ui;
use fages_report::{Filter, FocusQuery, List};
use yew::prelude::*;

/// Keeps the focus in the document by its name, and brings it back from there.
#[hook]
fn use_kept_focus(scene: &Scene) {
    let (kept, keep) = use_choice(FOCUS);
    let query = match &scene.focus {
        None => kept.map(FocusQuery::Named),
        // The cursor matters only to a list that it narrows, and that list keeps it.
        Some(Focus::Source(_)) => None,
        Some(focus) => Some(FocusQuery::Numbered(focus.clone())),
    };
    let is_ready = !scene.stale && scene.results.as_ref().is_some_and(|it| it.is_ground);
    let asked = use_query(query.filter(|_| is_ready), None);

    let (dispatch, is_restoring) = (scene.dispatch.clone(), scene.focus.is_none());
    use_effect_with(asked.current().cloned(), move |found| match found.clone() {
        Some(found) if is_restoring => dispatch.send(Action::Focus(found.map(|both| both.0))),
        Some(found) => keep.emit(found.map(|both| both.1)),
        None => {}
    });
}

#[component]
pub fn Inspector() -> Html {
    let scene = use_scene();
    use_kept_focus(&scene);
    let open = matches!(scene.focus, Some(Focus::Atom(_) | Focus::Rule(..)));
    let close = scene.dispatch.on(|| Action::Focus(None));
    let dispatch = scene.dispatch.clone();
    use_effect_with(open, move |&open| {
        let listener = web_sys::window().filter(|_| open).map(|window| {
            gloo_events::EventListener::new(&window, "keydown", move |event| {
                // In a dialog, the key closes only that.
                let target = event.target_dyn_into::<web_sys::Element>();
                let dialog = target.and_then(|it| it.closest("dialog").ok().flatten());
                let key = wasm_bindgen::JsCast::unchecked_ref::<KeyboardEvent>(event).key();
                if key == "Escape" && dialog.is_none() {
                    dispatch.send(Action::Focus(None));
                }
            })
        });
        move || drop(listener)
    });
    let Some(results) = scene.results.as_ref().filter(|_| !scene.pick.is_awaited()) else {
        return Html::default();
    };
    let set = scene.set();
    let list = |list, filter: &Filter| {
        html! { <Lines {list} filter={filter.clone()} set={set.clone()} size=6 empty="None." /> }
    };
    let (title, body) = match scene.focus {
        Some(Focus::Atom(atom)) => {
            let own = Filter { atom: Some(atom), ..Filter::default() };
            let mentions = Filter { mentions: Some(atom), ..Filter::default() };
            let body = html! {
                <>
                    if set.is_some() { <div data-testid="why">{list(List::Why, &own)}</div> }
                    if !results.is_modelling() { <h3>{"Its formula"}</h3>{list(List::Formulas, &own)} }
                    <Fold name="rules" title="Its ground rules">{list(List::Rules, &own)}</Fold>
                    <Fold name="mentions" title="All rules that mention it">{list(List::Rules, &mentions)}</Fold>
                </>
            };
            match set {
                Some(_) => (
                    format!(
                        "This atom in the selected {}",
                        wording::row_word(results, scene.words)
                    ),
                    body,
                ),
                None => ("This atom".into(), body),
            }
        }
        Some(Focus::Rule(rule, _)) => {
            let own = Filter { rule: Some(rule), ..Filter::default() };
            let body = html! {
                <>
                    {list(List::Rules, &own)}
                    if !results.is_modelling() { <h3>{"It is part of"}</h3>{list(List::Formulas, &own)} }
                </>
            };
            ("This ground rule".into(), body)
        }
        _ => return Html::default(),
    };
    html! {
        <aside class="inspector" data-testid="inspector" aria-label="Selection" aria-live="polite">
            {ui::heading(&title, ui::close_button(close))}
            <Section name="inspector">{body}</Section>
        </aside>
    }
}
