//! Presenter mode: the steps of a talk, each with its prose and a slide of the open document.
//!
//! The place in the talk is among the document's choices, so links and reloads keep it.

mod clicker;
mod controls;
mod fit;
mod panes;
mod place;
mod remote;
mod steps;
mod survey;

pub use place::SLIDE;
pub use steps::{Step, Talk};

use crate::browser;
use crate::picture::slide::use_drawing;
use crate::state::{App, Status, use_app};
use crate::ui::{self, OnSlide};
use clicker::Clicker;
use controls::Controls;
use fages_link::{Slide, View};
use fages_report::Severity;
use panes::Showing;
use place::Place;
use remote::use_remote;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/presenting/address")]
extern "C" {
    /// Puts the flag `present` into the address, or takes it out.
    #[wasm_bindgen(js_name = markAddress)]
    pub fn mark_address(present: bool);
}

#[derive(Properties, PartialEq)]
pub struct PresenterProps {
    /// Without one, the open document is shown in the usual slides.
    #[prop_or_default]
    pub talk: Option<Talk>,
    /// The notices, and the dialog that is open.
    pub notices: Html,
    pub onshare: Callback<()>,
    pub onleave: Callback<()>,
}

/// The program's first error, since a slide has no list of messages.
fn error(app: &App) -> Option<Html> {
    let first = app.diagnostics.iter().find(|one| one.severity == Severity::Error);
    first.filter(|_| app.status == Status::Error).map(|error| ui::sentence(&error.message))
}

#[component]
pub fn Presenter(props: &PresenterProps) -> Html {
    let app = use_app();
    let document = &*app.document;
    let place = Place::read(&document.choices);
    let chosen = Slide::named(&document.choices.get(SLIDE));
    let dispatch = app.dispatch.clone();
    let choose = Callback::from(move |slide: Slide| dispatch.choose(SLIDE, slide.name().into()));

    let plain = || Talk::plain(document, chosen, choose.clone());
    let talk = props.talk.clone().unwrap_or_else(plain);
    let mut step = talk.steps.get(talk.at).cloned().unwrap_or_default();
    if chosen.is_some() && chosen != step.slide {
        step = Step { slide: chosen, hold: false, ..step };
    }
    let slide = step.slide_of(document);
    let has_verdict = slide != Slide::Program && !steps::is_prediction(document);
    let holds = step.hold && step.has_program && has_verdict;

    // The text is asked for on one slide, and the next is without it again.
    let text_on = use_state(|| None);
    let here = Some((app.opened, talk.at, slide));
    let with_text = *text_on == here;
    use_effect_with(with_text, |&with_text| {
        if with_text {
            browser::start_at(".presenter .cm-content");
        }
    });

    let withheld = holds && !place.told;
    let showing = Showing { app: &app, slide, withheld, holds, with_text, time: place.time };
    let drawing = use_drawing(showing.reveal(), slide == Slide::View(View::Picture));
    let plays = step.has_program && showing.plays();
    let is_last = talk.at + 1 == talk.steps.len();
    let tours = is_last && step.has_program && steps::tours_models(slide);
    let clicker = Clicker {
        app: app.clone(),
        talk: talk.clone(),
        slide,
        place,
        last_time: if plays { drawing.times().saturating_sub(1) } else { 0 },
        holds,
        toured: app.selected().filter(|_| tours),
        returning_to: None,
    };
    let root = use_node_ref();
    let remote = use_remote(&root, clicker, &props.onleave);

    let toggle_text = Callback::from(move |_| text_on.set(here.filter(|_| !with_text)));
    let editing = html! {
        if step.has_program {
            if showing.lacks_text() {
                {ui::button(if with_text { "Hide text" } else { "Edit text" }, toggle_text)}
            }
            if showing.can_edit_graph() { {drawing.toggle()} }
        }
    };
    let restart = remote.callback(|clicker, (), _| clicker.go(Place::default()));
    let controls = Controls {
        app: &app,
        talk: &talk,
        editing,
        onclick: remote.callback(Clicker::click),
        onturn: remote.callback(|clicker, step, _| clicker.turn_to(step)),
        onslide: choose.reform(move |slide| {
            restart.emit(());
            slide
        }),
        onshare: props.onshare.clone(),
        onleave: remote.leave(),
    };

    html! {
        <main class="presenter" data-testid="presenter" tabindex="-1" ref={root}>
            <h1 class="visually-hidden">{"Fages"}</h1>
            {props.notices.clone()}
            <div class={classes!("slide-prose", (!step.has_program).then_some("alone"))}>
                if !step.title.is_empty() { <h2>{step.heading.clone()}</h2> }
                <div class="flow"><div class="caption" aria-live="polite">{step.prose.clone()}</div></div>
            </div>
            if step.has_program {
                <ContextProvider<OnSlide> context={OnSlide}>{showing.panes(&drawing)}</ContextProvider<OnSlide>>
                <p class="slide-error" role="status">{error(&app)}</p>
            }
            {controls.view()}
        </main>
    }
}
