//! The dialog in which a teacher marks a class: the key, the hand-ins, and the table of marks.

mod class;
mod store;
mod table;

pub use store::{load, offer_files, offer_key, secret_of};

use super::asking::submit;
use crate::browser::{self, Listener};
use crate::sharing::address;
use crate::ui::text_area;
use crate::worker::{self, Job};
use crate::{files, ui};
use class::Class;
use fages_gradebook::{Gradebook, MOST_ARCHIVE_BYTES, MOST_FILES, Override, Place, System};
use fages_report::exercise::{Marking, SECONDS_A_HAND_IN};
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/exercises/uploads")]
extern "C" {
    #[wasm_bindgen(js_name = watchUploads)]
    fn watch_uploads(most_bytes: usize, most_files: usize, on_uploads: &Listener);
    #[wasm_bindgen(js_name = stopUploads)]
    fn stop_uploads();
    #[wasm_bindgen(js_name = pickFolder)]
    fn pick_folder();
}

/// While a class is being marked, the table is saved after so many marks.
const MARKS_A_SAVE: usize = 20;

pub struct Marks {
    class: Class,
    /// The stored gradebook has been read, so a change can no longer overwrite it unseen.
    is_loaded: bool,
    /// The files that came before that.
    early: Vec<JsValue>,
    is_saved: bool,
    unsaved_marks: usize,
    pasted: String,
    /// The row whose details are open.
    opened: Option<usize>,
    running: Option<Running>,
    is_stopped: bool,
    /// How many of the key's problems the worker has run the solution of.
    tried: usize,
    doubts: Vec<String>,
    _on_uploads: Listener,
}

/// Dropping it cancels the work.
struct Running {
    task: Task,
    _job: Job,
    _clock: Option<Timeout>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// The solution of the problem with this index, for which no student's clock should pay.
    Trial(usize),
    Mark(Place),
}

#[derive(Clone)]
pub enum Message {
    Loaded(Option<Box<Gradebook>>),
    Saved(bool),
    Files(JsValue),
    Typed(String),
    AddPasted,
    Done(Task, Box<Marking>),
    Stop,
    GoOn,
    Toggle(usize),
    OpenAttempt(Place),
    Override(Place, Override),
    MarkAnyway(Place),
    Remove(usize),
    Close,
    Undo,
    Export(Option<System>),
    ExportFeedback,
}

