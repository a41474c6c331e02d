//! The header's tools, and the dialogs that they open.

use super::message::{Message, Send, Tool, creating, showing};
use super::route::Source;
use crate::browser;
use crate::exercises::{Marks, SetExercise};
use crate::layout::Header;
use crate::lessons::{self, Figure, Lesson};
use crate::saving::SavedWork;
use crate::saving::visits;
use crate::sharing::{Exports, Link, Share};
use crate::sheets::{self, GiveOut, Launch, Place, Written};
use crate::theory::practice::Practice;
use crate::ui::{self, Dialog, on};
use fages_link::Document;
use yew::prelude::*;

/// Whether a program is on screen, and not a sheet's Markdown or a step of prose.
fn shows_program(document: &Document, place: Option<Place>) -> bool {
    document.sheet.is_none() && place.is_none_or(|place| place.step().document.is_some())
}

fn add_to_sheet(class: &'static str, title: Option<String>, send: &Send) -> Html {
    html! { <button type="button" {class} {title} onclick={on(send, Message::AddToSheet)}>{"Add to sheet"}</button> }
}

pub fn header(send: &Send, document: &Document, place: Option<Place>, written: &[Written]) -> Html {
    let shows_program = shows_program(document, place);
    let mut tools = vec![
        ("Lessons", Tool::Lessons),
        ("Practice", Tool::Practice),
        ("Open", Tool::Open),
        ("Share", Tool::Share),
    ];
    tools.extend(shows_program.then_some(("Export", Tool::Export)));
    let present = match document.sheet {
        Some(_) => Message::Show(Some(Tool::Launch("&present"))),
        None => Message::Present(true),
    };
    // It is in the Share dialog until there is a sheet, so that no student's header has it.
    let add = written.first().filter(|_| shows_program).map(|sheet| {
        add_to_sheet("button quiet", Some(format!("As the next step of “{}”", sheet.title)), send)
    });
    let tool = |&(label, tool): &(&str, Tool)| {
        ui::button_as("button quiet", label, on(send, Message::Show(Some(tool))))
    };
    html! {
        <Header onexample={Callback::from(|id| browser::go(&Source::Example(id).origin()))}>
            {tools.iter().map(tool).collect::<Html>()}
            {add}
            if place.is_some_and(|place| place.lesson().is_none()) || !document.is_on_paper() {
                <button type="button" id="present" class="button quiet" onclick={on(send, present)}>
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

/// What the dialogs are about.
pub struct Dialogs<'a> {
    pub document: &'a Document,
    pub lessons: Option<&'a [Lesson]>,
    pub place: Option<Place<'a>>,
    pub written: &'a [Written],
}

impl Dialogs<'_> {
    pub fn view(&self, tool: Tool, send: &Send) -> Html {
        let onclose = send.reform(|()| Message::Show(None));
        let oncreate = creating(send);
        let (title, content) = match tool {
            Tool::Lessons => ("Lessons", lessons::contents(self.lessons)),
            Tool::Practice => ("Practice", html! { <Practice /> }),
            Tool::Open => (
                "Open",
                html! { <SavedWork onsheet={on(&oncreate, sheets::blank())} {oncreate} onmark={on(send, Message::Show(Some(Tool::Mark)))} /> },
            ),
            Tool::Share => ("Share", self.share(send)),
            Tool::Export => ("Export", html! { <Exports /> }),
            Tool::SetExercise => ("Make an exercise", html! { <SetExercise {oncreate} /> }),
            Tool::Mark => ("Mark hand-ins", html! { <Marks /> }),
            Tool::Figure => ("The paper’s Figure 1, on this machine", html! { <Figure /> }),
            Tool::HandIn => (
                "Hand in",
                self.place.map(|place| sheets::hand_in(place, self.document)).unwrap_or_default(),
            ),
            Tool::Launch(flags) => {
                let markdown = self.document.sheet.clone().unwrap_or_default();
                ("The students’ copy", html! { <Launch {markdown} {flags} /> })
            }
        };
        html! { <Dialog {title} {onclose}>{content}</Dialog> }
    }

    fn share(&self, send: &Send) -> Html {
        if let Some(markdown) = self.document.sheet.clone() {
            return html! { <GiveOut {markdown} /> };
        }
        // Once the user has edited a step, the link is to their program.
        if let Some(place) =
            self.place.filter(|place| place.lesson().is_none() && !visits::shows_work())
        {
            let route = if place.index == 0 { place.start() } else { place.route() };
            return html! { <Link what="The link to the sheet" link={browser::page_address() + &route} /> };
        }

        let add = match self.written.first() {
            None => add_to_sheet(
                "button",
                Some("Starts a lesson, a lecture or a homework sheet".into()),
                send,
            ),
            // The header is out of reach, and the exercise that was just set may be meant for the sheet.
            Some(sheet) if self.document.exercise.is_some() => {
                ui::button(&format!("Add to “{}”", sheet.title), on(send, Message::AddToSheet))
            }
            Some(_) => Html::default(),
        };
        html! { <Share onexercise={showing(send, Tool::SetExercise)}>{add}</Share> }
    }
}
