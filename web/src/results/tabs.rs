//! The selected model beside its verdict: as a picture, or in one of the other ways.

use super::views::{about, draw, opener};
use crate::picture::{Drawn, use_pictures};
use crate::state::use_app;
use crate::ui;
use fages_link::{Slot, View};
use yew::prelude::*;

const FEW_ATOMS: u32 = 12;

#[component]
pub fn Tabs() -> Html {
    let app = use_app();
    let drawn = use_pictures();
    let is_modelling = app.document.is_modelling();
    let has_model = app.selected().is_some();
    // Atoms with arguments read best in tables, and a few bare ones in their graph.
    let is_small = app
        .results
        .as_ref()
        .is_some_and(|it| !it.summary.schematic && it.summary.atoms <= FEW_ATOMS);
    let plain = match has_model {
        true if is_small && !is_modelling => View::ModelGraph,
        true => View::Table,
        false => View::WhyNot,
    };
    let (picture, usual) = match drawn {
        Drawn::Waiting => (None, None),
        Drawn::Plainly(picture) => (Some(picture), Some(View::Picture)),
        Drawn::OnRequest(picture) => (Some(picture), Some(plain)),
        Drawn::Nothing => (None, Some(plain)),
    };

    let is_offered = |view: &View| match view {
        View::Picture => picture.is_some(),
        View::Table => has_model,
        View::ModelGraph => !is_modelling || app.document.is_open(*view),
        _ => true,
    };
    let offered: Vec<View> = Slot::Tab.views().filter(is_offered).collect();
    let mut open = offered.clone();
    open.retain(|&view| app.document.is_open(view));
    if open.is_empty() {
        open.extend(usual);
    }

    let tab = |&view: &View| {
        let about = about(view);
        html! {
            <button key={view.name()} type="button" title={about.purpose(app.words())} aria-pressed={ui::flag(open.contains(&view))}
                data-opens-view={view.name()} onclick={opener(&app.dispatch, view)}>{about.title}</button>
        }
    };
    let body = |&view: &View| {
        let content = match view {
            View::Picture => picture.clone().unwrap_or_default(),
            other => draw(other),
        };
        html! { <div key={view.name()} data-panel={view.name()}>{content}</div> }
    };
    html! {
        <section class="region side">
            <div class="tabs" role="group" aria-label="Ways to see the model">{offered.iter().map(tab).collect::<Html>()}</div>
            // A table may scroll with no control in it, and the keyboard must reach that too.
            <div class="body" tabindex="0">{open.iter().map(body).collect::<Html>()}</div>
        </section>
    }
}
