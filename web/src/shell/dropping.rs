//! Where files go that the user drops or opens.

use super::message::Tool;
use super::{Shell, keeper};
use crate::exercises::Class;
use crate::files::{self, Placed};
use fages_link::Key;
use wasm_bindgen::JsValue;

impl Shell {
    pub(super) fn open_files(&mut self, opened: &JsValue) {
        self.tool = None;
        let opened = match files::of_program(opened) {
            Ok(opened) => opened,
            Err(message) => {
                self.notices.error = Some(message);
                return;
            }
        };

        if opened.iter().any(|file| Key::is_file(&file.text)) {
            Class::of_files(opened).keep();
            self.tool = Some(Tool::Mark);
            return;
        }
        match files::place(opened, &self.app.document) {
            Placed::Program(document) => {
                keeper::create(&document, &self.app.document, &mut self.notices)
            }
            Placed::Tabs(tabs) => self.app.dispatch.edit(|document| document.add_files(tabs)),
        }
    }
}
