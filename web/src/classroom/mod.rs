//! The root of the page: what the address opens, saved work, and the tools for a class.

mod exercise;
mod export;
mod figure;
mod files;
mod glue;
mod lesson;
mod presenter;
mod route;
mod saved;
mod setting;
mod share;
mod view;

use crate::state::{App, Status, example};
use fages_link::Document;
use fages_report::Limits;
use glue::{Lesson, Listener};
use route::{Route, Source};
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

/// Keeps the document in step with the address and with saved work.
pub struct Classroom {
    app: App,
    route: Route,
    /// `None` until they are fetched, which the first view does not need.
    lessons: Option<Vec<Lesson>>,
    /// The address names a lesson, and the lessons are on their way.
    waiting: bool,
    /// How many documents were opened. Until the state has caught up, it still holds the one before.
    opened: u32,
    /// The document as it was opened or last saved.
    saved: Option<Rc<Document>>,
    tool: Option<Tool>,
    notices: Notices,
    offline: bool,
    /// Where the focus goes after the next render.
    focus: Option<&'static str>,
    _subscriptions: (ContextHandle<App>, [Listener; 2]),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Lessons,
    Open,
    Share,
    Export,
    SetExercise,
    Figure,
}

#[derive(Default)]
struct Notices {
    error: Option<String>,
    /// The limits that a link asked for and did not get.
    limits: Option<Limits>,
    /// The id of saved work that the user may be looking for.
    related: Option<String>,
    unsaved: Unsaved,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Unsaved {
    #[default]
    No,
    Shown,
    Dismissed,
}

#[derive(Clone)]
pub enum Message {
    Changed(Box<App>),
    Visit,
    Lessons(JsValue),
    Files(JsValue),
    Show(Option<Tool>),
    Present(bool),
    /// Opens a document as a new piece of work.
    Create(Box<Document>),
    Reopen(String),
    RaiseLimits,
    Dismiss,
}

impl Component for Classroom {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let changed = link.callback(|app| Message::Changed(Box::new(app)));
        let (app, subscription) = link.context(changed).expect("the provider is at the root");
        let listeners =
            [|_| Message::Visit, Message::Files].map(|message: fn(JsValue) -> Message| {
                let link = link.clone();
                Listener::new(move |value| link.send_message(message(value)))
            });
        glue::watch(&listeners[0]);
        glue::watch_files(files::most_bytes(), &listeners[1]);
        link.send_message(Message::Visit);
        Self {
            app,
            route: Route::parse(&glue::fragment()),
            lessons: None,
            waiting: false,
            opened: 0,
            saved: None,
            tool: None,
            notices: Notices::default(),
            offline: false,
            focus: None,
            _subscriptions: (subscription, listeners),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let asks_for_lessons =
            matches!(message, Message::Visit | Message::Show(_) | Message::Present(_));
        match message {
            Message::Changed(app) => self.follow(*app),
            Message::Visit => {
                self.route = Route::parse(&glue::fragment());
                self.waiting = self.route.source.lesson_id().is_some() && !self.has_lessons();
                if !self.waiting {
                    self.visit();
                }
            }
            Message::Lessons(all) => {
                self.lessons =
                    Some(glue::items(&all).into_iter().map(JsCast::unchecked_into).collect());
                if std::mem::take(&mut self.waiting) {
                    self.visit();
                }
            }
            Message::Files(opened) => match files::program_of(&opened) {
                Ok(program) => self.create_work(&Document::new(program)),
                Err(message) => (self.notices.error, self.tool) = (Some(message), None),
            },
            Message::Show(tool) => self.tool = tool,
            Message::Present(present) => {
                self.route.present = present;
                self.focus = Some(if present { ".presenter" } else { "#present" });
            }
            Message::Create(document) => self.create_work(&document),
            Message::Reopen(id) => glue::reopen(&id),
            Message::RaiseLimits => {
                let limits = self.notices.limits.take().unwrap_or_default();
                self.app.dispatch.edit(move |document| document.limits = limits);
            }
            Message::Dismiss => {
                let unsaved = if self.notices.unsaved == Unsaved::No {
                    Unsaved::No
                } else {
                    Unsaved::Dismissed
                };
                self.notices = Notices { unsaved, ..Notices::default() };
            }
        }
        let needs_lessons = self.waiting || self.route.present || self.tool == Some(Tool::Lessons);
        if asks_for_lessons && needs_lessons && !self.has_lessons() {
            glue::then(glue::load_lessons(), context.link().callback(Message::Lessons));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.page(&context.link().callback(|message| message))
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(selector) = self.focus.take().filter(|_| !self.route.embed) {
            glue::start_at(selector);
        }
    }
}

impl Classroom {
    fn has_lessons(&self) -> bool {
        self.lessons.as_ref().is_some_and(|all| !all.is_empty())
    }

