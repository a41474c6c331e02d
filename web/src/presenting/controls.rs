//! The line of buttons under a slide.

use super::clicker::Click;
use super::steps::{Step, Talk, label, may_show};
use crate::browser;
use crate::results::views::about;
use crate::state::App;
use crate::ui::{self, on};
use fages_link::{Slide, Slot};
use yew::prelude::*;

/// With more steps than this, they are listed in a menu.
const MOST_BUTTONS: usize = 6;

pub struct Controls<'a> {
    pub app: &'a App,
    pub talk: &'a Talk,
    /// The buttons that start and end editing.
    pub editing: Html,
    pub onclick: Callback<Click>,
    pub onturn: Callback<usize>,
    /// Shows another slide of the same document.
    pub onslide: Callback<Slide>,
    pub onshare: Callback<()>,
    pub onleave: Callback<()>,
}

fn name(step: &Step) -> &str {
    match step.slide {
        Some(slide) if step.title.is_empty() => label(slide),
        _ if step.title.is_empty() => "Untitled",
        _ => &step.title,
    }
}

impl Controls<'_> {
    pub fn view(self) -> Html {
        html! {
            <div class="controls">
                {self.contents()}
                {self.explore()}
                <div class="steps">
                    {ui::button("← Back", on(&self.onclick, Click::Back))}
                    {ui::button("On →", on(&self.onclick, Click::On))}
                </div>
                {self.editing}
                {ui::button("Share", on(&self.onshare, ()))}
                {ui::button("Full screen", Callback::from(|_| browser::toggle_fullscreen("html")))}
                {ui::button("Leave", on(&self.onleave, ()))}
            </div>
        }
    }

    fn contents(&self) -> Html {
        let Talk { steps, at, .. } = self.talk;
        let names: Vec<&str> = steps.iter().map(name).collect();
        if steps.len() <= MOST_BUTTONS && steps.iter().all(|step| step.title.is_empty()) {
            return ui::switch("Slides", &names, *at, self.onturn.clone());
        }

        let item = |(index, name): (usize, &str)| {
            html! {
                <button type="button" aria-pressed={ui::flag(index == *at)} onclick={on(&self.onturn, index)}>
                    {format!("{}. {name}", index + 1)}
                </button>
            }
        };
        let title = format!("Slide {} of {}", at + 1, steps.len());
        ui::menu("button", &title, names.into_iter().enumerate().map(item).collect())
    }

    fn explore(&self) -> Html {
        let views = Slot::Explore.views().chain(Slot::Tab.views());
        let views: Vec<_> =
            views.filter(|&view| may_show(&self.app.document, Slide::View(view))).collect();
        let has_program = self.talk.steps.get(self.talk.at).is_some_and(|step| step.has_program);
        if views.is_empty() || !has_program {
            return Html::default();
        }

        let item = |view| {
            html! {
                <button type="button" onclick={on(&self.onslide, Slide::View(view))}>{about(view).title}</button>
            }
        };
        ui::menu("button", "Explore", views.into_iter().map(item).collect())
    }
}
