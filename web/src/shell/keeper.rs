//! Saves each change of the document at once, so that there is nothing to lose on leaving.

use super::notices::{FilesChanged, Notices};
use crate::saving::visits;
use crate::state::App;
use fages_link::Document;
use fages_report::File;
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
    /// Opens a document, as this history entry last looked at it. Only what changes after that is saved.
    pub fn open(&mut self, app: &App, mut document: Document, notices: &mut Notices) {
        if let Some(look) = visits::look().and_then(|json| Document::from_json(&json).ok()) {
            document = with_look(document, &look);
        }
        if visits::is_unsaved() {
            notices.note_saving(false);
        }

        self.opened = app.opened.max(self.opened) + 1;
        self.saved = None;
        app.dispatch.open(document);
    }

    /// Whether the state holds the document that was opened last.
    pub fn has_opened(&self, app: &App) -> bool {
        app.opened >= self.opened
    }

    /// Saves the state's document if it has changed.
    pub fn follow(&mut self, app: &App, notices: &mut Notices) {
        if !self.has_opened(app) {
            return;
        }
        let now = &app.document;
        let Some(before) = self.saved.replace(now.clone()) else { return };
        if before == *now {
            return;
        }

        if !is_edit(&before, now) {
            keep_look(now);
            if visits::is_unsaved() {
                notices.note_saving(false);
            }
            return;
        }
        if let Some(words) = deletion(&before, now) {
            visits::close_version();
            notices.files = Some(FilesChanged { words, before, after: now.clone() });
        }
        notices.note_saving(visits::save(&now.to_json()));
    }

    /// Saves an edit that the state has and [`Self::follow`] has not heard of, as on a busy page.
    pub fn flush(&self, app: &App, onrefused: Callback<()>) {
        let Some(before) = self.saved.clone() else { return };
        app.dispatch.edit(move |now| {
            if is_edit(&before, now) && !visits::save(&now.to_json()) {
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

/// Keeps how `document` is looked at, over a reload too.
pub fn keep_look(document: &Document) {
    visits::save_look(&document.to_json(), &look_of(document).to_json());
}

/// Tries again to save work that the storage refused, since the user may have made room.
pub fn retry(document: &Document, notices: &mut Notices) {
    if visits::is_unsaved() {
        notices.note_saving(visits::save(&document.to_json()));
    }
}

/// Says which files are gone, if there are fewer.
fn deletion(before: &Document, now: &Document) -> Option<String> {
    if now.files.len() >= before.files.len() {
        return None;
    }
    let names = (0..=before.files.len()).map(|index| before.name(index));
    let gone: Vec<&str> = names.filter(|name| now.index_of(name).is_none()).collect();
    Some(format!("Deleted {}.", super::dropping::listed(&gone)))
}

/// `work` as `look` looks at its own: with the same views, choices, tab and instance.
fn with_look(mut work: Document, look: &Document) -> Document {
    for index in 0..=work.files.len() {
        if work.file(index).instance && work.name(index) == look.name(index) {
            work.file_mut(index).off = look.file(index).off;
        }
    }
    Document {
        grounding: look.grounding,
        mode: look.mode,
        project: look.project,
        seed: look.seed,
        picture: look.picture.clone(),
        view: look.view.clone(),
        choices: look.choices.clone(),
        model: look.model.clone(),
        tab: look.tab,
        ..work
    }
}

/// All that [`with_look`] needs of a document, which is none of its text.
fn look_of(document: &Document) -> Document {
    let tab = |index| File { instance: true, ..File::new(document.name(index), "") };
    let mut bare = Document::default();
    bare.set_files((0..=document.files.len()).map(tab).collect());
    with_look(bare, document)
}

/// Whether a change is work to keep, and not only another way to look at the same.
fn is_edit(before: &Document, now: &Document) -> bool {
    with_look(before.clone(), now) != *now
}
