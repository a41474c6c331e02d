//! The frame around the playground: the tools, the notices, and the layout that the route asks for.

use super::exercise::{self, Attempt};
use super::route::Source;
use super::{Classroom, Message, Tool, Unsaved, glue, lesson, share};
use super::{
    export::Exports, figure::Figure, presenter::Presenter, saved::SavedWork, setting::SetExercise,
};
use crate::layout::{Header, Playground};
use crate::ui::{self, Dialog};
use fages_link::ExerciseKind;
use fages_report::{Limit, Limits};
use yew::prelude::*;

pub type Send = Callback<Message>;

pub fn on(send: &Send, message: Message) -> Callback<MouseEvent> {
    send.reform(move |_| message.clone())
}

/// A button of one of the classes in controls.css.
pub fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{label}</button> }
}

pub fn anchor(class: &'static str, label: &str, href: String) -> Html {
    html! { <a {class} {href}>{label}</a> }
}

pub fn group(class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class}>{children.into_iter().collect::<Html>()}</div> }
}

impl Classroom {
    pub(super) fn page(&self, send: &Send) -> Html {
        let lessons = self.lessons.as_deref().unwrap_or_default();
        if self.route.present {
            let captions = lesson::captions(lessons, &self.app.document);
            return html! { <Presenter {captions} send={send.clone()} notices={self.notices(send)} /> };
        }
        let flags = if self.route.embed { "&embed" } else { "" };
        let place = self.lesson_index();
        let prose = place
            .filter(|_| matches!(self.route.source, Source::Lesson(_)))
            .map(|index| lesson::prose(lessons, index, flags, send));
        let set = self.app.document.exercise.as_ref();
        let back = place.map(|index| lesson::back_link(&lessons[index], flags));
        let above = set.map(|set| exercise::task(set, back)).unwrap_or_default();
        let instead = set.map(|_| html! { <Attempt key={self.app.opened} send={send.clone()} /> });
        let readonly =
            set.is_some_and(|set| matches!(set.kind, ExerciseKind::Predict | ExerciseKind::Levels));
        html! {
            <div class={self.route.embed.then_some("embedded")}>
                {if self.route.embed { self.embed_bar() } else { header(send) }}
                {self.notices(send)}
                <div class={prose.is_some().then_some("tour")}>
                    {prose.unwrap_or_default()}
                    <Playground {above} {instead} {readonly} />
                </div>
                <input type="file" multiple=true hidden=true />
                {self.tool.map(|tool| self.dialog(tool, send)).unwrap_or_default()}
            </div>
        }
    }

    fn embed_bar(&self) -> Html {
        let document = self.app.document.clone();
        let open = Callback::from(move |_| {
            glue::open_tab(&share::address(&document).unwrap_or_else(|_| glue::page_address()));
        });
        html! { <header class="masthead"><h1>{"Fages"}</h1>{button("link", "Open in a new tab", open)}</header> }
    }

    fn notices(&self, send: &Send) -> Html {
        let notice = |kind, text: &str, action: Option<(&str, Message)>| {
            let action = action.map(|(label, message)| button("link", label, on(send, message)));
            let words = html! { <span>{text}{" "}{action.unwrap_or_default()}</span> };
            ui::notice(
                kind,
                [words, ui::close_button(on(send, Message::Dismiss))].into_iter().collect(),
            )
        };
        let error = self.notices.error.as_ref().map(|message| notice("error", message, None));
        let limits = self.notices.limits.map(|asked| {
            notice("warning", &raised(&asked), Some(("Raise the limits", Message::RaiseLimits)))
        });
        let related = self.notices.related.clone().map(|id| {
            let text = match self.route.source {
                Source::Home => "This is your own program. You have edited something else since.",
                _ => "You have edited this before.",
            };
            notice("info", text, Some(("Open that version", Message::Reopen(id))))
        });
        let unsaved = (self.notices.unsaved == Unsaved::Shown).then(|| {
            let text = "Your work cannot be saved: this browser’s storage is blocked or full. \
                        It lasts until you close this tab.";
            let export = !self.route.embed && !self.route.present;
            notice(
                "warning",
                text,
                export.then_some(("Download it", Message::Show(Some(Tool::Export)))),
            )
        });
        let all = [error, limits, related, unsaved].into_iter().flatten().collect::<Html>();
        html! { <div class="notices" role="alert" data-testid="notices">{all}</div> }
    }

    fn dialog(&self, tool: Tool, send: &Send) -> Html {
        let onclose = send.reform(|()| Message::Show(None));
        let send = send.clone();
        let (title, content) = match tool {
            Tool::Lessons => ("Lessons", lesson::contents(self.lessons.as_deref())),
            Tool::Open => ("Open", html! { <SavedWork {send} /> }),
            Tool::Share => ("Share", html! { <share::Share {send} /> }),
            Tool::Export => ("Export", html! { <Exports /> }),
            Tool::SetExercise => ("Make an exercise", html! { <SetExercise {send} /> }),
            Tool::Figure => ("The paper’s Figure 1, on this machine", html! { <Figure /> }),
        };
        html! { <Dialog {title} {onclose}>{content}</Dialog> }
    }
}

fn header(send: &Send) -> Html {
    let tools = [
        ("Lessons", Tool::Lessons),
        ("Open", Tool::Open),
        ("Share", Tool::Share),
        ("Export", Tool::Export),
    ];
    let tool = |&(label, tool): &(&str, Tool)| {
        button("button quiet", label, on(send, Message::Show(Some(tool))))
    };
    html! {
        <Header onexample={Callback::from(|id| glue::go(&Source::Example(id).origin()))}>
            {tools.iter().map(tool).collect::<Html>()}
            <button type="button" id="present" class="button quiet" onclick={on(send, Message::Present(true))}>
                {"Present"}
            </button>
        </Header>
    }
}

fn raised(asked: &Limits) -> String {
    let above = Limit::ALL.iter().filter(|&&limit| asked.get(limit) > Limits::default().get(limit));
    let named: Vec<String> =
        above.map(|&limit| format!("{} {}", ui::grouped(asked.get(limit)), limit.unit())).collect();
    format!(
        "This link asks for higher limits ({}), which can take much memory and time. It runs with the usual ones.",
        named.join("; ")
    )
}

#[derive(Properties)]
pub struct SendProps {
    pub send: Send,
}

/// Every `Send` reaches the one classroom, so a new one is no reason to draw again.
impl PartialEq for SendProps {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
