//! "Add to sheet" goes to the sheet that the user edited last, and adds the step as it opens.

use super::keeper;
use super::notices::Notices;
use crate::saving::visits;
use crate::sheets::{self, Written};
use fages_link::Document;

#[derive(Default)]
pub struct Writing {
    /// As of the last visit, since it takes reading all saved work.
    pub written: Vec<Written>,
    /// The line of the step that the last visit added.
    pub added: Option<usize>,
    /// The Markdown of a step that waits for its sheet to open.
    waiting: Option<String>,
}

impl Writing {
    pub fn add(&mut self, step: String, shown: &Document, notices: &mut Notices) {
        self.waiting = Some(step);
        match sheets::written().first() {
            Some(last) => visits::reopen(&last.id),
            None => keeper::create(&sheets::blank(), shown, notices),
        }
    }

    /// Is told of each document that a visit is about to open.
    pub fn visit(&mut self, document: &mut Document, notices: &mut Notices) {
        let parts = self.waiting.take().zip(document.sheet.as_mut());
        self.added = parts.map(|(step, markdown)| sheets::append(markdown, &step));
        if self.added.is_some() {
            notices.note_saving(visits::save(&document.to_json()));
        }
        self.written = sheets::written();
    }
}
