//! The results: a sentence, the models, and the selected model's verdict beside its picture.
//! Every further view is a tab or an entry of the Explore menu, and is listed in [`views`].

mod completion;
mod conflict;
mod copy;
mod evidence;
mod explore;
mod fold;
mod ground;
mod headline;
mod inspector;
mod levels;
mod mode;
mod models;
mod place;
mod possibility;
mod random;
mod repair;
mod row;
mod slips;
mod table;
mod tabs;
mod try_set;
mod twins;
pub mod views;
mod whole;
mod why_not;
mod wording;
mod work;

pub use completion::Completion;
pub use conflict::Conflict;
pub use evidence::Evidence;
pub use headline::Headline;
pub use models::Models;
pub use why_not::Uninstantiated;

use crate::state::{use_app, use_scene};
use crate::ui;
use crate::ui::pane::{Extent, Pane, separator};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct VerdictProps {
    /// Keep back which models are answer sets.
    #[prop_or_default]
    pub hide_verdicts: bool,
    #[prop_or_default]
    pub foldable: bool,
}

/// All results but the completion, which the playground has under the editor.
#[component]
pub fn Answers() -> Html {
    let scene = use_scene();
    let body = scene.results.as_ref().map(|results| {
        html! {
            <>
                if results.proves_no_answer_set() {
                    <Pane name="conflict" title={format!("Why there is no {}", scene.words.answer_set)}><conflict::Conflict /></Pane>
                }
                <Models foldable=true />
                {separator("models", Extent::Height)}
                if results.is_ground && !scene.pick.is_awaited() { <div class="details">
                    <explore::Explored />
                    <div class="selected">
                        if !results.is_modelling() {
                            <Evidence foldable=true />
                            {separator("verdict", Extent::Width)}
                        }
                        <tabs::Tabs />
                    </div>
                </div> }
                <inspector::Inspector />
            </>
        }
    });
    html! {
        <div class="results" data-stale={ui::flag(scene.stale)}>
            <div class="lead">
                <Headline />
                <div class="ways"><mode::ViewSwitch />if body.is_some() { <explore::ExploreMenu /> }</div>
            </div>
            {body}
        </div>
    }
}

/// All results in one column, as under an exercise.
#[component]
pub fn Results() -> Html {
    let is_modelling = use_app().document.is_modelling();
    html! { <><Answers />if !is_modelling { <Completion foldable=true /> }</> }
}
