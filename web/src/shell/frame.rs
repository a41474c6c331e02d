//! The page around the playground, laid out as the route asks.

use super::intro::Intro;
use super::message::{Message, Send, Tool, creating};
use super::route::{Route, Source};
use super::tools;
use crate::exercises::{self, Attempt};
use crate::layout::Playground;
use crate::lessons::Place;
use crate::state::App;
use crate::theory::practice;
use crate::ui::on;
use fages_report::exercise::Means;
use yew::prelude::*;

pub struct Frame<'a> {
    pub app: &'a App,
    pub route: &'a Route,
    pub intro: &'a Intro,
    /// The lesson that the route names.
    pub place: Option<Place<'a>>,
    pub notices: Html,
    pub dialog: Html,
}

impl Frame<'_> {
    pub fn view(self, send: &Send) -> Html {
        let Self { app, route, intro, place, notices, dialog } = self;
        let reading = place.filter(|_| matches!(route.source, Source::Lesson(_)));
        let prose = reading.map(|place| place.prose(on(send, Message::Show(Some(Tool::Figure)))));
        let set = app.document.exercise.as_ref();
        let another = |class| match &route.source {
            Source::Practice(id, _) => {
                practice::next(id, class, if route.embed { "&embed" } else { "" })
            }
            _ => None,
        };
        let back = place.map(Place::back).or_else(|| another("link"));
        let above = set.map(|set| exercises::task(set, app.words(), back)).unwrap_or_default();
        let instead = set.map(|_| {
            let onward =
                place.map(Place::onward).or_else(|| another("button primary")).unwrap_or_default();
            html! { <Attempt key={app.opened} oncreate={creating(send)} {onward} /> }
        });
        let readonly = set.is_some_and(|set| set.kind.means() != Means::Program);
        html! {
            <div class={classes!("shell", route.embed.then_some("embedded"))}>
                {if route.embed { tools::embed_bar(send) } else { tools::header(send, &app.document) }}
                {notices}
                {if route.embed { Html::default() } else { intro.view(&app.input) }}
                <div class={classes!("stage", prose.is_some().then_some("tour"))}>
                    {prose.unwrap_or_default()}
                    <div class="workspace"><Playground {above} {instead} {readonly} /></div>
                </div>
                <input type="file" multiple=true hidden=true />
                {dialog}
            </div>
        }
    }
}
