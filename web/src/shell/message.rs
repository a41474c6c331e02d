//! What the parts of the shell ask of it.

use super::fetching::Fetched;
use crate::state::App;
use fages_link::{Document, Placing, Target};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::Callback;

pub type Send = Callback<Message>;

/// A dialog.
#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Lessons,
    Practice,
    Open,
    Share,
    Export,
    SetExercise,
    Mark,
    Figure,
    /// For all problems of a sheet.
    HandIn,
    /// Goes to the students' link of the sheet that is being written, with these flags.
    Launch(&'static str),
}

#[derive(Clone)]
pub enum Message {
    Changed(Box<App>),
    Visit,
    Lessons(JsValue),
    Sheet(Rc<Fetched>),
    AddToSheet,
    /// The document on screen as the Markdown of a step, or why that is not to be had.
    Step(Result<String, String>),
    /// The practice problem that the address names.
    Problem(Box<Result<Document, String>>),
    Files(JsValue),
    /// The answer to the question about files, unless it was closed.
    Place(Option<(Rc<Placing>, Target)>),
    /// Takes back the last change to the files.
    UndoFiles,
    Show(Option<Tool>),
    Present(bool),
    /// Opens a document as a new piece of work.
    Create(Box<Document>),
    /// Opens a document as the next version of the work that is shown.
    StartAgain(Box<Document>),
    Reopen(String),
    /// Opens the document in a tab of its own.
    NewTab,
    RaiseLimits,
    /// The storage did not take an edit.
    Refused,
    Dismiss,
    /// The user's progress has changed.
    Redraw,
}

/// A callback that opens its document as a new piece of work.
pub fn creating(send: &Send) -> Callback<Document> {
    send.reform(|document| Message::Create(Box::new(document)))
}

/// A callback that opens a dialog.
pub fn showing(send: &Send, tool: Tool) -> Callback<()> {
    send.reform(move |()| Message::Show(Some(tool)))
}