impl Component for Marks {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link().clone();
        load(link.callback(|book: Option<Gradebook>| Message::Loaded(book.map(Box::new))));
        let on_uploads = Listener::new(move |opened| link.send_message(Message::Files(opened)));
        watch_uploads(MOST_ARCHIVE_BYTES, MOST_FILES, &on_uploads);
        Self {
            class: Class::default(),
            is_loaded: false,
            early: Vec::new(),
            is_saved: true,
            unsaved_marks: 0,
            pasted: String::new(),
            opened: None,
            running: None,
            is_stopped: false,
            tried: 0,
            doubts: Vec::new(),
            _on_uploads: on_uploads,
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        stop_uploads();
        if self.unsaved_marks > 0 {
            store::save(self.class.book.as_ref(), Callback::noop());
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let is_changed = self.apply(message);
        if self.running.is_none() {
            worker::sweep();
            self.running = self.start_next(context);
        }

        let is_due = self.unsaved_marks >= if self.running.is_some() { MARKS_A_SAVE } else { 1 };
        if self.is_loaded && (is_changed || is_due) {
            self.unsaved_marks = 0;
            store::save(self.class.book.as_ref(), context.link().callback(Message::Saved));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if !self.is_loaded {
            return Html::default();
        }
        let send = context.link().callback(|message| message);
        let on = |message| ui::on(&send, message);
        let book = self.class.book.as_ref();
        let (label, add) = match book {
            None => {
                ("Or paste the exercise’s link, for a kind that needs no key file", "Use this link")
            }
            Some(_) => ("Or paste the students’ links", "Mark these links"),
        };
        let pick = Callback::from(|_| files::pick());
        let unsaved =
            "The browser does not store this table, so it lasts only until a reload. Export it.";

        html! {
            <div class="marks">
                {book.map(|book| about(book, on(Message::Close)))}
                <div class="row">
                    if book.is_some() {
                        {ui::button_as("button primary", "Add files…", pick)}
                        {ui::button("Add a folder…", Callback::from(|_| pick_folder()))}
                        {ui::hint("Or drop them here. The ZIP that Moodle or Canvas exports works as it is.")}
                    } else {
                        {ui::button_as("button primary", "Open the key…", pick)}
                        {ui::hint("You can also drop it here, with the hand-ins.")}
                    }
                </div>
                {text_area(label, &self.pasted, send.reform(Message::Typed))}
                <div class="row">{ui::button(add, on(Message::AddPasted))}</div>
                <div role="alert">{self.class.fault.as_ref().map(|fault| ui::notice("error", fault.into()))}</div>
                <div role="status">
                    {self.class.waiting().map(|words| ui::notice("info", words.into()))}
                    if let Some((words, _)) = &self.class.undo {
                        {ui::notice("info", html! { <>{words}{" "}{ui::button_as("link", "Undo", on(Message::Undo))}</> })}
                    }
                    {self.doubts.iter().map(|doubt| ui::notice("warning", ui::with_code(doubt))).collect::<Html>()}
                    if book.is_some() && !self.is_saved { {ui::notice("warning", unsaved.into())} }
                </div>
                if let Some(book) = book.filter(|book| !book.rows.is_empty()) {
                    {self.summary(book, &on)}
                    {table::table(book, self.opened, &send)}
                }
            </div>
        }
    }
}

impl Marks {
    /// Returns whether the teacher has changed the gradebook.
    fn apply(&mut self, message: Message) -> bool {
        let Self { class, .. } = self;
        match message {
            Message::Loaded(book) => {
                self.is_loaded = true;
                class.book = book.map(|book| *book);
                let is_free = class.book.as_ref().is_none_or(|book| book.rows.is_empty());
                if let Some(key) = store::take_offer().filter(|_| is_free) {
                    class.open(key);
                }
                for opened in store::take_files().into_iter().chain(self.early.drain(..)) {
                    class.add_files(&opened);
                }
                // What this version cannot read is not wiped by a mere look.
                return class.book.is_some();
            }
            Message::Files(opened) if !self.is_loaded => self.early.push(opened),
            Message::Files(opened) => return self.rearrange(|class| class.add_files(&opened)),
            Message::AddPasted => {
                if class.add_links(&self.pasted) {
                    self.pasted.clear();
                }
                return true;
            }
            Message::Remove(row) => return self.rearrange(|class| class.remove(row)),
            Message::Close => return self.rearrange(Class::close),
            Message::Undo => {
                return self
                    .rearrange(|class| class.book = class.undo.take().map(|(_, book)| book));
            }
            Message::Override(Place { row, problem }, own) => {
                class.undo = None;
                if let Some(book) = &mut class.book {
                    book.rows[row].cells[problem].overridden =
                        Some(own).filter(|own| *own != Override::default());
                }
                return true;
            }
            Message::MarkAnyway(place) => {
                class.book.iter_mut().for_each(|book| book.mark_anyway(place))
            }
            Message::Done(task, marking) => self.finish(task, *marking),
            Message::Saved(is_saved) => self.is_saved = is_saved,
            Message::Typed(text) => self.pasted = text,
            Message::Toggle(row) => self.opened = (self.opened != Some(row)).then_some(row),
            Message::Stop => {
                self.running = None;
                self.is_stopped = true;
                self.tried = 0;
            }
            Message::GoOn => self.is_stopped = false,
            Message::OpenAttempt(place) => {
                let attempt = class.book.as_ref().and_then(|book| book.attempt(place));
                match attempt.map(|attempt| address(&attempt)) {
                    Some(Ok(address)) => browser::open_tab(&address),
                    Some(Err(error)) => class.fault = Some(error.to_string()),
                    None => {}
                }
            }
            Message::Export(system) => {
                let Some(book) = &class.book else { return false };
                match system.map_or_else(|| Ok(book.table()), |system| book.table_for(system)) {
                    Ok(table) => {
                        browser::download(&table.name, &table.text);
                        class.fault = table.left_out;
                    }
                    Err(fault) => class.fault = Some(fault),
                }
            }
            Message::ExportFeedback => {
                if let Some(book) = &class.book {
                    files::download_archive(&book.file_name("feedback.zip"), book.feedback());
                }
            }
        }
        false
    }

    /// For a change that may move rows or replace the key. The work under way starts again.
    fn rearrange(&mut self, change: impl FnOnce(&mut Class)) -> bool {
        let key = self.class.book.as_ref().map(|book| book.key().clone());
        change(&mut self.class);
        if key.as_ref() != self.class.book.as_ref().map(Gradebook::key) {
            self.doubts.clear();
        }
        self.running = None;
        self.opened = None;
        self.tried = 0;
        true
    }

    fn finish(&mut self, task: Task, marking: Marking) {
        let is_awaited = self.running.take_if(|running| running.task == task).is_some();
        let Some(book) = self.class.book.as_mut().filter(|_| is_awaited) else { return };
        match task {
            Task::Trial(problem) => {
                self.tried = problem + 1;
                let doubt = book.doubt(problem, &marking);
                self.doubts.extend(doubt.filter(|doubt| !self.doubts.contains(doubt)));
            }
            Task::Mark(place) => {
                // The clock ends the worker, and the next one starts afresh.
                if marking == Marking::out_of_time() {
                    self.tried = 0;
                }
                book.record(place, marking);
                self.unsaved_marks += 1;
            }
        }
    }

    fn start_next(&self, context: &Context<Self>) -> Option<Running> {
        let book = self.class.book.as_ref().filter(|_| !self.is_stopped)?;
        let mark =
            book.places().find_map(|place| Some((Task::Mark(place), book.question(place)?)))?;
        let mut untried = self.tried..book.key().problems().len();
        let trial = untried.find_map(|problem| Some((Task::Trial(problem), book.trial(problem)?)));
        let (task, question) = trial.unwrap_or(mark);

        let done = context.link().callback(move |marking| Message::Done(task, Box::new(marking)));
        let late = done.clone();
        let out_of_time = move || late.emit(Marking::out_of_time());
        let clock = matches!(task, Task::Mark(_))
            .then(|| Timeout::new(1000 * SECONDS_A_HAND_IN, out_of_time));
        Some(Running { task, _job: submit(question, done), _clock: clock })
    }

    /// The tally, with the progress or else the exports.
    fn summary(&self, book: &Gradebook, on: &dyn Fn(Message) -> Callback<MouseEvent>) -> Html {
        let waiting = book.rows.iter().filter(|row| row.is_waiting()).count();
        let progress = match waiting {
            0 => String::new(),
            _ if self.is_stopped => format!(" Stopped with {waiting} to go."),
            _ => format!(" {waiting} to go…"),
        };
        let export_for = |system: System| {
            let mut accounts = book.rows.iter().filter_map(|row| row.account.as_ref());
            let label = ["CSV for ", system.name()].concat();
            accounts
                .any(|it| it.system == system)
                .then(|| ui::button(&label, on(Message::Export(Some(system)))))
        };

        let hint = "The plain CSV is for a spreadsheet. Moodle’s “Upload grading worksheet” and Canvas’s gradebook \
                    import take their own CSV as it is, for the rows that came in their archive.";

        html! {
            <div class="row summary">
                <p data-testid="tally">{book.tally()}{progress}</p>
                if waiting == 0 {
                    {ui::button("Export as CSV", on(Message::Export(None)))}
                    {export_for(System::Moodle)}
                    {export_for(System::Canvas)}
                    {ui::button("Export feedback", on(Message::ExportFeedback))}
                    {ui::hint(hint)}
                } else if self.is_stopped {
                    {ui::button("Go on", on(Message::GoOn))}
                } else {
                    {ui::button("Stop", on(Message::Stop))}
                }
            </div>
        }
    }
}

/// Which key is open.
fn about(book: &Gradebook, close: Callback<MouseEvent>) -> Html {
    let key = book.key();
    let mut facts = vec![match key.problems() {
        [only] => only.kind().title(only.document().notation.vocabulary()),
        all => ui::count(all.len(), "problem"),
    }];
    facts.retain(|kind| kind != key.title());
    facts.extend(key.has_points().then(|| key.points().in_words()));

    html! {
        <p class="key">
            <strong translate="no">{key.title()}</strong>
            <span>{facts.join(", ")}</span>
            {ui::button_as("link", "Close this key and its marks", close)}
        </p>
    }
}
