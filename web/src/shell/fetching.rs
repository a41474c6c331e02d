//! What an address can name and the page does not have at once: lessons, sheets and practice problems.

use super::message::{Message, Send};
use super::route::{Route, Source, unknown};
use crate::browser;
use crate::lessons::{self, Lesson};
use crate::sheets::{self, Home, Opened, Place, Task};
use crate::theory::practice;
use crate::worker::Job;
use fages_link::sheet::Sheet;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// A sheet, or why it is not to be had, under the route that names it.
pub struct Fetched {
    route: String,
    outcome: Result<Opened, String>,
}

#[derive(Default)]
pub struct Fetching {
    /// `None` until they are fetched, which the first view does not need.
    lessons: Option<Vec<Lesson>>,
    /// The last sheet that came.
    sheet: Option<Rc<Fetched>>,
    /// The sheet that is on its way.
    task: Option<Task>,
    awaited: Awaited,
}

/// What the visit waits for.
#[derive(Default)]
enum Awaited {
    #[default]
    Nothing,
    Lessons,
    Sheet(String),
    /// Dropping the job cancels it.
    Problem {
        _job: Job,
    },
}

impl Fetching {
    /// Sends for what `source` names, unless it is at hand.
    pub fn start(&mut self, source: &Source, send: &Send) {
        self.awaited = Awaited::Nothing;
        self.task = None;
        if source.lesson_id().is_some() && !self.has_lessons() {
            self.awaited = Awaited::Lessons;
            self.load_lessons(send);
        } else if let Some(route) = source.sheet()
            && self.load_sheet(&route, send)
        {
            self.awaited = Awaited::Sheet(route);
        } else if let Source::Practice(id, _) = source
            && let Some(job) =
                practice::make(id, send.reform(|made| Message::Problem(Box::new(made))))
        {
            self.awaited = Awaited::Problem { _job: job };
        }
    }

    pub fn is_waiting(&self) -> bool {
        !matches!(self.awaited, Awaited::Nothing)
    }

    pub fn problem_came(&mut self) {
        self.awaited = Awaited::Nothing;
    }

    pub fn load_lessons(&self, send: &Send) {
        if !self.has_lessons() {
            browser::then(lessons::load(), send.reform(Message::Lessons));
        }
    }

    /// Returns whether the visit, which is of `source`, can now go on.
    pub fn lessons_came(&mut self, all: &JsValue, source: &Source, send: &Send) -> bool {
        self.lessons = Some(browser::items(all).into_iter().map(JsCast::unchecked_into).collect());
        if !matches!(self.awaited, Awaited::Lessons) {
            return false;
        }

        self.awaited = Awaited::Nothing;
        if self.has_lessons() {
            self.start(source, send);
        }
        !self.is_waiting()
    }

    pub fn lessons(&self) -> Option<&[Lesson]> {
        self.lessons.as_deref()
    }

    fn has_lessons(&self) -> bool {
        self.lessons.as_ref().is_some_and(|all| !all.is_empty())
    }

    /// Returns whether it has sent for the sheet.
    fn load_sheet(&mut self, route: &str, send: &Send) -> bool {
        if self.opened(route).is_some_and(Result::is_ok) {
            return false;
        }

        let named = route.to_owned();
        let done = send.reform(move |outcome| {
            Message::Sheet(Rc::new(Fetched { route: named.clone(), outcome }))
        });
        self.task =
            match self.lessons().into_iter().flatten().find(|lesson| lesson.route() == route) {
                Some(lesson) => Some(sheets::open_lesson(lesson, done)),
                None if route.starts_with("sheet") => Some(sheets::open(route, done)),
                None => None,
            };
        self.task.is_some()
    }

    /// Sends for the sheet that presents `source`, if it is an example with one. No visit waits for it.
    pub fn load_demo(&mut self, source: &Source, send: &Send) {
        if let Some(route) = source.demo() {
            self.load_sheet(route, send);
        }
    }

    pub fn demo(&self, source: &Source) -> Option<&Sheet> {
        Some(&self.opened(source.demo()?)?.as_ref().ok()?.sheet)
    }

    /// Returns whether the visit waited for it.
    pub fn sheet_came(&mut self, fetched: Rc<Fetched>) -> bool {
        let waited = matches!(&self.awaited, Awaited::Sheet(route) if *route == fetched.route);
        if waited {
            self.awaited = Awaited::Nothing;
        }
        self.sheet = Some(fetched);
        waited
    }

    fn opened(&self, route: &str) -> Option<&Result<Opened, String>> {
        Some(&self.sheet.as_ref().filter(|fetched| fetched.route == route)?.outcome)
    }

    /// The step that the address names, if it names a lesson or a sheet, or why it is not to be had.
    pub fn place<'a>(&'a self, route: &'a Route) -> Result<Option<Place<'a>>, String> {
        let source = &route.source;
        let home = match (source, source.lesson_id()) {
            (Source::Sheet(route), _) => Home::Route(route),
            (_, None) => return Ok(None),
            (_, Some(_)) if !self.has_lessons() => return Err(lessons::UNREACHABLE.into()),
            (_, Some(id)) => {
                let lessons = self.lessons().unwrap_or_default();
                let index = lessons.iter().position(|lesson| lesson.id() == id);
                Home::Tour(lessons, index.ok_or_else(|| unknown(source.noun(), id))?)
            }
        };
        let Some(opened) = source.sheet().and_then(|route| self.opened(&route)) else {
            return Ok(None);
        };
        let opened = opened.as_ref().map_err(String::clone)?;

        let index = match source {
            Source::Exercise(id) => {
                opened.sheet.problems().next().ok_or_else(|| unknown("exercise", id))?.0
            }
            _ => route.step_in(&opened.sheet).unwrap_or(0),
        };
        Ok(Some(Place { opened, home, index, flags: if route.embed { "&embed" } else { "" } }))
    }
}
