//! What an address can name and the page does not have at once: lessons and practice problems.

use super::message::{Message, Send};
use super::route::{Route, Source};
use crate::browser;
use crate::lessons::{self, Lesson, Place};
use crate::theory::practice;
use crate::worker::Job;
use wasm_bindgen::prelude::*;

#[derive(Default)]
pub struct Fetching {
    /// `None` until they are fetched, which the first view does not need.
    lessons: Option<Vec<Lesson>>,
    awaited: Awaited,
}

/// What the visit waits for.
#[derive(Default)]
enum Awaited {
    #[default]
    Nothing,
    Lessons,
    /// Dropping the job cancels it.
    Problem {
        _job: Job,
    },
}

impl Fetching {
    /// Sends for what `source` names, unless it is at hand.
    pub fn start(&mut self, source: &Source, send: &Send) {
        self.awaited = Awaited::Nothing;
        if source.lesson_id().is_some() && !self.has_lessons() {
            self.awaited = Awaited::Lessons;
            self.load_lessons(send);
        }
        if let Source::Practice(id, _) = source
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

    /// Returns whether the visit waited for them.
    pub fn lessons_came(&mut self, all: &JsValue) -> bool {
        self.lessons = Some(browser::items(all).into_iter().map(JsCast::unchecked_into).collect());
        let waited = matches!(self.awaited, Awaited::Lessons);
        if waited {
            self.awaited = Awaited::Nothing;
        }
        waited
    }

    pub fn lessons(&self) -> Option<&[Lesson]> {
        self.lessons.as_deref()
    }

    fn has_lessons(&self) -> bool {
        self.lessons.as_ref().is_some_and(|all| !all.is_empty())
    }

    /// The place in the tour of the lesson that the address names.
    pub fn place(&self, route: &Route) -> Option<Place<'_>> {
        let id = route.source.lesson_id()?;
        let lessons = self.lessons()?;
        let index = lessons.iter().position(|lesson| lesson.id() == id)?;
        Some(Place { lessons, index, flags: if route.embed { "&embed" } else { "" } })
    }

    /// The lesson that the address names, or why it is not to be had.
    pub fn lesson(&self, route: &Route) -> Result<Option<&Lesson>, &'static str> {
        if route.source.lesson_id().is_some() && !self.has_lessons() {
            return Err(lessons::UNREACHABLE);
        }
        Ok(self.place(route).map(|place| &place.lessons[place.index]))
    }
}
