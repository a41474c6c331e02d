//! The Explore menu, and the views that it opens.

use super::views::{about, draw, opener};
use crate::state::use_app;
use crate::{browser, ui};
use fages_link::{Slot, View};
use yew::prelude::*;

#[component]
pub fn ExploreMenu() -> Html {
    let app = use_app();
    let item = |view: View| {
        html! {
            <button type="button" data-opens-view={view.name()} onclick={opener(&app.dispatch, view)}>
                {about(view).title}{" "}<span class="aside">{about(view).purpose(app.words())}</span>
            </button>
        }
    };
    let document = &app.document;
    let is_offered = |&view: &View| {
        let is_for_modelling = matches!(view, View::Ground | View::Compare | View::Work);
        !document.is_modelling() || is_for_modelling || document.is_open(view)
    };
    let items = Slot::Explore.views().filter(is_offered).map(item);
    ui::menu("button small explore", "Explore", items.collect())
}

#[component]
pub fn Explored() -> Html {
    let app = use_app();
    let open: Vec<_> = Slot::Explore.views().filter(|&view| app.document.is_open(view)).collect();
    // A view that the user opens is brought into sight; one that came with the document is not.
    let first = open.first().copied();
    let before = use_mut_ref(|| first);
    use_effect_with(first, move |&first| {
        if before.replace(first) != first {
            browser::reveal(".explored > .heading");
        }
    });
    let card = |view: View| {
        let (dispatch, name) = (app.dispatch.clone(), view.name());
        let close = move |_| dispatch.edit(move |document| document.close(view));
        html! {
            <section key={name} class="explored" data-panel={name}>
                {ui::heading(about(view).title, ui::close_button(close.into()))}
                {draw(view)}
            </section>
        }
    };
    open.into_iter().map(card).collect()
}
