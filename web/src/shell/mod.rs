//! The root of the page. It opens what the address names, and passes each message to its part.

mod dropping;
mod fetching;
mod frame;
mod intro;
mod keeper;
mod message;
mod notices;
mod offline;
mod opening;
mod route;
mod tools;

use crate::browser::{self, Listener};
use crate::presenting::{self, Presenter};
use crate::saving::visits;
use crate::state::{App, Status};
use crate::{files, lessons, sharing};
use fetching::Fetching;
use frame::Frame;
use intro::Intro;
use keeper::Keeper;
use message::{Message, Tool};
use notices::Notices;
use offline::OfflineCopy;
use route::{Route, Source};
use yew::html::Scope;
use yew::prelude::*;

pub struct Shell {
    app: App,
    route: Route,
    fetching: Fetching,
    keeper: Keeper,
    offline: OfflineCopy,
    intro: Intro,
    tool: Option<Tool>,
    notices: Notices,
    /// Where the focus goes after the next render.
    focus: Option<&'static str>,
    _subscription: ContextHandle<App>,
    _listeners: [Listener; 3],
}

impl Component for Shell {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        let changed = link.callback(|app| Message::Changed(Box::new(app)));
        let (app, subscription) = link.context(changed).expect("the provider is at the root");
        link.send_message(Message::Visit);
        Self {
            app,
            route: Route::parse(&browser::fragment()),
            fetching: Fetching::default(),
            keeper: Keeper::default(),
            offline: OfflineCopy::default(),
            intro: Intro::None,
            tool: None,
            notices: Notices::default(),
            focus: None,
            _subscription: subscription,
            _listeners: listen(link),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let send = &context.link().callback(|message| message);
        match message {
            Message::Changed(app) => self.follow(*app),
            Message::Visit => {
                self.route = Route::parse(&browser::fragment());
                self.fetching.start(&self.route.source, send);
                if !self.fetching.is_waiting() {
                    self.visit();
                    if self.route.present {
                        self.fetching.load_lessons(send);
                    }
                }
            }
            Message::Problem(made) => {
                if let Source::Practice(_, problem) = &mut self.route.source {
                    *problem = Some(made);
                    self.fetching.problem_came();
                    self.visit();
                }
            }
            Message::Lessons(all) => {
                if self.fetching.lessons_came(&all) {
                    self.visit();
                }
            }
            Message::Files(opened) => self.open_files(&opened),
            Message::Place(Some((placing, target))) => self.place_files(&placing, target),
            Message::Place(None) => self.notices.question = None,
            Message::UndoFiles => self.undo_files(),
            Message::Show(tool) => {
                if self.tool == Some(Tool::Open) {
                    keeper::retry(&self.app.document, &mut self.notices);
                }
                self.tool = tool;
                if tool == Some(Tool::Lessons) {
                    self.fetching.load_lessons(send);
                }
            }
            Message::Present(present) => {
                self.route.present = present;
                presenting::mark_address(present);
                self.focus = Some(if present { ".presenter" } else { "#present" });
                if present {
                    self.fetching.load_lessons(send);
                }
            }
            Message::Create(document) => {
                keeper::create(&document, &self.app.document, &mut self.notices)
            }
            Message::Reopen(id) => visits::reopen(&id),
            Message::RaiseLimits => {
                let limits = self.notices.limits.take().unwrap_or_default();
                self.app.dispatch.edit(move |document| document.limits = limits);
            }
            Message::NewTab => self.open_in_new_tab(),
            Message::Refused => self.notices.note_saving(false),
            Message::Dismiss => self.notices.dismiss(),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = &context.link().callback(|message| message);
        let (app, route) = (&self.app, &self.route);
        let lessons = self.fetching.lessons();
        let notices = self.notices.view(route, send);
        let dialog = self.tool.map(|tool| tools::dialog(tool, lessons, send)).unwrap_or_default();
        if route.present && !app.document.is_on_paper() {
            let captions = lessons::captions(lessons.unwrap_or_default(), &app.document);
            let onleave = send.reform(|()| Message::Present(false));
            let onshare = send.reform(|()| Message::Show(Some(Tool::Share)));
            let notices = html! { <>{notices}{dialog}</> };
            return html! { <Presenter {captions} {onshare} {onleave} {notices} /> };
        }

        let place = self.fetching.place(route);
        Frame { app, route, intro: &self.intro, place, notices, dialog }.view(send)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let Some(selector) = self.focus.take().filter(|_| !self.route.embed) {
            browser::start_at(selector);
        }
    }
}

/// Listens for another address, for dropped files, and for the last moment to save.
fn listen(link: &Scope<Shell>) -> [Listener; 3] {
    let scope = link.clone();
    let on_visit = Listener::new(move |_| scope.send_message(Message::Visit));
    let scope = link.clone();
    let on_files = Listener::new(move |opened| scope.send_message(Message::Files(opened)));
    let scope = link.clone();
    let on_leave = Listener::new(move |_| {
        if let Some(shell) = scope.get_component()
            && !shell.fetching.is_waiting()
        {
            shell.keeper.flush(&shell.app, scope.callback(|()| Message::Refused));
        }
    });

    visits::watch(&on_visit, &on_leave);
    files::watch(files::most_bytes(), &on_files);
    [on_visit, on_files, on_leave]
}

impl Shell {
    /// Opens what the current history entry holds, or else what its address names.
    fn visit(&mut self) {
        self.notices.clear();
        let source = &self.route.source;
        let lesson = self.fetching.lesson(&self.route);
        if let (Ok(Some(_)), Source::Lesson(_)) = (lesson, source) {
            lessons::mark_done(&source.origin());
        }
        let (document, intro) =
            opening::open(&self.route, lesson, self.app.document.notation, &mut self.notices);
        self.intro = intro;

        let just_set = self.tool == Some(Tool::SetExercise)
            && *source == Source::Home
            && document.exercise.is_some();
        self.tool = just_set.then_some(Tool::Share);
        self.focus = match source {
            _ if self.route.present => Some(".presenter"),
            Source::Lesson(_) => Some(".lesson"),
            Source::Exercise(_) | Source::Practice(..) => Some(".task"),
            _ => None,
        };
        self.keeper.open(&self.app, document, &mut self.notices);
    }

    fn follow(&mut self, app: App) {
        self.app = app;
        if self.fetching.is_waiting() {
            return;
        }
        self.keeper.follow(&self.app, &mut self.notices);
        if self.app.status != Status::Running && !self.route.embed {
            self.offline.start_once();
        }
    }

    fn open_in_new_tab(&mut self) {
        let keep = if visits::shows_work() { "&keep" } else { "" };
        match sharing::address(&self.app.document) {
            Ok(address) => browser::open_tab(&(address + keep)),
            Err(error) => self.notices.error = Some(error.to_string()),
        }
    }
}
