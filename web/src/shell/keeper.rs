//! Saves each change of the document at once, so that there is nothing to lose on leaving.

use super::notices::Notices;
use crate::saving::visits;
use crate::state::App;
use fages_link::Document;
use std::rc::Rc;
use yew::Callback;

#[derive(Default)]
pub struct Keeper {
    /// How many documents were opened. Until the state has caught up, it still holds the one before.
    opened: u32,
    /// The document as it was opened or last saved.
    saved: Option<Rc<Document>>,
}

impl Keeper {
    /// Opens a document. Only what changes after that is saved.
    pub fn open(&mut self, app: &App, document: Document) {
        self.opened = app.opened.max(self.opened) + 1;
        self.saved = None;
        app.dispatch.open(document);
    }

    /// Saves the state's document if it has changed.
    pub fn follow(&mut self, app: &App, notices: &mut Notices) {
        if app.opened < self.opened {
            return;
        }
        let now = &app.document;
        let Some(before) = self.saved.replace(now.clone()) else { return };
        if before == *now {
            return;
        }

        let edited = is_edit(&before, now);
        let stored = visits::save(&now.to_json(), edited);
        if edited || !stored {
            notices.note_saving(stored);
        }
    }

    /// Saves an edit that the state has and [`Self::follow`] has not heard of, as on a busy page.
    pub fn flush(&self, app: &App, onrefused: Callback<()>) {
        let Some(before) = self.saved.clone() else { return };
        app.dispatch.edit(move |now| {
            if is_edit(&before, now) && !visits::save(&now.to_json(), true) {
                onrefused.emit(());
            }
        });
    }
}

/// Goes to `document` as a new piece of work, in place of `shown`.
pub fn create(document: &Document, shown: &Document, notices: &mut Notices) {
    let json = document.to_json();
    let stored = match &document.exercise {
        None => visits::create(&json, ""),
        same if *same == shown.exercise => visits::start_again(&json),
        // An exercise that a teacher sets does not take the place of their own program.
        Some(_) => visits::create(&json, "set"),
    };
    notices.note_saving(stored);
}

/// Whether a change is work to keep, and not only another way to look at the same.
fn is_edit(before: &Document, now: &Document) -> bool {
    let Document { grounding, mode, picture, view, choices, model, tab, .. } = now.clone();
    Document { grounding, mode, picture, view, choices, model, tab, ..before.clone() } != *now
}
