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
mod steps;
mod tools;
mod writing;

use crate::browser::{self, Listener};
use crate::presenting::{self, Presenter};
use crate::saving::visits;
use crate::state::{App, Status};
use crate::{files, sharing, sheets};
use fetching::Fetching;
use frame::Frame;
use intro::Intro;
use keeper::Keeper;
use message::{Message, Tool, showing};
use notices::Notices;
use offline::OfflineCopy;
use route::{Route, Source};
use steps::Steps;
use tools::Dialogs;
use writing::Writing;
use yew::html::Scope;
use yew::prelude::*;

pub struct Shell {
    app: App,
    route: Route,
    fetching: Fetching,
    keeper: Keeper,
    steps: Steps,
    writing: Writing,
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
            steps: Steps::default(),
            writing: Writing::default(),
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
                        self.fetching.load_demo(&self.route.source, send);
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
                if self.fetching.lessons_came(&all, &self.route.source, send) {
                    self.visit();
                }
            }
            Message::Sheet(fetched) => {
                if self.fetching.sheet_came(fetched) {
                    self.visit();
                }
            }
            Message::AddToSheet => {
                let place = self.fetching.place(&self.route).unwrap_or_default();
                sheets::step_of(self.app.to_share(), place, send.reform(Message::Step));
            }
            Message::Step(Ok(step)) => {
                self.writing.add(step, &self.app.document, &mut self.notices)
            }
            Message::Step(Err(error)) => self.notices.error = Some(error),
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
                self.steps.end_talk();
                if present {
                    self.fetching.load_demo(&self.route.source, send);
                }
            }
            Message::Create(document) => {
                keeper::create(&document, &self.app.document, &mut self.notices)
            }
            Message::StartAgain(document) => {
                self.notices.note_saving(visits::start_again(&document.to_json()))
            }
            Message::Reopen(id) => visits::reopen(&id),
            Message::RaiseLimits => {
                let limits = self.notices.limits.take().unwrap_or_default();
                self.app.dispatch.edit(move |document| document.limits = limits);
            }
            Message::NewTab => self.open_in_new_tab(),
            Message::Refused => self.notices.note_saving(false),
            Message::Dismiss => self.notices.dismiss(),
            Message::Redraw => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = &context.link().callback(|message| message);
        let (app, route) = (&self.app, &self.route);
        let place = self.fetching.place(route).unwrap_or_default();
        let written = &self.writing.written;
        let notices = self.notices.view(route, send);
        let dialogs =
            Dialogs { document: &app.document, lessons: self.fetching.lessons(), place, written };
        let dialog = self.tool.map(|tool| dialogs.view(tool, send)).unwrap_or_default();

        let has_slides =
            place.is_some() || !app.document.is_on_paper() && app.document.sheet.is_none();
        if route.present && has_slides {
            let demo = || sheets::demo_talk(self.fetching.demo(&route.source)?, app);
            let talk = place.map(|place| place.talk(route.step.is_some())).or_else(demo);
            let onleave = send.reform(|()| Message::Present(false));
            let onshare = showing(send, Tool::Share);
            let notices = html! { <>{notices}{dialog}</> };
            return html! { <Presenter {talk} {onshare} {onleave} {notices} /> };
        }

        let added = self.writing.added;
        Frame { app, route, intro: &self.intro, place, written, added, notices, dialog }.view(send)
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
        let shown = self.keeper.has_opened(&self.app).then_some(&self.app.document);
        self.steps.leave(shown, &self.route);

        let found = self.fetching.place(&self.route);
        let place = found.clone().unwrap_or_default();
        place.inspect(|place| place.mark_read());
        let (mut document, intro) = match (source, place) {
            (Source::Sheet(_), Some(place)) => {
                (self.steps.open(&self.route, place, &mut self.notices), Intro::None)
            }
            _ => {
                let step = found.map(|place| place.map(sheets::Place::document));
                opening::open(&self.route, step, self.app.document.notation, &mut self.notices)
            }
        };
        self.writing.visit(&mut document, &mut self.notices);
        self.intro = intro;

        let just_set = self.tool == Some(Tool::SetExercise)
            && *source == Source::Home
            && document.exercise.is_some();
        self.tool = just_set.then_some(Tool::Share);
        self.focus = match source {
            _ if self.route.present => Some(".presenter"),
            _ if place.is_some() => Some(".lesson"),
            Source::Practice(..) => Some(".task"),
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
        if let Ok(Some(place)) = self.fetching.place(&self.route) {
            self.steps.follow(place);
        }
        if self.app.status != Status::Running && !self.route.embed {
            self.offline.start_once();
        }
    }

    fn open_in_new_tab(&mut self) {
        if let (Source::Sheet(_), Ok(Some(place))) =
            (&self.route.source, self.fetching.place(&self.route))
            && !visits::shows_work()
        {
            return browser::open_tab(&(browser::page_address() + &place.route()));
        }
        let keep = if visits::shows_work() { "&keep" } else { "" };
        match sharing::address(&self.app.document) {
            Ok(address) => browser::open_tab(&(address + keep)),
            Err(error) => self.notices.error = Some(error.to_string()),
        }
    }
}