    /// The place in the tour of the lesson that the address names.
    fn lesson_index(&self) -> Option<usize> {
        let id = self.route.source.lesson_id()?;
        self.lessons.as_ref()?.iter().position(|lesson| lesson.id() == id)
    }

    /// Opens what the current history entry holds, or else what its address names.
    fn visit(&mut self) {
        self.notices = Notices { unsaved: self.notices.unsaved, ..Notices::default() };
        let from_json = |json: Option<String>| Document::from_json(&json?).ok();
        let source = &self.route.source;
        let lesson = self.lesson_index().and_then(|index| self.lessons.as_ref()?.get(index));
        let edited = from_json(glue::enter(&source.origin()));
        let offers_related = edited.is_none();
        let document = edited.or_else(|| match source.document(lesson) {
            Ok(Some(mut document)) => {
                self.notices.limits = document.hold_back_limits();
                Some(document)
            }
            Ok(None) => from_json(glue::resume()),
            Err(message) => {
                let unreachable = source.lesson_id().is_some()
                    && self.lessons.as_ref().is_some_and(Vec::is_empty);
                let own = from_json(glue::resume());
                let cause = if unreachable { lesson::UNREACHABLE } else { &message };
                let instead = if own.is_some() { "your saved work" } else { "the first example" };
                self.notices.error = Some(format!("{cause} Below is {instead} instead."));
                own
            }
        });
        self.notices.related = glue::related().filter(|_| offers_related);
        let document =
            document.or_else(|| example(fages_examples::EXAMPLES[0].id)).unwrap_or_default();

        let just_set = self.tool == Some(Tool::SetExercise)
            && *source == Source::Home
            && document.exercise.is_some();
        self.tool = just_set.then_some(Tool::Share);
        self.focus = match source {
            _ if self.route.present => Some(".presenter"),
            Source::Lesson(_) => Some(".lesson"),
            Source::Exercise(_) => Some(".task"),
            _ => None,
        };
        (self.opened, self.saved) = (self.app.opened.max(self.opened) + 1, None);
        self.app.dispatch.open(document);
    }

    /// Saves each change of the document at once, so that there is nothing to lose on leaving.
    fn follow(&mut self, app: App) {
        self.app = app;
        if self.app.opened < self.opened || self.waiting {
            return;
        }
        let now = self.app.document.clone();
        if let Some(before) = self.saved.replace(now.clone()).filter(|before| *before != now) {
            let edited = before.program != now.program
                || before.constants != now.constants
                || before.mapping != now.mapping
                || before.limits != now.limits;
            self.note_saving(glue::save(&now.to_json(), edited), edited);
        }
        // Not before the first verdict, which this download must not hold up.
        if self.app.status != Status::Running
            && !self.route.embed
            && !std::mem::replace(&mut self.offline, true)
        {
            gloo_timers::callback::Timeout::new(500, glue::keep_offline).forget();
        }
    }

    fn create_work(&mut self, document: &Document) {
        // An exercise that a teacher sets does not take the place of their own program.
        let origin = if document.exercise.is_some() { "set" } else { "" };
        self.note_saving(glue::create(&document.to_json(), origin), true);
    }

    fn note_saving(&mut self, stored: bool, edited: bool) {
        match self.notices.unsaved {
            Unsaved::No if !stored => self.notices.unsaved = Unsaved::Shown,
            _ if stored && edited => self.notices.unsaved = Unsaved::No,
            _ => {}
        }
    }
}
