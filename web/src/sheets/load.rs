//! From an address or a text to a sheet whose problems are set.

use crate::browser;
use crate::lessons::Lesson;
use crate::worker::{self, Job};
use fages_link::sheet::{Figure, Mistake, Setter, Sheet, Step, decode_sheet};
use fages_report::{Answer, Filter, Input, Query, Severity, SourcesQuery};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen(raw_module = "glue/sheets/reader")]
extern "C" {
    #[wasm_bindgen(js_name = readSheet)]
    fn read_sheet(markdown: &str, folder: &str) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "glue/sheets/fetch")]
extern "C" {
    #[wasm_bindgen(js_name = fetchSheet)]
    fn fetch_sheet(path: &str) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "glue/sheets/links")]
extern "C" {
    #[wasm_bindgen(js_name = watchStepLinks)]
    fn watch_step_links();
}

pub const NO_READER: &str =
    "The reader of sheets could not be fetched. Check the connection and try again.";

/// How many of the engine's answers are kept, so that typing prose sets no problem anew.
const KEPT_ANSWERS: usize = 100;

struct Kept {
    question: (Input, Query),
    answer: Answer,
}

thread_local! {
    static KEPT: RefCell<VecDeque<Kept>> = const { RefCell::new(VecDeque::new()) };
}

/// A sheet that is ready to be read.
pub struct Opened {
    pub sheet: Rc<Sheet>,
    markdown: String,
    /// Where its paths start.
    folder: String,
}

impl Opened {
    /// Its Markdown, for a copy that no longer lies beside the figures.
    pub fn copy(&self) -> String {
        let mut copy = self.markdown.clone();
        let beside = self.sheet.figures.iter().filter(|figure| !figure.path.starts_with('/'));
        for Figure { path, .. } in beside.filter(|_| !self.folder.is_empty()) {
            copy += &format!("\n[{path}]: <{}{path}>\n", self.folder);
        }
        copy
    }
}

/// Work under way. Dropping it cancels the work, and nothing more is heard of it.
#[derive(Default)]
pub struct Task(Rc<RefCell<Option<Job>>>);

/// The work's own end of its [`Task`].
#[derive(Clone)]
pub struct Line(Weak<RefCell<Option<Job>>>);

impl Task {
    pub fn line(&self) -> Line {
        Line(Rc::downgrade(&self.0))
    }
}

impl Line {
    /// [`browser::then`], unless the task is dropped meanwhile.
    fn then(&self, promise: js_sys::Promise, next: impl Fn(&Self, JsValue) + 'static) {
        let line = self.clone();
        let done = move |value| {
            if line.0.strong_count() > 0 {
                next(&line, value);
            }
        };
        browser::then(promise, done.into());
    }

    /// Reads a sheet. It is `None` if the reader is not to be had.
    pub fn read(
        &self,
        markdown: &str,
        folder: &str,
        next: impl Fn(&Self, Option<Sheet>) + 'static,
    ) {
        watch_step_links();
        self.then(read_sheet(markdown, folder), move |line, value| {
            next(line, serde_wasm_bindgen::from_value(value).ok());
        });
    }

    /// Has a worker answer each of the setter's questions.
    pub fn set(&self, mut setter: Setter, done: Callback<Sheet>) {
        let Some(slot) = self.0.upgrade() else { return };
        let question = loop {
            let Some(question) = setter.question() else { return done.emit(setter.finish()) };
            match recall(&question) {
                Some(answer) => setter.answer(Ok(answer)),
                None => break question,
            }
        };

        let line = self.clone();
        let job = ask(question, move |outcome| {
            setter.answer(outcome);
            line.set(setter, done);
        });
        slot.replace(Some(job));
    }

    /// Adds a warning for each program that does not run, in the steps from the index `from` on.
    pub fn try_programs(&self, sheet: Sheet, from: usize, done: Callback<Sheet>) {
        let Some(slot) = self.0.upgrade() else { return };
        let untried = |(index, step): (usize, &Step)| {
            let mut document =
                step.document.clone().filter(|_| step.owner == index && !step.is_problem())?;
            document.hold_back_limits();
            // Any question will do, and this one takes no more than grounding.
            let question = (document.input(), SourcesQuery(Filter::default()).into());
            recall(&question).is_none().then_some((index, question))
        };
        let next = sheet.steps.iter().enumerate().skip(from).find_map(untried);
        let Some((index, question)) = next else { return done.emit(sheet) };

        let line = self.clone();
        let job = ask(question, move |outcome| {
            let mut sheet = sheet;
            if let Err(error) = outcome {
                let message = format!("This step’s program does not run: {error}");
                sheet.add_mistake(Mistake::new(
                    Severity::Warning,
                    sheet.steps[index].line,
                    message,
                ));
            }
            line.try_programs(sheet, index + 1, done);
        });
        slot.replace(Some(job));
    }

    fn open(&self, markdown: String, folder: &str, done: Callback<Result<Opened, String>>) {
        let (text, beside) = (markdown.clone(), folder.to_owned());
        let ready = done.reform(move |sheet| {
            Ok(Opened { sheet: Rc::new(sheet), markdown: text.clone(), folder: beside.clone() })
        });
        self.read(&markdown, folder, move |line, sheet| match sheet {
            Some(sheet) => line.set(Setter::for_reading(sheet), ready.clone()),
            None => done.emit(Err(NO_READER.into())),
        });
    }
}

fn recall(question: &(Input, Query)) -> Option<Answer> {
    KEPT.with_borrow(|all| Some(all.iter().find(|kept| kept.question == *question)?.answer.clone()))
}

/// Keeps the answer for [`recall`].
fn ask(question: (Input, Query), next: impl FnOnce(Result<Answer, String>) + 'static) -> Job {
    let (input, query) = question.clone();
    let waiting = RefCell::new(Some((question, next)));
    worker::ask_any(&input, None, query, move |outcome| {
        let Some((question, next)) = waiting.take() else { return };
        if let Ok(answer) = outcome.clone() {
            KEPT.with_borrow_mut(|all| {
                all.push_front(Kept { question, answer });
                all.truncate(KEPT_ANSWERS);
            });
        }
        // Later, since the next job takes the place of the one that is calling.
        wasm_bindgen_futures::spawn_local(async move { next(outcome) });
    })
}

/// Opens `sheet=PATH` or `sheet1=DATA`. The error is a sentence.
pub fn open(route: &str, done: Callback<Result<Opened, String>>) -> Task {
    let task = Task::default();
    let Some(path) = route.strip_prefix("sheet=") else {
        match decode_sheet(route) {
            Ok(markdown) => task.line().open(markdown, "", done),
            Err(error) => done.emit(Err(error.to_string())),
        }
        return task;
    };

    task.line().then(fetch_sheet(path), move |line, fetched| {
        let Some(bytes) = browser::items(&fetched).into_iter().next() else {
            return done.emit(Err(fetched.as_string().unwrap_or_default()));
        };
        let markdown = fages_syntax::decode(&js_sys::Uint8Array::new(&bytes).to_vec());
        match markdown.contains('\0') {
            true => done.emit(Err("This file is not text, so it is no sheet.".into())),
            false => line.open(markdown, &browser::text_at(&fetched, 1), done.clone()),
        }
    });
    task
}

pub fn open_lesson(lesson: &Lesson, done: Callback<Result<Opened, String>>) -> Task {
    let task = Task::default();
    task.line().open(lesson.text(), "", done);
    task
}
