//! Takes a talk one click on or back: within its step or its view, to the next model, or to another step.

use super::fit::Fitter;
use super::place::{Extent, Place, SLIDE};
use super::steps::Talk;
use crate::state::{Action, App};
use fages_link::{Slide, View};
use fages_report::Model;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Click {
    On,
    Back,
}

impl Click {
    /// The value of `data-clicker` on a button that this click presses.
    fn name(self) -> &'static str {
        match self {
            Self::On => "on",
            Self::Back => "back",
        }
    }

    /// The index beside `index`, among `count`.
    fn beside(self, index: usize, count: usize) -> Option<usize> {
        match self {
            Self::On => Some(index + 1).filter(|&next| next < count),
            Self::Back => index.checked_sub(1),
        }
    }
}

/// The talk as it was last drawn. A click changes this too, as the next may come before a render.
pub struct Clicker {
    pub app: App,
    pub talk: Talk,
    pub slide: Slide,
    pub place: Place,
    pub last_time: u32,
    pub holds: bool,
    /// The selected model, if the slide goes through the models before the talk leaves it.
    pub toured: Option<Rc<Model>>,
    /// The step that a click back has asked for. It opens at its end, once its document is there.
    pub returning_to: Option<usize>,
}

impl Clicker {
    pub fn click(&mut self, click: Click, fitter: &Fitter) {
        self.returning_to = None;
        let extent = Extent {
            last_of_prose: fitter.last_of_prose(),
            last_page: fitter.last_page(),
            last_time: self.last_time,
            holds: self.holds,
        };
        let (within, entry) = match click {
            Click::On => (self.place.on(extent), Place::default()),
            Click::Back => (self.place.back(extent), Place::END),
        };

        if let Some(place) = within {
            self.go(place);
        } else if fitter.press(click.name()) {
            // Another loop is read from its start, while a repair adds to what is there.
            let page = match (click, self.slide) {
                (Click::On, Slide::View(View::Loops)) => extent.last_of_prose,
                (Click::On, _) => extent.last_page,
                (Click::Back, _) => entry.page,
            };
            self.go(Place { page, ..self.place });
        } else if let Some(model) = self.model_beside(click) {
            self.toured = Some(model.clone());
            self.app.dispatch.send(Action::Select(model));
            self.go(entry);
        } else if let Some(step) = click.beside(self.talk.at, self.talk.steps.len()) {
            self.turn_to(step);
            self.returning_to = (click == Click::Back).then_some(step);
        }
    }

    pub fn go(&mut self, place: Place) {
        self.place = place;
        self.app.dispatch.edit(move |document| place.write(&mut document.choices));
    }

    /// Goes to the start of a step.
    pub fn turn_to(&mut self, step: usize) {
        self.returning_to = None;
        self.go(Place::default());
        self.app.dispatch.choose(SLIDE, String::new());
        self.toured = None;
        self.talk.at = step;
        self.talk.onturn.emit(step);
    }

    fn model_beside(&self, click: Click) -> Option<Rc<Model>> {
        let selected = self.toured.as_ref()?;
        let listed = self.app.results.as_ref()?.listed();
        let own = listed.iter().position(|model| model.key == selected.key)?;
        Some(listed[click.beside(own, listed.len())?].clone())
    }
}
