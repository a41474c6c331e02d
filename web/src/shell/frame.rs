//! The page around the playground, laid out as the route asks.

use super::intro::Intro;
use super::message::{Message, Send, Tool, creating, showing};
use super::route::{Route, Source};
use super::tools;
use crate::exercises::{self, Attempt};
use crate::layout::Playground;
use crate::sheets::{Actions, Place, Writer, Written};
use crate::state::App;
use crate::theory::practice;
use fages_link::Exercise;
use fages_report::exercise::Means;
use yew::prelude::*;

pub struct Frame<'a> {
    pub app: &'a App,
    pub route: &'a Route,
    pub intro: &'a Intro,
    /// The step of a lesson or sheet that the route names.
    pub place: Option<Place<'a>>,
    /// The sheets that the user has written.
    pub written: &'a [Written],
    /// The line of the step that was just added to the open one.
    pub added: Option<usize>,
    pub notices: Html,
    pub dialog: Html,
}

impl Frame<'_> {
    pub fn view(self, send: &Send) -> Html {
        let Self { app, route, .. } = self;
        let header = match route.embed {
            true => tools::embed_bar(send),
            false => tools::header(send, &app.document, self.place, self.written),
        };
        let stage = self.stage(send);
        html! {
            <div class={classes!("shell", route.embed.then_some("embedded"))}>
                {header}
                {self.notices}
                {if route.embed { Html::default() } else { self.intro.view(&app.input) }}
                {stage}
                <input type="file" multiple=true hidden=true />
                {self.dialog}
            </div>
        }
    }

    fn stage(&self, send: &Send) -> Html {
        if self.app.document.sheet.is_some() {
            let onread = showing(send, Tool::Launch(""));
            return html! {
                <div class="stage"><Writer key={self.app.opened} added={self.added} oncreate={creating(send)} {onread} /></div>
            };
        }

        let actions = Actions {
            oncreate: creating(send),
            onhandin: showing(send, Tool::HandIn),
            onfigure: showing(send, Tool::Figure),
            written: self.written,
        };
        let pane = self.place.map(|place| place.pane(&actions));
        if self.place.is_some_and(|place| place.step().document.is_none()) {
            return html! { <main class="stage words">{pane}</main> };
        }
        html! {
            <div class={classes!("stage", pane.is_some().then_some("tour"))}>
                {pane.unwrap_or_default()}
                <div class="workspace">{self.playground(send)}</div>
            </div>
        }
    }

    fn playground(&self, send: &Send) -> Html {
        let Self { app, route, place, .. } = *self;
        let set = app.document.exercise.as_ref();
        let another = |class| match &route.source {
            Source::Practice(id, _) => {
                practice::next(id, class, if route.embed { "&embed" } else { "" })
            }
            _ => None,
        };
        let above = set.map_or_else(Html::default, |set| {
            // The pane beside it has the title.
            let title = if place.is_some() { String::new() } else { set.title.clone() };
            exercises::task(&Exercise { title, ..set.clone() }, app.words(), another("link"))
        });
        let instead = set.map(|_| {
            let onward = place.map(|place| place.onward(send.reform(|()| Message::Redraw)));
            let onward = onward.or_else(|| another("button primary")).unwrap_or_default();
            let of_sheet = place.filter(|place| place.lesson().is_none());
            let onhandin = of_sheet.map(|_| showing(send, Tool::HandIn));
            html! { <Attempt key={app.opened} oncreate={creating(send)} {onward} {onhandin} /> }
        });
        let readonly = set.is_some_and(|set| set.kind.means() != Means::Program);
        html! { <Playground {above} {instead} {readonly} /> }
    }
}
