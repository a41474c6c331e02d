//! The header's tools, and the dialogs that they open.

use super::message::{Message, Send, Tool, creating};
use super::route::Source;
use crate::browser;
use crate::exercises::{Marks, SetExercise};
use crate::layout::Header;
use crate::lessons::{self, Figure, Lesson};
use crate::saving::SavedWork;
use crate::sharing::{Exports, Share};
use crate::theory::practice::Practice;
use crate::ui::{self, Dialog, on};
use fages_link::Document;
use yew::prelude::*;

pub fn header(send: &Send, document: &Document) -> Html {
    let tools = [
        ("Lessons", Tool::Lessons),
        ("Practice", Tool::Practice),
        ("Open", Tool::Open),
        ("Share", Tool::Share),
        ("Export", Tool::Export),
    ];
    let tool = |&(label, tool): &(&str, Tool)| {
        ui::button_as("button quiet", label, on(send, Message::Show(Some(tool))))
    };
    html! {
        <Header onexample={Callback::from(|id| browser::go(&Source::Example(id).origin()))}>
            {tools.iter().map(tool).collect::<Html>()}
            if !document.is_on_paper() {
                <button type="button" id="present" class="button quiet" onclick={on(send, Message::Present(true))}>
                    {"Present"}
                </button>
            }
        </Header>
    }
}

/// The header of an embedded view.
pub fn embed_bar(send: &Send) -> Html {
    let open = ui::button_as("link", "Open in a new tab", on(send, Message::NewTab));
    html! { <header class="masthead"><h1>{"Fages"}</h1>{open}</header> }
}

pub fn dialog(tool: Tool, lessons: Option<&[Lesson]>, send: &Send) -> Html {
    let onclose = send.reform(|()| Message::Show(None));
    let oncreate = creating(send);
    let onexercise = send.reform(|()| Message::Show(Some(Tool::SetExercise)));
    let (title, content) = match tool {
        Tool::Lessons => ("Lessons", lessons::contents(lessons)),
        Tool::Practice => ("Practice", html! { <Practice /> }),
        Tool::Open => (
            "Open",
            html! { <SavedWork {oncreate} onmark={on(send, Message::Show(Some(Tool::Mark)))} /> },
        ),
        Tool::Share => ("Share", html! { <Share {onexercise} /> }),
        Tool::Export => ("Export", html! { <Exports /> }),
        Tool::SetExercise => ("Make an exercise", html! { <SetExercise {oncreate} /> }),
        Tool::Mark => ("Mark hand-ins", html! { <Marks /> }),
        Tool::Figure => ("The paper’s Figure 1, on this machine", html! { <Figure /> }),
    };
    html! { <Dialog {title} {onclose}>{content}</Dialog> }
}
