//! A step of an open sheet: its address, its document, and the names of its saved work.

use super::load::Opened;
use crate::lessons::Lesson;
use crate::saving::progress::{Progress, mark_done};
use fages_link::sheet::{Sheet, Step};
use fages_link::{Document, Problem, model_key};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/sheets/steps")]
extern "C" {
    #[wasm_bindgen(js_name = noteStep)]
    fn note_step(origin: &str, name: &str, id: &str, address: &str, step: &str);
}

/// Where a sheet comes from.
#[derive(Clone, Copy)]
pub enum Home<'a> {
    /// The lesson with this index. Its first step is the lesson, and its problem the exercise.
    Tour(&'a [Lesson], usize),
    /// `sheet=PATH` or `sheet1=DATA`.
    Route(&'a str),
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub opened: &'a Opened,
    pub home: Home<'a>,
    /// That of the step.
    pub index: usize,
    /// What each address from here ends in, such as `&embed`.
    pub flags: &'static str,
}

impl<'a> Place<'a> {
    pub fn sheet(self) -> &'a Sheet {
        &self.opened.sheet
    }

    pub fn step(self) -> &'a Step {
        &self.sheet().steps[self.index]
    }

    /// Another step of the same sheet.
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// Every step of the sheet.
    pub fn all(self) -> impl Iterator<Item = Self> {
        (0..self.sheet().steps.len()).map(move |index| self.at(index))
    }

    pub fn lesson(self) -> Option<&'a Lesson> {
        match self.home {
            Home::Tour(lessons, index) => lessons.get(index),
            Home::Route(_) => None,
        }
    }

    /// The fragment of the sheet as a whole, without `#` and flags.
    pub fn start(self) -> String {
        match self.home {
            Home::Tour(lessons, index) => lessons[index].route(),
            Home::Route(route) => route.into(),
        }
    }

    /// The fragment of this step, without `#` and flags.
    pub fn route(self) -> String {
        match self.lesson() {
            Some(lesson) if self.step().is_problem() => lesson.exercise_route(),
            Some(lesson) if self.index == 0 => lesson.route(),
            _ => format!("{}&step={}", self.start(), self.step().id),
        }
    }

    pub fn href(self) -> String {
        ["#", &self.route(), self.flags].concat()
    }

    /// The name under which it counts as read.
    fn name(self) -> String {
        match self.lesson() {
            Some(_) => self.route(),
            None => ["step=", &self.sheet().key_of(self.index)].concat(),
        }
    }

    /// The name under which edits of its program are saved.
    pub fn origin(self) -> String {
        self.at(self.step().owner).name()
    }

    /// The name under which it counts as solved.
    pub fn solved_name(self) -> String {
        match self.lesson() {
            Some(lesson) => lesson.exercise_route(),
            None => ["solved=", &self.sheet().key_of(self.index)].concat(),
        }
    }

    pub fn progress(self) -> Progress {
        Progress::of(&self.name(), &self.solved_name())
    }

    pub fn mark_read(self) {
        // The route of a lesson's exercise is recorded only once that is solved.
        if self.name() != self.solved_name() {
            mark_done(&self.name());
        }
    }

    /// Lets the list of saved work name this step's edits, and lead back to it.
    pub fn note_work(self) {
        let Home::Route(route) = self.home else { return };
        let owner = self.at(self.step().owner).step();
        let name = match &*owner.title {
            title if title.is_empty() || title == self.sheet().title => self.sheet().name().into(),
            title => format!("{}: {title}", self.sheet().name()),
        };
        note_step(&self.origin(), &name, &model_key([route]), route, &owner.id);
    }

    /// The document as the teacher left it. That of a step of prose is empty.
    pub fn document(self) -> Document {
        let mut document = self.step().document.clone().unwrap_or_default();
        if let (Some(lesson), Some(exercise)) = (self.lesson(), &mut document.exercise) {
            exercise.title = lesson.title();
        }
        document
    }
}

/// The reader's `own` work on a step whose document is now `fresh`. The teacher may have mended
/// the problem since, and several steps may look at one program, each in its way.
pub fn resumed(fresh: &Document, own: Document) -> Document {
    match Problem::of_attempt(fresh) {
        Some(_) if own.unattempted().as_ref() == Some(fresh) => own,
        Some(problem) => problem.adopt(&own),
        None => Document {
            mode: fresh.mode,
            picture: fresh.picture.clone(),
            view: fresh.view.clone(),
            choices: fresh.choices.clone(),
            model: fresh.model.clone(),
            ..own
        },
    }
}
