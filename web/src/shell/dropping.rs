//! Where files go that the user drops or opens.

use super::intro::Intro;
use super::message::Tool;
use super::notices::FilesChanged;
use super::{Shell, keeper};
use crate::saving::{preference, visits};
use crate::{exercises, files};
use fages_link::{Document, Intent, Placing, Role, Target};
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// A notice names so many files, and counts the rest.
const NAMED: usize = 3;

impl Shell {
    pub(super) fn open_files(&mut self, opened: &JsValue) {
        self.tool = exercises::offer_files(opened).then_some(Tool::Mark);
        if self.tool.is_some() {
            return;
        }

        let opened = match files::of_program(opened) {
            Ok(opened) => opened,
            Err(message) => {
                self.notices.error = Some(message);
                return;
            }
        };

        if let [only] = &opened[..]
            && [".md", ".markdown"].iter().any(|end| only.name.to_lowercase().ends_with(end))
        {
            let sheet = Document { sheet: Some(only.text.clone()), ..Document::default() };
            return keeper::create(&sheet, &self.app.document, &mut self.notices);
        }
        if self.app.document.sheet.is_some() {
            let placing = Placing::of(opened, &Document::default(), Intent::Open);
            let program = placing.apply(&Document::default(), Target::NewProgram);
            return keeper::create(&program, &self.app.document, &mut self.notices);
        }

        // An example that nobody has touched is not worth a question.
        let is_untouched = !matches!(self.intro, Intro::None) && !visits::shows_work();
        let intent = match files::intent() {
            Intent::Drop if is_untouched => Intent::Open,
            intent => intent,
        };
        let placing = Placing::of(opened, &self.app.document, intent);
        match placing.doubt {
            Some(_) => self.notices.question = Some(Rc::new(placing)),
            None => self.place_files(&placing, placing.targets[0]),
        }
    }

    pub(super) fn place_files(&mut self, placing: &Placing, target: Target) {
        self.notices.question = None;
        let before = self.app.document.clone();
        let mut after = placing.apply(&before, target);
        if target == Target::NewProgram {
            preference::apply(&mut after);
            return keeper::create(&after, &before, &mut self.notices);
        }

        after.unify_line_ends();
        let words = changes(&before, &after);
        self.notices.error = None;
        self.notices.files = Some(FilesChanged { words, before, after: Rc::new(after.clone()) });
        visits::close_version();
        self.app.dispatch.edit(move |document| *document = after);
    }

    pub(super) fn undo_files(&mut self) {
        let Some(FilesChanged { before, after, .. }) = self.notices.files.take() else { return };
        visits::close_version();
        self.app.dispatch.edit(move |document| document.undo_files(&before, &after));
    }
}

/// `“a.lp”, “b.lp” and “c.lp”`
pub(super) fn listed(names: &[&str]) -> String {
    let mut parts: Vec<String> = names.iter().take(NAMED).map(|name| format!("“{name}”")).collect();
    if names.len() > NAMED {
        parts.push(format!("{} more", names.len() - NAMED));
    }
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
}

/// What has become of the files, in a sentence or a few.
fn changes(before: &Document, after: &Document) -> String {
    let mut sentences = Vec::new();
    let kept = 0..=before.files.len();
    let mut updated: Vec<usize> = kept.filter(|&at| before.text(at) != after.text(at)).collect();
    if after.exercise.is_some() && updated.first() == Some(&0) {
        updated.remove(0);
        sentences.push("The file is now your answer.".to_owned());
    }
    if !updated.is_empty() {
        let names: Vec<&str> = updated.iter().map(|&at| after.name(at)).collect();
        sentences.push(format!("Updated {}.", listed(&names)));
    }

    for role in Role::ALL {
        let added = after.with_role(role).into_iter().filter(|&at| at > before.files.len());
        let names: Vec<&str> = added.map(|at| after.name(at)).collect();
        let place = match (role, names.len()) {
            (_, 0) => continue,
            (Role::Program, _) => "to the program",
            (Role::Instance, 1) => "as an instance",
            (Role::Instance, _) => "as instances, of which one runs at a time",
            (Role::Drawing, _) => "as the drawing",
        };
        sentences.push(format!("Added {} {place}.", listed(&names)));
    }

    if sentences.is_empty() {
        sentences.push("The tabs have this text already.".to_owned());
    }
    sentences.join(" ")
}
