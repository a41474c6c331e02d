//! What a visit to a step of a sheet opens.

use super::notices::{Notices, Offer};
use super::route::{Route, unknown};
use crate::saving::visits;
use crate::sheets::{Place, resumed};
use fages_link::Document;
use std::rc::Rc;

#[derive(Default)]
pub struct Steps {
    /// The origin of the step that is shown.
    shown: Option<String>,
    /// The programs of the talk that is being given, as they were left, by their origins. A talk
    /// keeps its own edits, but does not start with those of its rehearsal.
    talk: Vec<(String, Rc<Document>)>,
    /// Saved work knows the way back to the step that is shown.
    is_noted: bool,
}

impl Steps {
    /// Leaves the step that shows `document`, for a visit to `route`.
    pub fn leave(&mut self, document: Option<&Rc<Document>>, route: &Route) {
        let left = self.shown.take().zip(document.cloned());
        self.is_noted = false;
        if !route.present {
            self.talk.clear();
        } else if let Some((origin, document)) = left {
            self.talk.retain(|(other, _)| *other != origin);
            self.talk.push((origin, document));
        }
    }

    pub fn end_talk(&mut self) {
        self.talk.clear();
    }

    /// The user's work on the step, or else its document as the teacher left it.
    pub fn open(&mut self, route: &Route, place: Place, notices: &mut Notices) -> Document {
        if let Some(id) = route.step.as_ref().filter(|_| route.step_in(place.sheet()).is_none()) {
            notices.error = Some(unknown("step", id) + " This is the first.");
        }
        let origin = place.origin();
        let read = |json: Option<String>| Document::from_json(&json?).ok();
        let in_entry = read(visits::enter(&origin));
        let own = match route.present {
            _ if in_entry.is_some() => None,
            true => self
                .talk
                .iter()
                .find(|(other, _)| *other == origin)
                .map(|(_, left)| Document::clone(left)),
            false => read(visits::resume_source()),
        };
        self.shown = Some(origin);
        if let Some(document) = in_entry {
            return document;
        }

        let mut fresh = place.document();
        notices.limits = fresh.hold_back_limits();
        let Some(own) = own.map(|own| resumed(&fresh, own)).filter(|own| *own != fresh) else {
            return fresh;
        };
        notices.limits = notices.limits.filter(|asked| *asked != own.limits);
        notices.offer = Some(Offer::StartAgain(Box::new(fresh)));
        own
    }

    /// Once the step has been edited, notes where that work belongs.
    pub fn follow(&mut self, place: Place) {
        if self.shown.is_some() && !self.is_noted && visits::shows_work() {
            self.is_noted = true;
            place.note_work();
        }
    }
}
