//! The dialog in which a teacher marks a class: the key, the hand-ins, and the table of marks.

use super::class::{Class, Row};
use crate::browser::{self, Listener};
use crate::sharing::address;
use crate::ui::{group, text_area};
use crate::worker::{self, Job, Lane};
use crate::{files, ui};
use fages_link::{csv, mark_name, tally};
use fages_report::exercise::{Attempt, Grade, Marking, SECONDS_A_HAND_IN};
use fages_report::{Event, Question, Request};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

pub struct Marks {
    class: Class,
    pasted: String,
    /// The row that is being marked, with its work and its clock.
    marking: Option<(usize, Job, Option<Timeout>)>,
    stopped: bool,
    /// Whether the worker has run the key's solution, for which no student's clock should pay.
    primed: bool,
    _on_files: Listener,
}

#[derive(Clone)]
pub enum Message {
    Files(JsValue),
    Typed(String),
    AddPasted,
    Marked(usize, Box<Marking>),
    Open(usize),
    Stop,
    GoOn,
    Export,
    Clear,
}

impl Component for Marks {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        let on_files = Listener::new(move |opened| link.send_message(Message::Files(opened)));
        files::divert(Some(on_files.as_ref().unchecked_ref()));
        context.link().send_message(Message::GoOn);
        let (class, pasted) = (Class::resume(), String::new());
        Self { class, pasted, marking: None, stopped: false, primed: false, _on_files: on_files }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        files::divert(None);
        std::mem::take(&mut self.class).keep();
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Files(opened) => {
                self.class.add_files(files::read(&opened));
            }
            Message::Typed(text) => self.pasted = text,
            Message::AddPasted => {
                if self.class.add_links(&self.pasted) {
                    self.pasted.clear();
                }
            }
            Message::Marked(index, marking) => {
                if self.marking.take_if(|running| running.0 == index).is_some() {
                    // The clock ends the worker, and the next one starts afresh.
                    if std::mem::replace(&mut self.primed, *marking != Marking::out_of_time()) {
                        self.class.rows[index].marking = Some(*marking);
                    }
                }
            }
            Message::Open(index) => {
                self.class
                    .attempt(index)
                    .and_then(|it| address(&it).ok())
                    .inspect(|it| browser::open_tab(it));
            }
            Message::Stop => (self.marking, self.stopped, self.primed) = (None, true, false),
            Message::GoOn => self.stopped = false,
            // The byte order mark tells a spreadsheet that this is UTF-8.
            Message::Export => {
                browser::download("marks.csv", &["\u{feff}", &csv(&self.class.marked())].concat())
            }
            Message::Clear => (self.marking, self.class, self.primed) = Default::default(),
        }
        if self.marking.is_none() {
            worker::sweep();
            self.marking = self.start_next(context);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = context.link().callback(|message| message);
        let on = |message| crate::ui::on(&send, message);
        let (opening, label, add) = match &self.class.key {
            None => (
                "Open the key…",
                "Or paste the exercise’s link, for a kind that needs no key file",
                "Use this link",
            ),
            Some(_) => ("Add files…", "Or paste the students’ links", "Mark these links"),
        };
        let mut actions =
            vec![ui::button_as("button primary", opening, Callback::from(|_| files::pick()))];
        actions.push(ui::hint("You can also drop files here."));
        let about = self.class.key.as_ref().map(|key| {
            let task = key.document().exercise.as_ref().map_or("", |exercise| &exercise.task);
            let clear = ui::button_as("link", "Close this key and its marks", on(Message::Clear));
            html! { <p class="key"><strong>{key.kind().title(key.document().notation.vocabulary())}</strong><span translate="no">{task}</span>{clear}</p> }
        });
        let parts = vec![
            about.unwrap_or_default(),
            group("row", actions),
            text_area(label, &self.pasted, send.reform(Message::Typed)),
            group("row", vec![ui::button(add, on(Message::AddPasted))]),
            html! { <div role="alert">{self.class.fault.as_ref().map(|it| ui::notice("error", it.into()))}</div> },
            self.table(&on),
        ];
        group("marks", parts)
    }
}

impl Marks {
    fn start_next(&self, context: &Context<Self>) -> Option<(usize, Job, Option<Timeout>)> {
        let index =
            self.class.rows.iter().position(|row| row.marking.is_none() && !self.stopped)?;
        let attempt = self.class.rows[index].hand_in.attempt.as_ref().ok()?;
        let key = self.class.key.as_ref()?;
        let (input, question) = key.question(&if self.primed {
            attempt.clone()
        } else {
            fages_link::Document::new(":- .")
        });
        let marked =
            context.link().callback(move |marking| Message::Marked(index, Box::new(marking)));
        let late = marked.clone();
        let on_event = move |event| match event {
            Event::Answer(answer) => {
                Attempt::read(&answer).into_iter().for_each(|it| marked.emit(it.clone()))
            }
            Event::Failed(diagnostics) => marked.emit(Marking::of_failure(&diagnostics)),
            _ => {}
        };
        let request = Request::Query { input, set: None, query: question.into() };
        let out_of_time = move || late.emit(Marking::out_of_time());
        let clock = self.primed.then(|| Timeout::new(1000 * SECONDS_A_HAND_IN, out_of_time));
        Some((index, worker::submit(Lane::Slow, &request, Rc::new(on_event)), clock))
    }

    fn table(&self, on: &dyn Fn(Message) -> Callback<MouseEvent>) -> Html {
        let rows = &self.class.rows;
        if rows.is_empty() {
            return Html::default();
        }
        let waiting = rows.iter().filter(|row| row.marking.is_none()).count();
        let (progress, action) = match waiting {
            0 => (String::new(), ui::button("Export as CSV", on(Message::Export))),
            _ if self.stopped => {
                (format!(" Stopped with {waiting} to go."), ui::button("Go on", on(Message::GoOn)))
            }
            _ => (format!(" {waiting} to go…"), ui::button("Stop", on(Message::Stop))),
        };
        let summary = html! { <p data-testid="tally">{tally(&self.class.marked())}{progress}</p> };
        let row = |(index, Row { hand_in, marking }): (usize, &Row)| {
            let name = match hand_in.attempt {
                Ok(_) => ui::button_as("link", &hand_in.name, on(Message::Open(index))),
                Err(_) => hand_in.name.as_str().into(),
            };
            let mark = marking.as_ref().map_or("…", |marking| mark_name(marking.grade));
            let failure =
                marking.as_ref().filter(|marking| marking.grade != Grade::Right).map(|marking| {
                    let instance = marking
                        .instance
                        .as_ref()
                        .map(|name| html! { <><code>{name}</code>{" "}</> });
                    html! { <>{instance}{ui::with_code(&marking.reason())}</> }
                });
            html! {
                <tr>
                    <th scope="row" translate="no" title={hand_in.source.clone()}>{name}</th>
                    <td data-mark={mark}>{mark}</td><td>{failure}</td>
                </tr>
            }
        };
        let head =
            ["Name", "Mark", "First failure"].map(|title| html! { <th scope="col">{title}</th> });
        html! {
            <>
                {group("row", vec![summary, action])}
                <table>
                    <thead><tr>{head.into_iter().collect::<Html>()}</tr></thead>
                    <tbody>{rows.iter().enumerate().map(row).collect::<Html>()}</tbody>
                </table>
            </>
        }
    }
}
